import type { LockRecord } from "../../records/drift.js";
import { deepFreeze } from "../../records/freeze.js";
import type { Kept } from "../../records/kept.js";
import { fatal } from "../../records/problems.js";
import type { TextFile } from "../../records/text.js";
import { indexBy } from "../../st/order.js";
import { digest } from "../../text/digest.js";
import { runOne, type Runtime, type Task } from "../runtime.js";
import { LOCK_FILE, parseLock, versionOf } from "./format.js";

export interface Lock {
  readonly records: readonly LockRecord[];
  /** These are undefined if there is no lock file. */
  readonly version?: number;
  /** Of the file's bytes, and of its decoded text. */
  readonly hash?: string;
  readonly textHash?: string;
}

/** Undefined if there is none. */
export async function lockFile(runtime: Runtime): Promise<TextFile | undefined> {
  const file = await runtime.read(LOCK_FILE, "lock");
  if (file.ok) return file.value;
  if (file.problem.code === "missing-file") return undefined;
  const hint = `Restore it, for example with: git checkout -- ${LOCK_FILE}`;
  throw fatal({ code: "bad-lock", message: file.problem.message, hint }, LOCK_FILE);
}

export function lockOf({ text, hash }: TextFile, records: readonly LockRecord[]): Lock {
  return { version: versionOf(text), hash, textHash: digest(text), records };
}

async function parsedLock(runtime: Runtime): Promise<Lock> {
  const file = await lockFile(runtime);
  return file ? lockOf(file, parseLock(file.text)) : { records: [] };
}

const lockTask: Task<null, null, Lock> = {
  name: "lock",
  start: () => (_input, runtime) => parsedLock(runtime),
};

export function readLock(runtime: Runtime): Promise<Lock> {
  return runOne(runtime.run, lockTask, null);
}

/** Whether a lock still has records that were accepted in format 1. */
export function datesFromFormatOne({ version, records }: Lock): boolean {
  return version === 1 || records.some(({ code }) => code.format === 1);
}

/** A lock with its records in the cache: for each page, a list of them as JSON. */
export interface KeptLock extends Omit<Lock, "records"> {
  readonly byPage: readonly (readonly [page: string, json: Kept])[];
  readonly isOld: boolean;
}

const keptLockTask: Task<null, null, KeptLock> = {
  name: "kept-lock",
  start: () => async (_input, runtime) => {
    const lock = await parsedLock(runtime);
    const { records, ...rest } = lock;
    const byPage = [...indexBy(records, ({ page }) => page)].map(
      ([page, own]) => [page, runtime.keep(JSON.stringify(own))] as const,
    );
    return { ...rest, byPage, isOld: datesFromFormatOne(lock) };
  },
};

export function readKeptLock(runtime: Runtime): Promise<KeptLock> {
  return runOne(runtime.run, keptLockTask, null);
}

export function openRecords(kept: readonly Kept[], { open }: Runtime): readonly LockRecord[] {
  return deepFreeze(kept.flatMap((json) => JSON.parse(open(json)) as LockRecord[]));
}
