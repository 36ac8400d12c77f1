import { distance } from "fastest-levenshtein";
import {
  bucketOf,
  MOST_GROUPS,
  partFile,
  readNumbers,
  SECTIONS_PER_TEXT,
  shortestPrefix,
  textFile,
  WEIGHTS,
  WORDS_FILE,
  type IndexManifest,
  type Text,
} from "../../plugins/search/format.js";
import { sortBy } from "../../st/order.js";

export interface IndexedTerm {
  readonly term: string;
  /** The term's weight in each section that has it, by the section's number. */
  readonly weights: ReadonlyMap<number, number>;
}

export interface FoundSection {
  readonly address: string;
  readonly title: string;
  readonly id: string;
  readonly heading: string;
  readonly text: string;
}

const MOST_CORRECTIONS = 4;

function readTerm(line: string): IndexedTerm {
  const [term = "", ...groups] = line.split(" ");
  const weights = new Map<number, number>();
  for (const [group = 0, ...postings] of groups.map(readNumbers)) {
    let slot = 0;
    for (const posting of postings) {
      slot += Math.floor(posting / WEIGHTS);
      weights.set(slot * MOST_GROUPS + group, posting % WEIGHTS);
    }
  }
  return { term, weights };
}

function readWords(text: string): readonly string[] {
  let word = "";
  return text
    .split(" ")
    .map((entry) => (word = word.slice(0, readNumbers(entry.charAt(0))[0]) + entry.slice(1)));
}

/** The edit distance, with two neighbours that changed places as one edit. */
function typosBetween(typed: string, word: string): number {
  let at = 0;
  while (at < typed.length && typed[at] === word[at]) at++;
  const swapped = typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return Math.min(distance(typed, word), 1 + distance(swapped, word.slice(at)));
}

/** Reads the index, and asks `load` for no file that it does not need. */
export class IndexFiles {
  constructor(
    readonly manifest: IndexManifest,
    private readonly load: (file: string) => Promise<string | Text>,
  ) {}

  /**
   * The terms that start with `prefix`. They may fill many parts of a bucket: the first has the
   * prefix itself, and of the rest only the `moreParts` with the commonest terms are read.
   */
  async startingWith(prefix: string, moreParts: number): Promise<readonly IndexedTerm[]> {
    const bucket = bucketOf(prefix, this.manifest.buckets.length);
    const parts = this.manifest.buckets[bucket] ?? [];
    const start = prefix.length < shortestPrefix(prefix) ? `${prefix} ` : prefix;
    const holder = parts.findLastIndex(([first]) => first <= prefix);
    const others = sortBy(
      parts.flatMap(([first], part) => (part > holder && first.startsWith(start) ? [part] : [])),
      (part) => -(parts[part]?.[1] ?? 0),
    );
    const chosen = [...(holder === -1 ? [] : [holder]), ...others.slice(0, moreParts)];
    const texts = await Promise.all(chosen.map((part) => this.#lines(partFile(bucket, part))));
    return texts
      .flatMap((text) => text.split("\n"))
      .filter((line) => line.startsWith(start))
      .map(readTerm);
  }

  /** The words that `typed` is most likely a mistake for. */
  async resembling(typed: string): Promise<readonly IndexedTerm[]> {
    const allowed = typed.length < 4 ? 0 : typed.length < 5 ? 1 : 2;
    if (allowed === 0) return [];
    const near = readWords(await this.#lines(WORDS_FILE))
      .filter((word) => word !== typed && Math.abs(word.length - typed.length) <= allowed)
      .map((word) => ({ word, typos: typosBetween(typed, word) }))
      .filter(({ typos }) => typos <= allowed);
    const fewest = Math.min(...near.map(({ typos }) => typos));
    // People seldom get the first letter wrong.
    const likely = sortBy(
      near.filter(({ typos }) => typos === fewest),
      ({ word }) => (word[0] === typed[0] ? 0 : 1),
    ).slice(0, MOST_CORRECTIONS);
    const terms = await Promise.all(
      likely.map(async ({ word }) =>
        (await this.startingWith(word, 0)).filter(({ term }) => term === word),
      ),
    );
    return terms.flat();
  }

  async section(number: number): Promise<FoundSection> {
    const slot = Math.floor(number / MOST_GROUPS);
    const file = textFile(number % MOST_GROUPS, Math.floor(slot / SECTIONS_PER_TEXT));
    const page = await this.load(file);
    const section = typeof page === "string" ? undefined : page.sections[slot % SECTIONS_PER_TEXT];
    if (typeof page === "string" || !section) throw new Error(`${file} is from another build`);
    const [id, heading, text] = section;
    return { address: page.address, title: page.title, id, heading, text };
  }

  async #lines(file: string): Promise<string> {
    const text = await this.load(file);
    return typeof text === "string" ? text : "";
  }
}
