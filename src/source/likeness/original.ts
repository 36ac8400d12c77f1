import type { Recorded, Scope } from "../../records/drift.js";
import type { LineSelection } from "../../records/reference.js";
import type { LineRange } from "../../records/text.js";
import { INERT, isSameScope, scopeAt, scopeOf } from "../context/scope.js";
import { cutSnippet } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { beatsRival, LEAST_LIKENESS_IN_PLACE, LEAST_SCORE } from "./convincing.js";
import { FILE_EDGE, nearestLines } from "./copies.js";
import { isOtherCode } from "./other-code.js";
import { mostSimilarLines, type SimilarLines } from "./similar-lines.js";
import { isWord, likeness, tokensOf } from "./tokens.js";

/** One part of some recorded code. */
export interface Wanted {
  readonly code: string;
  readonly scope: Scope | undefined;
  readonly recorded: Recorded;
  /** The lines that its reference gives for it. */
  readonly written?: LineSelection;
}

/** A lead in `fit` that no single edit nearby explains: the scope, or the lines on both sides. */
const CLEAR_LEAD = 2;
const BEST_FIT = 2 * CLEAR_LEAD;
const MOST_COPIES = 100;
/** Lines this like the recorded ones, in their very place, need less of a lead over a copy. */
const SMALL_EDIT = 0.75;

/** Which of the two lines that the recorded code stood between stand next to this range, on the same side. */
export function sidesKept(
  range: LineRange,
  { recorded }: Wanted,
  source: SourceView,
): readonly string[] {
  const now = nearestLines(range, source);
  return recorded.between?.filter((side, index) => side === now?.[index]) ?? [];
}

/** How much of what stood around the recorded code stands around these lines. */
async function fit(range: LineRange, wanted: Wanted, source: SourceView): Promise<number> {
  const isInScope =
    wanted.scope && isSameScope(wanted.scope, await scopeOf(source, source.lines().spanOf(range)));
  return (isInScope ? CLEAR_LEAD : 0) + sidesKept(range, wanted, source).length;
}

/** The one of several identical copies that is the recorded code, if that is clear. */
export async function clearestCopy(
  copies: readonly LineRange[],
  wanted: Wanted,
  source: SourceView,
): Promise<LineRange | undefined> {
  if (copies.length === 1) return copies[0];
  if (!wanted.recorded.context || copies.length > MOST_COPIES) return undefined;
  const fits: number[] = [];
  for (const copy of copies) fits.push(await fit(copy, wanted, source));
  const best = Math.max(...fits);
  const close = copies.filter((_, index) => (fits[index] ?? 0) > best - CLEAR_LEAD);
  return close.length === 1 ? close[0] : undefined;
}

/** An edit may add or remove a block, and a syntax error may hide a declaration. Neither gives code another name. */
function namesDiffer(left: Scope, right: Scope): boolean {
  const others = right.filter(isWord);
  return left.filter(isWord).some((name, depth) => name !== (others[depth] ?? name));
}

/** The lines as they are written, if they hold an edit of the code that has a better claim than its copy. */
async function editInPlace(
  copy: LineRange,
  wanted: Wanted,
  source: SourceView,
): Promise<SimilarLines | undefined> {
  const lines = source.lines();
  const range: LineRange = [wanted.written?.[0] ?? 0, wanted.written?.[1] ?? lines.count];
  const isApart =
    range[0] > 0 && range[1] <= lines.count && (range[1] < copy[0] || range[0] > copy[1]);
  if (!isApart || sidesKept(range, wanted, source).length === 0) return undefined;
  const { text } = cutSnippet(source, { spans: [lines.spanOf(range)] });
  const score = likeness(tokensOf(wanted.code), tokensOf(text));
  const lead = (await fit(range, wanted, source)) - (await fit(copy, wanted, source));
  if (lead >= CLEAR_LEAD) return score >= LEAST_LIKENESS_IN_PLACE ? { range, score } : undefined;
  // Whatever is added to the end of a file comes to stand at its end, so that is no evidence for the copy.
  const hasLead =
    lead > 0 || (lead === 0 && sidesKept(copy, wanted, source).every((side) => side === FILE_EDGE));
  // A new function of another name is no edit, however alike it is.
  const isSameThing = !namesDiffer(await scopeAt(range[1], source), await scopeAt(copy[1], source));
  return hasLead && score >= SMALL_EDIT && isSameThing ? { range, score } : undefined;
}

/** Lines that were edited where they stood are the recorded code, though a copy of their old text stands elsewhere. */
export async function editedOriginal(
  copy: LineRange,
  wanted: Wanted,
  source: SourceView,
): Promise<SimilarLines | undefined> {
  const { code, recorded } = wanted;
  if (!recorded.context) return undefined;
  const isCommentedOut =
    sidesKept(copy, wanted, source).length === 2 &&
    (await scopeAt(copy[0], source)).includes(INERT);
  if (isCommentedOut) return undefined;
  const needed = (await fit(copy, wanted, source)) + CLEAR_LEAD;
  const similar = needed <= BEST_FIT ? mostSimilarLines(code, source, copy) : undefined;
  const isOriginal =
    similar &&
    similar.score >= LEAST_SCORE &&
    sidesKept(similar.range, wanted, source).length >=
      (beatsRival(similar.score, recorded) ? 1 : 2) &&
    (await fit(similar.range, wanted, source)) >= needed;
  const edited = isOriginal ? similar : await editInPlace(copy, wanted, source);
  return edited && !(await isOtherCode(code, edited.range, copy, recorded, source))
    ? edited
    : undefined;
}
