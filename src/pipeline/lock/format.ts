import type { LockRecord } from "../../records/drift.js";
import { diagnostic, MddocError } from "../../records/problems.js";
import { groupBy, indexBy } from "../../st/order.js";
import { rangesOf } from "../../text/lines.js";
import { keyId } from "./keys.js";
import { idOf, readRecord, recordLines } from "./record-text.js";

export const LOCK_FILE = "mddoc.lock";
const VERSION = 2;
const NOTE =
  "# The code that each reference in the docs was last accepted for. Written by `mddoc accept`.";

/**
 * Git cannot merge two insertions at one spot. Records are spread by hash over slots whose dividers
 * never change, so that two branches rarely insert at the same one.
 */
const SLOTS = Array.from({ length: 64 }, (_, slot) => `--- ${String(slot).padStart(2, "0")}`);
const LAST_LINE = "--- end";

/** No line of a record starts like this. Git's markers are 7 long, unless its attributes say otherwise. */
export const CONFLICT_MARKER = /^(<{3,}|\|{3,}|={3,}|>{3,})(?:\s|$)/;

/** Of two records with one key, the first is kept. */
export function formatLock(records: readonly LockRecord[]): string {
  const unique = [...indexBy(records, keyId).values()].flatMap((group) => group.slice(0, 1));
  const slots = groupBy(unique, (record) => parseInt(idOf(record), 16) % SLOTS.length);
  const body = SLOTS.flatMap((divider, slot) => [
    divider,
    ...(slots.get(slot) ?? []).flatMap(recordLines),
  ]);
  return [`mddoc-lock ${VERSION}`, NOTE, ...body, LAST_LINE, ""].join("\n");
}

export function versionOf(text: string): number {
  return Number(/^mddoc-lock (\d+)[^\S\n]*(\n|$)/.exec(text)?.[1] ?? 0);
}

/** By the start of a record's `select`: a marker line with a remark after it, such as `// ANCHOR: inner see below`. */
const MARKERS_WITH_REMARKS: readonly (readonly [select: string, line: RegExp])[] = [
  ["anchor=", /ANCHOR(_END)?:\s*[\p{L}\p{N}_-]+\s.*[\p{L}\p{N}]/u],
  ["section=", /(?<![;-])-+8<-+[ \t]+\[[^\]]*\].*\s.*[\p{L}\p{N}]/u],
];

/**
 * Format 1 recorded such lines as code, where mdBook and MkDocs leave them out. This cuts them from a record as
 * their selectors now do, so that the code does not seem to have changed.
 */
function withoutMarkers(record: LockRecord): LockRecord {
  const marker = MARKERS_WITH_REMARKS.find(([select]) => record.select.startsWith(select))?.[1];
  if (!marker) return record;
  const parts = record.code.parts.flatMap((part) => {
    const lines = part.split("\n");
    const kept = [...lines.keys()].filter((index) => !marker.test(lines[index] ?? ""));
    return rangesOf(kept).map(([first, last]) => lines.slice(first, last + 1).join("\n"));
  });
  return { ...record, code: { ...record.code, parts } };
}

const RESTORE = `Restore it, for example with: git checkout -- ${LOCK_FILE}`;

/**
 * Throws unless the whole file can be read: half a lock would pass stale docs as new. A record that
 * fails its checksum is refused too, unless the text `isMerged` from two locks.
 */
export function parseLock(text: string, isMerged = false): readonly LockRecord[] {
  const lines = text.trimEnd().split("\n");
  const refuse = (what: string, hint: string, index: number, code = "bad-lock"): never => {
    const problem = { code, message: `${LOCK_FILE} ${what}.`, hint };
    const found = diagnostic(problem, LOCK_FILE, { line: index + 1, column: 1 });
    throw new MddocError([{ ...found, frame: lines[index]?.slice(0, 200) ?? "" }]);
  };
  const damaged = (cause: string, index: number): never =>
    refuse(`is damaged: ${cause}`, RESTORE, index);

  const conflict = lines.findIndex((line) => CONFLICT_MARKER.test(line));
  if (conflict !== -1) {
    const hint = isMerged
      ? `Its markers do not pair up. To get them back, run: git checkout --merge -- ${LOCK_FILE}`
      : "Resolve the other files, leave this one as git left it, and run: mddoc fix";
    refuse("has an unresolved merge conflict", hint, conflict);
  }
  const version = versionOf(text);
  if (version === 0) damaged(`it does not begin with "mddoc-lock ${VERSION}"`, 0);
  if (version > VERSION) {
    const what = `has format ${version}, which is newer than this mddoc reads`;
    refuse(what, "Upgrade mddoc.", 0, "newer-lock");
  }

  const records: LockRecord[] = [];
  let start: number | undefined;
  for (const [index, line] of lines.entries()) {
    if (start === undefined) {
      if (index === 0 || /^(#|--- |\s*$)/.test(line)) continue;
      start = line.startsWith("ref ") ? index : damaged("a record should start here", index);
    } else if (line.startsWith("end ")) {
      const { record, isSound } =
        readRecord(lines.slice(start, index), line) ?? damaged("this record cannot be read", start);
      if (!isSound && !isMerged) {
        const hint = `${RESTORE}. If a merge left it like this, run: mddoc fix`;
        refuse("is damaged: this record does not match its checksum", hint, start);
      }
      records.push(version === 1 ? withoutMarkers(record) : record);
      start = undefined;
    } else if (!/^([|>~]|with )/.test(line)) {
      damaged("a record is cut short", index);
    }
  }
  if (start !== undefined || lines.at(-1) !== LAST_LINE)
    damaged("its end is missing", lines.length - 1);
  return records;
}
