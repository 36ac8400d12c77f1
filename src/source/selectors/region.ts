import type { Outcome } from "../../records/diagnostic.js";
import { failure, success } from "../../records/problems.js";
import type { LineRange } from "../../records/text.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";

interface Region {
  readonly parts: LineRange[];
  /** The lines of the start markers that are still open. */
  readonly open: number[];
}

function readRegions(source: SourceView): ReadonlyMap<string, Region> {
  const regions = new Map<string, Region>();
  /** The names of the open `#region`s. Markers of other styles always have names, and need not nest. */
  const nested: string[] = [];
  /** An `#endregion` that names no open region closes the innermost. */
  const closeNested = (name: string): string => {
    const isOpen = name !== "" && regions.get(name)?.open.length;
    const index = isOpen ? nested.lastIndexOf(name) : nested.length - 1;
    return index === -1 ? name : (nested.splice(index, 1)[0] ?? name);
  };
  for (const [line, { edge, name, style }] of source.markers()) {
    if (edge === "start") {
      const region = regions.get(name) ?? { parts: [], open: [] };
      regions.set(name, region);
      region.open.push(line);
      if (style === "region") nested.push(name);
      continue;
    }
    const region = regions.get(style === "region" ? closeNested(name) : name);
    const start = region?.open.pop();
    if (region && start !== undefined && region.open.length === 0)
      region.parts.push([start + 1, line - 1]);
  }
  return regions;
}

export function regionNames(source: SourceView): readonly string[] {
  return [...source.derived(readRegions).keys()].filter(Boolean);
}

/** Undefined if the file has no region of this name. */
export function selectRegion(source: SourceView, name: string): Outcome<Selection> | undefined {
  const region = source.derived(readRegions).get(name);
  if (!region) return undefined;
  const [unclosed] = region.open;
  if (unclosed !== undefined) {
    const message = `The region "${name}" starts at ${source.file.path}:${unclosed} and is never closed.`;
    const hint = "Add its end marker, such as #endregion or ANCHOR_END.";
    return failure("unclosed-region", message, hint);
  }
  const parts = region.parts.filter(([first, last]) => first <= last);
  return success({ spans: parts.map((range) => source.lines().spanOf(range)) });
}
