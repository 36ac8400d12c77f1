import type { Diagnostic } from "../../records/diagnostic.js";
import type { ComparedReference, LockRecord, Recorded } from "../../records/drift.js";
import type { AfterLink } from "../../records/metadata.js";
import { atReference, diagnostic } from "../../records/problems.js";
import { referenceId } from "../../records/reference.js";
import { indexBy } from "../../st/order.js";
import type { Runtime } from "../runtime.js";
import { distinct, followingProse, isOutdated } from "./carry.js";
import { withElsewhere } from "./elsewhere.js";
import type { Repair } from "./fix-plan.js";
import { targetId } from "./keys.js";
import { hidesReferences, recordsLeft } from "./out-of-sight.js";
import type { Lock } from "./read-lock.js";
import { recordAll } from "./record-code.js";
import { withRepairedText } from "./repaired-text.js";

/** A record's code, with what stands around its new target. `now` is what `accept` would record there. */
function withSurroundings(
  code: Recorded,
  now: Recorded | undefined,
  reference: ComparedReference,
): Recorded {
  if (code.format === 1 || code.hash !== undefined || reference.options.frozen || !now?.context)
    return code;
  // A change of context is still to be accepted.
  const isSame =
    reference.status === "fresh" || (reference.status === "moved" && !reference.edited);
  return { ...now, parts: code.parts, context: isSame ? now.context : code.context };
}

/** The records of references that `fix` gives a new target, or that their author has pointed at the same code. */
async function retargeted(
  references: readonly ComparedReference[],
  repairs: readonly Repair[],
  runtime: Runtime,
): Promise<ReadonlyMap<ComparedReference, LockRecord>> {
  const byId = new Map(repairs.map((repair) => [referenceId(repair.reference), repair]));
  const items = references.flatMap((old) => {
    const { record, status } = old;
    const { reference = old, key = old.key, to } = byId.get(referenceId(old)) ?? {};
    const wasRepointed =
      status === "fresh" && record?.prose !== undefined && targetId(record) !== targetId(key);
    if (!record || !(to ?? wasRepointed) || reference.status === "missing") return [];
    return { old, record, key, snippet: reference.snippet, reference: { ...old, ...to } };
  });
  const made = await recordAll(items, runtime);
  const records = items.map(({ old, record: { id, code }, key }, index): LockRecord => ({
    ...key,
    id,
    code: withSurroundings(code, made[index]?.code, old),
  }));
  const codes = withElsewhere(records, runtime).map(({ code }) => code);
  return new Map(
    items.map(({ old, record: { id, code }, key }, index) => {
      const now = codes[index] ?? code;
      return [old, { ...key, id, code: isOutdated(code, now) ? now : code }];
    }),
  );
}

/** What a record keeps when it gets a new target. */
function identityOf({ id, page, prose, code }: LockRecord): string {
  return JSON.stringify([id, page, prose, code.hash ?? code.parts]);
}

/**
 * The lock while pages are being rewritten, and afterwards. In between it holds old keys and new, so a kill loses no record.
 * `checked` must have been compared with `lock`, not with git.
 * No record is dropped: an unused one may be so only because of a slip in its page.
 */
export async function lockDuringFix(
  checked: AfterLink,
  lock: Lock,
  repairs: readonly Repair[],
  runtime: Runtime,
): Promise<readonly (readonly LockRecord[])[]> {
  const { references } = checked;
  const made = await retargeted(references, repairs, runtime);
  const repairsIn = indexBy(repairs, ({ reference }) => reference.page);
  const [own, repaired]: [LockRecord[], LockRecord[]] = [[], []];
  for (const reference of references) {
    const record = made.get(reference) ?? followingProse(reference);
    if (!record) continue;
    own.push(record);
    repaired.push(await withRepairedText(record, reference, repairsIn, runtime));
  }
  const { guarded, unused } = recordsLeft(checked, lock.records, runtime);
  // A run that was killed may have left a record under its old target as well.
  const carried = new Set(own.map(identityOf));
  const rest = [...guarded, ...unused].filter((record) => !carried.has(identityOf(record)));
  return [[...lock.records, ...distinct(own, rest)], distinct(repaired, rest)];
}

/** What `fix` leaves for the author. `unwritable` are pages whose encoding cannot hold their repairs. */
export function leftToDo(checked: AfterLink, unwritable: readonly string[]): readonly Diagnostic[] {
  return [
    ...checked.diagnostics.filter(hidesReferences),
    ...checked.references.flatMap((reference) =>
      reference.status === "missing" ? atReference(reference.problem, reference) : [],
    ),
    ...unwritable.map((page) => {
      const message = `${page} was left as it is: its encoding cannot hold the new text.`;
      return diagnostic({ code: "cannot-fix", message, hint: "Save it as UTF-8." }, page);
    }),
  ];
}
