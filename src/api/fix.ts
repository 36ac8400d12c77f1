import { editedPage, lockWrites, writeUserFiles } from "../host/files/user-files.js";
import { runOnce, type Run } from "../host/workspace.js";
import { readingsOf, resolveConflict, type Trial } from "../pipeline/lock/conflict.js";
import { leftToDo, lockDuringFix } from "../pipeline/lock/fix-outcome.js";
import { planRepairs, type Repair, type RepairOptions } from "../pipeline/lock/fix-plan.js";
import { lockFile, lockOf, readLock, type Lock } from "../pipeline/lock/read-lock.js";
import { settleDiagnostics } from "../pipeline/report.js";
import { runCheck } from "../pipeline/run.js";
import type { Diagnostic } from "../records/diagnostic.js";
import type { AfterLink } from "../records/metadata.js";
import { MddocError } from "../records/problems.js";
import { isStale } from "../records/recorded.js";
import { indexBy } from "../st/order.js";
import { applyEdits } from "../text/edits.js";
import type { BaselineOptions, RunOptions } from "./options.js";
import { pastOf } from "./past.js";

export interface FixOptions extends RunOptions, BaselineOptions, RepairOptions {
  readonly dryRun: boolean;
}

export interface FixResult {
  readonly repairs: readonly Repair[];
  readonly pages: readonly {
    readonly path: string;
    readonly before: string;
    readonly after: string;
  }[];
  /** Whether a merge had left the lock with conflicts. */
  readonly mendedLock: boolean;
  /** How many references still need a person to read their text. */
  readonly changed: number;
  /** There are references, and nothing to tell where their code was. */
  readonly lacksBaseline: boolean;
  /** What could not be repaired. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The lock, and whether it had to be mended: a merge has left conflicts in it, or has blended two records. */
async function openLock({ start, runtime }: Run): Promise<{ lock: Lock; mended: boolean }> {
  try {
    return { lock: await readLock(runtime), mended: false };
  } catch (error) {
    const file = error instanceof MddocError ? await lockFile(runtime) : undefined;
    if (!file) throw error;
    const trial = async (records: Lock["records"]): Promise<Trial> => {
      const { references } = await runCheck(start, runtime, { lock: lockOf(file, records) });
      return { records, references };
    };
    const [ours, theirs] = readingsOf(file.text);
    const records = resolveConflict(await trial(ours), await trial(theirs));
    return { lock: lockOf(file, records), mended: true };
  }
}

async function fixIn(run: Run, options: FixOptions): Promise<FixResult> {
  const {
    start,
    runtime,
    project: {
      bounds: { root },
    },
  } = run;
  const { lock, mended } = await openLock(run);
  const past = await pastOf(options, run);
  const checked = await runCheck(start, runtime, { past, lock });
  const plan = await planRepairs(checked, options, runtime);
  const byPage = indexBy(
    plan.repairs.filter(({ edits }) => edits.length > 0),
    ({ reference }) => reference.page,
  );
  const pages = [...checked.pages, ...checked.partials].flatMap((page) => {
    const edits = byPage.get(page.path)?.flatMap((repair) => repair.edits);
    if (!edits) return [];
    const before = runtime.open(page.text);
    return {
      path: page.path,
      before,
      after: applyEdits(before, edits),
      write: editedPage(root, page, edits, runtime.codePage),
    };
  });
  const unwritable = pages.filter(({ write }) => !write).map((page) => page.path);
  const isDone = ({ reference }: Repair): boolean => !unwritable.includes(reference.page);
  const repairs = plan.repairs.filter(
    (repair) => isDone(repair) && (repair.to !== undefined || repair.refreshesCopy),
  );
  if (!options.dryRun) {
    // An older lock is upgraded only for a reason, since older versions of mddoc cannot read the result.
    const isDue = mended || repairs.some(({ to }) => to) || (lock.version ?? 1) > 1;
    const byLock = async (): Promise<AfterLink> =>
      past ? runCheck(start, runtime, { lock }) : checked;
    const [during, after] =
      lock.hash !== undefined && isDue
        ? lockWrites(lock, ...(await lockDuringFix(await byLock(), lock, repairs, runtime)))
        : [];
    writeUserFiles(
      root,
      [during, ...pages.map(({ write }) => write), after].flatMap((write) => write ?? []),
    );
  }
  const diagnostics = [...leftToDo(checked, unwritable), ...plan.diagnostics];
  return {
    repairs,
    mendedLock: mended,
    lacksBaseline: !past && lock.hash === undefined && checked.references.length > 0,
    pages: pages.filter(({ write }) => write),
    changed: checked.references.filter(isStale).length,
    diagnostics: settleDiagnostics({ ...checked, diagnostics }, "check", runtime),
  };
}

export function fix(options: FixOptions): Promise<FixResult> {
  return runOnce(options, (run) => fixIn(run, options));
}
