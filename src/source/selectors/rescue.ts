import type { Outcome } from "../../records/diagnostic.js";
import type { Selector } from "../../records/reference.js";
import { blankOut } from "../blank-out.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { isolateBlock } from "../symbols/isolate.js";
import { hasError, isComment } from "../symbols/nodes.js";
import type { Outline } from "../symbols/outline.js";
import { readOutline } from "../symbols/read-outline.js";
import { nameParts } from "../symbols/rules.js";
import { selectSymbol } from "./symbol.js";

const LINES_TRIED = 10;

const hasWord = (line: string, word: string): boolean =>
  line.includes(word) && line.split(/[^\p{L}\p{N}_$]+/u).includes(word);

/** The lines, counted from 0, on which the outline may have missed a declaration of `word`. */
function suspectRows(text: string, word: string, outline: Outline): readonly number[] {
  const isBroken = hasError(outline.root, { start: 0, end: text.length });
  if (!isBroken && outline.text === text) return [];
  const parsed = outline.text.split("\n");
  return blankOut(text, outline.leaders.filter(isComment))
    .split("\n")
    .flatMap((line, row) =>
      hasWord(line, word) && (isBroken || !hasWord(parsed[row] ?? "", word)) ? row : [],
    );
}

/** Finds an intact symbol that a syntax error elsewhere in its file has hidden, or that was blanked out. */
export async function rescueSymbol(
  source: SourceView,
  outline: Outline,
  name: string,
  selector: Selector,
): Promise<Outcome<Selection> | undefined> {
  const { file, language, tools } = source;
  const { grammar } = language;
  if (!grammar) return undefined;
  const text = blankOut(file.text, language.markup?.(file.text) ?? []);
  const whole = { start: 0, end: text.length };
  const lines = text.split("\n");
  const rows = suspectRows(text, nameParts(name).at(-1) ?? name, outline);
  for (const row of rows.slice(0, LINES_TRIED)) {
    const isolated = isolateBlock(lines, row);
    const alone = await readOutline(isolated, { ...language, markup: undefined }, (readable) =>
      tools.partialTree(grammar, readable, whole),
    );
    if (hasError(alone.root, whole)) continue;
    const found = selectSymbol(source, alone, name, selector);
    // A line that only uses the name would give the block around it, with most of that blanked out.
    const isWhole =
      found?.ok &&
      found.value.spans.every(
        ({ start, end }) => isolated.slice(start, end) === text.slice(start, end),
      );
    if (isWhole) return found;
  }
  return undefined;
}
