import type { Outcome } from "../../records/diagnostic.js";
import { failure, success } from "../../records/problems.js";
import type { Selector } from "../../records/reference.js";
import type { Entry } from "../../records/runtime.js";
import { addToGroup } from "../../st/order.js";
import { likelyMeant, nearest } from "../../text/suggest.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { regionNames, selectRegion } from "./region.js";
import { rescueSymbol } from "./rescue.js";
import { selectSymbol, symbolNames } from "./symbol.js";

const ENTRY_NOUNS: Readonly<Record<string, string>> = {
  markdown: "section",
  json: "key",
  yaml: "key",
};

async function entriesByName(source: SourceView): Promise<ReadonlyMap<string, readonly Entry[]>> {
  const byName = new Map<string, Entry[]>();
  for (const entry of await source.entries())
    for (const name of new Set(entry.names)) addToGroup(byName, name, entry);
  return byName;
}

/** A key may stand in several documents of one YAML file. The first is taken. */
async function selectEntry(
  source: SourceView,
  name: string,
  { part }: Selector,
): Promise<Outcome<Selection> | undefined> {
  const entries = (await source.derived(entriesByName)).get(name) ?? [];
  const [entry] = entries;
  if (!entry) return undefined;
  const lines = source.lines();
  // The body of a Markdown section is all but its heading.
  const start = part ? lines.startOf(lines.lineOf(entry.start) + 1) : entry.start;
  const isAmbiguous = entries.length > 1 && source.language.name !== "markdown";
  return success({
    spans: [{ start: Math.min(start, entry.end), end: entry.end }],
    matches: isAmbiguous ? entries.length : undefined,
  });
}

/** Every name that `#name` would find in this file. */
export async function namesIn(
  source: SourceView,
  only?: Selector["only"],
): Promise<readonly string[]> {
  const regions = only === "symbol" ? [] : regionNames(source);
  if (only === "region") return regions;
  const outline = await source.outline();
  const entries = [...(await source.derived(entriesByName)).values()]
    .flat()
    .map(({ names }) => names[0]);
  return [...new Set([...regions, ...(outline?.ok ? symbolNames(outline.value) : entries)])];
}

export function missingName(
  what: string,
  name: string,
  path: string,
  names: readonly string[],
): Outcome<never> {
  // `ad` should suggest `Cart.add`, so members are tried by their own names too.
  const byOwnName = new Map(names.map((full) => [full.slice(full.lastIndexOf(".") + 1), full]));
  const meant =
    likelyMeant(name, names) ?? byOwnName.get(likelyMeant(name, byOwnName.keys()) ?? "");
  const hint = meant
    ? `Did you mean "${meant}"?`
    : names.length > 0
      ? `The nearest are: ${nearest(name, names, 5).join(", ")}.`
      : "This file has none. Add a region to it, or select by lines or text.";
  return failure("missing-name", `There is no ${what} "${name}" in ${path}.`, hint);
}

/** The region of that name, else the symbol, else the Markdown section or key path. */
export async function selectName(
  source: SourceView,
  name: string,
  selector: Selector,
): Promise<Outcome<Selection>> {
  const { only, part } = selector;
  const needsSymbol = part !== undefined && source.language.grammar !== undefined;
  const region = only === "symbol" || needsSymbol ? undefined : selectRegion(source, name);
  if (region) return region;
  if (only !== "region") {
    const outline = await source.outline();
    if (outline?.ok === false) return outline;
    const found = outline
      ? (selectSymbol(source, outline.value, name, selector) ??
        (await rescueSymbol(source, outline.value, name, selector)))
      : await selectEntry(source, name, selector);
    if (found) return found;
  }
  const kind = needsSymbol ? "symbol" : only;
  const other = source.language.grammar ? "symbol" : ENTRY_NOUNS[source.language.name];
  const what = only ?? kind ?? (other ? `${other} or region` : "region");
  return missingName(what, name, source.file.path, await namesIn(source, kind));
}
