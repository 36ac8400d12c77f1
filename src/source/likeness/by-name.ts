import type { Selector, Snippet } from "../../records/reference.js";
import { addToGroup, sortBy } from "../../st/order.js";
import { customNames } from "../selectors/custom.js";
import { namesIn } from "../selectors/name.js";
import { selectSnippet } from "../selectors/select.js";
import type { SourceView } from "../source-view.js";
import { LEAST_SCORE } from "./convincing.js";
import { likeliestPlaces, type Postings } from "./postings.js";
import { likeness, likenessTo, snippetTokens } from "./tokens.js";

interface Named {
  readonly selector: Selector;
  readonly snippet: Snippet;
  readonly tokens: readonly string[];
}

export interface NamedMatch extends Named {
  readonly score: number;
  readonly renamed: boolean;
}

export function nameOf({ name, custom }: Selector): string | undefined {
  return custom?.argument ?? name;
}

const namePath = (selector: Selector): readonly string[] =>
  (nameOf(selector) ?? "").split(/::|[.#]+/);

function withName(selector: Selector, name: string): Selector {
  return selector.custom
    ? { ...selector, custom: { ...selector.custom, argument: name } }
    : { ...selector, name };
}

interface Catalogue {
  readonly named: readonly Named[];
  readonly postings: Postings<string>;
}

const MOST_COMPARED = 40;
const MOST_MATCHES = 3;

/** By the selector less its name, since `part=body` selects other code for the same names. */
const cataloguesOf = (): Map<string, Catalogue> => new Map();

/** What the selector would give with each of the file's names in place of its own. */
async function everythingNamed(selector: Selector, source: SourceView): Promise<Catalogue> {
  const known = source.derived(cataloguesOf);
  const listed = selector.custom && customNames(source, selector.custom.name);
  // A plugin's selector that lists no names can only be tried as it is written.
  const asWritten = listed?.length === 0 ? [nameOf(selector) ?? ""] : undefined;
  const key = JSON.stringify(asWritten ? selector : withName(selector, ""));
  const earlier = known.get(key);
  if (earlier) return earlier;
  const named: Named[] = [];
  const postings = new Map<string, number[]>();
  for (const name of asWritten ?? listed ?? (await namesIn(source, selector.only))) {
    const candidate = withName(selector, name);
    const found = await selectSnippet(source, candidate);
    if (!found.ok) continue;
    const tokens = snippetTokens(found.value);
    for (const token of new Set(tokens)) addToGroup(postings, token, named.length);
    named.push({ selector: candidate, snippet: found.value, tokens });
  }
  known.set(key, { named, postings });
  return { named, postings };
}

export function overlap(left: Snippet, right: Snippet): boolean {
  return left.parts.some((a) => right.parts.some((b) => a.start < b.end && b.start < a.end));
}

/** The named things in a file that are like the recorded code, best first, none inside another. */
export async function similarlyNamed(
  selector: Selector,
  recorded: readonly string[],
  source: SourceView,
): Promise<readonly NamedMatch[]> {
  const written = namePath(selector);
  const oldName = written.at(-1);
  const catalogue = await everythingNamed(selector, source);
  const ofLikeSize = (index: number): readonly number[] => {
    const ratio = (catalogue.named[index]?.tokens.length ?? 0) / recorded.length;
    return ratio > 0.4 && ratio < 2.5 ? [index] : [];
  };
  const likeliest = likeliestPlaces(recorded, catalogue.postings, MOST_COMPARED, ofLikeSize);
  const toRecorded = likenessTo(recorded);
  const hasOwnName = oldName !== undefined && recorded.includes(oldName);
  const matches = sortBy(likeliest, (index) => index).flatMap((index) => {
    const named = catalogue.named[index];
    if (!named) return [];
    const newName = namePath(named.selector).at(-1) ?? "";
    const renamed = newName !== oldName;
    let score = toRecorded(named.tokens);
    if (renamed && hasOwnName) {
      const asRenamed = recorded.map((token) => (token === oldName ? newName : token));
      score = Math.max(score, likeness(asRenamed, named.tokens));
    }
    return score >= LEAST_SCORE ? { ...named, score, renamed } : [];
  });
  const ranked = sortBy(
    matches,
    ({ score }) => -score,
    (match) => Math.abs(namePath(match.selector).length - written.length),
  );
  const kept: NamedMatch[] = [];
  for (const match of ranked) {
    if (kept.length < MOST_MATCHES && !kept.some(({ snippet }) => overlap(snippet, match.snippet)))
      kept.push(match);
  }
  return kept;
}

/** Keeps a name as short as the author wrote it, as long as it still selects the same code. */
export async function shortenLike(
  written: Selector,
  match: NamedMatch,
  source: SourceView,
): Promise<Selector> {
  const name = nameOf(match.selector) ?? "";
  const separator = nameOf(written)?.includes("::") ? "::" : ".";
  const inBrackets = /\[\d+\]/.test(nameOf(written) ?? "");
  const parts = (inBrackets ? name.replace(/(^|\.)(\d+)(?=\.|$)/g, "[$2]") : name).split(".");
  const shortest = Math.min(namePath(written).length, parts.length);
  for (let length = shortest; length <= parts.length; length++) {
    const selector = withName(written, parts.slice(-length).join(separator));
    const found = await selectSnippet(source, selector);
    if (found.ok && found.value.parts[0]?.start === match.snippet.parts[0]?.start) return selector;
  }
  return match.selector;
}
