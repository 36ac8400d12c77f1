import type { LockRecord } from "../../records/drift.js";
import { indexBy, sortBy } from "../../st/order.js";
import { isFrozen, keyId, targetId } from "./keys.js";
import type { Pairing, RecordClaim } from "./pairing.js";

/** A record that a reference may own. A higher score makes that likelier. */
export interface Bid {
  readonly claim: RecordClaim;
  readonly record: LockRecord;
  readonly score: number;
}

/** Prose or code that has this much in common is the same, edited. */
export const ALIKE = 0.5;
/** Beyond this many bids on one page, only those that cost next to nothing are made. */
export const MOST_BIDS = 5000;

/** A bid that wins by less than this has not shown that it is right. */
const LEAD = 0.15;

const hasSameCode = (left: LockRecord, right: LockRecord): boolean =>
  left.code.hash === right.code.hash && left.code.parts.join() === right.code.parts.join();

/** Gives each record to the best bid for it. A reference that loses narrowly shares the record, and both are in doubt. */
export function award(bids: readonly Bid[]): ReadonlyMap<RecordClaim, Pairing> {
  const won = new Map<RecordClaim, Bid>();
  const winners = new Map<LockRecord, Bid>();
  const ranked = sortBy(bids, ({ score }) => -score);
  for (const bid of ranked) {
    if (won.has(bid.claim) || winners.has(bid.record)) continue;
    won.set(bid.claim, bid);
    winners.set(bid.record, bid);
  }

  const pairs = new Map<RecordClaim, Pairing>(
    [...won].map(([claim, { record }]) => [claim, { record }]),
  );
  for (const [, rivals] of indexBy(ranked, ({ record }) => keyId(record))) {
    for (const { claim, record, score } of rivals) {
      const [own, winner] = [won.get(claim), winners.get(record)];
      if (own) {
        if (own.score - score < LEAD && !hasSameCode(own.record, record))
          pairs.set(claim, { record: own.record, doubtful: true });
        continue;
      }
      const mayShare = !isFrozen(claim.key) && targetId(claim.key) === targetId(record);
      if (!winner || !mayShare || winner.score - score >= LEAD) continue;
      for (const each of [claim, winner.claim]) pairs.set(each, { record, doubtful: true });
    }
  }
  return pairs;
}
