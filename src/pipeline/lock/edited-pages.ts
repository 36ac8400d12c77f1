import type { LockRecord } from "../../records/drift.js";
import type { AfterExtract } from "../../records/metadata.js";
import { by, indexBy } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { fileNameOf } from "../../text/paths.js";
import type { Runtime } from "../runtime.js";
import { targetId } from "./keys.js";
import { ALIKE, award, MOST_BIDS, type Bid } from "./matching.js";
import { hidesReferences } from "./out-of-sight.js";
import { formatOneKeys, type Pairing, type RecordClaim } from "./pairing.js";
import {
  canShow,
  describesOtherCode,
  hasText,
  resemblance,
  type Resemblance,
} from "./resemblance.js";
import { untangle } from "./untangle.js";

interface Evidence extends Resemblance {
  readonly hadProse: boolean;
  /** The record's page is not in this run. */
  readonly pageIsGone: boolean;
  /** No free record of the page has the reference's prose. */
  readonly proseIsNew: boolean;
}

interface PageEdit {
  /** The record may come from any page, if it has the same target. Otherwise it is from the reference's own, by its old name too. */
  readonly anyPage?: true;
  /** False if this edit cannot explain the difference. */
  readonly score: (found: Evidence) => number | false;
}

/** The edits that a record survives. Those that leave most evidence are tried first. */
const EDITS: readonly PageEdit[] = [
  // The page was renamed.
  { score: ({ sameProse, sameTarget }) => sameProse && sameTarget && 1 },
  // The paragraph was moved to another page.
  { anyPage: true, score: ({ sameProse, hadProse }) => sameProse && hadProse && 1 },
  // The reference was corrected.
  { score: (found) => found.sameProse && found.code() >= ALIKE && found.code() },
  // The paragraph was reworded, and perhaps its reference corrected as well.
  {
    score: (found) =>
      found.proseIsNew &&
      found.prose() >= ALIKE &&
      (found.sameTarget || found.code() >= ALIKE) &&
      found.prose() + (found.code() === 1 ? 0.4 : 0) + (found.sameTarget ? 0.2 : 0),
  },
  // Another paragraph was put above the reference.
  { score: (found) => found.proseIsNew && found.sameTarget && found.code() === 1 && found.prose() },
  // The reference was corrected, and its code has changed too.
  { score: (found) => found.sameProse && found.nearTarget && found.code() },
  // The paragraph was written anew.
  { score: (found) => found.sameTarget && found.prose() },
  // It was both moved and reworded.
  {
    anyPage: true,
    score: (found) =>
      (found.pageIsGone || (found.hadProse && found.prose() >= ALIKE)) && found.prose(),
  },
];

/** For each page, those that are gone and whose records it could use, likeliest first. */
function formerNames(
  open: readonly RecordClaim[],
  orphans: readonly LockRecord[],
): ReadonlyMap<string, readonly string[]> {
  const byTarget = indexBy(orphans, targetId);
  const byProse = indexBy(
    orphans.filter(({ prose }) => prose),
    ({ prose = "" }) => prose,
  );
  return new Map(
    [...indexBy(open, ({ key }) => key.page)].map(([page, own]) => {
      const votes = own.flatMap(({ key }) => [
        ...(byTarget.get(targetId(key)) ?? []),
        ...(byProse.get(key.prose ?? "") ?? []),
      ]);
      const likeliest = qsort(
        [...indexBy(votes, (record) => record.page)],
        by(
          ([, { length }]) => -length,
          ([old]) => (fileNameOf(old) === fileNameOf(page) ? 0 : 1),
        ),
      );
      return [page, likeliest.map(([old]) => old)];
    }),
  );
}

function isCheapBid(claim: RecordClaim, record: LockRecord): boolean {
  const { src, select, prose } = claim.key;
  return (
    (record.select === select && record.src === src) ||
    (prose !== "" && record.prose === prose) ||
    hasText(claim, record)
  );
}

/** Other prose is taken for a rewording, unless there is a sign that it is a new paragraph. */
function withDoubt(claim: RecordClaim, { record, doubtful }: Pairing): Pairing {
  const shared = resemblance(claim, record);
  const isStranger = record.page !== claim.key.page && shared.prose() < ALIKE;
  const isUnsure = !shared.sameProse && (isStranger || describesOtherCode(claim, record));
  return isUnsure ? { record, doubtful: true } : { record, doubtful };
}

/** Pairs the references and records that an edit to the pages has parted. `exact` are the pairs that have one key. */
export function pairAfterEdits(
  claims: readonly RecordClaim[],
  exact: ReadonlyMap<RecordClaim, Pairing>,
  records: readonly LockRecord[],
  { pages, partials, diagnostics }: AfterExtract,
  runtime: Runtime,
): Map<RecordClaim, Pairing> {
  const unused = (
    among: readonly LockRecord[],
    known: ReadonlyMap<RecordClaim, Pairing>,
  ): readonly LockRecord[] => {
    const used = new Set([...known.values()].map(({ record }) => record));
    return among.filter((record) => !used.has(record));
  };
  const pairs = untangle(claims, exact, unused(records, exact));
  const inRun = new Set([...pages, ...partials].map(({ path }) => path.normalize()));
  const broken = new Set(diagnostics.filter(hidesReferences).map(({ file }) => file.normalize()));
  let open = claims.filter((claim) => !pairs.has(claim));
  // The order in which records come must not decide between equal bids.
  let free = qsort(
    unused(records, pairs),
    by(({ page }) => page),
  );
  const formerly = formerNames(
    open,
    free.filter(({ page }) => !inRun.has(page)),
  );
  const exists = (path: string): boolean => runtime.locate(path).ok;

  for (const { anyPage, score } of EDITS) {
    const offered = free.filter(
      ({ prose, page }) => prose !== undefined && !(anyPage && broken.has(page)),
    );
    const index = indexBy(offered, anyPage ? targetId : ({ page }) => page);
    const bids = [...indexBy(open, ({ key }) => key.page)].flatMap(([page, onPage]) => {
      const names = anyPage ? [] : [page, ...(formerly.get(page) ?? []).slice(0, 1)];
      const own = names.flatMap((name) => index.get(name) ?? []);
      const isMany = onPage.length * own.length > MOST_BIDS;
      const oldProse = new Set(own.map(({ prose }) => prose));
      return onPage.flatMap((claim) =>
        (anyPage ? (index.get(targetId(claim.key)) ?? []) : own).flatMap((record): Bid | [] => {
          if ((isMany && !isCheapBid(claim, record)) || !canShow(claim, record, exists)) return [];
          const bid = score({
            ...resemblance(claim, record),
            hadProse: record.prose !== "",
            pageIsGone: !inRun.has(record.page),
            proseIsNew: !oldProse.has(claim.key.prose),
          });
          return bid === false ? [] : { claim, record, score: bid };
        }),
      );
    });
    const won = award(bids);
    for (const [claim, pairing] of won) pairs.set(claim, withDoubt(claim, pairing));
    [open, free] = [open.filter((claim) => !won.has(claim)), unused(free, won)];
  }

  // In format 1 a record has only its target to go by. In doubt, the one that raises a flag is taken.
  const orphans = indexBy(
    free.filter(({ prose }) => prose === undefined),
    targetId,
  );
  for (const [claim, key] of orphans.size > 0 ? formatOneKeys(claims) : []) {
    const names = formerly.get(key.page) ?? [];
    const [record] = qsort(
      pairs.has(claim) ? [] : (orphans.get(targetId(key)) ?? []),
      by(
        ({ page }) => (names.includes(page) ? names.indexOf(page) : names.length),
        (each) => Number(hasText(claim, each)),
      ),
    );
    if (record) pairs.set(claim, { record });
  }
  return pairs;
}
