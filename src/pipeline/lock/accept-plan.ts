import type { Diagnostic } from "../../records/diagnostic.js";
import { currentSrc, type ComparedReference, type LockRecord } from "../../records/drift.js";
import type { AfterLink } from "../../records/metadata.js";
import { atReference } from "../../records/problems.js";
import { referenceId, type ExtractedReference, type Snippet } from "../../records/reference.js";
import { describeTarget } from "../../source/selectors/spelling.js";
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

/** References of one paragraph to the same code, which are accepted together. */
export type AcceptGroup = readonly (ToRecord & { readonly reference: ComparedReference })[];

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

/** Which of them can be recorded. `asWritten` has what moved and missing ones select now, if that may be. */
export function planAccept(
  due: readonly ComparedReference[],
  asWritten: readonly ExtractedReference[],
): { readonly groups: readonly AcceptGroup[]; readonly refused: readonly Diagnostic[] } {
  const written = new Map(
    asWritten.map((reference) => [referenceId(reference), reference.extraction]),
  );
  const groups = new Map<string, AcceptGroup>();
  const refused: Diagnostic[] = [];
  for (const reference of due) {
    const { key } = reference;
    const add = (snippet: Snippet): unknown =>
      groups.set(paragraphId(key), [
        ...(groups.get(paragraphId(key)) ?? []),
        { reference, key, snippet },
      ]);
    const extraction = written.get(referenceId(reference));
    if (reference.status !== "moved" && reference.status !== "missing") add(reference.snippet);
    else if (extraction?.ok) add(extraction.value);
    else refused.push(refusal(reference));
  }
  return { groups: [...groups.values()], refused };
}

/** Records for what is accepted, and for fresh code whose surroundings have changed. Each keeps the place of the one that it replaces. */
async function newRecords(
  accepted: AcceptGroup,
  fresh: readonly ComparedReference[],
  runtime: Runtime,
): Promise<ReadonlyMap<ComparedReference, LockRecord>> {
  const items = [
    ...accepted,
    ...fresh.flatMap((reference) =>
      reference.status === "fresh"
        ? { reference, key: reference.key, snippet: reference.snippet }
        : [],
    ),
  ];
  const made = withElsewhere(await recordAll(items, runtime), runtime);
  return new Map(
    items.flatMap(({ reference, key }, index) => {
      const { record, status, options } = reference;
      const now = made[index]?.code;
      const holds =
        status === "fresh" &&
        record &&
        now &&
        (options.frozen || (targetId(record) === targetId(key) && !isOutdated(record.code, now)));
      const code = holds ? { ...record.code, format: undefined } : now;
      return code ? [[reference, { ...key, id: record?.id, code }] as const] : [];
    }),
  );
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
  const made = await newRecords(accepted, acceptance.onlyNew ? [] : [...chosen], runtime);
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
