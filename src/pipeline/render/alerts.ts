import type { Blockquote } from "mdast";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(.*)\n?/i;

/** Turns a quote that opens with `[!NOTE]` into a GitHub alert. Text after the mark is its title. */
export function markAlert(quote: Blockquote): void {
  const [paragraph, ...rest] = quote.children;
  const [first, ...others] = paragraph?.type === "paragraph" ? paragraph.children : [];
  if (first?.type !== "text") return;
  const match = ALERT.exec(first.value);
  if (!match) return;
  const kind = (match[1] ?? "").toLowerCase();
  const text = first.value.slice(match[0].length);
  const opening =
    text === ""
      ? others.slice(others[0]?.type === "break" ? 1 : 0)
      : [{ ...first, value: text }, ...others];
  const title = match[2] || kind.charAt(0).toUpperCase() + kind.slice(1);
  quote.data = {
    hName: "div",
    hProperties: { className: ["alert", `alert-${kind}`], role: "note" },
  };
  quote.children = [
    {
      type: "paragraph",
      data: { hProperties: { className: ["alert-title"] } },
      children: [{ type: "text", value: title }],
    },
    ...(opening.length > 0 ? [{ type: "paragraph" as const, children: opening }] : []),
    ...rest,
  ];
}
