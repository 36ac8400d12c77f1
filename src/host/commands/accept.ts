import { keyId } from "../../pipeline/compare/baseline.js";
import { extract } from "../../pipeline/extract/index.js";
import { hidesReferences, recordsOutOfSight } from "../../pipeline/lock/carry-over.js";
import { recordAll, type ToRecord } from "../../pipeline/lock/record-all.js";
import type { ComparedMetadata } from "../../pipeline/metadata.js";
import { atReference, fatal } from "../../pipeline/problems.js";
import type { Diagnostic } from "../../pipeline/records/diagnostic.js";
import type { ComparedReference } from "../../pipeline/records/drift.js";
import { settleDiagnostics } from "../../pipeline/report.js";
import { runCheck } from "../../pipeline/run.js";
import { describeTarget } from "../../pipeline/selector-text.js";
import { currentSrc } from "../../pipeline/st/code-index.js";
import { indexBy } from "../../pipeline/st/order.js";
import { isInside } from "../../pipeline/text/paths.js";
import { didYouMean } from "../../pipeline/text/suggest.js";
import type { RunOptions } from "../api.js";
import { writeUserFiles } from "../files/user-files.js";
import { lockWrites } from "../lock-file.js";
import { runOnce, type Run } from "../workspace.js";
import { typedPath } from "./arguments.js";

export interface AcceptOptions extends RunOptions {
  /** Pages, source files or folders. With none, everything. */
  readonly paths: readonly string[];
  readonly onlyNew?: boolean;
  /** Records what a `moved` or `missing` reference selects now, if it selects anything. */
  readonly asWritten?: boolean;
  /** Asked for each record in turn, with the references that share it. */
  readonly confirm?: (
    references: readonly ComparedReference[],
    metadata: ComparedMetadata,
  ) => Promise<boolean>;
}

export interface AcceptResult {
  readonly accepted: readonly ComparedReference[];
  readonly pruned: number;
  readonly diagnostics: readonly Diagnostic[];
}

function chooser(
  { paths: typed, cwd }: AcceptOptions,
  { pages, references }: ComparedMetadata,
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

function refusal(
  reference: ComparedReference & { readonly status: "moved" | "missing" },
): Diagnostic {
  if (reference.status === "missing") return atReference(reference.problem, reference);
  const message = `${describeTarget(reference)} was not accepted: its code has moved to ${describeTarget(reference.to)}.`;
  return atReference(
    {
      code: "cannot-accept",
      message,
      hint: "Run: mddoc fix. If the reference is right as it stands, run: mddoc accept --as-written",
    },
    reference,
  );
}

async function acceptIn(
  { inputs, runtime, project, lock, reader }: Run,
  options: AcceptOptions,
): Promise<AcceptResult> {
  const metadata = await runCheck(inputs, runtime);
  const isChosen = chooser(options, metadata, project.bounds.root);
  const due = metadata.references.filter(
    (reference) =>
      reference.status !== "fresh" &&
      !(options.onlyNew && reference.record) &&
      [reference.page, reference.src, currentSrc(reference)].some(isChosen),
  );
  const asWritten = options.asWritten
    ? (await extract({ ...metadata, references: due }, metadata.sources, runtime)).references
    : [];

  const refused: Diagnostic[] = [];
  const acceptable = due.flatMap(
    (reference, index): (ToRecord & { reference: ComparedReference }) | [] => {
      const written = asWritten[index]?.extraction;
      if (reference.status !== "moved" && reference.status !== "missing")
        return { reference, key: reference.key, snippet: reference.snippet };
      if (written?.ok) return { reference, key: reference.key, snippet: written.value };
      refused.push(refusal(reference));
      return [];
    },
  );

  const groups = indexBy(acceptable, ({ key }) => keyId(key));
  const confirmed: typeof acceptable = [];
  for (const item of acceptable) {
    const group = groups.get(keyId(item.key)) ?? [];
    if (
      group[0] === item &&
      (await (options.confirm?.(
        group.map(({ reference }) => reference),
        metadata,
      ) ?? true))
    )
      confirmed.push(...group);
  }

  const kept = metadata.references.flatMap(({ key, record }) =>
    record ? { ...key, code: record.code } : [],
  );
  const outOfSight = recordsOutOfSight(metadata, lock.records, (page) => reader.kind(page).ok);
  const records = [
    ...(await recordAll(confirmed, metadata.sources, runtime)),
    ...kept,
    ...outOfSight,
  ];
  writeUserFiles(
    project.bounds.root,
    lockWrites(lock, records).flatMap((write) => write ?? []),
  );

  const used = new Set(
    [...metadata.references.flatMap(({ record }) => record ?? []), ...outOfSight].map(keyId),
  );
  const unread = metadata.diagnostics.filter(
    (found) => hidesReferences(found) && isChosen(found.file),
  );
  return {
    accepted: confirmed.map(({ reference }) => reference),
    pruned: lock.records.filter((record) => !used.has(keyId(record))).length,
    diagnostics: settleDiagnostics({ ...metadata, diagnostics: [...unread, ...refused] }, "check"),
  };
}

export function accept(options: AcceptOptions): Promise<AcceptResult> {
  return runOnce(options, (run) => acceptIn(run, options));
}
