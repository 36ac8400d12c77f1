import type { ComparedReference, LockRecord } from "../../records/drift.js";
import { referenceId } from "../../records/reference.js";
import { CONFLICT_MARKER, parseLock } from "./format.js";
import { keyId } from "./keys.js";
import { idOf } from "./record-text.js";

type Records = readonly LockRecord[];

/** The text as each side of its conflicts has it. Markers that do not pair up are left in. */
function sidesOf(text: string): readonly [ours: string, theirs: string] {
  const [ours, theirs]: [string[], string[]] = [[], []];
  // The sign of the last marker: ">" outside a conflict, "<" in our side, "|" in the base, "=" in theirs.
  let section = ">";
  let width = 0;
  for (const line of text.split("\n")) {
    const marker = CONFLICT_MARKER.exec(line)?.[1] ?? "";
    const sign = marker.charAt(0);
    // With several common ancestors, the base has conflicts of its own, with longer markers.
    const fits = section === ">" || marker.length === width;
    if (fits && ["><", "<|", "<=", "|=", "=>"].includes(section + sign)) {
      [section, width] = [sign, marker.length];
      continue;
    }
    if (section === ">" || section === "<") ours.push(line);
    if (section === ">" || section === "=") theirs.push(line);
  }
  return section === ">" ? [ours.join("\n"), theirs.join("\n")] : [text, text];
}

/** One side's records, and those that only the other has. */
function preferring(own: Records, other: Records): Records {
  const keys = new Set(own.map(keyId));
  const theirKeys = new Set(other.map(keyId));
  // A record keeps its id when its key changes.
  const rekeyed = new Set(own.filter((record) => !theirKeys.has(keyId(record))).map(idOf));
  return [
    ...own,
    ...other.filter((record) => !keys.has(keyId(record)) && !rekeyed.has(idOf(record))),
  ];
}

/** The two locks that a conflicted one can stand for. Each has all that either side added. */
export function readingsOf(text: string): readonly [Records, Records] {
  const [ours = [], theirs = []] = sidesOf(text).map((side) =>
    side.trim() === "" && text.trim() !== "" ? [] : parseLock(side, true),
  );
  return [preferring(ours, theirs), preferring(theirs, ours)];
}

/** How well a reference's record fits its code. */
function standing(reference: ComparedReference): number {
  if (!reference.record) return 0;
  if (reference.status === "moved") return reference.edited ? 3 : 4;
  return { missing: 1, new: 2, changed: 2, fresh: 5 }[reference.status];
}

/** What a check made of the references, with one reading of the lock. */
export interface Trial {
  readonly records: Records;
  readonly references: readonly ComparedReference[];
}

/** Gives each reference the record that fits its code better. So it is fresh only if one side accepted that code. */
export function resolveConflict(ours: Trial, theirs: Trial): Records {
  const others = new Map(theirs.references.map((each) => [referenceId(each), each]));
  const chosen = ours.references.flatMap((own) => {
    const other = others.get(referenceId(own));
    return (other && standing(other) > standing(own) ? other : own).record ?? [];
  });
  const tried = new Set([...ours.references, ...theirs.references].map(({ record }) => record));
  const unused = [...ours.records, ...theirs.records].filter((record) => !tried.has(record));
  // Of two with one key, the earlier is kept.
  const byKey = new Map([...chosen, ...unused].toReversed().map((each) => [keyId(each), each]));
  return [...byKey.values()];
}
