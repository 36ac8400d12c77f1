import type { ComparedReference, LockRecord, Recorded } from "../../records/drift.js";
import { LEAST_PRESENCE, recordedShare } from "../../source/likeness/presence.js";
import { keyId, repeatCounter } from "./keys.js";

/** A look-alike must have come this many percent closer to be worth a line in a diff. */
const LEAST_GROWTH = 5;

/** Whether another file holds clearly more of the code than it did, or clearly less. */
function isElsewhereOutdated(then: Recorded, now: Recorded): boolean {
  const grew = ([path, share]: [string, number]): boolean =>
    share >= (recordedShare(then, path) ?? LEAST_PRESENCE - 1) + LEAST_GROWTH;
  const shrank = ([path, share]: [string, number]): boolean =>
    share > (recordedShare(now, path) ?? LEAST_PRESENCE) + 2 * LEAST_GROWTH;
  return (
    Object.entries(now.elsewhere ?? {}).some(grew) ||
    Object.entries(then.elsewhere ?? {}).some(shrank)
  );
}

/** Whether what stands around unchanged code has changed enough that a later verdict could go wrong. */
export function isOutdated(then: Recorded, now: Recorded): boolean {
  const exact = ({ format, hash, context, copies, around }: Recorded): string =>
    JSON.stringify([format, hash ?? [context?.within, context?.whole], copies, around]);
  return (
    exact(then) !== exact(now) ||
    (now.rival ?? 0) >= (then.rival ?? 0) + LEAST_GROWTH ||
    (now.rival === 100) !== (then.rival === 100) ||
    isElsewhereOutdated(then, now)
  );
}

/**
 * The record of a reference that is not accepted, with the page and prose that the reference has now. It keeps its
 * old target, so that `fix` can still tell that the author chose another. One that may be another paragraph's is left alone.
 */
export function followingProse(reference: ComparedReference): LockRecord | undefined {
  const { record, key, doubtful } = reference;
  if (!record || doubtful || (record.prose === undefined && record.page === key.page))
    return record;
  const { page, prose, repeat } = key;
  if (record.page === page && record.prose === prose && record.repeat === repeat) return record;
  return { ...record, page, prose, repeat };
}

/** Numbers the references' own records where they have come to share a key, and adds those of `rest` whose key is free. */
export function distinct(
  own: readonly LockRecord[],
  rest: readonly LockRecord[],
): readonly LockRecord[] {
  const counted = repeatCounter();
  const numbered = [...new Set(own)].map((record) =>
    record.prose === undefined ? record : counted(record),
  );
  const taken = new Set(numbered.map(keyId));
  return [...numbered, ...rest.filter((record) => !taken.has(keyId(record)))];
}
