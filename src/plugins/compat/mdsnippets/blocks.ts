import type { CodeSpan } from "../../../pipeline/plugin/toolkit.js";
import { covers, type Span } from "../lines.js";

/** A fence that MarkdownSnippets has filled. */
interface Copy {
  /** What stands for it: the opening comment, or for a later fence the line end above it. */
  readonly span: Span;
  /** What follows the fence, with its source link. */
  readonly below: Span;
}

/** `<!-- snippet: key -->` up to `<!-- endSnippet -->`, or a line `snippet: key` that has not been filled yet. */
export interface Block {
  readonly key: string;
  readonly span: Span;
  /** Undefined for a comment that nothing closes. */
  readonly copies?: readonly Copy[];
  /** The closing comment. */
  readonly closing?: Span;
}

const LINE =
  /(?<=^[ \t]{0,80})(?:<!-- snippet:(.{1,500}?)-->|snippet:(.{1,500})$|(<!-- endSnippet -->))/gim;

export function snippetBlocks(text: string, code: readonly CodeSpan[]): readonly Block[] {
  const lines = [...text.matchAll(LINE)].filter(({ index }) => !covers(code, index));
  return lines.flatMap(({ 0: written, 1: inComment, 2: bare, index: start }, at): Block | [] => {
    const key = (inComment ?? bare)?.trim();
    const span = { start, end: start + written.length };
    if (!key || /^https?:/.test(key)) return [];
    if (bare !== undefined) return { key, span, copies: [] };
    const next = lines[at + 1];
    if (!next?.[3]) return { key, span };
    const closing = { start: next.index, end: next.index + next[0].length };
    const fences = code.filter(
      (each) => each.kind === "fenced" && each.start > start && each.start < closing.start,
    );
    const copies = fences.map((fence, index) => {
      const lineEnd = text.lastIndexOf("\n", fence.start);
      return {
        span: index === 0 ? span : { start: lineEnd, end: lineEnd + 1 },
        below: { start: fence.end, end: fences[index + 1]?.start ?? closing.start },
      };
    });
    return { key, span, copies, closing };
  });
}
