import type { LineRange } from "../../records/text.js";
import { firstIndex, isBlank } from "../../text/lines.js";
import type { SourceView } from "../source-view.js";
import { align, type Pair } from "./align.js";
import { likeliestPlaces } from "./postings.js";
import { tokenize, type Tokens, type TokenSearch } from "./token-file.js";

export interface SimilarLines {
  readonly range: LineRange;
  /** From 0 to 1. */
  readonly score: number;
}

const WINDOWS_TRIED = 4;
const HIDDEN = -1;

function sum(ids: readonly number[], weights: readonly number[]): number {
  return ids.reduce((total, id) => total + (weights[id] ?? 0), 0);
}

function matchedWeight(pairs: readonly Pair[], { wanted, weights }: TokenSearch): number {
  return pairs.reduce((total, [index]) => total + (weights[wanted.ids[index] ?? 0] ?? 0), 0);
}

function idsOn({ ids, lines }: Tokens, [first, last]: LineRange): readonly number[] {
  return ids.slice(
    firstIndex(lines, (line) => line >= first),
    firstIndex(lines, (line) => line > last),
  );
}

/** Where the stretches of the file start that are worth aligning with. Each is two strides long. */
function likeliestStarts(
  { wanted, postings }: TokenSearch,
  stride: number,
  isHidden: (at: number) => boolean,
): readonly number[] {
  const windowsOf = (at: number): readonly number[] =>
    isHidden(at) ? [] : [Math.floor(at / stride) - 1, Math.floor(at / stride)];
  const chosen: number[] = [];
  for (const window of likeliestPlaces(wanted.ids, postings, 3 * WINDOWS_TRIED, windowsOf)) {
    if (chosen.length < WINDOWS_TRIED && chosen.every((other) => Math.abs(other - window) > 1))
      chosen.push(window);
  }
  return chosen.map((window) => window * stride);
}

/** Drops lines at either end that share only a stray bracket or keyword with the recorded code. */
function trimStrays(all: readonly Pair[], search: TokenSearch): readonly Pair[] {
  const { file, wanted, weights } = search;
  const isStray = (pairs: readonly Pair[], edge: Pair): boolean => {
    const line = file.lines[edge[1]] ?? 0;
    const onLine = pairs.filter(([, at]) => file.lines[at] === line);
    const matched = matchedWeight(onLine, search);
    const wantedLines: LineRange = [
      wanted.lines[onLine[0]?.[0] ?? 0] ?? 0,
      wanted.lines[onLine.at(-1)?.[0] ?? 0] ?? 0,
    ];
    return (
      matched < sum(idsOn(file, [line, line]), weights) / 2 &&
      matched < sum(idsOn(wanted, wantedLines), weights) / 2
    );
  };
  let pairs = all;
  for (const side of [0, -1]) {
    for (let edge = pairs.at(side); edge && isStray(pairs, edge); edge = pairs.at(side)) {
      const line = file.lines[edge[1]];
      pairs = pairs.filter(([, at]) => file.lines[at] !== line);
    }
  }
  return pairs;
}

function openBrackets(code: string): number {
  return code.replace(/[^([{]/g, "").length - code.replace(/[^)\]}]/g, "").length;
}

/** Recorded lines beyond the matched ones were probably rewritten in place, so as many are taken in. */
function takeInEdges(
  first: Pair,
  last: Pair,
  code: string,
  { file, wanted }: TokenSearch,
  source: SourceView,
): LineRange {
  const lines = source.lines();
  const recorded = code.split("\n");
  const extend = (from: number, edge: readonly string[], step: number): number => {
    let line = from;
    for (const old of edge) {
      const next = line + step;
      if (next < 1 || next > lines.count || isBlank(old) !== isBlank(lines.at(next))) break;
      line = next;
    }
    return line;
  };
  const top = extend(
    file.lines[first[1]] ?? 1,
    recorded.slice(0, (wanted.lines[first[0]] ?? 1) - 1).reverse(),
    -1,
  );
  const bottom = extend(file.lines[last[1]] ?? 1, recorded.slice(wanted.lines[last[0]]), 1);

  // If a block was added at the end, its closing bracket has matched the recorded one. The real one is further down.
  if (!/^\s*[)\]}][\s)\]};,]*$/.test(recorded.at(-1) ?? "")) return [top, bottom];
  const limit = Math.min(lines.count, bottom + recorded.length + 10);
  let open = openBrackets(lines.textOf([top, bottom])) - openBrackets(code);
  for (let line = bottom + 1; open > 0 && line <= limit; line++) {
    open += openBrackets(lines.at(line));
    if (open === 0) return [top, line];
  }
  return [top, bottom];
}

/** The lines of a file that are most like `code`, leaving aside the lines `except`. */
export function mostSimilarLines(
  code: string,
  source: SourceView,
  ...except: readonly LineRange[]
): SimilarLines | undefined {
  const search = tokenize(code, source);
  const { file, wanted, weights } = search;
  const isHidden = (at: number): boolean =>
    except.some(([top, bottom]) => (file.lines[at] ?? 0) >= top && (file.lines[at] ?? 0) <= bottom);
  const stride = Math.max(1, wanted.ids.length);
  const reach = stride + 30;

  let best: SimilarLines | undefined;
  // Once the lines `except` are deleted, their neighbours are the likeliest false match. So those are always tried.
  const beside = except.flatMap(([top, bottom]) => [
    firstIndex(file.lines, (line) => line >= top) - 2 * stride,
    firstIndex(file.lines, (line) => line > bottom),
  ]);
  for (const likely of [...likeliestStarts(search, stride, isHidden), ...beside]) {
    const start = Math.max(0, likely - reach);
    const stretch = file.ids.slice(start, likely + 2 * stride + reach);
    const aligned = align(
      wanted.ids,
      stretch.map((id, index) => (isHidden(start + index) ? HIDDEN : id)),
      weights,
    );
    const pairs = trimStrays(
      aligned.map(([index, at]): Pair => [index, start + at]),
      search,
    );
    const [first, last] = [pairs[0], pairs.at(-1)];
    if (!first || !last) continue;
    const range = takeInEdges(first, last, code, search, source);
    const total = sum(wanted.ids, weights) + sum(idsOn(file, range), weights);
    const score = (2 * matchedWeight(pairs, search)) / total;
    if (!best || score > best.score) best = { range, score };
  }
  return best;
}
