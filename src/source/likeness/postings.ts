import { sortBy } from "../../st/order.js";

/** Keeps one search from taking longer as the file grows. */
const MOST_VOTES = 3000;

/** For each token, the places where it stands. */
export type Postings<T> = ReadonlyMap<T, readonly number[]>;

/**
 * The places that hold most of the wanted tokens, best first. Each token votes for the places that `placesOf` gives
 * for its postings. The rarest vote first, and their votes weigh most.
 */
export function likeliestPlaces<T>(
  wanted: readonly T[],
  postings: Postings<T>,
  count: number,
  placesOf: (posting: number) => readonly number[],
): readonly number[] {
  const lists = [...new Set(wanted)].map((token) => postings.get(token) ?? []);
  const votes = new Map<number, number>();
  let budget = MOST_VOTES;
  for (const list of sortBy(lists, ({ length }) => length)) {
    const counted = list.slice(0, Math.min(budget, MOST_VOTES / 10));
    budget -= counted.length;
    for (const place of new Set(counted.flatMap(placesOf)))
      votes.set(place, (votes.get(place) ?? 0) + 1 / Math.log2(list.length + 3));
  }
  return sortBy(votes, ([, score]) => -score)
    .slice(0, count)
    .map(([place]) => place);
}
