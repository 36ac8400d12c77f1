import type { LockRecord, RecordKey } from "../../records/drift.js";
import type { AfterExtract } from "../../records/metadata.js";
import type { ExtractedReference } from "../../records/reference.js";
import { indexBy } from "../../st/order.js";
import type { Runtime } from "../runtime.js";
import { firstKey, isFrozen, keyId, paragraphId, repeatCounter } from "./keys.js";

/** A reference in search of its record. */
export interface RecordClaim {
  readonly reference: ExtractedReference;
  readonly key: RecordKey;
  /** The `keyId` of `key`. */
  readonly id: string;
}

export interface Pairing {
  readonly record: LockRecord;
  /** It may be another paragraph's. */
  readonly doubtful?: true;
}

function claimOf(reference: ExtractedReference, key = firstKey(reference)): RecordClaim {
  return { reference, key, id: keyId(key) };
}

function recordsByKey(records: readonly LockRecord[]): ReadonlyMap<string, LockRecord> {
  return new Map(records.map((record) => [keyId(record), record]));
}

/** Format 1 knew no paragraphs, and numbered the frozen references to one target. */
export function formatOneKeys(claims: readonly RecordClaim[]): ReadonlyMap<RecordClaim, RecordKey> {
  const counted = repeatCounter();
  return new Map(
    claims.map((claim) => {
      const { page, src, select } = claim.key;
      const key: RecordKey = { page, src, select };
      const { repeat } = isFrozen(key) ? counted(key) : key;
      return [claim, repeat ? { page, src, select: `${select}=${repeat}` } : key];
    }),
  );
}

/** A paragraph has been repeated word for word, and nothing says which of the two was there first. */
function shareWithRepeats(claims: readonly RecordClaim[], pairs: Map<RecordClaim, Pairing>): void {
  const repeats = claims.filter(
    (claim) => claim.key.repeat && !pairs.has(claim) && !isFrozen(claim.key),
  );
  if (repeats.length === 0) return;
  const ids = new Set(repeats.map(({ key }) => paragraphId(key)));
  const records = new Map<string, LockRecord>();
  for (const claim of claims) {
    const id = paragraphId(claim.key);
    const record = ids.has(id) ? (pairs.get(claim)?.record ?? records.get(id)) : undefined;
    if (!record) continue;
    records.set(id, record);
    pairs.set(claim, { record, doubtful: true });
  }
}

/** Pairs the references that name no file with their records for another file. Gives the records that are left. */
function pairByName(
  claims: readonly RecordClaim[],
  pairs: Map<RecordClaim, Pairing>,
  free: readonly LockRecord[],
): readonly LockRecord[] {
  const nameOf = ({ page, select }: RecordKey): string => `${page}\n${select}`;
  const [left, byName] = [new Set(free), indexBy(free, nameOf)];
  for (const claim of claims) {
    if (!claim.reference.isFoundByName || pairs.has(claim)) continue;
    const [record, rival] = byName.get(nameOf(claim.key))?.filter((each) => left.has(each)) ?? [];
    if (!record || rival || record.src === claim.key.src) continue;
    pairs.set(claim, { record });
    left.delete(record);
  }
  return [...left];
}

/** Finds each reference's record: by its key, or else by what an edit to the page has left of that. */
export async function pairRecords(
  extracted: AfterExtract,
  records: readonly LockRecord[],
  runtime: Runtime,
): Promise<{
  readonly claims: readonly RecordClaim[];
  readonly pairs: ReadonlyMap<RecordClaim, Pairing>;
}> {
  const counted = repeatCounter();
  const claims = extracted.references.map((reference) => {
    const first = runtime.derive(claimOf, reference);
    const key = counted(first.key, first.id);
    return key === first.key ? first : claimOf(reference, key);
  });
  const byKey = runtime.derive(recordsByKey, records);
  const older = records.some(({ prose }) => prose === undefined)
    ? formatOneKeys(claims)
    : undefined;
  const pairs = new Map<RecordClaim, Pairing>();
  for (const claim of claims) {
    const oldKey = older?.get(claim);
    const record = byKey.get(claim.id) ?? (oldKey && byKey.get(keyId(oldKey)));
    if (record) pairs.set(claim, { record });
  }
  if (pairs.size === claims.length) return { claims, pairs };

  const used = new Set([...pairs.values()].map(({ record }) => record));
  const free = pairByName(
    claims,
    pairs,
    [...byKey.values()].filter((record) => !used.has(record)),
  );
  const edited =
    free.length > 0
      ? (await import("./edited-pages.js")).pairAfterEdits(
          claims,
          pairs,
          [...byKey.values()],
          extracted,
          runtime,
        )
      : pairs;
  shareWithRepeats(claims, edited);
  return { claims, pairs: edited };
}
