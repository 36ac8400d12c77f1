import { formatLock, LOCK_FILE } from "../../pipeline/lock/format.js";
import type { LockRecord } from "../../records/drift.js";
import { indexBy } from "../../st/order.js";
import { diffHunks } from "../../text/diff.js";
import { withoutOverlaps, type Edit } from "../../text/edits.js";
import { extentOf, fileAt, linesAt, type Replacement, type Snapshot } from "./snapshot.js";

/** Edits to one file, by offset. */
export interface Rewrite {
  readonly path: string;
  readonly edits: readonly Edit[];
}

export async function replacementsOf(
  snapshot: Snapshot,
  rewrites: readonly Rewrite[],
): Promise<readonly Replacement[]> {
  const replacements: Replacement[] = [];
  for (const [path, group] of indexBy(rewrites, (rewrite) => rewrite.path)) {
    const lines = await linesAt(snapshot, path);
    const edits = group
      .flatMap((each) => each.edits)
      .filter(({ start, end, text }) => lines.text.slice(start, end) !== text);
    // Editors refuse edits that overlap.
    for (const edit of withoutOverlaps(edits))
      replacements.push({ ...extentOf(path, lines, edit), text: edit.text });
  }
  return replacements;
}

/** The edits that give the lock these records. They go with the edits to pages, so that one undo takes back both. */
export async function lockReplacements(
  snapshot: Snapshot,
  records: readonly LockRecord[] | undefined,
): Promise<readonly Replacement[]> {
  const lock = records && (await fileAt(snapshot, LOCK_FILE));
  if (!lock) return [];
  const before = snapshot.openLock() ?? lock.text;
  return diffHunks(before, formatLock(records), 1).map(({ header, lines }) => {
    const [first = 1, count = 0] = header.match(/\d+/g)?.map(Number) ?? [];
    const kept = lines.filter((line) => !line.startsWith("-"));
    return {
      path: LOCK_FILE,
      start: { line: first, column: 1 },
      end: { line: first + count, column: 1 },
      text: kept.map((line) => `${line.slice(1)}\n`).join(""),
    };
  });
}
