import { distance } from "fastest-levenshtein";
import { by } from "../st/order.js";
import { qsort } from "../st/qsort.js";

const COMPARED_LENGTH = 200;

/** The candidates that are most like `wanted`, best first. */
export function nearest(
  wanted: string,
  candidates: Iterable<string>,
  count: number,
): readonly string[] {
  return ranked(wanted, candidates)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/** The candidate that `wanted` is probably a slip for. */
export function likelyMeant(wanted: string, candidates: Iterable<string>): string | undefined {
  return ranked(wanted, candidates, Math.min(wanted.length - 1, Math.max(2, wanted.length / 3)))[0]
    ?.candidate;
}

export function didYouMean(
  wanted: string,
  candidates: Iterable<string>,
  otherwise: string,
): string {
  const meant = likelyMeant(wanted, candidates);
  return meant === undefined ? otherwise : `Did you mean "${meant}"?`;
}

function ranked(
  wanted: string,
  candidates: Iterable<string>,
  mostEdits = Infinity,
): readonly { candidate: string; edits: number }[] {
  const fold = (text: string): string => text.slice(-COMPARED_LENGTH).toLowerCase();
  const scored = [...new Set(candidates)].map((candidate) => ({
    candidate,
    edits: distance(fold(wanted), fold(candidate)),
  }));
  return qsort(
    scored.filter(({ edits }) => edits <= mostEdits),
    by(
      ({ edits }) => edits,
      ({ candidate }) => candidate,
    ),
  );
}
