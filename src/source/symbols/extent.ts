import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { firstIndex, isBlank, type Lines } from "../../text/lines.js";
import type { SourceView } from "../source-view.js";
import { heredocEnd } from "./heredocs.js";
import { isComment } from "./nodes.js";
import type { Outline } from "./outline.js";

function trimmedEnd(text: string, { start, end }: Span): number {
  return start + text.slice(start, end).trimEnd().length;
}

/** In code without semicolons, the `;` that guards the next line is parsed as this statement's. */
function ownEnd(node: SyntaxNode, text: string): number {
  const [before, last] = node.children.filter((child) => !isComment(child)).slice(-2);
  if (!last) return trimmedEnd(text, node);
  const isGuard =
    before &&
    last.type === ";" &&
    text.slice(before.end, last.start).includes("\n") &&
    /\S/.test(text.charAt(last.end));
  if (isGuard) return before.end;
  return node.type === "export_statement" ? ownEnd(last, text) : trimmedEnd(text, node);
}

/** The comments, decorators and attributes that stand directly above `start`, from the top down. */
export function leadersAbove(
  start: number,
  source: SourceView,
  { leaders }: Outline,
): readonly SyntaxNode[] {
  const lines = source.lines();
  const { text } = lines;
  const found: SyntaxNode[] = [];
  let top = start;
  for (let index = firstIndex(leaders, (leader) => leader.start >= start) - 1; ; index--) {
    const leader = leaders[index];
    if (!leader) break;
    const end = trimmedEnd(text, leader);
    const line = lines.lineOf(leader.start);
    if (!isBlank(text.slice(end, top))) break;
    if (isComment(leader)) {
      const isAdjacent = lines.lineOf(top) - lines.lineOf(end) <= 1;
      const startsLine = isBlank(text.slice(lines.startOf(line), leader.start));
      const isAboutFile = /^(#!|\/\/!)/.test(text.slice(leader.start, leader.start + 3));
      if (!isAdjacent || !startsLine || isAboutFile || source.markers().has(line)) break;
    }
    found.push(leader);
    top = leader.start;
  }
  return found.reverse();
}

/** Takes in the indentation before `start`, unless other code shares the line. */
export function toLineStart(start: number, lines: Lines): number {
  const lineStart = lines.startOf(lines.lineOf(start));
  return isBlank(lines.text.slice(lineStart, start)) ? lineStart : start;
}

/** A node's end, with the punctuation after it and any comment that ends its line. */
export function wholeEnd(node: SyntaxNode, lines: Lines, outline: Outline): number {
  const { leaders } = outline;
  const { text } = lines;
  const own = heredocEnd(node, lines, outline) ?? ownEnd(node, text);
  const end = own + (/^[ \t]*[;,]/.exec(text.slice(own, own + 20))?.[0].length ?? 0);
  const lineEnd = lines.endOf(lines.lineOf(end));
  const next = leaders[firstIndex(leaders, (leader) => leader.start >= end)];
  const hasComment =
    next && isComment(next) && next.start < lineEnd && trimmedEnd(text, next) <= lineEnd;
  const rest = hasComment
    ? text.slice(end, next.start) + text.slice(next.end, lineEnd)
    : text.slice(end, lineEnd);
  return isBlank(rest) ? lineEnd : end;
}
