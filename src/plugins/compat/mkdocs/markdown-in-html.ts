import { fenceTracker, type Edit } from "../../../pipeline/plugin/toolkit.js";
import { linesOf } from "../lines.js";

const HOLDS_MARKDOWN =
  /^([ \t]*)<[a-z][^<>]*\smarkdown(?:=["']?(?:1|block|span)["']?)?(?:\s[^<>]*)?>\s*$/;
const LONGEST_LINE = 1000;

/**
 * To CommonMark, all is raw HTML from a tag to the next blank line. MkDocs reads a fence there, and all that is in
 * an element with the attribute `markdown`. These edits add the blank lines that it takes.
 */
export function openHtmlBlocks(markdown: string): readonly Edit[] {
  const kindOf = fenceTracker();
  let above = "";
  return linesOf(markdown).flatMap(({ line, start }): Edit | [] => {
    const [kind, tag] = [kindOf(line), above];
    above = kind === "text" && line.length < LONGEST_LINE && /^\s*<.*>\s*$/.test(line) ? line : "";
    const indent = line.search(/\S/);
    if (tag === "" || indent === -1) return [];
    if (kind === "opening") return { start, end: start, text: "\n" };
    const margin = HOLDS_MARKDOWN.exec(tag)?.[1];
    if (margin === undefined) return [];
    // Indented any further than its tag, the line could be taken for code.
    return { start, end: start + Math.max(0, indent - margin.length), text: "\n" };
  });
}
