import { qsort } from "../../pipeline/plugin/toolkit.js";
import { cutStably, hashOf } from "../stable-cuts.js";
import { asScript, partFile, writeNumber, type BucketPart } from "./format.js";
import { isDense } from "./terms.js";

export interface MergedBucket {
  readonly parts: readonly { readonly part: BucketPart; readonly script: string }[];
  /** The bucket's share of the file of words. */
  readonly words: string;
}

const PART_SIZE = 32_000;

/** Numbers, hashes and names with signs in them are not worth guessing at. */
const MENDABLE = /^[\p{L}\p{M}]{3,30}\d{0,2}$/u;

/** Each word is written as the length of the start that it shares with the one before, the rest, and a space. */
function writeWords(words: readonly string[]): string {
  const entries = words.map((word, index) => {
    const before = words[index - 1] ?? "";
    let shared = 0;
    while (shared < before.length && word[shared] === before[shared]) shared++;
    return `${writeNumber(shared)}${word.slice(shared)} `;
  });
  return entries.join("");
}

/** Joins what each group has for one bucket. */
export function mergeBucket(bucket: number, groupLines: readonly string[]): MergedBucket {
  const postings = new Map<string, string>();
  for (const text of groupLines) {
    for (let start = 0; start < text.length;) {
      const space = text.indexOf(" ", start);
      const end = text.indexOf("\n", space);
      const term = text.slice(start, space);
      postings.set(term, (postings.get(term) ?? "") + text.slice(space, end));
      start = end + 1;
    }
  }
  const terms = qsort([...postings.keys()], (left, right) => (left < right ? -1 : 1));
  const lines = terms.map((term) => ({
    term,
    postings: postings.get(term) ?? "",
    size: term.length + (postings.get(term)?.length ?? 0),
    hash: hashOf(term),
  }));
  return {
    parts: cutStably(lines, PART_SIZE).map((part, number) => {
      const longest = part.reduce((most, line) => Math.max(most, line.postings.length), 1);
      const text = part.map((line) => line.term + line.postings).join("\n");
      return {
        part: [part[0]?.term ?? "", Math.round(Math.log2(longest))],
        script: asScript(partFile(bucket, number), text),
      };
    }),
    words: writeWords(terms.filter((term) => MENDABLE.test(term) && !isDense(term))),
  };
}
