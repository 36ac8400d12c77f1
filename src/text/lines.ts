import type { LineRange, Place, Span } from "../records/text.js";

/** A text with its line starts, for going between offsets and lines. */
export class Lines {
  readonly text: string;
  /** A final line end starts no new line. */
  readonly count: number;
  readonly #starts: readonly number[];

  constructor(text: string) {
    const starts = [0];
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1))
      starts.push(at + 1);
    this.text = text;
    this.#starts = starts;
    this.count = starts.at(-1) === text.length ? starts.length - 1 : starts.length;
  }

  startOf(line: number): number {
    return this.#starts[line - 1] ?? this.text.length;
  }

  /** The offset of the line's end, before its line break. */
  endOf(line: number): number {
    return (this.#starts[line] ?? this.text.length + 1) - 1;
  }

  at(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }

  spanOf([first, last]: LineRange): Span {
    return { start: this.startOf(first), end: this.endOf(last) };
  }

  textOf(range: LineRange): string {
    const { start, end } = this.spanOf(range);
    return this.text.slice(start, end);
  }

  lineOf(offset: number): number {
    const line = firstIndex(this.#starts, (start) => start > offset);
    return Math.max(1, line);
  }

  rangeOf({ start, end }: Span): LineRange {
    return [this.lineOf(start), this.lineOf(end)];
  }

  placeOf(offset: number): Place {
    const line = this.lineOf(offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }
}

/** Binary search: the first item that `holds` for, given that it holds for all later ones too. */
export function firstIndex<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function indentOf(line: string): string {
  return line.slice(0, line.search(/[^ \t]|$/));
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

/** Removes the margin that all lines share. Blank lines do not set it. */
export function dedent(text: string): string {
  const lines = text.split("\n");
  let margin: string | undefined;
  for (const line of lines) {
    if (isBlank(line)) continue;
    margin ??= indentOf(line);
    while (!line.startsWith(margin)) margin = margin.slice(0, -1);
    if (margin === "") return text;
  }
  const width = margin?.length ?? 0;
  return lines.map((line) => line.slice(width)).join("\n");
}

/** What the following lines need before them to stay in the list or quote that `before` opens. */
export function continuationOf(before: string): string {
  const containers = /^(?:[ \t>]|[-*+](?=[ \t])|\d{1,9}[.)](?=[ \t]))*/.exec(before.slice(0, 400));
  return (containers?.[0] ?? "").replace(/[^>\t]/g, " ");
}

export function lineNumbersIn(ranges: readonly LineRange[]): readonly number[] {
  const numbers: number[] = [];
  for (const [first, last] of ranges)
    for (let line = first; line <= last; line++) numbers.push(line);
  return numbers;
}

/** Lines 1, 2 and 5 are the ranges 1-2 and 5-5. */
export function rangesOf(numbers: readonly number[]): readonly LineRange[] {
  const ranges: [number, number][] = [];
  for (const line of numbers) {
    const range = ranges.at(-1);
    if (range?.[1] === line - 1) range[1] = line;
    else ranges.push([line, line]);
  }
  return ranges;
}

export function formatRanges(ranges: readonly LineRange[]): string {
  return ranges
    .map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`))
    .join(", ");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Editors strip spaces at the ends of lines and blank lines at the edges, and that should not make a copy stale. */
export function sameIgnoringLineEnds(left: string, right: string): boolean {
  const tidy = (text: string): string =>
    text
      .split("\n")
      .map((line) => line.trimEnd())
      .join("\n")
      .replace(/^\n+/, "")
      .trimEnd();
  return left === right || tidy(left) === tidy(right);
}
