import { shortestPrefix } from "../../plugins/search/format.js";
import { queryNames, type Name } from "../../plugins/search/terms.js";
import { sortBy } from "../../st/order.js";
import type { IndexedTerm, IndexFiles } from "./index-files.js";

export interface Match {
  readonly score: number;
  /** Counts the names, such as `C++`, that the section has just as they were typed. */
  readonly exactness: number;
  /** False if only the page's title matched. */
  readonly isOwn: boolean;
  /** The terms that matched. */
  readonly terms: readonly string[];
}

/** By the number of the section. */
type Matches = ReadonlyMap<number, Match>;
type LookUp = (typed: string) => Promise<readonly IndexedTerm[]>;

/** What each weight of the index is worth. */
const POINTS = [0.8, 1, 1.4, 1.8, 2.2, 4, 5, 7];
const PARTS_AT_FIRST = 2;
const PARTS_AT_MOST = 12;

/** Each section's best match for one typed word. A word is as rare as all that it may stand for together. */
function matchesOf(typed: string, terms: readonly IndexedTerm[], sectionCount: number): Matches {
  const holders = terms.reduce((sum, { weights }) => sum + weights.size, 0);
  const rarity = Math.log(1.5 + sectionCount / (holders || 1));
  const matches = new Map<number, Match>();
  for (const { term, weights } of terms) {
    const likeness = term === typed ? 1 : 0.2 + 0.5 * Math.min(1, typed.length / term.length);
    for (const [section, weight] of weights) {
      const score = rarity * likeness * (POINTS[weight] ?? 0);
      const other = matches.get(section);
      // A match in the section itself beats one in the title of its page. Otherwise the higher score wins.
      if (other && (other.isOwn === weight > 0 ? other.score >= score : other.isOwn)) continue;
      matches.set(section, { score, exactness: 0, isOwn: weight > 0, terms: [term] });
    }
  }
  return matches;
}

function sum(left: Match, right: Match | undefined): Match {
  if (!right) return left;
  return {
    score: left.score + right.score,
    exactness: left.exactness + right.exactness,
    isOwn: left.isOwn || right.isOwn,
    terms: [...left.terms, ...right.terms],
  };
}

function inAll([first, ...rest]: readonly Matches[], extras: readonly Matches[] = []): Matches {
  const matches = new Map<number, Match>();
  for (const [section, match] of first ?? []) {
    if (!rest.every((others) => others.has(section))) continue;
    const others = [...rest, ...extras].map((other) => other.get(section));
    matches.set(section, others.reduce(sum, match));
  }
  return matches;
}

/** `max_retries` finds that name first, and then the sections with both `max` and `retries`. */
async function matchName({ whole, words }: Name, lookUp: LookUp, count: number): Promise<Matches> {
  const match = async (typed: string): Promise<Matches> =>
    matchesOf(typed, await lookUp(typed), count);
  const [asTyped, ...byWord] = await Promise.all([
    whole === undefined ? undefined : match(whole),
    ...words.map(match),
  ]);
  const matches = new Map(inAll(byWord));
  for (const [section, found] of asTyped ?? [])
    matches.set(section, { ...found, exactness: found.terms[0] === whole ? 2 : 1 });
  return matches;
}

async function matchAll(names: readonly Name[], lookUp: LookUp, count: number): Promise<Matches> {
  const all = await Promise.all(names.map((name) => matchName(name, lookUp, count)));
  // Beside words, signs such as `::` only add to the rank.
  const isSign = (_: Matches, index: number): boolean => names[index]?.words.length === 0;
  const needed = all.filter((matches, index) => !isSign(matches, index));
  return needed.length === 0 ? inAll(all) : inAll(needed, all.filter(isSign));
}

/** The sections that match, best first. Typos are corrected only if nothing else matches, so they never crowd out a true match. */
export async function rank(
  index: IndexFiles,
  query: string,
): Promise<readonly (readonly [section: number, match: Match])[]> {
  const names = queryNames(query);
  const correctUnknown =
    (moreParts: number): LookUp =>
    async (typed) => {
      const known = await index.startingWith(typed, moreParts);
      return known.length > 0 ? known : index.resembling(typed);
    };
  const correctAll: LookUp = async (typed) =>
    (
      await Promise.all([index.startingWith(typed, PARTS_AT_FIRST), index.resembling(typed)])
    ).flat();
  // The words of a long query are seldom cut short, and each would cost several parts.
  const isLong = names.flatMap(({ words }) => words).length > 3;
  const asTyped: LookUp = (typed) => index.startingWith(typed, isLong ? 0 : PARTS_AT_FIRST);
  // One letter is too short to be a prefix, but may be the start of the next word.
  const last = names.at(-1)?.words.join("") ?? "";
  const finished = last.length < shortestPrefix(last) ? names.slice(0, -1) : names;
  for (const [wanted, lookUp] of [
    [names, asTyped],
    [finished, correctUnknown(PARTS_AT_FIRST)],
    [finished, correctUnknown(PARTS_AT_MOST)],
    [finished, correctAll],
  ] as const) {
    const matches = await matchAll(wanted, lookUp, index.manifest.sectionCount);
    const own = [...matches].filter(([, { isOwn }]) => isOwn);
    if (own.length === 0) continue;
    return sortBy(
      own,
      ([, { exactness }]) => -exactness,
      ([, { score }]) => -score,
      ([section]) => section,
    );
  }
  return [];
}
