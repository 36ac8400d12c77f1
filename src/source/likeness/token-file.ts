import { addToGroup } from "../../st/order.js";
import type { SourceView } from "../source-view.js";
import type { Postings } from "./postings.js";
import { isWord, tokensOf } from "./tokens.js";

/** Code as small integers, each with the line that it came from. */
export interface Tokens {
  readonly ids: readonly number[];
  readonly lines: readonly number[];
}

interface TokenFile {
  readonly file: Tokens;
  readonly idOf: ReadonlyMap<string, number>;
  readonly postings: Postings<number>;
  /** By id. */
  readonly weights: readonly number[];
}

/** A file, and the code that is looked for in it, with the same ids. */
export interface TokenSearch extends TokenFile {
  readonly wanted: Tokens;
}

/** Aligning token by token takes quadratic time, so longer code goes line by line. */
const MOST_TOKENS = 1200;
const HEAVIEST = 8;

type Split = (line: string) => readonly string[];
const wholeLine: Split = (line) => [tokensOf(line).join(" ")].filter(Boolean);

/** A rare name says far more about which code this is than a keyword, a number or a bracket does. */
function weigh(token: string, count: number): number {
  if (!isWord(token) && !token.includes(" ")) return /\d/.test(token) ? 3 : 1;
  return count <= 1 ? HEAVIEST : count <= 3 ? 6 : count <= 10 ? 4 : 3;
}

function readTokens({ lines, markers }: SourceView, split: Split): TokenFile {
  const idOf = new Map<string, number>();
  const postings = new Map<number, number[]>();
  const file = { ids: [] as number[], lines: [] as number[] };
  for (let line = 1; line <= lines().count; line++) {
    for (const token of markers().has(line) ? [] : split(lines().at(line))) {
      const id = idOf.get(token) ?? idOf.size;
      idOf.set(token, id);
      addToGroup(postings, id, file.ids.length);
      file.ids.push(id);
      file.lines.push(line);
    }
  }
  const weights = [...idOf].map(([token, id]) => weigh(token, postings.get(id)?.length ?? 0));
  // Further ids are for the tokens that the file lacks, one for each weight.
  for (let weight = 0; weight <= HEAVIEST; weight++) weights.push(weight);
  return { file, idOf, postings, weights };
}

const byToken = (source: SourceView): TokenFile => readTokens(source, tokensOf);
const byLine = (source: SourceView): TokenFile => readTokens(source, wholeLine);

export function tokenize(code: string, source: SourceView): TokenSearch {
  const isLong = tokensOf(code).length > MOST_TOKENS;
  const known = source.derived(isLong ? byLine : byToken);
  const wanted = { ids: [] as number[], lines: [] as number[] };
  code.split("\n").forEach((text, index) => {
    for (const token of (isLong ? wholeLine : tokensOf)(text)) {
      wanted.ids.push(known.idOf.get(token) ?? known.idOf.size + weigh(token, 0));
      wanted.lines.push(index + 1);
    }
  });
  return { wanted, ...known };
}
