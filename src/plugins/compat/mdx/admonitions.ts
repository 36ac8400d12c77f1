import { titleOf } from "../boxes.js";
import { closingColons, quoteBoxes, type BoxSpelling } from "../quote-boxes.js";
import { rewriteOnly } from "../tool.js";

const OPENING = /^(:{3,})([a-z][\w-]*)(?:\[(.*)\])?(?:\{([^{}]*)\})?(?: +(.*))?$/i;

/** `:::tip`, `:::tip[Title]{#id}`, and the `:::tip Title` of Docusaurus 2. */
const spelling: BoxSpelling = {
  opening(line) {
    const [, colons, kind, label, attributes = "", rest] = OPENING.exec(line) ?? [];
    if (colons === undefined || kind === undefined) return undefined;
    const title = label ?? rest ?? /\btitle="([^"]*)"/.exec(attributes)?.[1];
    const id = /(?:^|\s)#([\w-]+)/.exec(attributes)?.[1];

    return {
      kind,
      title: id ? `${titleOf({ kind, title })}<a id="${id}"></a>` : title,
      closedBy: closingColons(colons),
    };
  },
};

export const admonitions = rewriteOnly("admonitions", (markdown) =>
  markdown.includes(":::") ? quoteBoxes(markdown, spelling) : [],
);
