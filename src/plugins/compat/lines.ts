import {
  fenceTracker,
  type FoundReference,
  type LineRange,
} from "../../pipeline/plugin/toolkit.js";

export type Span = FoundReference["span"];

/** Its span leaves out the line break. */
export interface Line extends Span {
  readonly line: string;
}

export function linesOf(text: string): readonly Line[] {
  let end = -1;
  return text.split("\n").map((line) => {
    const start = end + 1;
    end = start + line.length;
    return { line, start, end };
  });
}

export function linesOutsideFences(markdown: string): readonly Line[] {
  const kindOf = fenceTracker();
  return linesOf(markdown).filter(({ line }) => kindOf(line) === "text");
}

/** A file's last line break starts no new line. */
export function fileLines(text: string): readonly string[] {
  return text.replace(/\n$/, "").split("\n");
}

/** A line's indent, with the marks of the lists and quotes that it stands in. */
export function leadOf(line: string): string {
  return /^(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])(?=[ \t])){0,200}/.exec(line)?.[0] ?? "";
}

export function covers(spans: readonly Span[], offset: number): boolean {
  return spans.some(({ start, end }) => start <= offset && offset < end);
}

/** Lines 1, 2 and 5 are the ranges 1-2 and 5-5. */
export function runsOf(numbers: readonly number[]): readonly LineRange[] {
  const runs: [number, number][] = [];
  for (const line of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === line - 1) run[1] = line;
    else runs.push([line, line]);
  }
  return runs;
}
