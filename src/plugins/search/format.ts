// The files of the search index, which the build writes and the browser reads a few at a time:
//
//   search.js               the code, and the `Manifest`
//   search/terms/B-P.js     part P of bucket B: in order, lines of a term and the sections that have it
//   search/text/G-T.js      the `Text` numbered T in group G, for showing results
//   search/words.js         every word, for mending typos
//
// Pages are dealt into groups by their address, and terms into buckets by how they start. So a
// query needs one bucket for each word, and a new word on a page changes one group and one bucket.
import { hashOf } from "../stable-cuts.js";
import { isDense } from "./terms.js";

/** The first term of a part of a bucket, and a measure of how common its commonest term is. */
export type BucketPart = readonly [first: string, commonness: number];

export interface IndexManifest {
  /** Changes with the index, so that a browser's cache does not mix the files of two builds. */
  readonly version: string;
  readonly sectionCount: number;
  readonly buckets: readonly (readonly BucketPart[])[];
}

/** A page, or some sections of a long page. */
export interface Text {
  readonly address: string;
  readonly title: string;
  readonly sections: readonly (readonly [id: string, heading: string, text: string])[];
}

export const SECTIONS_PER_TEXT = 16;
export const MOST_GROUPS = 256;

/** A term weighs 0 in a section if only the page's title has it, 1 to 4 in its text, and 5 to 7 in its heading. */
export const WEIGHTS = 8;

export const WORDS_FILE = "words";
export const partFile = (bucket: number, part: number): string => `terms/${bucket}-${part}`;
export const textFile = (group: number, text: number): string => `text/${group}-${text}`;

/** A script and not JSON, because a page opened from `file://` may not fetch. */
export function asScript(file: string, content: string | Text): string {
  return `mddocSearch.add("${file}",${JSON.stringify(content).replaceAll("</", "<\\/")});\n`;
}

/** The length of the shortest prefix that can be looked up: all terms that share one are in one bucket. */
export const shortestPrefix = (term: string): number => (isDense(term) ? 1 : 2);

export function bucketOf(term: string, bucketCount: number): number {
  return hashOf(term.slice(0, shortestPrefix(term))) % bucketCount;
}

// Numbers are written in base 43, with the characters from `(` to `~`, less the backslash.
// The first 43 of those end a number, and the others say that more digits follow.
const BASE = 43;
const FIRST_DIGIT = 40;
const BACKSLASH = 92;

function digit(value: number): string {
  return String.fromCharCode(FIRST_DIGIT + value + (FIRST_DIGIT + value >= BACKSLASH ? 1 : 0));
}

export function writeNumber(value: number): string {
  let text = digit(value % BASE);
  for (let rest = Math.floor(value / BASE); rest > 0; rest = Math.floor(rest / BASE))
    text = digit(BASE + (rest % BASE)) + text;
  return text;
}

export function readNumbers(text: string): readonly number[] {
  const numbers: number[] = [];
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const next = code - FIRST_DIGIT - (code > BACKSLASH ? 1 : 0);
    value = value * BASE + (next % BASE);
    if (next >= BASE) continue;
    numbers.push(value);
    value = 0;
  }
  return numbers;
}
