import { assignIds, spanOf, textOf } from "../../read-refs/tree.js";
import { parseWithinLimits } from "../../read-refs/within-limits.js";
import type { Entry } from "../selection.js";
import type { SourceView } from "../source-view.js";

/** Each heading with all that stands under it, named by its id or its text. */
export function sectionsOf({ file }: SourceView): readonly Entry[] {
  const { tree } = parseWithinLimits(file, []);
  assignIds(tree);
  const headings = tree.children.filter((node) => node.type === "heading");
  return headings.map((heading, index) => {
    let after = index + 1;
    while ((headings[after]?.depth ?? 0) > heading.depth) after++;
    const next = headings[after];
    const { start } = spanOf(heading);
    const text = file.text.slice(start, next && spanOf(next).start).trimEnd();
    const customId = /\{ ?#([^\s}]+) ?\}$/.exec(textOf(heading))?.[1];
    return {
      names: [customId ?? heading.data?.hProperties?.id ?? "", textOf(heading)],
      start,
      end: start + text.length,
    };
  });
}
