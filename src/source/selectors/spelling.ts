import type { Selector, Target } from "../../records/reference.js";
import { formatLineList, parseLineList } from "../../text/line-lists.js";
import { SELECTORS } from "./table.js";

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
  const { custom } = selector;
  const values = new Map(Object.entries(selector));
  const options = Object.entries(SELECTORS).flatMap(([field, { inKey }]) =>
    inKey && values.get(field) !== undefined ? `${field}=${JSON.stringify(values.get(field))}` : [],
  );
  const own = custom && `${custom.name}=${JSON.stringify(custom.argument)}`;
  return [fragmentOf(selector), own, ...options].filter(Boolean).join(" ");
}

export function describeTarget({ src, selector }: Target): string {
  const text = selectorText(selector);
  return text === "" || text.startsWith("#") ? src + text : `${src} ${text}`;
}
