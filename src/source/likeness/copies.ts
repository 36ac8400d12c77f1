import type { Recorded } from "../../records/drift.js";
import type { LineRange } from "../../records/text.js";
import { digest } from "../../text/digest.js";
import { isBlank, lineNumbersIn, Lines } from "../../text/lines.js";
import type { SourceView } from "../source-view.js";

const LINES_AROUND = 3;

/** The file without its marker lines, which recorded code lacks too, and the old number of each line that is left. */
function withoutMarkers({ lines, markers }: SourceView): { rest: Lines; numbers: number[] } {
  const numbers = lineNumbersIn([[1, lines().count]]).filter((line) => !markers().has(line));
  const kept = numbers.map((line) => lines().at(line));
  return { rest: new Lines(["", ...kept, ""].join("\n")), numbers };
}

/** Every run of whole lines that is `code` to the letter. */
export function copiesOf(code: string, source: SourceView): readonly LineRange[] {
  const { rest, numbers } = source.derived(withoutMarkers);
  const needle = `\n${code}\n`;
  const extraLines = code.split("\n").length - 1;
  const copies: LineRange[] = [];
  for (let at = rest.text.indexOf(needle); at !== -1; at = rest.text.indexOf(needle, at + 1)) {
    const index = rest.lineOf(at) - 1;
    copies.push([numbers[index] ?? 0, numbers[index + extraLines] ?? 0]);
  }
  return copies;
}

/** The nearest `count` lines on each side of a range that pass `isTelling`, trimmed. */
function linesBeside(
  [first, last]: LineRange,
  source: SourceView,
  count: number,
  isTelling: (line: string) => boolean,
): readonly [above: string, below: string] {
  const lines = source.lines();
  const side = (from: number, step: number): string => {
    const found: string[] = [];
    for (let line = from; line >= 1 && line <= lines.count && found.length < count; line += step) {
      if (isTelling(lines.at(line))) found.push(lines.at(line).trim());
    }
    return found.join("\n");
  };
  return [side(first - 1, -1), side(last + 1, 1)];
}

function aroundOf(range: LineRange, source: SourceView): readonly string[] {
  const sides = linesBeside(range, source, LINES_AROUND, (line) => !isBlank(line));
  return sides.map((side) => digest(side).slice(0, 8));
}

/** A record's `around`: what tells this copy of some code from the others in its file. A side that does not is left empty. */
export function distinctSides(
  code: string,
  [first, last]: LineRange,
  source: SourceView,
): Recorded["around"] {
  const copies = copiesOf(code, source);
  const own = copies.find((copy) => copy[0] >= first && copy[1] <= last);
  if (!own || copies.length < 2) return undefined;
  const others = copies.filter((copy) => copy !== own).map((copy) => aroundOf(copy, source));
  const [above = "", below = ""] = aroundOf(own, source).map((side, index) =>
    others.some((other) => other[index] === side) ? "" : side,
  );
  return [above, below];
}

/**
 * The copies that could be the recorded one: all of them, unless it was one of several already. With one of those
 * gone, a single side is no proof, since the copy next to a deleted one takes over its neighbour.
 */
export function plausibleCopies(
  code: string,
  { around, copies = 0 }: Recorded,
  source: SourceView,
): readonly LineRange[] {
  const all = copiesOf(code, source);
  if (!around) return all;
  const needed = all.length < copies ? Math.max(1, around.filter(Boolean).length) : 1;
  return all.filter(
    (copy) =>
      aroundOf(copy, source).filter((side, index) => side === around[index]).length >= needed,
  );
}

export const hasLetter = (line: string): boolean => /\p{L}/u.test(line);

export const lineDigest = (line: string): string => digest(line.trim()).slice(0, 4);

/** What `nearestLines` gives for the start or end of a file. */
export const FILE_EDGE = lineDigest("");

/** A record's `between`: digests of the nearest line with a word in it on each side. A bracket alone would say nothing. */
export function nearestLines(range: LineRange, source: SourceView): Recorded["between"] {
  const [above, below] = linesBeside(range, source, 1, hasLetter);
  return [lineDigest(above), lineDigest(below)];
}
