import type { Recorded } from "../../records/drift.js";
import type { LineSelection } from "../../records/reference.js";
import type { LineRange } from "../../records/text.js";
import { groupBy } from "../../st/order.js";
import { isBlank, lineNumbersIn } from "../../text/lines.js";
import { closingLine } from "../context/closing-line.js";
import type { SourceView } from "../source-view.js";
import { beatsRival, clearWinner, LEAST_LIKENESS_IN_PLACE, LEAST_SCORE } from "./convincing.js";
import { FILE_EDGE, plausibleCopies } from "./copies.js";
import { clearestCopy, editedOriginal, sidesKept, type Wanted } from "./original.js";
import { declaresOther } from "./other-code.js";
import { mostSimilarLines, type SimilarLines } from "./similar-lines.js";

/** A shorter line may stand once in a file by chance. */
const TELLING_LINE = 12;
/** Words weigh more as they get rarer, so a look-alike gains up to this much when the code itself is deleted. */
const RIVAL_GAIN = 0.08;

function linesByText({ lines }: SourceView): ReadonlyMap<string, readonly number[]> {
  return groupBy(lineNumbersIn([[1, lines().count]]), (line) => lines().at(line).trim());
}

/** Whether most of the recorded lines that still stand, once, stand outside the range. It is then a mere fragment. */
function isScattered(code: string, [first, last]: LineRange, source: SourceView): boolean {
  const standing = code.split("\n").flatMap((line) => {
    const found =
      line.trim().length >= TELLING_LINE ? source.derived(linesByText).get(line.trim()) : undefined;
    return found?.length === 1 ? found : [];
  });
  return standing.filter((line) => line < first || line > last).length > standing.length / 2;
}

/**
 * Recorded code lacks marker lines, and a match of edited code leaves out blank ones.
 * Those that the range had at its edges are taken in again.
 */
function withEdges(
  { range: found, score }: SimilarLines,
  [first, last]: LineSelection,
  code: string,
  source: SourceView,
): LineRange {
  let range = found;
  const isShort = (): boolean => last !== null && range[1] - range[0] < last - first;
  /** Takes in lines on one side. `inward` has the recorded lines, starting from that side. */
  const widen = (inward: readonly string[], next: () => number): void => {
    let blanks = score < 1 ? inward.findIndex((line) => !isBlank(line)) : 0;
    for (let line = next(); isShort() && line >= 1 && line <= source.lines().count; line = next()) {
      if (!source.markers().has(line) && !(isBlank(source.lines().at(line)) && blanks-- > 0))
        return;
      range = [Math.min(range[0], line), Math.max(range[1], line)];
    }
  };
  widen(code.split("\n").toReversed(), () => range[1] + 1);
  widen(code.split("\n"), () => range[0] - 1);
  return range;
}

/** The lines that hold one part of recorded code: a copy of it, or unless `exactOnly`, a convincing edit. */
export async function locateCode(
  wanted: Wanted,
  source: SourceView,
  exactOnly: boolean,
): Promise<SimilarLines | undefined> {
  const copies = plausibleCopies(wanted.code, wanted.recorded, source);
  if (copies.length === 0) return exactOnly ? undefined : locateEdit(wanted, source);
  const copy = await clearestCopy(copies, wanted, source);
  return copy && ((await editedOriginal(copy, wanted, source)) ?? { range: copy, score: 1 });
}

async function locateEdit(wanted: Wanted, source: SourceView): Promise<SimilarLines | undefined> {
  const { code, recorded } = wanted;
  const best = mostSimilarLines(code, source);
  if (!best) return undefined;
  // Code that slid into the place of deleted lines has only one of their neighbours.
  const sides = sidesKept(best.range, wanted, source);
  const isInPlace = sides.length === 2 && sides.some((side) => side !== FILE_EDGE);
  const least = isInPlace ? LEAST_LIKENESS_IN_PLACE : LEAST_SCORE;
  if (best.score < least || !beatsRival(best.score, recorded)) return undefined;
  if (isScattered(code, best.range, source)) return undefined;
  const second = mostSimilarLines(code, source, best.range);
  // A match that barely beats the rival may be the rival itself, unless that is seen to stand elsewhere.
  const rivalRemains = second !== undefined && beatsRival(second.score + 2 * RIVAL_GAIN, recorded);
  const mayBeRival = !rivalRemains && !beatsRival(best.score - RIVAL_GAIN, recorded) && !isInPlace;
  if (mayBeRival && recorded.context) return undefined;
  const isWeak = !isInPlace && !beatsRival(best.score - 2 * RIVAL_GAIN, recorded);
  if (isWeak && recorded.context?.whole && (await declaresOther(code, best.range, source)))
    return undefined;
  return clearWinner(second ? [best, second] : [best]) === best ? best : undefined;
}

/** Where the ranges of a line selector stand in this file, if every one of them can be found. */
export async function locateLines(
  written: readonly LineSelection[],
  recorded: Recorded,
  source: SourceView,
  exactOnly: boolean,
): Promise<{ readonly lines: readonly LineSelection[]; readonly score: number } | undefined> {
  if (written.length !== recorded.parts.length) return undefined;
  const lines: LineSelection[] = [];
  let score = 1;
  for (const [index, old] of written.entries()) {
    const [code = "", scope] = [recorded.parts[index], recorded.context?.within[index]];
    const found = await locateCode({ code, scope, recorded, written: old }, source, exactOnly);
    if (!found) return undefined;
    const [first, bottom] = withEdges(found, old, code, source);
    // A range that was a whole function grows with it.
    const last = recorded.context?.whole ? await closingLine(source, [first, bottom]) : bottom;
    lines.push([first, old[1] === null ? null : last]);
    score = Math.min(score, found.score);
  }
  return { lines, score };
}
