import type { Recorded } from "../../records/drift.js";
import { extensionOf } from "../../text/paths.js";
import { languageOf } from "../languages/index.js";

/** A file that holds less of some code than this, in percent, has no look-alike of it. */
export const LEAST_PRESENCE = 50;

const WORD = /[\w$\u0080-\uffff]+/g;

/** The share of its code that a record says another file held. Undefined if that was too little to note. */
export function recordedShare({ elsewhere = {} }: Recorded, path: string): number | undefined {
  return Object.hasOwn(elsewhere, path) ? elsewhere[path] : elsewhere["*"];
}

/** Code can move only between files of one family. */
export function familyOf(path: string): string {
  const { name } = languageOf(path);
  if (extensionOf(path) === "") return "";
  return name === "typescript" ? "javascript" : name === "c" ? "cpp" : name;
}

/**
 * Gives a function that says how much of each of `codes` a text holds: the share, in percent, of its pairs
 * of neighbouring words. Layout does not count, nothing is parsed, and a text is gone through once for all codes.
 * Those that it holds less of than `least` are left out.
 */
export function presenceMeter(
  codes: readonly string[],
  least: number,
): (text: string) => ReadonlyMap<number, number> {
  // By a pair's first word and then its second: the indexes of the codes that have it.
  const holders = new Map<string, Map<string, number[]>>();
  const sizes = codes.map((code, index) => {
    const words = code.match(WORD) ?? [];
    let size = 0;
    // A word on its own is paired with nothing.
    for (const [at, word] of words.slice(0, Math.max(1, words.length - 1)).entries()) {
      const followers = holders.get(word) ?? new Map<string, number[]>();
      const list = followers.get(words[at + 1] ?? "") ?? [];
      holders.set(word, followers.set(words[at + 1] ?? "", list));
      if (list.at(-1) === index) continue;
      list.push(index);
      size++;
    }
    return size;
  });

  return (text) => {
    const words = text.match(WORD) ?? [];
    const found = new Set<readonly number[] | undefined>();
    for (const [at, word] of words.entries()) {
      const followers = holders.get(word);
      if (followers) found.add(followers.get(words[at + 1] ?? "")).add(followers.get(""));
    }
    const counts = new Uint32Array(codes.length);
    for (const list of found)
      for (const index of list ?? []) counts[index] = (counts[index] ?? 0) + 1;
    const shares = new Map<number, number>();
    counts.forEach((count, index) => {
      const share = Math.floor((100 * count) / Math.max(1, sizes[index] ?? 0));
      if (share >= least) shares.set(index, share);
    });
    return shares;
  };
}
