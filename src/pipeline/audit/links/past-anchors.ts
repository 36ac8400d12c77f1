import { memoize } from "../../../st/memoize.js";
import type { Inquiry } from "../finding.js";

/** A heading, or a line with an id in HTML or in braces. */
const GIVES_ID =
  /^[ \t>]*#{1,6}[ \t].*|^.*\b(id|name)=["'{].*|^.*\{:? *#.*|^.+\n(={2,}|-{2,})[ \t]*$/gm;

/** Sites agree on the letters of a heading's id, and on little else. */
export function letters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

export interface PastAnchors {
  readonly of: (path: string, blob: string | undefined) => Promise<readonly string[]>;
  readonly has: (fragment: string, path: string, blob: string | undefined) => Promise<boolean>;
  /** Also true if the page cannot be read, or spells the id out in a way that its dialect is not known to have. */
  readonly mayHave: PastAnchors["has"];
}

/** The ids in any version of a page. Many versions are read, so only the lines that may give one are parsed. */
export function pastAnchors({ archive, anchorsOf }: Inquiry): PastAnchors {
  const idLines = memoize(async (blob: string | undefined) => {
    const lines = (await archive.text(blob))?.match(GIVES_ID) ?? [];
    return lines.map((line) => line.trimStart()).join("\n\n");
  });
  const parse = memoize(anchorsOf, (path, text) => `${path}\n${text}`);
  const of: PastAnchors["of"] = async (path, blob) => parse(path, await idLines(blob));
  const has: PastAnchors["has"] = async (fragment, path, blob) => {
    // A page need not be parsed if its headings lack the fragment's letters.
    const shown = (await idLines(blob)).replace(/\]\([^)]*\)/g, "");
    if (shown === "" || !letters(shown).includes(letters(fragment.replace(/[-_]\d+$/, ""))))
      return false;
    return (await of(path, blob)).some((anchor) => anchor.toLowerCase() === fragment.toLowerCase());
  };
  const mayHave: PastAnchors["has"] = async (fragment, path, blob) => {
    const lines = await idLines(blob);
    const spellings = [`{#${fragment}}`, `{ #${fragment} }`, `: #${fragment}`, `"${fragment}"`];
    return (
      (await archive.text(blob)) === undefined ||
      spellings.some((id) => lines.includes(id)) ||
      has(fragment, path, blob)
    );
  };
  return { of, has, mayHave };
}
