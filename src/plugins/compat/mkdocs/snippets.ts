import {
  folderOf,
  isExternal,
  isInside,
  joinPath,
  relativePath,
  type CustomSelector,
  type Edit,
  type FoundReference,
  type LineRange,
  type LineSelection,
  type Selector,
  type Syntax,
} from "../../../pipeline/plugin/toolkit.js";
import { linesOf } from "../lines.js";
import { PAGE_FOLDER } from "./settings.js";

export const SECTION = "section";
export const FROM_END = "lines-from-end";

export const SECTION_MARK =
  /(?<![;-])-+8<-+[ \t]+\[[ \t]*(?:start|(?<end>end))[ \t]*:[ \t]*(?<name>[a-z][\w-]*)[ \t]*\]/i;

const MARKER = /^([ \t]*)(;*)(-+8<-+(?:[ \t]+(?:"(.+)"|'(.+)'))?)$/;
const TARGET = /^(.*?)(?::(-?\d*(?::-?\d*)?(?:,(?=[-\d:])-?\d*(?::-?\d*)?)*)|:([a-z][\w-]*))?$/i;
const LONGEST_LINE = 1000;

const boundsOf = (ranges: string): readonly (readonly string[])[] =>
  ranges.split(",").map((range) => range.split(":"));

/** Unlike mdBook's, a single number here runs to the end of the file. */
function selectorOf(ranges: string | undefined, section: string | undefined): Selector {
  if (section !== undefined) return { custom: { name: SECTION, argument: section } };
  if (ranges === undefined || /^:*$/.test(ranges)) return { lenient: true };
  if (ranges.includes("-")) return { custom: { name: FROM_END, argument: ranges } };
  return {
    lines: boundsOf(ranges).map(([first, last]): LineSelection => [
      Math.max(1, Number(first)),
      last ? Number(last) : null,
    ]),
    lenient: true,
  };
}

/** Negative numbers count from the end, where a final line break makes one more, empty, line. */
export const linesFromEnd: CustomSelector = {
  select({ text }, ranges) {
    const total = text.split("\n").length;
    const lineAt = (bound: string): number =>
      Math.max(0, Number(bound) < 0 ? total + 1 + Number(bound) : Number(bound));
    const count = text.endsWith("\n") ? total - 1 : total;
    const selected = boundsOf(ranges).map(([first = "", last]): LineRange => [
      Math.max(1, lineAt(first) || 0),
      Math.min(count, last ? lineAt(last) : count),
    ]);
    return selected.filter(([first, last]) => first <= last);
  },
};

function suffixOf({ custom, lines }: Selector, old: string): string {
  if (custom) return `:${custom.argument}`;
  const olds = boundsOf(old.slice(1));
  const ranges = lines?.map(([first, last], index) => {
    const [oldFirst, oldLast] = olds[index] ?? [];
    return `${oldFirst === "" && first === 1 ? "" : first}${last === null && oldLast === undefined ? "" : `:${last ?? ""}`}`;
  });
  return ranges ? `:${ranges.join(",")}` : old;
}

interface SnippetLine {
  readonly start: number;
  readonly written: string;
  readonly target: string;
}

/** The lines of a page that name a snippet: the inline form, and the lines between two bare markers. */
function snippetLines(text: string): readonly SnippetLine[] {
  let inBlock = false;
  return linesOf(text).flatMap(({ line, start: lineStart }) => {
    if (line.length >= LONGEST_LINE) return [];
    const start = lineStart + line.search(/\S|$/);
    const [, , escape, marker, double, single] = MARKER.exec(line) ?? [];
    if (marker === undefined)
      return inBlock ? { start, written: line.trim(), target: line.trim() } : [];
    if (escape) return [];
    const target = (double ?? single)?.trim();
    if (target === undefined) inBlock = !inBlock;
    return target === undefined || inBlock ? [] : { start, written: marker, target };
  });
}

/** Drops the lines that mark a block or a section, and a block's `; skipped` lines. Takes one `;` off each escape. */
function withoutMarkers(markdown: string): readonly Edit[] {
  if (!markdown.includes("8<-")) return [];
  let inBlock = false;
  return linesOf(markdown).flatMap(({ line, start, end }): Edit | [] => {
    if (line.length >= LONGEST_LINE) return [];
    const isMarker = /^[ \t]*-+8<-+$/.test(line);
    inBlock = inBlock !== isMarker;
    if (isMarker || SECTION_MARK.test(line) || (inBlock && /^\s*; *[^\s;]+$/.test(line)))
      return { start, end: Math.min(end + 1, markdown.length), text: "" };
    const escape = line.search(/(?<=^[ \t]*);+-+8<-+(?:$|[ \t]+["'])|;-+8<-+[ \t]+\[/);
    return escape === -1 ? [] : { start: start + escape, end: start + escape + 1, text: "" };
  });
}

/** `bases` are the folders of `base_path`, in the order that they are tried. */
export function mkdocsSnippets(bases: readonly string[], dedent: boolean): Syntax {
  const basesFor = (page: string): readonly string[] =>
    bases.map((base) => (base === PAGE_FOLDER ? folderOf(page) : base));
  return {
    name: "mkdocs",
    find: ({ path: page, text }) =>
      snippetLines(text).flatMap(({ start, written, target }): FoundReference | [] => {
        const [, path = "", ranges, section] = TARGET.exec(target) ?? [];
        if (path === "" || path.startsWith(";") || (isExternal(path) && path.includes("//")))
          return [];
        const [src = "", ...fallbacks] = basesFor(page).map((base) => joinPath(base, path.trim()));
        const options =
          dedent && (ranges ?? section) !== undefined ? {} : ({ dedent: false } as const);
        return {
          span: { start, end: start + written.length },
          src,
          fallbacks,
          selector: selectorOf(ranges, section),
          options,
          placement: "text",
          ...(!/\d:\d+$|^:\d+$/.test(ranges ?? "") && { keepsLastBreak: true }),
        };
      }),
    respell(written, { page, from, to }) {
      const [, , , , double, single] = MARKER.exec(written) ?? [];
      const target = (double ?? single ?? written).trim();
      const [, path = ""] = TARGET.exec(target) ?? [];
      const oldBase = basesFor(page).find((base) => joinPath(base, path) === from.src) ?? "";
      // MkDocs reads nothing outside its base paths.
      const base = [oldBase, ...basesFor(page)].find((folder) => isInside(folder, to.src));
      if (base === undefined && from.src !== to.src) return undefined;
      const newPath = from.src === to.src ? path : relativePath(base ?? "", to.src);
      const at = written.lastIndexOf(target);
      return (
        written.slice(0, at) +
        newPath +
        suffixOf(to.selector, target.slice(path.length)) +
        written.slice(at + target.length)
      );
    },
    rewrite: withoutMarkers,
  };
}
