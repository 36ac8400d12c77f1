import type { Context, Scope } from "../../records/drift.js";
import type { Selector } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import { selectRegion } from "../selectors/region.js";
import type { SourceView } from "../source-view.js";
import { closingLine } from "./closing-line.js";
import { regionScopeOf, scopeOf } from "./scope.js";

/** The context of the stretches that a selector has found. */
export async function contextOf(
  source: SourceView,
  { name, custom, only, lines, text, from }: Selector,
  spans: readonly Span[],
): Promise<Context> {
  const isNarrowed = text !== undefined || from !== undefined;
  // A whole file, or what a plugin selects, is treated as a region too.
  const isRegion =
    custom !== undefined ||
    (name === undefined
      ? !lines && !isNarrowed
      : only !== "symbol" && selectRegion(source, name) !== undefined);
  const within: Scope[] = [];
  let whole = lines !== undefined && !isNarrowed;
  for (const span of spans) {
    within.push(await (isRegion ? regionScopeOf : scopeOf)(source, span));
    if (!whole) continue;
    const range = source.lines().rangeOf(span);
    whole = (await closingLine(source, range)) === range[1];
  }
  return { within, whole };
}
