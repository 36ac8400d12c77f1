import type { Span } from "../records/text.js";
import { sortBy } from "../st/order.js";

export interface Edit extends Span {
  readonly text: string;
}

/** In order. Of edits that overlap, only the first is kept: links that share a definition ask for one twice. */
export function withoutOverlaps<E extends Edit>(edits: readonly E[]): readonly E[] {
  const kept: E[] = [];
  for (const edit of sortBy(edits, ({ start }) => start))
    if (edit.start >= (kept.at(-1)?.end ?? 0)) kept.push(edit);
  return kept;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of withoutOverlaps(edits)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

export function shiftSpan({ start, end }: Span, offset: number): Span {
  return { start: start + offset, end: end + offset };
}
