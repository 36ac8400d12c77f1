import type { CustomSelector, LineRange } from "../../pipeline/plugin/toolkit.js";
import { fileLines } from "./lines.js";

interface Mark {
  readonly line: number;
  readonly name: string;
  readonly isStart: boolean;
  /** Whether it shares its line with code or a remark. */
  readonly sharesLine: boolean;
}

function linesBetween(cuts: readonly number[]): readonly LineRange[] {
  return cuts
    .slice(1)
    .map((cut, index): LineRange => [(cuts[index] ?? 0) + 1, cut - 1])
    .filter(([first, last]) => first <= last);
}

/**
 * Regions as mdBook and MkDocs read them: a mark may stand anywhere on a line, and a region that is
 * never closed runs to the end. `pattern` has the groups `name` and `end`.
 */
export function regionSelector(pattern: RegExp): CustomSelector {
  const marksIn = (lines: readonly string[]): readonly Mark[] =>
    lines.flatMap((text, index) => {
      const match = pattern.exec(text);
      if (!match) return [];
      return {
        line: index + 1,
        name: match.groups?.name ?? "",
        isStart: !match.groups?.end,
        sharesLine:
          /\w/.test(text.slice(0, match.index)) ||
          /\s.*[\p{L}\p{N}]/u.test(text.slice(match.index + match[0].length)),
      };
    });
  const regionsIn = (text: string, wanted: string): readonly (readonly LineRange[])[] => {
    const lines = fileLines(text);
    const regions: (readonly LineRange[])[] = [];
    let cuts: number[] = [];
    const last = { line: lines.length + 1, name: wanted, isStart: false, sharesLine: false };
    for (const { line, name, isStart, sharesLine } of [...marksIn(lines), last]) {
      const isOpen = cuts.length > 0;
      if (isOpen && name === wanted && !isStart) {
        regions.push(linesBetween([...cuts, line]));
        cuts = [];
      } else if (isOpen ? sharesLine : name === wanted && isStart) {
        // mddoc hides a mark that has a line to itself; any other has to be cut out here.
        cuts.push(line);
      }
    }
    return regions;
  };
  return {
    names: ({ text }) => [
      ...new Set(
        marksIn(text.split("\n"))
          .filter(({ isStart }) => isStart)
          .map(({ name }) => name),
      ),
    ],
    select: ({ text }, wanted) => regionsIn(text, wanted)[0] ?? [],
    selectAll: ({ text }, wanted) => regionsIn(text, wanted).flat(),
  };
}
