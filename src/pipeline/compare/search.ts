import type { Recorded } from "../../records/drift.js";
import type { Target } from "../../records/reference.js";
import type { TextFile } from "../../records/text.js";
import {
  familyOf,
  LEAST_PRESENCE,
  presenceMeter,
  recordedShare,
} from "../../source/likeness/presence.js";
import { isWord, recordedTokens } from "../../source/likeness/tokens.js";
import { fileNameOf } from "../../text/paths.js";
import type { Runtime } from "../runtime.js";

/** Recorded code that is no longer in its own file, and may be in another. */
export interface Lost extends Target {
  readonly page: string;
  readonly recorded: Recorded;
  /** Its selector finds other code, so nothing less than the code itself will do. */
  readonly hasStandIn: boolean;
}

const WORDS_TRIED = 40;
const LEAST_WORDS_FOUND = 0.6;
/** Unrelated edits move a file's share of some code by a few percent. */
const LEAST_GAIN = 5;

/** Cheap tests that spare most files from being read, and most of the rest from being parsed. */
interface Search {
  mayHold(path: string): boolean;
  seemsToHold(text: string): boolean;
}

export function searchFor({ src, recorded }: Lost): Search {
  const family = familyOf(src);
  const all = [...new Set(recordedTokens(recorded).filter(isWord))];
  const words = all.filter((_, index) => index % Math.ceil(all.length / WORDS_TRIED) === 0);
  return {
    mayHold: (path) =>
      recorded.parts.length === 0
        ? fileNameOf(path) === fileNameOf(src)
        : familyOf(path) === family,
    seemsToHold: (text) =>
      words.filter((word) => text.includes(word)).length >= LEAST_WORDS_FOUND * words.length,
  };
}

/** Gives a test of whether lost code has come to a file since it was accepted. What stood there already is a copy. */
export function arrivalTest({ recorded }: Lost, runtime: Runtime): (file: TextFile) => boolean {
  if (!recorded.elsewhere) return () => true;
  if (recorded.parts.length === 0) return ({ path }) => recordedShare(recorded, path) === undefined;
  const meter = presenceMeter([recorded.parts.join("\n")], 0);
  const shareIn = (text = ""): number => meter(text).get(0) ?? 0;
  // A look-alike that has left its own file may be the very code that turns up in another.
  const departed = Object.entries(recorded.elsewhere).flatMap(([path, share]) =>
    path !== "*" && shareIn(runtime.peek(path)?.text) < share - 2 * LEAST_GAIN ? share : [],
  );
  return ({ path, text }) => {
    const had = Math.max(recordedShare(recorded, path) ?? LEAST_PRESENCE - 1, ...departed);
    const share = shareIn(text);
    return share >= had + LEAST_GAIN || (share === 100 && had < 100);
  };
}
