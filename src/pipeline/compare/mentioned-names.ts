import type { Mention } from "../../records/reference.js";

/** `--dry-run` is one name, also in `tool --dry-run=all`. */
const NAME = /(?<![^\s[|])--?\p{L}[\p{L}\p{N}_-]*|[\p{L}_$][\p{L}\p{N}_$]*|\d(?:[\w.]*\w)?/gu;
/** So are `/api/users` and `max-age`, where they stand alone. */
const JOINED = /^[\w.]*[-/][-\w/.]+$/;

/** The names in a piece of inline code, each with its own place. */
export function namesMentioned(mention: Mention): readonly Mention[] {
  if (JOINED.test(mention.text)) return [mention];
  return [...mention.text.matchAll(NAME)].map(({ 0: text, index }) => ({
    text,
    line: mention.line,
    column: mention.column + index,
  }));
}

/** Whether code has a name whole: `--dry-run-only` does not have `--dry-run`, nor `1.5` the number `5`. */
export function holds(code: string, name: string): boolean {
  if (!code.includes(name)) return false;
  const word = String.raw`\p{L}\p{N}_$`;
  // What would make the name a part of a longer one, on each side.
  const [before, after] = name.includes("-")
    ? [name.startsWith("-") ? `[${word}-]` : `[${word}]-?`, `-?[${word}]`]
    : /^\d/.test(name)
      ? [`[${word}]|\\d\\.`, `[${word}]|\\.\\d`]
      : [`[${word}]`, `[${word}]`];
  const start = /^[/.]/.test(name) ? "" : `(?<!${before})`;
  const end = name.endsWith("/") ? "" : `(?!${after})`;
  return new RegExp(start + name.replace(/[.$]/g, "\\$&") + end, "u").test(code);
}

/** Many programs declare `--dry-run` as `"dry-run"`. */
export function asSpelledIn(code: string, name: Mention): Mention {
  const isBare = name.text.startsWith("--") && !holds(code, name.text);
  return isBare ? { ...name, text: name.text.slice(2), column: name.column + 2 } : name;
}

/**
 * The names that an example makes up, as `for x in y` does. A phrase is an example, and no quotation, if
 * the code lacks half of its names. What it calls, and its members and flags, are still meant as they stand.
 */
export function madeUpNames(mention: Mention, code: string): readonly string[] {
  const names = namesMentioned(mention).filter(({ text }) => /^[^\d-]/.test(text));
  const isPhrase = /\w\s+\w/.test(mention.text) && names.length > 2;
  if (!isPhrase || 2 * names.filter(({ text }) => holds(code, text)).length > names.length)
    return [];
  return names.flatMap(({ text, column }) => {
    const at = column - mention.column;
    const isMeant =
      /[.:]/.test(mention.text.charAt(at - 1)) ||
      /[(!]/.test(mention.text.charAt(at + text.length));
    return isMeant ? [] : text;
  });
}
