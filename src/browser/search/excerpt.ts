import { fold } from "../../plugins/search/terms.js";
import { create } from "../dom.js";

const BEFORE = 50;
const LENGTH = 170;

/** Folds a text without changing its length, so that positions in the result hold for the original. */
function foldInPlace(text: string): string {
  return text.replace(/[^a-z\d ]/gu, (character) =>
    fold(character).length === character.length ? fold(character) : character,
  );
}

/** Which characters of a text belong to a matched term. */
function matchedIn(text: string, terms: readonly string[]): readonly boolean[] {
  const folded = foldInPlace(text);
  const matched = new Array<boolean>(text.length).fill(false);
  for (const term of terms) {
    for (let at = folded.indexOf(term); at !== -1; at = folded.indexOf(term, at + 1)) {
      const isMidWord = /^[a-z]{2}$/.test(text.slice(Math.max(0, at - 1), at + 1)) && at > 0;
      if (!isMidWord) matched.fill(true, at, at + term.length);
    }
  }
  return matched;
}

/** A stretch of the text around its first match, with the matches marked. */
export function excerpt(text: string, terms: readonly string[]): readonly (Node | string)[] {
  const matched = matchedIn(text, terms);
  const first = matched.indexOf(true);
  const from =
    text.length <= LENGTH || first < BEFORE
      ? 0
      : Math.min(first, text.indexOf(" ", first - BEFORE) + 1 || first - BEFORE);
  const to = Math.min(text.length, from + LENGTH);
  const pieces: (Node | string)[] = from > 0 ? ["… "] : [];
  for (let at = from; at < to;) {
    const change = matched.indexOf(!matched[at], at);
    const end = change === -1 ? to : Math.min(change, to);
    pieces.push(matched[at] ? create("mark", {}, text.slice(at, end)) : text.slice(at, end));
    at = end;
  }
  return to < text.length ? [...pieces, "…"] : pieces;
}
