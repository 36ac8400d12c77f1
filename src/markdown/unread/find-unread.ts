import type { Root } from "mdast";
import type { Reference } from "../../records/reference.js";
import type { ReadingPlugin } from "../../records/syntax.js";
import { fileNameOf } from "../../text/paths.js";
import { placeFinder } from "../page-text.js";
import { originOf, type EditedText, type TracedText } from "../traced-text.js";
import { surroundingsFinder } from "./examples.js";
import { KNOWN_INCLUDES, type KnownInclude } from "./known-includes.js";

/** A line that looks like an include, and that no syntax has read. */
export interface UnreadInclude extends Pick<KnownInclude, "shape" | "compat"> {
  readonly file: string;
  readonly line: number;
  /** In a fence it may be only an example. It is taken for an include if the project has the file that it names. */
  readonly ifExists?: string;
}

/** Nearly every page has none, and this tells in one pass. */
const ANY_INCLUDE = new RegExp(KNOWN_INCLUDES.map(({ pattern }) => pattern.source).join("|"), "im");

const FIRST_PATH = /^.*?([\w./-]*\w\.[a-z]\w*)/i;
const IMPORTED_NAME = /([^/!"']+?)(?:\?raw)?["']$/;
const LONGEST_INCLUDE = 200;

export function findUnreadIncludes(
  expanded: TracedText,
  rewritten: EditedText,
  tree: Root,
  references: readonly Reference[],
  plugins: readonly ReadingPlugin[],
): readonly UnreadInclude[] {
  const { text } = expanded;
  if (!ANY_INCLUDE.test(text)) return [];
  const surroundingsAt = surroundingsFinder(text, rewritten, tree);
  const placeOf = placeFinder();
  const readLines = new Set(references.map(({ page, line }) => `${page}:${line}`));
  const readNames = new Set(references.map(({ src }) => fileNameOf(src)));
  const isOn = (compat?: string): boolean => plugins.some(({ name }) => name === compat);

  return KNOWN_INCLUDES.flatMap(({ pattern, shape, compat, worksInFences, isImport }) =>
    [...text.matchAll(pattern)].flatMap(({ 0: written, index }) => {
      const start = index + written.search(/[^ \t>]/);
      const surroundings = surroundingsAt(start);
      // A dialect that is on has passed over a fence by the rules of its tool.
      const ifExists =
        surroundings === "fence" && worksInFences && !isOn(compat)
          ? FIRST_PATH.exec(text.slice(start, start + LONGEST_INCLUDE))?.[1]
          : undefined;
      if (surroundings !== "prose" && ifExists === undefined) return [];
      if (isImport && readNames.has(IMPORTED_NAME.exec(written)?.[1] ?? "")) return [];
      // Code that an include has put into the page is traced to the line of that include.
      const origin = originOf(expanded, { start, end: start + 1 });
      const [file, { line }] = [origin.file.path, placeOf(origin)];
      if (readLines.has(`${file}:${line}`)) return [];
      return { shape, compat: isOn(compat) ? undefined : compat, file, line, ifExists };
    }),
  );
}
