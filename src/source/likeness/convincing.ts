import type { Recorded } from "../../records/drift.js";
import { sortBy } from "../../st/order.js";

/** Code that is less like the recorded code than this is never taken for a move. */
export const LEAST_SCORE = 0.6;
/** Below this, the lines of a range hold other code, not an edit of the recorded code. */
export const LEAST_LIKENESS_IN_PLACE = 0.35;
const LEAD = 0.1;
const LEAD_OVER_RIVAL = 0.05;

/** The best candidate, if no other comes close. An exact match needs only to be the one exact match. */
export function clearWinner<T extends { readonly score: number }>(
  candidates: readonly T[],
): T | undefined {
  const [best, second] = sortBy(candidates, ({ score }) => -score);
  if (!best || !second) return best;
  return best.score - second.score >= LEAD || (best.score === 1 && second.score < 1)
    ? best
    : undefined;
}

/** A record's rival is the most similar other code that its file had. Once the code is deleted, that is the best match left, and no move. */
export function beatsRival(score: number, { rival }: Recorded): boolean {
  return (
    rival === undefined || score >= rival / 100 + LEAD_OVER_RIVAL || (score === 1 && rival < 100)
  );
}
