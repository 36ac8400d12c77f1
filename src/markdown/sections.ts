import type { Entry } from "../records/runtime.js";
import type { ReadingPlugin } from "../records/syntax.js";
import type { TextFile } from "../records/text.js";
import { applyConventions, assignIds } from "./ids.js";
import { spanOf, textOf } from "./tree.js";
import { parseWithinLimits } from "./within-limits.js";

/** Each heading with all that stands under it, named by its id, its text, or the id that a dialect gives it. */
export function sectionsOf(file: TextFile, plugins: readonly ReadingPlugin[]): readonly Entry[] {
  const { tree } = parseWithinLimits(file, []);
  const page = { ...file, frontMatter: {} };
  const { inDialect } = applyConventions(structuredClone(tree), page, plugins);
  const dialectIds = new Map(inDialect?.aliases);
  const { ids } = assignIds(tree);
  const headings = tree.children.filter((node) => node.type === "heading");
  return headings.map((heading, index) => {
    let after = index + 1;
    while ((headings[after]?.depth ?? 0) > heading.depth) after++;
    const next = headings[after];
    const { start } = spanOf(heading);
    const text = file.text.slice(start, next && spanOf(next).start).trimEnd();
    const customId = /\{ ?#([^\s}]+) ?\}$/.exec(textOf(heading))?.[1];
    const id = customId ?? heading.data?.hProperties?.id ?? "";
    const other = dialectIds.get(id);
    return {
      names: [id, textOf(heading), ...(other === undefined || ids.includes(other) ? [] : [other])],
      start,
      end: start + text.length,
    };
  });
}
