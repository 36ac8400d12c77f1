import type { Outcome } from "../../records/diagnostic.js";
import { failure, success } from "../../records/problems.js";
import type { LineSelection } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import { formatLineList } from "../../text/line-lists.js";
import { plural } from "../../text/lines.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";

export function selectLines(
  source: SourceView,
  ranges: readonly LineSelection[],
  lenient = false,
): Outcome<Selection> {
  const lines = source.lines();
  const spans: Span[] = [];
  for (const range of ranges) {
    const [first, last] = range;
    const written = formatLineList([range], "L");
    if (first < 1 || (last !== null && last < first)) {
      const hint = "Lines count from 1, and a range runs from low to high.";
      return failure("bad-range", `${written} is not a range of lines.`, hint);
    }
    if (first > lines.count || (!lenient && last !== null && last > lines.count)) {
      const message = `${written} is past the end of ${source.file.path}, which has ${plural(lines.count, "line")}.`;
      const hint = "Correct the range, or name a symbol or region, which follows its code.";
      return failure("bad-range", message, hint);
    }
    spans.push(lines.spanOf([first, Math.min(last ?? lines.count, lines.count)]));
  }
  return success({ spans });
}

/** Some of the lines of a selection, counted from its own first line. */
export function sliceLines(
  source: SourceView,
  area: readonly Span[],
  [first, last]: LineSelection,
): Outcome<Selection> {
  const lines = source.lines();
  let passed = 0;
  const spans = area.flatMap((span) => {
    const [top, bottom] = lines.rangeOf(span);
    const from = Math.max(top, top + first - 1 - passed);
    const to = Math.min(bottom, top + (last ?? Infinity) - 1 - passed);
    passed += bottom - top + 1;
    return from <= to ? lines.spanOf([from, to]) : [];
  });
  return success({ spans });
}
