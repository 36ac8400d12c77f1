import type { Outcome } from "../../records/diagnostic.js";
import type {
  Baseline,
  ComparedReference,
  Context,
  Drift,
  LockRecord,
} from "../../records/drift.js";
import { deepFreeze } from "../../records/freeze.js";
import type { AfterCompare, AfterExtract } from "../../records/metadata.js";
import { isAsRecorded, showParts } from "../../records/recorded.js";
import type { ExtractedReference, Reference, Snippet } from "../../records/reference.js";
import { askFiles } from "../file-task.js";
import { withRecordedSrc } from "../lock/keys.js";
import { pairRecords, type RecordClaim } from "../lock/pairing.js";
import type { Runtime } from "../runtime.js";
import { judgeAll, type Paired } from "./judge-all.js";
import { findContexts, type SelectedSpans } from "./judge-files.js";

interface Case extends Paired {
  /** Whether it selects the recorded code to the letter, and that has no twin. */
  readonly isIntact: boolean;
}

function caseOf({ reference, key, id }: RecordClaim, record: LockRecord, doubtful?: true): Case {
  const { src, extraction } = reference;
  const isIntact =
    extraction.ok && !record.code.around && isAsRecorded(extraction.value, record.code);
  return { src, reference, key, id, record, doubtful, isIntact };
}

function placeOf({ selector, extraction }: ExtractedReference): SelectedSpans {
  const parts = extraction.ok ? extraction.value.parts : [];
  return { selector, spans: parts.map(({ start, end }) => ({ start, end })) };
}

/** The statuses that need no comparing. */
function evidentDrift(
  extraction: Outcome<Snippet>,
  { options }: Reference,
  record?: LockRecord,
): Drift {
  if (record && options.frozen) {
    const text = showParts(record.code.parts, options.dedent === false);
    return { status: "fresh", snippet: { text, parts: [], shown: [] } };
  }
  return extraction.ok
    ? { status: record ? "fresh" : "new", snippet: extraction.value }
    : { status: "missing", problem: extraction.problem };
}

function isSameContext(then: Context, now: Context | undefined): boolean {
  return (
    now !== undefined &&
    (now.whole || !then.whole) &&
    then.within.every((scope, index) => scope.join("\n") === now.within[index]?.join("\n"))
  );
}

/** Those that are not their recorded code to the letter, in its recorded context. Most runs have few. */
async function differing(cases: readonly Case[], runtime: Runtime): Promise<readonly Case[]> {
  const contexts = await askFiles(
    findContexts,
    null,
    cases.filter(({ isIntact, record }) => isIntact && record.code.context),
    ({ reference }) => runtime.derive(placeOf, reference),
    runtime,
  );
  return cases.filter((each) => {
    const { context } = each.record.code;
    return (
      !each.isIntact || (context && !runtime.derive(isSameContext, context, contexts.get(each)))
    );
  });
}

function withDrift(
  { reference: { extraction, ...written }, key }: RecordClaim,
  record: LockRecord | undefined,
  doubtful: true | undefined,
  judged: Drift | undefined,
): ComparedReference {
  const drift = judged ?? evidentDrift(extraction, written, record);
  // V8 gives each object that starts with a spread of an unfrozen one its own shape, which is slow.
  return { key, record, doubtful, ...written, ...drift };
}

/** From snippets and their recorded code to statuses. `judge` gives those that are not evident. */
export async function compare(
  extracted: AfterExtract,
  baseline: Baseline,
  runtime: Runtime,
  judge = judgeAll,
): Promise<AfterCompare> {
  const located = withRecordedSrc(extracted.references, baseline.records);
  const { claims, pairs } = await pairRecords(
    { ...extracted, references: located },
    baseline.records,
    runtime,
  );
  const cases: Case[] = [];
  for (const claim of claims) {
    const pairing = pairs.get(claim);
    if (pairing && !claim.reference.options.frozen)
      cases.push(runtime.derive(caseOf, claim, pairing.record, pairing.doubtful));
  }
  const { commentsCount } = extracted.settings;
  const drifts = await judge(await differing(cases, runtime), baseline, commentsCount, runtime);
  const references = claims.map((claim) => {
    const { record, doubtful } = pairs.get(claim) ?? {};
    return runtime.derive(withDrift, claim, record, doubtful, drifts.get(claim.reference));
  });
  return deepFreeze({ ...extracted, stage: "compared", references });
}
