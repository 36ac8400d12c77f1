import { showParts } from "../records/recorded.js";
import type { Snippet, SnippetPart } from "../records/reference.js";
import type { Span } from "../records/text.js";
import { indentOf, isBlank, lineNumbersIn, rangesOf, type Lines } from "../text/lines.js";
import type { SourceView } from "./source-view.js";

/** What a selector found, before it is cut out as a snippet. */
export interface Selection {
  readonly spans: readonly Span[];
  /** Whole lines to leave out. */
  readonly hidden?: readonly Span[];
  /** A plugin's own way to make the text of the selected lines. It gets marker lines too. */
  readonly show?: (code: string) => string;
  /** How many places matched, if the first of several was taken. */
  readonly matches?: number;
}

const readMarkup = ({ language, file }: SourceView): readonly Span[] | undefined =>
  language.markup?.(file.text);

/** Whether the parts lie in the scripts of a Vue, Svelte or Astro file. */
function isAllScript(source: SourceView, parts: readonly Span[]): boolean {
  const isApart = (markup: Span): boolean =>
    parts.every(({ start, end }) => end <= markup.start || start >= markup.end);
  return source.derived(readMarkup)?.every(isApart) === true;
}

/** The lines of each part that `text` still has. A plugin's `show` may have dropped blank ones. */
function linesBehind(
  text: string,
  parts: readonly (readonly number[])[],
  lines: Lines,
): readonly (readonly number[])[] {
  const left = text.split("\n").toReversed();
  const isDropped = (line: number): boolean =>
    isBlank(lines.at(line)) && !isBlank(left.at(-1) ?? "");
  return parts.map((part) => part.filter((line) => !isDropped(line) && left.pop() !== undefined));
}

function codeOn(line: number, { start, end }: Span, lines: Lines): string {
  const lineStart = lines.startOf(line);
  // Code that starts in mid-line takes the line's indentation, to stay level with the rest.
  const indent = start > lineStart ? indentOf(lines.at(line)) : "";
  return indent + lines.text.slice(Math.max(start, lineStart), Math.min(end, lines.endOf(line)));
}

/** Cuts a selection out of its file, leaving out marker lines. */
export function cutSnippet(
  source: SourceView,
  { spans, hidden = [], matches, show }: Selection,
): Snippet {
  const lines = source.lines();
  const hiddenLines = new Set(lineNumbersIn(hidden.map((span) => lines.rangeOf(span))));
  const isShown = (line: number): boolean =>
    (show !== undefined || !source.markers().has(line)) && !hiddenLines.has(line);

  const parts: SnippetPart[] = [];
  const kept: (readonly number[])[] = [];
  for (const span of spans) {
    const range = lines.rangeOf(span);
    const numbers = lineNumbersIn([range]).filter(isShown);
    if (numbers.length === 0) continue;
    const code = numbers.map((line) => codeOn(line, span, lines)).join("\n");
    parts.push({ start: span.start, end: span.end, lines: range, code });
    kept.push(numbers);
  }
  const codes = parts.map(({ code }) => code);
  const text = show ? show(codes.join("\n")) : showParts(codes);
  const lang = source.language.grammar === "javascript" ? "javascript" : "typescript";
  return {
    text,
    parts,
    shown: (show && text !== "" ? linesBehind(text, kept, lines) : kept).flatMap(rangesOf),
    ...(matches ? { matches } : {}),
    ...(isAllScript(source, parts) && { lang }),
  };
}
