import type { Diagnostic } from "../../records/diagnostic.js";
import {
  currentSrc,
  type ComparedReference,
  type LockRecord,
  type Recorded,
} from "../../records/drift.js";
import type { AfterLink } from "../../records/metadata.js";
import { atReference } from "../../records/problems.js";
import { referenceId, type ExtractedReference } from "../../records/reference.js";
import { describeTarget } from "../../source/selectors/spelling.js";
import { groupBy } from "../../st/order.js";
import type { Runtime } from "../runtime.js";
import { distinct, followingProse, isOutdated } from "./carry.js";
import { withElsewhere } from "./elsewhere.js";
import { paragraphId, targetId } from "./keys.js";
import { recordsLeft } from "./out-of-sight.js";
import type { Lock } from "./read-lock.js";
import { recordAll, type ToRecord } from "./record-code.js";

export interface Acceptance {
  readonly isChosen: (file: string) => boolean;
  readonly onlyNew?: boolean;
}

interface Accepted extends ToRecord {
  readonly reference: ComparedReference;
}

/** References of one paragraph to the same code, which are accepted together. */
export type AcceptGroup = readonly Accepted[];

function refusal(
  reference: ComparedReference & { readonly status: "moved" | "missing" },
): Diagnostic {
  if (reference.status === "missing") return atReference(reference.problem, reference);
  const message = `${describeTarget(reference)} was not accepted: its code has moved to ${describeTarget(reference.to)}.`;
  const hint =
    "Run: mddoc fix. If the reference is right as it stands, run: mddoc accept --as-written";
  return atReference({ code: "cannot-accept", message, hint }, reference);
}

function isChosenReference(reference: ComparedReference, { isChosen }: Acceptance): boolean {
  return [reference.page, reference.src, currentSrc(reference)].some(isChosen);
}

/** The references that `accept` has something to do for. */
export function dueReferences(
  { references }: AfterLink,
  acceptance: Acceptance,
): readonly ComparedReference[] {
  return references.filter(
    (reference) =>
      reference.status !== "fresh" &&
      !(acceptance.onlyNew && reference.record && reference.status !== "new") &&
      isChosenReference(reference, acceptance),
  );
}

/** Which of the due references can be recorded. `asWritten` has what they select now, if moved and missing ones are to be accepted too. */
export function planAccept(
  due: readonly ComparedReference[],
  asWritten: readonly ExtractedReference[],
): { readonly groups: readonly AcceptGroup[]; readonly refused: readonly Diagnostic[] } {
  const written = new Map(
    asWritten.map((reference) => [referenceId(reference), reference.extraction]),
  );
  const accepted: Accepted[] = [];
  const refused: Diagnostic[] = [];
  for (const reference of due) {
    const { key } = reference;
    const extraction = written.get(referenceId(reference));
    if (reference.status !== "moved" && reference.status !== "missing")
      accepted.push({ reference, key, snippet: reference.snippet });
    else if (extraction?.ok) accepted.push({ reference, key, snippet: extraction.value });
    else refused.push(refusal(reference));
  }
  return { groups: [...groupBy(accepted, ({ key }) => paragraphId(key)).values()], refused };
}

/** A fresh reference keeps the code that it has in the lock, if it can, so that `accept` is quiet in a diff. */
function codeToKeep({ record, status, options, key }: ComparedReference, now: Recorded): Recorded {
  if (status !== "fresh" || !record) return now;
  const stillHolds = targetId(record) === targetId(key) && !isOutdated(record.code, now);
  return options.frozen || stillHolds ? { ...record.code, format: undefined } : now;
}

/** The records for these references. Each has the id of the one that it replaces, and so its place in the lock. */
async function newRecords(
  items: readonly Accepted[],
  runtime: Runtime,
): Promise<ReadonlyMap<ComparedReference, LockRecord>> {
  const made = withElsewhere(await recordAll(items, runtime), runtime);
  const records = new Map<ComparedReference, LockRecord>();
  for (const [index, { reference, key }] of items.entries()) {
    const now = made[index]?.code;
    if (now)
      records.set(reference, {
        ...key,
        id: reference.record?.id,
        code: codeToKeep(reference, now),
      });
  }
  return records;
}

interface AcceptedLock {
  readonly records: readonly LockRecord[];
  /** How many of the old records were dropped. */
  readonly pruned: number;
  readonly warnings: readonly Diagnostic[];
}

/** The lock once `accepted` are in it. Only what is chosen is touched. */
export async function lockAfterAccept(
  checked: AfterLink,
  lock: Lock,
  accepted: AcceptGroup,
  acceptance: Acceptance,
  runtime: Runtime,
): Promise<AcceptedLock> {
  const { references } = checked;
  const chosen = new Set(references.filter((each) => isChosenReference(each, acceptance)));
  // What stands around fresh code may have changed.
  const fresh = [...chosen].flatMap((reference) =>
    reference.status === "fresh" && !acceptance.onlyNew
      ? { reference, key: reference.key, snippet: reference.snippet }
      : [],
  );
  const made = await newRecords([...accepted, ...fresh], runtime);
  const own = references.flatMap(
    (reference) =>
      made.get(reference) ??
      (chosen.has(reference) ? followingProse(reference) : reference.record) ??
      [],
  );
  const { guarded, unused, unclosed } = recordsLeft(checked, lock.records, runtime);
  const kept = unused.filter(({ page }) => !acceptance.isChosen(page));
  const warnings = [...unclosed].flatMap(([page, warning]) =>
    acceptance.isChosen(page) ? warning : [],
  );
  return {
    records: distinct(own, [...guarded, ...kept]),
    pruned: unused.length - kept.length,
    warnings: [...new Set(warnings)],
  };
}
