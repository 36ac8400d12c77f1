import type { Outcome } from "../../records/diagnostic.js";
import { failure } from "../../records/problems.js";
import type { Selector } from "../../records/reference.js";
import { sortedSet } from "../../st/order.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { fullName, type CodeSymbol, type Outline } from "../symbols/outline.js";
import { selectNodes } from "../symbols/parts.js";
import { nameParts } from "../symbols/rules.js";

const CHOICES_LISTED = 12;

/** How well a name fits a symbol, lower being better. Infinity if it is not the symbol's name. */
function rankOf({ path, local, weak }: CodeSymbol, wanted: readonly string[]): number {
  let left = wanted.length;
  let skipped = 0;
  let index = path.length;
  while (left > 0) {
    const part = path[--index];
    if (part?.name === wanted[left - 1]) left--;
    else if (part?.optional) skipped++;
    else return Infinity;
  }
  const isTail = !path.slice(0, index).every(({ optional }) => optional);
  // Leaving out leading namespaces is closer than leaving out a trait. A tail or a local name has to be unique anyway.
  const leftOut = isTail || local ? 0 : skipped > 0 ? 2 : Math.min(index, 1);
  return (local ? 16 : 0) + (isTail ? 8 : 0) + (weak ? 4 : 0) + leftOut;
}

export function symbolNames({ symbols }: Outline): readonly string[] {
  return [...new Set([...symbols.values()].flat().map(fullName))];
}

/** Undefined if no symbol has this name. */
export function selectSymbol(
  source: SourceView,
  outline: Outline,
  name: string,
  selector: Pick<Selector, "part" | "doc">,
): Outcome<Selection> | undefined {
  // To a Rubyist, `Cart.build` is the class method where there is one, and `Cart#build` is not.
  const classMethod =
    source.language.grammar === "ruby" && name.replace(/(?<!\bself)\.(?=[^.#]+$)/, ".self.");
  const singleton =
    classMethod && classMethod !== name && selectSymbol(source, outline, classMethod, selector);
  if (singleton) return singleton;
  // JavaScript's `Cart.#count` keeps its mark.
  const wanted = nameParts(name.replace(/(?<=\w)#/, ".").replace(/(?<!operator\s*)\(\)$/, ""));
  const key = wanted.length > 1 ? [wanted[0], wanted.at(-1)] : wanted;
  const candidates = outline.symbols.get(key.join(".")) ?? [];
  const best = candidates.reduce((least, each) => Math.min(least, rankOf(each, wanted)), Infinity);
  if (best === Infinity) return undefined;
  const matches = candidates.filter((each) => rankOf(each, wanted) === best);

  const choices = sortedSet(matches.map(fullName));
  if (choices.length > 1) {
    const message = `"${name}" is ambiguous in ${source.file.path}.`;
    const hint = `Choose one of: ${choices.slice(0, CHOICES_LISTED).join(", ")}.`;
    return failure("ambiguous-symbol", message, hint);
  }
  const cursors = matches.map(({ cursor }) => cursor);
  return selectNodes(cursors, selector, source, outline);
}
