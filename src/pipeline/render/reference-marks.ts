import type { Element, ElementContent, Properties } from "hast";
import { element } from "./elements.js";
import { codeUrl, type PageInput, type Shown } from "./page-input.js";

/** Only references on the page itself get an id: one in included Markdown could stand on it twice. */
export function anchorOf(reference: Shown, { page }: PageInput): Properties {
  return reference.page === page.path ? { id: reference.anchor } : {};
}

export function errorBox(message: string, properties: Properties = {}, tagName = "div"): Element {
  return element(
    tagName,
    { ...properties, className: ["notice", "notice-error"], role: "note" },
    element("strong", {}, "Broken reference."),
    ` ${message}`,
  );
}

/** The path and lines, as a link into the repository when there is one. */
export function sourceLink(reference: Shown, input: PageInput): Element {
  const { src, lines } = reference;
  const url = codeUrl(reference, input);
  const numbers = lines !== "" && element("span", { className: ["source-lines"] }, `:${lines}`);
  return element(url ? "a" : "span", { className: ["source"], href: url }, src, numbers);
}

const STALE = "The code has changed since this text was last checked against it.";

export function freshnessMark(reference: Shown, { freshness }: PageInput): Element | undefined {
  if (reference.options.frozen && reference.isRecorded)
    return element("span", { className: ["mark-frozen"] }, "earlier version");
  if (!freshness || !reference.isRecorded || reference.status === "missing") return undefined;
  const [kind, label] = reference.isStale
    ? ["stale", STALE]
    : ["fresh", "The text was checked against this code."];
  return element("span", {
    className: ["mark", `mark-${kind}`],
    role: "img",
    ariaLabel: label,
    title: label,
  });
}

export function staleNotice(reference: Shown, { freshness }: PageInput): Element | undefined {
  if (reference.problem !== undefined) return errorBox(reference.problem);
  if (!freshness || !reference.isStale) return undefined;
  return element(
    "div",
    { className: ["notice", "notice-stale"], role: "note" },
    element("strong", {}, "May be out of date."),
    ` ${STALE}`,
  );
}

/** A reference that points at code without showing it. */
export function pointer(reference: Shown, input: PageInput, inline: boolean): Element {
  const { directive, options } = reference;
  const anchor = anchorOf(reference, input);
  const title = options.title !== undefined && element("span", {}, options.title);
  const content = [title, sourceLink(reference, input), freshnessMark(reference, input)];
  if (directive === "code_ref" && inline)
    return element("span", { ...anchor, className: ["pointer"] }, ...content);
  const body = [
    element("p", { className: ["pointer"] }, ...content),
    staleNotice(reference, input),
  ];
  if (directive === "code_ref") return element("div", anchor, ...body);
  const [kind, label] = directive === "code_todo" ? ["todo", "To do"] : ["warning", "Warning"];
  const priority =
    options.priority !== undefined &&
    element("span", { className: ["priority"] }, `priority ${options.priority}`);
  const heading = element("p", { className: ["alert-title"] }, label, priority && " ", priority);
  const properties = { ...anchor, className: ["alert", `alert-${kind}`], role: "note" };
  return element("div", properties, heading, ...body);
}

/** An ordinary link into code. With no repository there is nowhere to send the reader, so it only says where. */
export function codeLink(
  reference: Shown,
  children: readonly ElementContent[],
  input: PageInput,
): readonly ElementContent[] {
  const url = codeUrl(reference, input);
  const isMissing = reference.status === "missing";
  const title = reference.problem ?? `${reference.src}:${reference.lines}`;
  const properties = {
    ...anchorOf(reference, input),
    className: isMissing ? ["code-link", "broken"] : ["code-link"],
    href: url,
    title,
  };
  const mark = reference.isStale ? freshnessMark(reference, input) : undefined;
  return [element(url ? "a" : "span", properties, ...children), ...(mark ? [mark] : [])];
}
