import type { LockRecord } from "../../records/drift.js";
import { familyOf, LEAST_PRESENCE, presenceMeter } from "../../source/likeness/presence.js";
import { groupBy } from "../../st/order.js";
import { fileNameOf } from "../../text/paths.js";
import type { Runtime } from "../runtime.js";
import { isFrozen } from "./keys.js";

/** The files after these share one entry, `*`, with the highest of their shares. */
const MOST_NAMED = 4;

type Holder = readonly [path: string, share: number];

/** Keeps a list in order of share, and no longer than the lock has use for. */
function addHolder(holders: Holder[], holder: Holder): void {
  const place = holders.findLastIndex(([, share]) => share >= holder[1]) + 1;
  if (place > MOST_NAMED) return;
  holders.splice(place, 0, holder);
  holders.splice(MOST_NAMED + 1);
}

/** Adds to each record the other files that hold its code or a look-alike, so that no repair takes one for a move. */
export function withElsewhere(
  records: readonly LockRecord[],
  runtime: Runtime,
): readonly LockRecord[] {
  const wanted = records.filter((record) => !isFrozen(record));
  if (wanted.length === 0) return records;
  const found = new Map(wanted.map((record): [LockRecord, Holder[]] => [record, []]));
  const files = groupBy(runtime.searchable(), familyOf);
  for (const [family, group] of groupBy(wanted, ({ src }) => familyOf(src))) {
    const codes = group.map(({ code }) => code.parts.join("\n"));
    const meter = presenceMeter(codes, LEAST_PRESENCE);
    const lists = group.map((record) => found.get(record) ?? []);
    // Code that is too long to keep is taken to be in every file that has its own file's name.
    const hashed = group.flatMap(({ code }, index) => (code.parts.length === 0 ? index : []));
    for (const path of files.get(family) ?? []) {
      const add = (share: number, index: number): void => {
        const { src, page } = group[index] ?? {};
        if (path !== src && path !== page) addHolder(lists[index] ?? [], [path, share]);
      };
      meter(runtime.peek(path)?.text ?? "").forEach(add);
      for (const index of hashed)
        if (fileNameOf(group[index]?.src ?? "") === fileNameOf(path)) add(100, index);
    }
  }
  return records.map((record) => {
    const holders = found
      .get(record)
      ?.map(([path, share], index): Holder => [index < MOST_NAMED ? path : "*", share]);
    return holders
      ? { ...record, code: { ...record.code, elsewhere: Object.fromEntries(holders) } }
      : record;
  });
}
