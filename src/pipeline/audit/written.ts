// When a piece of a page was written. `git blame` would give the day that its lines were last wrapped or moved.
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { firstIndex } from "../../text/lines.js";
import { stemOf } from "../../text/paths.js";
import type { Written } from "./claims/claim.js";
import { isProse } from "./file-roles.js";
import type { Inquiry, OnPage } from "./finding.js";
import type { Version } from "./timeline.js";

/** A revision at which a sentence was written, reworded or moved, and the page that then held it. */
export interface Writing {
  readonly revision: number;
  readonly page: string;
}

const REACH = 200;
const NEIGHBOURS = 8;
/** The share of its words that a sentence keeps when it is only reworded. */
const SAME_SENTENCE = 0.4;
/** How many of the other pages that a revision changed are searched for text that came from them. */
const MOST_ORIGINS = 60;
/** The end of a sentence, paragraph, list item, table row or heading. */
const BOUNDARY = /[.!?]\s+(?=[A-Z])|\n[ \t>]*(?:\n|[-*+] |\d+[.)] |\||#+ |```)|\n(?<=^#.*\n)/m;

/** The words on either side, as far as the sentence goes. */
function neighbours(text: string, start: number, end: number): readonly string[] {
  const wordsOf = (part = ""): readonly string[] =>
    part.toLowerCase().match(/\p{sc=Han}|[\p{L}\p{N}]+/gu) ?? [];
  const before = text.slice(Math.max(0, start - REACH), start).split(BOUNDARY);
  const after = text.slice(end, end + REACH).split(BOUNDARY);
  return [...wordsOf(before.at(-1)).slice(-NEIGHBOURS), ...wordsOf(after[0]).slice(0, NEIGHBOURS)];
}

function likeness(left: readonly string[], right: readonly string[]): number {
  const shared = left.filter((word) => right.includes(word)).length;
  return left.length + right.length === 0 ? 1 : (2 * shared) / (left.length + right.length);
}

/** The neighbours of that `needle` in `text` which are most like `wanted`, if their likeness is `least` or more. */
function findAgain(
  text: string,
  needle: string,
  wanted: readonly string[],
  least: number,
): readonly string[] | undefined {
  const joins = (inner: string, outer: string): boolean => /\w[\w-]/.test(inner + outer);
  let best: { readonly words: readonly string[]; readonly score: number } | undefined;
  for (let at = text.indexOf(needle); at !== -1; at = text.indexOf(needle, at + 1)) {
    const end = at + needle.length;
    if (joins(needle.charAt(0), text.charAt(at - 1)) || joins(needle.slice(-1), text.charAt(end)))
      continue;
    const words = neighbours(text, at, end);
    const score = likeness(words, wanted);
    if (score >= least && score > (best?.score ?? -1)) best = { words, score };
    if (score === 1) break;
  }
  return best?.words;
}

/** The pages that a revision may have taken text from, as they were before it. Likeliest first. */
function* origins({ timeline }: Inquiry, revision: number, page: string): Generator<string> {
  const blob = timeline.blobAt(page, revision);
  yield page;
  const others = (timeline.revisions[revision]?.changes ?? []).filter(
    ({ path, before }) => before !== undefined && path !== page && isProse(path),
  );
  const ranked = qsort(
    others,
    by(
      ({ before }) => Number(before !== blob),
      ({ path }) => Number(stemOf(path).toLowerCase() !== stemOf(page).toLowerCase()),
      ({ after }) => Number(after !== undefined),
    ),
  );
  for (const { path } of ranked.slice(0, MOST_ORIGINS)) yield path;
}

/** The oldest of a page's versions that has the very same sentence. The stride doubles, so that few are read. */
async function oldestAlike(
  version: Version,
  needle: string,
  words: readonly string[],
  { archive, timeline }: Inquiry,
): Promise<Version> {
  const versions = timeline.versionsOf(version.path);
  let index = firstIndex(versions, ({ revision }) => revision >= version.revision);
  for (let stride = 1; stride >= 1;) {
    const text = await archive.text(versions[index - stride]?.after);
    const isAlike = text !== undefined && findAgain(text, needle, words, 1) !== undefined;
    if (isAlike) index -= stride;
    stride = isAlike ? stride * 2 : stride / 2;
  }
  return versions[index] ?? version;
}

/** Follows a claim back through its page's versions, and into the page that it came from. Newest first. */
async function* writingsOf(claim: OnPage<Written>, inquiry: Inquiry): AsyncGenerator<Writing> {
  const { timeline, archive } = inquiry;
  const least = claim.inProse ? SAME_SENTENCE : 0;
  let words = neighbours(claim.page.text, claim.start, claim.end);
  let version = timeline.versionAt(claim.page.path);
  while (version) {
    const { revision, path: page } = await oldestAlike(version, claim.text, words, inquiry);
    yield { revision, page };
    version = undefined;
    for (const origin of origins(inquiry, revision, page)) {
      const text = await archive.text(timeline.blobAt(origin, revision - 1));
      const found = text === undefined ? undefined : findAgain(text, claim.text, words, least);
      if (!found) continue;
      [version, words] = [timeline.versionAt(origin, revision - 1), found];
      break;
    }
  }
}

/** The writing from which all later ones stem. */
export async function firstWriting(
  claim: OnPage<Written>,
  inquiry: Inquiry,
): Promise<Writing | undefined> {
  let first: Writing | undefined;
  for await (const writing of writingsOf(claim, inquiry)) first = writing;
  return first;
}

/** What `test` gives for the newest writing for which it gives anything. */
export async function whenWritten<T>(
  claim: OnPage<Written>,
  inquiry: Inquiry,
  test: (writing: Writing) => T | undefined | Promise<T | undefined>,
): Promise<T | undefined> {
  for await (const writing of writingsOf(claim, inquiry)) {
    const found = await test(writing);
    if (found !== undefined) return found;
  }
  return undefined;
}
