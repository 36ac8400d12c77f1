import type { SourceView } from "../../extract/source-view.js";
import type { Recorded } from "../../records/drift.js";
import type { LineSelection } from "../../records/reference.js";
import { beatsRival, clearWinner, LEAST_SCORE } from "./convincing.js";
import { plausibleCopies } from "./copies.js";
import { mostSimilarLines, type SimilarLines } from "./similar-lines.js";

export function locateCode(
  code: string,
  recorded: Recorded,
  source: SourceView,
  exactOnly: boolean,
): SimilarLines | undefined {
  const [copy, ...more] = plausibleCopies(code, recorded.around, source);
  if (copy) return more.length === 0 ? { range: copy, score: 1 } : undefined;
  const best = exactOnly ? undefined : mostSimilarLines(code, source);
  if (!best || best.score < LEAST_SCORE || !beatsRival(best.score, recorded)) return undefined;
  const second = mostSimilarLines(code, source, best.range);
  return clearWinner(second ? [best, second] : [best]) === best ? best : undefined;
}

/** Where the ranges of a line selector stand in this file, if every one of them can be found. */
export function locateLines(
  written: readonly LineSelection[],
  recorded: Recorded,
  source: SourceView,
  exactOnly: boolean,
): { readonly lines: readonly LineSelection[]; readonly score: number } | undefined {
  if (written.length !== recorded.parts.length) return undefined;
  const lines: LineSelection[] = [];
  let score = 1;
  for (const [index, code] of recorded.parts.entries()) {
    const found = locateCode(code, recorded, source, exactOnly);
    if (!found) return undefined;
    lines.push([found.range[0], written[index]?.[1] === null ? null : found.range[1]]);
    score = Math.min(score, found.score);
  }
  return { lines, score };
}
