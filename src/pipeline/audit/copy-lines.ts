// How the lines of a fence are compared with those of the code.
import { languageOf } from "../../source/languages/index.js";
import { extensionOf } from "../../text/paths.js";
import type { CopyClaim, Written } from "./claims/claim.js";
import type { Archive } from "./facts.js";
import { escapeForPattern } from "./words.js";

export interface CopyLine extends Written {
  readonly key: string;
}

/** With fewer letters, a line such as `} else {` says nothing about where it came from. */
const LEAST_LETTERS = 7;
const MOST_PIECES = 5;
const KEPT_LINES = 300_000;
const COMMENT = /^(\/\/|\/\*|\*( |\/|$)|#( |$)|-- |<!--|\.\.\.|…)/;
/** An example in a docstring is documentation too, and no more the original than the fence is. */
const DOCSTRING = /(?<=:)\n[ \t]*r?"""[^]*?"""/g;
const FAMILIES: Readonly<Record<string, string>> = {
  typescript: "javascript",
  c: "cpp",
  "c++": "cpp",
  csharp: "c-sharp",
  "c#": "c-sharp",
  golang: "go",
  shell: "bash",
};

/** A line without what formatters and writers change freely: spaces, quotes, separators, `export` and a comment. */
export function lineKey(line: string): string {
  return line
    .replace(/\s(\/\/|#)\s.*|\/\*.*?\*\//g, "")
    .replace(/^\s*(export (default )?|declare |pub(\(\w+\))? |\| )+/, "")
    .replace(/[\s,;"'`]/g, "");
}

/** A file as one string, in which a line is found however it has been wrapped since. */
export function squeezed(text: string): string {
  return text.split("\n").map(lineKey).join("");
}

/** Whether squeezed code has a line, perhaps with types added: `f(a: string)` still has `f(a)`. */
export function hasLine(code: string, { key }: CopyLine): boolean {
  if (code.includes(key)) return true;
  const pieces = key.split(/(?<=[\w)])(?=[=({])/);
  if (pieces.length > MOST_PIECES || !pieces.every((piece) => code.includes(piece))) return false;
  const addedType = String.raw`(?:<[^{}]{1,200}?>|:[\w.<>|[\]]{1,100}?)?`;
  return new RegExp(pieces.map(escapeForPattern).join(addedType)).test(code);
}

/** The lines of a fence that say enough to be looked for in the code. */
export function tellingLines({ lines }: CopyClaim): readonly CopyLine[] {
  return lines
    .map((line) => ({ ...line, key: lineKey(line.text) }))
    .filter(
      ({ text, key }) => !COMMENT.test(text) && key.replace(/\W/g, "").length >= LEAST_LETTERS,
    );
}

function familyOf(path: string): string {
  const { name } = languageOf(path);
  return Object.hasOwn(FAMILIES, name) ? (FAMILIES[name] ?? name) : name;
}

/** Whether a fence in this language can have been pasted from this file. One with no language can. */
export function mayComeFrom(language: string, path: string): boolean {
  return (
    language === "" ||
    language === extensionOf(path) ||
    familyOf(`a.${language}`) === familyOf(path)
  );
}

/** Gives the key of each line of a blob. */
export type LineKeys = (blob: string | undefined) => Promise<readonly string[]>;

/** Many fences are compared with the same few files. */
export function cachedLineKeys(archive: Archive): LineKeys {
  const known = new Map<string | undefined, readonly string[]>();
  let keptLines = 0;
  return async (blob) => {
    const found = known.get(blob);
    if (found) return found;
    const keys = (await archive.text(blob))?.replace(DOCSTRING, "").split("\n").map(lineKey) ?? [];
    if ((keptLines += keys.length) > KEPT_LINES) {
      known.clear();
      keptLines = keys.length;
    }
    known.set(blob, keys);
    return keys;
  };
}

/** The most lines of a fence that a file has in the same order: their longest common subsequence. */
export function sharedLines(
  lines: readonly CopyLine[],
  keys: readonly string[],
): readonly CopyLine[] {
  const wanted = new Set(lines.map(({ key }) => key));
  // `chains[n]` is the longest that uses only the first n lines of the fence.
  let chains: readonly (readonly CopyLine[])[] = [];
  for (const key of keys.filter((each) => wanted.has(each))) {
    const next: (readonly CopyLine[])[] = [[]];
    for (const [at, line] of lines.entries()) {
      const [without = [], old = [], shorter = []] = [chains[at], chains[at + 1], next[at]];
      const kept = shorter.length > old.length ? shorter : old;
      next.push(line.key === key && without.length >= kept.length ? [...without, line] : kept);
    }
    chains = next;
  }
  return chains.at(-1) ?? [];
}
