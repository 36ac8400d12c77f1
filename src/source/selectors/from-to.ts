import type { Outcome } from "../../records/diagnostic.js";
import { success } from "../../records/problems.js";
import type { Selector } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { chooseMatch, findText, missingText } from "./text-search.js";

function clip(area: readonly Span[], start: number, end = Infinity): readonly Span[] {
  return area
    .map((span) => ({ start: Math.max(span.start, start), end: Math.min(span.end, end) }))
    .filter((span) => span.start < span.end);
}

/** From one line through the first later line that matches. With no end given, to the end of the area. */
export function selectFromTo(
  source: SourceView,
  area: readonly Span[],
  from: string,
  selector: Selector,
): Outcome<Selection> {
  const lines = source.lines();
  const starts = new Map(
    findText(source, area, from).map((span) => [lines.lineOf(span.start), span]),
  );
  const chosen = chooseMatch(source, area, from, [...starts.values()], selector.occurrence);
  if (!chosen.ok) return chosen;
  const { match: opening, matches } = chosen.value;
  const first = lines.lineOf(opening.start);

  const ending = selector.to ?? selector.before;
  let last = lines.count;
  if (ending !== undefined) {
    const later = clip(area, lines.startOf(first + 1));
    const [match] = findText(source, later, ending);
    if (!match) return missingText(source, later, ending, ` after line ${first}`);
    last = selector.to === undefined ? lines.lineOf(match.start) - 1 : lines.lineOf(match.end - 1);
  }
  return success({ spans: clip(area, lines.startOf(first), lines.endOf(last)), matches });
}
