import type { Span } from "../records/text.js";
import { sortBy } from "../st/order.js";

/** The text with spaces in place of these spans, which may overlap. Offsets and lines stay as they are. */
export function blankOut(text: string, spans: readonly Span[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const { start, end } of sortBy(spans, ({ start }) => start)) {
    if (end <= at) continue;
    pieces.push(text.slice(at, start), text.slice(Math.max(at, start), end).replace(/[^\n]/g, " "));
    at = end;
  }
  return pieces.join("") + text.slice(at);
}
