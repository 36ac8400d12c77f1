import {
  by,
  joinPath,
  qsort,
  relativePath,
  type FoundReference,
  type LineRange,
  type Plugin,
  type Syntax,
} from "../../pipeline/plugin/toolkit.js";
import { covers } from "./lines.js";
import type { ToolContext } from "./tool.js";

const INCLUDE = /^\{\*[ \t]*([^\s*]\S{0,500}?)((?:[ \t].{0,1000})?)\*\}$/gm;
const RANGES = /^\s*\d{1,9}(\s*:\s*\d{1,9})?(\s*,\s*\d{1,9}(\s*:\s*\d{1,9})?)*\s*$/;

function valuesOf(name: string, settings: string): readonly string[] {
  return [...settings.matchAll(/(\w+)\[([^\]]+)\]/g)].flatMap(([, key, value = ""]) =>
    key === name ? value : [],
  );
}

/** `6:9,1` is line 1, and then lines 6 to 9. */
function rangesOf(name: "ln" | "hl", settings: string): readonly LineRange[] {
  return valuesOf(name, settings).flatMap((list) =>
    qsort(
      list.split(",").map((range): LineRange => {
        const [first = 0, last = first] = range.split(":").map(Number);
        return [first, last];
      }),
      by(([first]) => first),
    ),
  );
}

const spelled = (ranges: readonly LineRange[]): string =>
  ranges.map(([first, last]) => (first === last ? first : `${first}:${last}`)).join();

/** `hl` counts the lines of the file. This counts those that are shown. */
function amongShown(
  marked: readonly LineRange[],
  shown: readonly LineRange[],
): readonly LineRange[] {
  let above = 0;
  return shown.flatMap(([top, bottom]) => {
    const shift = above + 1 - top;
    above += bottom - top + 1;
    return marked
      .filter(([first, last]) => first >= top && last <= bottom)
      .map(([first, last]): LineRange => [first + shift, last + shift]);
  });
}

function meaningOf(settings: string): Pick<FoundReference, "selector" | "options" | "problem"> {
  const bad = [...valuesOf("ln", settings), ...valuesOf("hl", settings)].find(
    (list) => !RANGES.test(list),
  );
  if (bad !== undefined) {
    const message = `[${bad}] is not a list of lines.`;
    return {
      selector: {},
      problem: { code: "bad-option", message, hint: "Write it as in ln[1,6:9]." },
    };
  }
  // `ln[0]` shows the whole file, folded.
  const lines = rangesOf("ln", settings).filter(([first, last]) => first + last > 0);
  const marked = rangesOf("hl", settings);
  return {
    selector: lines.length > 0 ? { lines, lenient: true } : { lenient: true },
    options: {
      title: valuesOf("title", settings).at(-1)?.replace(/^"|"$/g, ""),
      highlight: lines.length > 0 ? amongShown(marked, lines) : marked,
      dedent: false,
    },
  };
}

function includes(folder: string): Syntax {
  return {
    name: "include-variants",
    find: ({ text }, code) =>
      [...text.matchAll(INCLUDE)].flatMap(
        ({ 0: written, 1: path = "", 2: settings = "", index }) =>
          covers(code, index)
            ? []
            : {
                span: { start: index, end: index + written.length },
                src: joinPath(folder, path),
                placement: "block",
                ...meaningOf(settings),
              },
      ),
    respell(written, { from, to }) {
      if (/\s/.test(to.src)) return undefined;
      const moved =
        from.src === to.src
          ? written
          : written.replace(/(?<=^\{\*\s*)\S+?(?=\s|\*\}$)/, () => relativePath(folder, to.src));
      const before = rangesOf("ln", written);
      const after = to.selector.lines?.map(([first, last]): LineRange => [first, last ?? first]);
      if (!after || spelled(after) === spelled(before)) return moved;
      const height = ([first, last]: LineRange = [0, -1]): number => last - first;
      // A highlight moves with the range that holds it. Where that range has grown or shrunk, its place is not known.
      const marked = rangesOf("hl", written).map(([first, last]): LineRange | undefined => {
        const at = before.findIndex(([top, bottom]) => first >= top && last <= bottom);
        if (at === -1) return [first, last];
        const shift = (after[at]?.[0] ?? 0) - (before[at]?.[0] ?? 0);
        return height(after[at]) === height(before[at]) ? [first + shift, last + shift] : undefined;
      });
      const known = marked.filter((range) => range !== undefined);
      const isRepeated = ["ln", "hl"].some((name) => valuesOf(name, written).length > 1);
      if (known.length < marked.length || isRepeated) return undefined;
      return moved
        .replace(/\bln\[[^\]]+\]/, `ln[${spelled(after)}]`)
        .replace(/\bhl\[[^\]]+\]/, `hl[${spelled(known)}]`);
    },
  };
}

/** `{* path ln[1:5] hl[3] *}`. Paths start in the folder where MkDocs runs. */
export function includeVariantsPlugin({ folder }: ToolContext): Plugin {
  return { name: "include-variants", cacheKey: folder, syntaxes: [includes(folder)] };
}
