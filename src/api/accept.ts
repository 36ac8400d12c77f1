import { lockWrites, writeUserFiles } from "../host/files/user-files.js";
import { runOnce, type Run } from "../host/workspace.js";
import { extract } from "../pipeline/extract/index.js";
import {
  dueReferences,
  lockAfterAccept,
  planAccept,
  type AcceptGroup,
} from "../pipeline/lock/accept-plan.js";
import { hidesReferences } from "../pipeline/lock/out-of-sight.js";
import { readLock } from "../pipeline/lock/read-lock.js";
import { settleDiagnostics } from "../pipeline/report.js";
import { runCheck } from "../pipeline/run.js";
import type { Diagnostic } from "../records/diagnostic.js";
import { currentSrc, type ComparedReference } from "../records/drift.js";
import type { AfterLink } from "../records/metadata.js";
import { fatal } from "../records/problems.js";
import { isInside } from "../text/paths.js";
import { didYouMean } from "../text/suggest.js";
import { typedPath } from "./arguments.js";
import type { RunOptions } from "./options.js";

export interface AcceptOptions extends RunOptions {
  /** Pages, source files or folders. With none, everything. */
  readonly paths: readonly string[];
  readonly onlyNew?: boolean;
  /** Records what a `moved` or `missing` reference selects now, if it selects anything. */
  readonly asWritten?: boolean;
  /** Asked in turn for the references of each paragraph that name the same code. */
  readonly confirm?: (
    references: readonly ComparedReference[],
    textOf: (page: string) => string,
  ) => Promise<boolean>;
}

export interface AcceptResult {
  readonly accepted: readonly ComparedReference[];
  readonly pruned: number;
  readonly diagnostics: readonly Diagnostic[];
}

function chooser(
  { paths: typed, cwd }: AcceptOptions,
  { pages, references }: AfterLink,
  root: string,
): (file: string) => boolean {
  const paths = typed.map((path) => typedPath(path, root, cwd));
  const known = [
    ...pages.map(({ path }) => path),
    ...references.flatMap((reference) => [reference.page, reference.src, currentSrc(reference)]),
  ].map((path) => path.normalize());
  const unknown = paths.find((path) => !known.some((file) => isInside(path, file)));
  if (unknown !== undefined) {
    const hint = didYouMean(
      unknown,
      known,
      "To list the files that pages refer to, run: mddoc refs",
    );
    throw fatal({
      code: "usage",
      message: `${unknown} is not a page, and no reference points at it.`,
      hint,
    });
  }
  return (file) => paths.length === 0 || paths.some((path) => isInside(path, file.normalize()));
}

async function acceptIn(
  { start, runtime, project }: Run,
  options: AcceptOptions,
): Promise<AcceptResult> {
  const lock = await readLock(runtime);
  const checked = await runCheck(start, runtime, { lock });
  const isChosen = chooser(options, checked, project.bounds.root);
  const acceptance = { isChosen, onlyNew: options.onlyNew };
  const due = dueReferences(checked, acceptance);
  const asWritten = options.asWritten
    ? (await extract({ ...checked, references: due }, runtime)).references
    : [];
  const { groups, refused } = planAccept(due, asWritten);
  const confirmed: AcceptGroup[] = [];
  for (const group of groups) {
    const references = group.map(({ reference }) => reference);
    const textOf = (file: string): string => runtime.files.read(file) ?? "";
    if (await (options.confirm?.(references, textOf) ?? true)) confirmed.push(group);
  }
  const { records, pruned, warnings } = await lockAfterAccept(
    checked,
    lock,
    confirmed.flat(),
    acceptance,
    runtime,
  );
  writeUserFiles(
    project.bounds.root,
    lockWrites(lock, records).flatMap((write) => write ?? []),
  );
  const unread = checked.diagnostics.filter(
    (found) => hidesReferences(found) && isChosen(found.file),
  );
  return {
    accepted: confirmed.flat().map(({ reference }) => reference),
    pruned,
    diagnostics: settleDiagnostics(
      { ...checked, diagnostics: [...unread, ...refused, ...warnings] },
      "check",
      runtime,
    ),
  };
}

export function accept(options: AcceptOptions): Promise<AcceptResult> {
  return runOnce(options, (run) => acceptIn(run, options));
}
