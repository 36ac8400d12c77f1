import type { LockRecord } from "../../records/drift.js";
import { codeOf, isAsRecorded } from "../../records/recorded.js";
import { likeness, recordedTokens, snippetTokens } from "../../source/likeness/tokens.js";
import { fileNameOf } from "../../text/paths.js";
import { FROZEN_MARK, isFrozen, targetId } from "./keys.js";
import type { RecordClaim } from "./pairing.js";

/** What a reference and a record have in common. */
export interface Resemblance {
  readonly sameProse: boolean;
  readonly sameTarget: boolean;
  /** They share their file, its name, or the name that they select. */
  readonly nearTarget: boolean;
  /** From 0 to 1. */
  prose(): number;
  /** From 0 to 1, which only the same text reaches. */
  code(): number;
}

const wordsOf = (text = ""): ReadonlySet<string> =>
  new Set(text.toLowerCase().match(/\p{sc=Han}|[\p{L}\p{N}_]+/gu));

const fragmentIn = (select: string): string => /^#\S+/.exec(select)?.[0] ?? "";

/** Whether a reference selects the recorded code to the letter. */
export function hasText({ reference: { extraction } }: RecordClaim, { code }: LockRecord): boolean {
  return extraction.ok && isAsRecorded(extraction.value, code);
}

export function resemblance(claim: RecordClaim, record: LockRecord): Resemblance {
  const { key, reference } = claim;
  const sameProse = key.prose === record.prose;
  const fragment = fragmentIn(key.select);
  return {
    sameProse,
    sameTarget: targetId(key) === targetId(record),
    nearTarget:
      fileNameOf(key.src) === fileNameOf(record.src) ||
      !reference.extraction.ok ||
      (fragment === fragmentIn(record.select) && (fragment !== "" || key.prose !== "")),
    prose() {
      if (sameProse) return 1;
      const [now, then] = [wordsOf(key.prose), wordsOf(record.prose)];
      const shared = [...now].filter((word) => then.has(word)).length;
      return (2 * shared) / (now.size + then.size + 1);
    },
    code() {
      if (!reference.extraction.ok) return 0;
      if (hasText(claim, record)) return 1;
      return 0.9 * likeness(snippetTokens(reference.extraction.value), recordedTokens(record.code));
    },
  };
}

/** A frozen reference shows its record in place of the code, so it takes one only if it asks for the same code. */
export function canShow(
  { key }: RecordClaim,
  record: LockRecord,
  exists: (src: string) => boolean,
): boolean {
  if (!isFrozen(key)) return true;
  return (
    record.code.hash === undefined &&
    key.select.replace(FROZEN_MARK, "") === record.select.replace(FROZEN_MARK, "") &&
    (key.src === record.src || !exists(record.src))
  );
}

/** Whether new prose has words of the code that its reference selects, and none that only the recorded code has. */
export function describesOtherCode(claim: RecordClaim, record: LockRecord): boolean {
  const { extraction } = claim.reference;
  const now = wordsOf(extraction.ok ? codeOf(extraction.value).join("\n") : "");
  const then = wordsOf(record.code.parts.join("\n"));
  const old = wordsOf(record.prose);
  const words = [...wordsOf(claim.key.prose)];
  return (
    words.some((word) => now.has(word) && !then.has(word) && !old.has(word)) &&
    !words.some((word) => then.has(word) && !now.has(word))
  );
}
