import type { Edit, Syntax } from "../../../pipeline/plugin/toolkit.js";
import { closingColons, quoteBoxes, type BoxSpelling } from "../quote-boxes.js";
import { rewriteOnly } from "../tool.js";
import { directivesIn, optionOf, type MystDirective } from "./directives.js";

const CODE = /^(code|code-block|code-cell|sourcecode)$/;
const NOTE = /^(attention|caution|danger|error|hint|important|note|tip|warning|todo)$/;
const TITLES = new Map(
  Object.entries({
    seealso: "See also",
    versionadded: "Added in",
    versionchanged: "Changed in",
    deprecated: "Deprecated since",
  }),
);

const titled = (title: string): string => `title=${JSON.stringify(title.replaceAll("`", ""))}`;

/** The info string of the fence that shows a directive which holds no Markdown. */
function infoOf(directive: MystDirective): string {
  const { name, argument } = directive;
  if (name === "mermaid") return name;
  if (!CODE.test(name)) return `text ${titled(`${name} ${argument}`.trim())}`;
  const caption = optionOf(directive, "caption");
  const marked = optionOf(directive, "emphasize-lines");
  return [argument || "text", caption && titled(caption), marked && `{${marked}}`]
    .filter(Boolean)
    .join(" ");
}

/** Colons for a directive that holds Markdown, and an ordinary fence for any other. */
function fenceEdits(directive: MystDirective): readonly Edit[] {
  const { name, mark, opening, headEnd, closing, holdsMarkdown } = directive;
  const fence = holdsMarkdown ? ":".repeat(mark.length) : mark.replaceAll(":", "~");
  return [
    holdsMarkdown
      ? { start: opening.start, end: opening.start + mark.length, text: fence }
      : { ...opening, text: fence + infoOf(directive) },
    ...(holdsMarkdown || CODE.test(name) ? [{ start: opening.end, end: headEnd, text: "" }] : []),
    ...(closing ? [{ ...closing, text: fence }] : []),
  ];
}

const boxes: BoxSpelling = {
  opening(line) {
    const [, colons, name = "", argument = ""] =
      /^(:{3,})\s*(?:\{([\w:-]+)\}|[a-z][\w-]*$)\s*(.*)$/.exec(line) ?? [];
    if (colons === undefined) return undefined;
    const closedBy = closingColons(colons);
    if (/^(tab|tab-item|group-tab)$/.test(name)) return { kind: "tab", title: argument, closedBy };
    if (/^(dropdown|toggle)$/.test(name))
      return { kind: "note", title: argument || "Details", fold: "closed", closedBy };
    // What follows `{note}` is the start of its text.
    if (NOTE.test(name)) return { kind: name, title: argument || undefined, closedBy };
    const title = `${TITLES.get(name) ?? ""} ${argument}`.trim();
    const isTitled =
      TITLES.has(name) || /^(admonition|topic|sidebar|card|grid-item-card)$/.test(name);
    return isTitled ? { kind: "note", title, closedBy } : { kind: "group", closedBy };
  },
};

/** Directives become fences and boxes, so that the includes and links in them are read. */
export const blockSyntaxes: readonly Syntax[] = [
  rewriteOnly("myst-fences", (markdown) => directivesIn(markdown).flatMap(fenceEdits)),
  rewriteOnly("myst-boxes", (markdown) => quoteBoxes(markdown, boxes)),
];
