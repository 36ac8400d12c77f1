import type { Edit } from "../../../pipeline/plugin/toolkit.js";
import { linesOutsideFences } from "../lines.js";

const TIGHT_HEADING = /^#{1,6}(?=[^#\s])/m;
const ABBREVIATION = /^\*\[[^\]\n]+\] ?:.*/m;
const VERBATIM_TAG = /<(\/?)(?:style|script|pre)\b/gi;

/** To MkDocs, `##Setup` is a heading, and `*[API]: …` defines an abbreviation and is not shown. */
export function pythonMarkdownLines(markdown: string): readonly Edit[] {
  if (!TIGHT_HEADING.test(markdown) && !ABBREVIATION.test(markdown)) return [];
  let isVerbatim = false;
  return linesOutsideFences(markdown).flatMap(({ line, start, end }): Edit | [] => {
    const tag =
      isVerbatim || /^\s*</.test(line) ? [...line.matchAll(VERBATIM_TAG)].at(-1) : undefined;
    if (tag) isVerbatim = tag[1] === "";
    if (tag || isVerbatim) return [];
    if (ABBREVIATION.test(line)) return { start, end, text: "" };
    const afterHashes = start + (TIGHT_HEADING.exec(line)?.[0].length ?? 0);
    return afterHashes === start ? [] : { start: afterHashes, end: afterHashes, text: " " };
  });
}
