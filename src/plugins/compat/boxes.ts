// A box is an admonition, a tab or a folded block. CommonMark has no such thing, but it has quotes, which nest
// and hold any block. So a dialect rewrites its boxes as marked quotes, and `drawBoxes` draws those.

import type { Blockquote, Nodes, PhrasingContent, Root } from "mdast";
import { walk } from "../../pipeline/plugin/toolkit.js";

export interface Box {
  /** `tab`; `first-tab`, which starts a new group; `group`, which only holds its content; or an admonition's type. */
  readonly kind: string;
  /** Inline Markdown. Without one, an admonition is named after its type. An empty one is not shown. */
  readonly title?: string;
  /** Makes an admonition one that the reader can fold. */
  readonly fold?: "open" | "closed";
}

const TONES: readonly (readonly [RegExp, string])[] = [
  [/^(tip|hint|success|check|done)$/, "tip"],
  [/^(warning|attention)$/, "warning"],
  [/^(danger|caution|error|failure|fail|missing|bug)$/, "caution"],
  [/^important$/, "important"],
];

const MARK = /^<!--mddoc-box ([\w-]+) (open|closed|fixed) (titled|untitled)-->$/;

export function titleOf({ kind, title }: Box): string {
  return title ?? (kind === "group" ? "" : kind.charAt(0).toUpperCase() + kind.slice(1));
}

/** What a box's quote opens with: a mark, and a paragraph with its title. `prefix` starts each line of the quote. */
export function boxHead(box: Box, prefix: string): readonly [string, string, string] {
  const title = titleOf(box);
  const kind = box.kind.replace(/[^\w-]/g, "-").toLowerCase();
  const mark = `<!--mddoc-box ${kind} ${box.fold ?? "fixed"} ${title ? "titled" : "untitled"}-->`;
  // The encoded space keeps a title such as "1. Install" from being read as a list.
  return title ? [`${mark}\n${prefix}&#32;`, title, `\n${prefix}`] : [mark, "", ""];
}

export function plainText(node: Nodes): string {
  if ("children" in node) return node.children.map(plainText).join("");
  return node.type === "text" || node.type === "inlineCode" ? node.value : "";
}

/** Makes a quote look like a box. A dialect that finds its boxes in the tree calls this itself. */
export function drawBox(
  quote: Blockquote,
  { kind, fold }: Box,
  title: readonly PhrasingContent[],
): void {
  const addTitle = (hName: string, name: string): void => {
    const data = { hName, hProperties: { className: [name] } };
    if (title.length > 0) quote.children.unshift({ type: "paragraph", data, children: [...title] });
  };
  if (kind === "group") {
    quote.data = { hName: "div" };
  } else if (kind === "tab" || kind === "first-tab") {
    const dataTab = title.map(plainText).join("").trim();
    quote.data = { hName: "div", hProperties: { className: ["tab"], dataTab } };
    addTitle("p", "tab-title");
  } else {
    const tone = TONES.find(([kinds]) => kinds.test(kind))?.[1] ?? "note";
    const className = ["alert", `alert-${tone}`];
    quote.data = fold
      ? { hName: "details", hProperties: { className, open: fold === "open" } }
      : { hName: "div", hProperties: { className, role: "note" } };
    addTitle(fold ? "summary" : "p", "alert-title");
  }
}

/** The remark plugin that goes with `quoteBoxes`. */
export function drawBoxes(): (tree: Root) => void {
  return (tree) => {
    const breaks: (() => void)[] = [];
    walk(tree, (node, parent, index) => {
      if (node.type !== "blockquote") return;
      const [mark, next] = node.children;
      const [, kind, fold, titled] = (mark?.type === "html" && MARK.exec(mark.value)) || [];
      if (kind === undefined) return;
      const title = titled === "titled" && next?.type === "paragraph" ? next.children : [];
      node.children.splice(0, title.length > 0 ? 2 : 1);
      if (title[0]?.type === "text") title[0].value = title[0].value.trimStart();
      drawBox(node, { kind, fold: fold === "open" || fold === "closed" ? fold : undefined }, title);
      // Tabs that touch are one group, so an empty comment goes before a tab that starts another.
      if (kind === "first-tab")
        breaks.push(() => parent.children.splice(index, 0, { type: "html", value: "<!---->" }));
    });
    for (const insert of breaks.toReversed()) insert();
  };
}
