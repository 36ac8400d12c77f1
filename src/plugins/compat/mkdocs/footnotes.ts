import type { Root, Text } from "mdast";
import { walk } from "../../../pipeline/plugin/toolkit.js";
import { textIn, type Fields } from "../tool.js";
import { flagIn, optionsByName } from "./settings.js";

/** What stands between `fn` and the label in a footnote's id. Undefined if no extension reads footnotes. */
export function footnoteSeparator(extensions: ReadonlyMap<string, Fields>): string | undefined {
  const extra = extensions.get("extra") ?? extensions.get("pymdownx.extra");
  const options =
    extensions.get("footnotes") ?? (extra && (optionsByName(extra).get("footnotes") ?? {}));
  if (!options) return undefined;
  // `UNIQUE_IDS` adds a counter, which is 2 on every page since MkDocs makes a new parser for each.
  return (textIn(options.SEPARATOR) ?? ":") + (flagIn(options.UNIQUE_IDS, false) ? "2-" : "");
}

/** A remark plugin. The footnote `[^a]` gets the id `fn:a`, and its uses get `fnref:a`, `fnref2:a` and so on. */
export function footnoteIds(separator: string | undefined): (tree: Root) => void {
  return (tree) => {
    if (separator === undefined) return;
    const uses = new Map<string, number>();
    walk(tree, (node) => {
      if (node.type !== "footnoteReference" && node.type !== "footnoteDefinition") return;
      const name = separator + (node.label ?? node.identifier);
      if (node.type === "footnoteReference") {
        const count = (uses.get(name) ?? 0) + 1;
        uses.set(name, count);
        node.data ??= { hProperties: { id: `fnref${count > 1 ? count : ""}${name}` } };
        return;
      }
      // The footnote's own element keeps the id that mddoc's site links to.
      const data = { hName: "span", hProperties: { id: `fn${name}` } };
      const anchor: Text = { type: "text", value: "", data };
      const [first] = node.children;
      if (first?.type === "paragraph") first.children.unshift(anchor);
      else node.children.unshift({ type: "paragraph", children: [anchor] });
    });
  };
}
