import { kindOf } from "../../records/diagnostic-table.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import type { LockRecord } from "../../records/drift.js";
import type { AfterLink } from "../../records/metadata.js";
import { diagnostic } from "../../records/problems.js";
import { unclosedLine } from "../../text/markdown-text.js";
import type { Runtime } from "../runtime.js";

/** Whether an error can hide a page's references, and so make its records look unused. */
export function hidesReferences({ code, severity }: Diagnostic): boolean {
  return severity === "error" && kindOf(code).hidesReferences === true;
}

const UNCLOSED = {
  code: "cannot-accept",
  message: "This seems never to be closed, and may hide references. Their records were kept.",
  hint: "Close it, and accept again.",
};

/**
 * Markdown allows a fence or comment to stay open, so no error says that it hides the references below it.
 * Gives a warning for each of `wanted` that has one, or shares a page with an included file that does.
 */
function unclosedIn(
  wanted: ReadonlySet<string>,
  { pages, partials }: AfterLink,
  runtime: Runtime,
): ReadonlyMap<string, Diagnostic> {
  const texts = new Map([...pages, ...partials].map(({ path, text }) => [path, text]));
  const warningsOf = (file: string): Diagnostic | [] => {
    const text = texts.get(file);
    const line = text && unclosedLine(runtime.open(text));
    return line ? diagnostic(UNCLOSED, file, { line, column: 1 }, "warning") : [];
  };
  return new Map(
    pages.flatMap(({ path, includes }) => {
      const files = [path, ...includes];
      const affected = files.map((file) => file.normalize()).filter((file) => wanted.has(file));
      const [warning] = affected.length > 0 ? files.flatMap(warningsOf) : [];
      return warning ? affected.map((file) => [file, warning] as const) : [];
    }),
  );
}

interface RecordsLeft {
  /** Their page could not be read in full, has a reference that finds nothing, or exists but was not part of the run. */
  readonly guarded: readonly LockRecord[];
  readonly unused: readonly LockRecord[];
  /** By page: the unclosed fence or comment for which its records are guarded. */
  readonly unclosed: ReadonlyMap<string, Diagnostic>;
}

/** The records that no reference takes along. */
export function recordsLeft(
  checked: AfterLink,
  records: readonly LockRecord[],
  runtime: Runtime,
): RecordsLeft {
  const { pages, partials, references, diagnostics } = checked;
  const inRun = new Set([...pages, ...partials].map(({ path }) => path.normalize()));
  const onOwnPage = new Set(
    references.map(({ record, key }) => record?.page === key.page && record),
  );
  const loose = records.filter((record) => !onOwnPage.has(record));
  const unclosed = unclosedIn(new Set(loose.map(({ page }) => page)), checked, runtime);
  const broken = new Set([
    ...diagnostics.filter(hidesReferences).map(({ file }) => file.normalize()),
    ...references.flatMap(({ status, key }) => (status === "missing" ? key.page : [])),
    ...unclosed.keys(),
  ]);
  const isGuarded = ({ page }: LockRecord): boolean =>
    inRun.has(page) ? broken.has(page) : runtime.locate(page).ok;
  const inUse = new Set(references.map(({ record }) => record));
  return {
    guarded: loose.filter(isGuarded),
    unused: loose.filter((record) => !isGuarded(record) && !inUse.has(record)),
    unclosed,
  };
}
