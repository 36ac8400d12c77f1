// One pass over today's code, to learn which of some words and lines it still has.
import { languageOf } from "../../source/languages/index.js";
import { canHoldNames } from "./file-roles.js";
import type { Inquiry } from "./finding.js";
import { codeOnly } from "./words.js";

/** Reading this many at once keeps git busy while their texts are searched. */
const BATCH = 64;

/** Visits today's text of each of these files. */
export async function eachText(
  paths: readonly string[],
  { textAt }: Inquiry,
  visit: (path: string, text: string) => void,
): Promise<void> {
  for (let done = 0; done < paths.length; done += BATCH) {
    const batch = paths.slice(done, done + BATCH);
    const texts = await Promise.all(batch.map((path) => textAt(path)));
    for (const [index, path] of batch.entries()) visit(path, texts[index] ?? "");
  }
}

/** Those of the `wanted` keys that today's code gives, outside its comments. */
export async function keysInCode(
  wanted: ReadonlySet<string>,
  keysOf: (text: string) => Iterable<string>,
  inquiry: Inquiry,
  isSearched: (path: string) => boolean = canHoldNames,
): Promise<ReadonlySet<string>> {
  const found = new Set<string>();
  const newKeysIn = (text: string): readonly string[] =>
    [...keysOf(text)].filter((key) => wanted.has(key) && !found.has(key));
  const paths = wanted.size === 0 ? [] : inquiry.timeline.files.filter(isSearched);
  await eachText(paths, inquiry, (path, text) => {
    // Finding the comments is the slow part, and most files have nothing new.
    if (newKeysIn(text).length === 0) return;
    for (const key of newKeysIn(codeOnly(text, languageOf(path, text)))) found.add(key);
  });
  return found;
}
