import type { LockRecord } from "../../records/drift.js";
import { groupBy, indexBy } from "../../st/order.js";
import { ALIKE, award, MOST_BIDS } from "./matching.js";
import type { Pairing, RecordClaim } from "./pairing.js";
import { hasText, resemblance } from "./resemblance.js";

type Pairs = ReadonlyMap<RecordClaim, Pairing>;

function pairByCode(claims: readonly RecordClaim[], records: readonly LockRecord[]): Pairs {
  const isMany = claims.length * records.length > MOST_BIDS;
  return award(
    claims.flatMap((claim) =>
      records.flatMap((record) => {
        const score = isMany ? Number(hasText(claim, record)) : resemblance(claim, record).code();
        return score >= ALIKE ? { claim, record, score } : [];
      }),
    ),
  );
}

/**
 * Say that L1-L3 and L4-L6 are corrected by hand to L4-L6 and L7-L9. The first then has the key of the second's record.
 * Where no prose tells such references apart, they are paired by their code, if that pairs more of them than keys do.
 */
export function untangle(
  claims: readonly RecordClaim[],
  pairs: Pairs,
  free: readonly LockRecord[],
): Map<RecordClaim, Pairing> {
  const result = new Map(pairs);
  const live = claims.filter(({ reference }) => !reference.options.frozen);
  const byPage = groupBy(live, ({ key }) => key.page);
  const byParagraph = indexBy(free, ({ page, prose }) => JSON.stringify([page, prose]));
  for (const records of byParagraph.values()) {
    const { page = "", prose } = records[0] ?? {};
    const group = (byPage.get(page) ?? []).filter((claim) => {
      const own = pairs.get(claim)?.record;
      // A record of format 1 is of any paragraph.
      return own ? own.prose === prose : prose === undefined || claim.key.prose === prose;
    });
    const held = [...new Set(group.flatMap((claim) => pairs.get(claim)?.record ?? []))];
    const open = group.filter((claim) => !pairs.has(claim));
    if (held.length === 0 || open.length === 0) continue;
    const anew = pairByCode(group, [...held, ...records]);
    if (anew.size <= group.length - open.length + pairByCode(open, records).size) continue;
    for (const claim of group) result.delete(claim);
    for (const [claim, pairing] of anew) result.set(claim, pairing);
  }
  return result;
}
