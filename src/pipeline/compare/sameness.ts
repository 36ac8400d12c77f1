import type { Drift, Recorded, Scope } from "../../records/drift.js";
import { codeOf, isAsRecorded } from "../../records/recorded.js";
import type { LineSelection, Selector, Snippet } from "../../records/reference.js";
import { contextOf } from "../../source/context/index.js";
import { INERT, isKeyed, isSameScope } from "../../source/context/scope.js";
import type { NamedMatch } from "../../source/likeness/by-name.js";
import { copiesOf, plausibleCopies } from "../../source/likeness/copies.js";
import { isSubstantial, likeness, recordedTokens } from "../../source/likeness/tokens.js";
import { sameOverloads } from "../../source/meaning/overloads.js";
import { sameMeaning } from "../../source/meaning/same-meaning.js";
import { withoutComments } from "../../source/meaning/text-form.js";
import { asFormatOne } from "../../source/selectors/format-one.js";
import { selectSnippet } from "../../source/selectors/select.js";
import type { SourceView } from "../../source/source-view.js";
import { isBlank } from "../../text/lines.js";

export type Moved = Drift & { readonly status: "moved" };

/** What the code that a reference selects is compared with. */
export interface Comparison {
  readonly selector: Selector;
  readonly recorded: Recorded;
  readonly commentsCount: boolean;
}

export function isPlainRange(
  selector: Selector,
): selector is Selector & { readonly lines: readonly LineSelection[] } {
  return selector.lines !== undefined && selector.text === undefined && selector.from === undefined;
}

/** `READ_TIMEOUT = 30` and `MAX_USERS = 30` have nothing in common but chance. */
export function isShortRename(recorded: readonly string[], match: NamedMatch): boolean {
  return match.renamed && !isSubstantial(recorded) && likeness(recorded, match.tokens) < 1;
}

/** Whether a snippet is the recorded code, but for its layout and comments. */
async function isSameCode(
  snippet: Snippet,
  source: SourceView,
  { selector, recorded, commentsCount }: Comparison,
): Promise<boolean> {
  if (isAsRecorded(snippet, recorded)) return true;
  if (recorded.hash !== undefined) return false;
  if (await sameMeaning(recorded.parts, snippet, source, commentsCount)) return true;
  if (await sameOverloads(recorded.parts, snippet, selector, source, commentsCount)) return true;
  return (
    recorded.format === 1 &&
    (await asFormatOne(source, selector, recorded.parts, commentsCount)) !== undefined
  );
}

const isBlock = (step: string): boolean => step.startsWith("(");

function describe(scope: Scope): string {
  if (scope.length === 0) return "at the top level";
  return scope.at(-1) === INERT ? "in a comment or string" : `in ${scope.join(" > ")}`;
}

/** A declaration around the code has been renamed if nothing in the file has its old name. */
async function isRenamed(then: Scope, now: Scope, source: SourceView): Promise<boolean> {
  const outline = await source.outline();
  if (!outline?.ok || isKeyed(source) || then.length !== now.length) return false;
  const { symbols } = outline.value;
  return then.every((step, index) => {
    const other = now[index] ?? "";
    const name = index > 0 && !isBlock(then[0] ?? "") ? `${now[0] ?? ""}.${step}` : step;
    return step === other || (!isBlock(step) && !isBlock(other) && !symbols.has(name));
  });
}

/** Why the same text no longer means the same where it stands. It completes a sentence that starts with the target. */
export async function contextChange(
  snippet: Snippet,
  source: SourceView,
  { selector, recorded }: Comparison,
): Promise<string | undefined> {
  const { context, copies = 0 } = recorded;
  const [code = ""] = recorded.parts;
  if (!context) return undefined;
  const { within, whole } = await contextOf(source, selector, snippet.parts);
  // With a copy gone, one that is left may have slid into the place of the recorded one.
  const left = copies > 0 ? copiesOf(code, source) : [];
  const [top = 0, bottom = 0] = snippet.parts[0]?.lines ?? [];
  const lostCopy =
    left.length < copies && left.some(([first, last]) => first <= bottom && top <= last);
  for (const [index, now] of within.entries()) {
    const then = context.within[index] ?? now;
    if (!isSameScope(then, now) && (lostCopy || !(await isRenamed(then, now, source))))
      return `stands ${describe(now)}, and stood ${describe(then)}`;
  }
  if (lostCopy && plausibleCopies(code, recorded, source).length === 0)
    return "is one of several identical copies, and seems not to be the one that it was";
  return context.whole && !whole && selector.lines
    ? "stops short of the end of a block that it held whole"
    : undefined;
}

/** `fresh` or `changed`, for what a reference selects as it is written. */
export async function judgeInPlace(
  snippet: Snippet,
  source: SourceView,
  comparison: Comparison,
): Promise<Drift> {
  if (!(await isSameCode(snippet, source, comparison))) return { status: "changed", snippet };
  const reason = await contextChange(snippet, source, comparison);
  return reason === undefined
    ? { status: "fresh", snippet }
    : { status: "changed", snippet, reason };
}

/** A file may gain or lose a level above all of its keys. */
function isSameKey(then: Scope, now: Scope): boolean {
  const keysOf = (scope: Scope): Scope => scope.filter((step) => step === INERT || !isBlock(step));
  const [before, after] = [keysOf(then), keysOf(now)];
  const depth = Math.max(1, Math.min(before.length, after.length));
  return isSameScope(before.slice(-depth), after.slice(-depth));
}

/** Code does not move into a comment, nor a few values to another key: those are other things with the same text. */
async function isOtherThing(
  snippet: Snippet,
  source: SourceView,
  { selector, recorded }: Comparison,
): Promise<boolean> {
  const isAllComment = (parts: readonly string[]): boolean =>
    isBlank(withoutComments(parts.join("\n"), source.language));
  // Lines that ended inside a comment were partly about it already. Such a comment swallows the "." too.
  const extended = withoutComments(`${recorded.parts.join("\n")}\n.`, source.language);
  const endedInComment = isBlank(extended.slice(-1));
  if (isAllComment(codeOf(snippet)) && !isAllComment(recorded.parts) && !endedInComment)
    return true;
  const { within } = await contextOf(source, selector, snippet.parts);
  const ends = snippet.parts.map(({ lines: [, last] }) => source.lines().spanOf([last, last]));
  const endsWithin = (await contextOf(source, selector, ends)).within;
  return within.some((now, index) => {
    const then = recorded.context?.within[index];
    if (!then) return false;
    const wasLive = !then.includes(INERT) && !endedInComment;
    if (wasLive && now.includes(INERT) && endsWithin[index]?.includes(INERT)) return true;
    const isOtherKey = isKeyed(source) && !isSameKey(then, now);
    return isOtherKey && (selector.lines !== undefined || !isSubstantial(recordedTokens(recorded)));
  });
}

/** `moved`, if `selector` finds something in this file that can be the recorded code. */
export async function movedTo(
  selector: Selector,
  source: SourceView,
  from: Comparison,
): Promise<Moved | undefined> {
  const found = await selectSnippet(source, selector);
  const comparison = { ...from, selector };
  if (!found.ok || (await isOtherThing(found.value, source, comparison))) return undefined;
  const { status } = await judgeInPlace(found.value, source, comparison);
  const to = { src: source.file.path, selector };
  return { status: "moved", snippet: found.value, to, edited: status !== "fresh" };
}
