// The build and the browser both use this file, so that they agree on what a word is.

const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const CJK_RUN = /([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]+)/u;
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const CAMEL_JOINT = /(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;
const LONGEST_TERM = 40;

/** Lower case, and without the accents of Latin letters. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return /^\p{ASCII}*$/u.test(lower)
    ? lower
    : lower
        .normalize("NFKD")
        .replace(/(?<=[a-z])\p{M}+/gu, "")
        .normalize();
}

/**
 * Chinese and Japanese go by pairs of characters. A dictionary would cut a short query differently
 * from the sentence that holds it, and differently again in each browser.
 */
function pairsOf(run: string, forIndex: boolean): readonly string[] {
  const characters = Array.from(run.normalize("NFKC"));
  const pairs = characters.map((character, index) => character + (characters[index + 1] ?? ""));
  return forIndex || pairs.length === 1 ? pairs : pairs.slice(0, -1);
}

function termsOfWord(word: string, forIndex: boolean): readonly string[] {
  if (UNSPACED.test(word))
    return Array.from(
      new Intl.Segmenter("en", { granularity: "word" }).segment(word),
      ({ segment }) => segment,
    );
  return word.split(CJK_RUN).flatMap((piece, index) => {
    if (index % 2 === 1) return pairsOf(piece, forIndex);
    const parts = piece.split(CAMEL_JOINT);
    return (forIndex && parts.length > 1 ? [piece, ...parts] : parts).map(fold);
  });
}

function termsOf(text: string, forIndex: boolean): string[] {
  const terms = new Set<string>();
  for (const word of new Set(text.match(WORD))) {
    for (const term of /^[a-z\d]+$/.test(word) ? [word] : termsOfWord(word, forIndex)) {
      if (term !== "") terms.add(term.slice(0, LONGEST_TERM));
    }
  }
  return [...terms];
}

export const queryTerms = (text: string): string[] => termsOf(text, false);

/** What the index keeps of one section of a page. */
export interface SearchEntry {
  readonly id: number;
  readonly href: string;
  readonly title: string;
  readonly heading: string;
  readonly text: string;
}

export const INDEX_OPTIONS = {
  fields: ["title", "heading", "text"],
  storeFields: ["href", "title", "heading", "text"],
  tokenize: (text: string): string[] => termsOf(text, true),
  processTerm: (term: string): string => term,
};
