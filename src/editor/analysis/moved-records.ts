import { keyId, withKeys } from "../../pipeline/lock/keys.js";
import { readLock } from "../../pipeline/lock/read-lock.js";
import type { ComparedReference, LockRecord } from "../../records/drift.js";
import type { Snapshot } from "./snapshot.js";

/** A record names the files that hold look-alikes of its code, so that no repair takes one for a move. */
function withLookAlikes(record: LockRecord, moved: (path: string) => string): LockRecord {
  const entries = Object.entries(record.code.elsewhere ?? {});
  if (entries.every(([path]) => moved(path) === path)) return record;
  const elsewhere = Object.fromEntries(entries.map(([path, share]) => [moved(path), share]));
  return { ...record, code: { ...record.code, elsewhere } };
}

/**
 * The lock's records once files are where `moved` says; undefined if none of them changes. `stuck` are the
 * references that could not be made to follow their file.
 */
export async function recordsAfterMove(
  { checked, runtime }: Snapshot,
  moved: (path: string) => string,
  stuck: ReadonlySet<ComparedReference>,
): Promise<readonly LockRecord[] | undefined> {
  const after = checked.references.map((was) => {
    const src = stuck.has(was) ? was.src : moved(was.src);
    return { ...was, page: moved(was.page), src, was };
  });
  const carried: LockRecord[] = [];
  const left = new Set<string>();
  for (const [{ was, page, src }, key] of withKeys(after)) {
    const { record, doubtful } = was;
    if (!record || doubtful || (page === was.page && src === was.src)) continue;
    // If the reference was pointed at other code since it was accepted, its record keeps the old target.
    const target = { src: record.src === was.src ? src : moved(record.src), select: record.select };
    carried.push({ ...record, ...(record.prose !== undefined && key), page: key.page, ...target });
    left.add(keyId(record));
  }
  const { records } = await readLock(runtime);
  const all = [...carried, ...records.filter((record) => !left.has(keyId(record)))];
  const renamed = all.map((record) => withLookAlikes(record, moved));
  return carried.length > 0 || renamed.some((record, index) => record !== all[index])
    ? renamed
    : undefined;
}
