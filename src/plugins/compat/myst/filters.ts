// The options that narrow an include, where mddoc's own selectors would choose other lines than Sphinx.

import type { CustomSelector, LineSelection } from "../../../pipeline/plugin/toolkit.js";
import { fileLines, runsOf } from "../lines.js";
import { pythonObjects } from "./python-objects.js";

type Numbered = readonly (readonly [number: number, text: string])[];
type Filter = (lines: Numbered, value: string) => Numbered;

/** `1,3-5,-2,20-`. Undefined if the text is no such list. */
export function parseLines(list: string): readonly LineSelection[] | undefined {
  const ranges = list.split(",").map((part): LineSelection | undefined => {
    const [, first, dash, last] = /^\s*(\d{1,9})?\s*(-)?\s*(\d{1,9})?\s*$/.exec(part) ?? [];
    if (!dash) return first && !last ? [Number(first), Number(first)] : undefined;
    return first || last ? [Number(first ?? 1), last ? Number(last) : null] : undefined;
  });
  return ranges.every((range) => range !== undefined) ? ranges : undefined;
}

/** Looks for the first line that has the option's text, from the index `from` on. Without one, nothing is kept. */
function cut(from: number, keep: (lines: Numbered, at: number, value: string) => Numbered): Filter {
  return (lines, value) => {
    const at = lines.findIndex(([, text], index) => index >= from && text.includes(value));
    return at === -1 ? [] : keep(lines, at, value);
  };
}

const hasWords = (text: string | undefined): boolean => /[\p{L}\p{N}]/u.test(text ?? "");

/** In the order that they apply. */
export const FILTERS = {
  literalinclude: {
    pyobject(lines, name) {
      const [first = 1, last = 0] = pythonObjects(lines.map(([, text]) => text)).get(name) ?? [];
      return lines.slice(first - 1, last);
    },
    "start-at": cut(0, (lines, at) => lines.slice(at)),
    "start-after": cut(0, (lines, at) => lines.slice(at + 1)),
    "end-at": cut(0, (lines, at) => lines.slice(0, at + 1)),
    "end-before": cut(1, (lines, at) => lines.slice(0, at)),
    lines: (lines, list) =>
      parseLines(list)?.flatMap(([first, last]) => lines.slice(first - 1, last ?? undefined)) ?? [],
  },
  // MyST cuts in mid-line. Here a line stays if it has words on the side that is kept.
  include: {
    "line-slice": (lines, bounds) =>
      lines.slice(...bounds.split(":").map((bound) => (bound === "" ? undefined : Number(bound)))),
    "start-after": cut(0, (lines, at, value) =>
      lines.slice(hasWords(lines[at]?.[1].split(value).slice(1).join()) ? at : at + 1),
    ),
    "end-before": cut(0, (lines, at, value) =>
      lines.slice(0, hasWords(lines[at]?.[1].split(value)[0]) ? at + 1 : at),
    ),
  },
} as const satisfies Record<string, Record<string, Filter>>;

/** Its argument has one `name: value` to a line. */
export function filterSelector(filters: Readonly<Record<string, Filter>>): CustomSelector {
  return {
    select({ text }, argument) {
      const all = fileLines(text).map((line, index) => [index + 1, line] as const);
      const kept = argument.split("\n").reduce<Numbered>((lines, option) => {
        const [, name = "", value = ""] = /^([\w-]+): (.*)$/.exec(option) ?? [];
        return Object.hasOwn(filters, name) ? (filters[name]?.(lines, value) ?? []) : [];
      }, all);
      return runsOf(kept.map(([number]) => number));
    },
  };
}
