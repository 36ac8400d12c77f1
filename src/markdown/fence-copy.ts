import type { FenceCopy } from "../records/reference.js";
import type { Edit } from "../text/edits.js";
import { fenceMarkFor, keepInContainer } from "../text/markdown-text.js";

/** The edits that make a fence hold `code`. The info string stays, and so does a first line that names the file. */
export function refreshCopy(
  { span, hasHeader }: FenceCopy,
  code: string,
  pageText: string,
  indentsBlanks: boolean,
): readonly Edit[] {
  const fence = pageText.slice(span.start, span.end);
  const mark = /^(`+|~+)/.exec(fence)?.[0] ?? "```";
  const newMark = fenceMarkFor(code, mark);
  const kept = fence.split("\n", hasHeader ? 2 : 1).join("\n");
  const body = `${hasHeader ? "\n\n" : "\n"}${code}\n${newMark}`;
  const placed = keepInContainer(body, pageText, span.start);
  const margin = placed.slice(placed.lastIndexOf("\n"), -newMark.length);
  const text = indentsBlanks ? placed.replace(/\n(?=\n)/g, () => margin) : placed;
  // An unclosed fence runs to the end of its container, line end and all.
  const end = span.end - (fence.endsWith("\n") ? 1 : 0);
  return [
    { start: span.start, end: span.start + mark.length, text: newMark },
    { start: span.start + kept.length, end, text },
  ];
}
