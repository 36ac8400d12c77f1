import { distance } from "fastest-levenshtein";
import { sortBy } from "../st/order.js";

const COMPARED_LENGTH = 200;
/** A page can have thousands of mistakes, each with thousands of candidates. */
const MOST_COMPARED = 300;

/** The candidates that are most like `wanted`, best first. */
export function nearest(
  wanted: string,
  candidates: Iterable<string>,
  count: number,
): readonly string[] {
  return ranked(wanted, candidates).slice(0, count);
}

/** The candidate that `wanted` is probably a slip for. */
export function likelyMeant(wanted: string, candidates: Iterable<string>): string | undefined {
  const mostEdits = Math.min(wanted.length - 1, Math.max(2, wanted.length / 3));
  return ranked(wanted, candidates, mostEdits)[0];
}

export function didYouMean(
  wanted: string,
  candidates: Iterable<string>,
  otherwise: string,
): string {
  const meant = likelyMeant(wanted, candidates);
  return meant === undefined ? otherwise : `Did you mean "${meant}"?`;
}

/** A slip leaves much of the start or the end as it is, so the candidates that share most of either are kept. */
function shortlist(wanted: string, all: readonly string[]): readonly string[] {
  let kept = all;
  for (let length = 1; kept.length > MOST_COMPARED && length <= wanted.length; length++) {
    const [start, end] = [wanted.slice(0, length), wanted.slice(-length)];
    const closer = kept.filter(
      (candidate) => candidate.startsWith(start) || candidate.endsWith(end),
    );
    if (closer.length === 0) break;
    kept = closer;
  }
  return kept.slice(0, MOST_COMPARED);
}

function ranked(
  wanted: string,
  candidates: Iterable<string>,
  mostEdits = Infinity,
): readonly string[] {
  const fold = (text: string): string => text.slice(-COMPARED_LENGTH).toLowerCase();
  const scored = [...new Set(shortlist(wanted, [...candidates]))].map((candidate) => ({
    candidate,
    edits: distance(fold(wanted), fold(candidate)),
  }));
  const close = scored.filter(({ edits }) => edits <= mostEdits);
  return sortBy(
    close,
    ({ edits }) => edits,
    ({ candidate }) => candidate,
  ).map(({ candidate }) => candidate);
}
