import type { Recorded } from "../../records/drift.js";
import type { LineRange } from "../../records/text.js";
import { scopeAt } from "../context/scope.js";
import type { SourceView } from "../source-view.js";
import { hasLetter, lineDigest } from "./copies.js";
import { mostSimilarLines } from "./similar-lines.js";
import { isWord, tokensOf } from "./tokens.js";

/** Reordering a file leaves every score as it was, and small edits nearby move one by less than this. */
const SAME_SCORE = 0.03;

/** Whether a range holds a declaration with a name that `code` does not have. */
export async function declaresOther(
  code: string,
  [first, last]: LineRange,
  source: SourceView,
): Promise<boolean> {
  const name = (await scopeAt(last, source))[(await scopeAt(first, source)).length];
  return name !== undefined && isWord(name) && !tokensOf(code).includes(name);
}

/** Whether a range starts with the line that stood below `code`, or ends with the one that stood above it. */
function isOldNeighbour(
  code: string,
  range: LineRange,
  { between: [above, below] = ["", ""] }: Recorded,
  source: SourceView,
): boolean {
  const digests = source.lines().textOf(range).split("\n").filter(hasLetter).map(lineDigest);
  const own = new Set(code.split("\n").map(lineDigest));
  return (digests[0] === below && !own.has(below)) || (digests.at(-1) === above && !own.has(above));
}

/** Whether a range is just as like `code` as its rival was, and nothing else in the file is. */
function isOldRival(
  code: string,
  [first, last]: LineRange,
  copy: LineRange,
  { rival }: Recorded,
  source: SourceView,
): boolean {
  if (rival === undefined) return false;
  const best = mostSimilarLines(code, source, copy);
  if (!best || best.range[0] > last || best.range[1] < first) return false;
  const next = mostSimilarLines(code, source, copy, best.range)?.score ?? 0;
  return Math.abs(best.score - rival / 100) <= SAME_SCORE && next < rival / 100 - SAME_SCORE;
}

/**
 * Lines that have swapped places with the recorded code stand between its neighbours, as an edit of it would.
 * Says whether something shows a range to be such other code, while `copy` holds the recorded text.
 */
export async function isOtherCode(
  code: string,
  range: LineRange,
  copy: LineRange,
  recorded: Recorded,
  source: SourceView,
): Promise<boolean> {
  return (
    isOldNeighbour(code, range, recorded, source) ||
    isOldRival(code, range, copy, recorded, source) ||
    declaresOther(code, range, source)
  );
}
