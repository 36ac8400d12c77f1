import type { LineSelection, Selector, Target } from "./records/reference.js";

/** Reads `2-4,7` or `L2-L4,L7-`. Undefined if the text is no list of lines. */
export function parseLineList(text: string): readonly LineSelection[] | undefined {
  const ranges: LineSelection[] = [];
  for (const range of text.split(",")) {
    // GitHub adds columns, as in L2C5, when part of a line is selected.
    const match = /^L?(\d{1,9})(?:C\d+)?(?:( ?- ?)(?:L?(\d{1,9})(?:C\d+)?)?)?$/.exec(range.trim());
    if (!match) return undefined;
    const [, first, dash, last] = match;
    ranges.push([Number(first), dash ? (last ? Number(last) : null) : Number(first)]);
  }
  return ranges;
}

export function formatLineList(lines: readonly LineSelection[], mark: "L" | ""): string {
  const format = ([first, last]: LineSelection): string =>
    first === last ? `${mark}${first}` : `${mark}${first}-${last === null ? "" : `${mark}${last}`}`;
  return lines.map(format).join(",");
}

/** The selector that the text after `#` stands for. */
export function parseFragment(fragment: string): Selector {
  if (fragment === "") return {};
  const lines = /^L\d/.test(fragment) ? parseLineList(fragment) : undefined;
  return lines ? { lines } : { name: fragment };
}

export function fragmentOf({ lines, name }: Selector): string {
  if (lines) return `#${formatLineList(lines, "L")}`;
  return name === undefined ? "" : `#${name}`;
}

/** One spelling for each selector, however it was written. The lock stores it, so it cannot change. */
export function selectorText(selector: Selector): string {
  if (Object.keys(selector).every((key) => key === "name" || key === "lines"))
    return fragmentOf(selector);
  const { custom, text, from, to, before, occurrence, part, doc, slice } = selector;
  const options = Object.entries({
    ...(custom ? { [custom.name]: custom.argument } : {}),
    ...{ text, from, to, before, occurrence, part, doc, slice },
  }).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${JSON.stringify(value)}`));
  return [fragmentOf(selector), ...options].filter(Boolean).join(" ");
}

export function describeTarget({ src, selector }: Target): string {
  const text = selectorText(selector);
  return text === "" || text.startsWith("#") ? src + text : `${src} ${text}`;
}
