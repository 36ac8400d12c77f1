import type { Outcome } from "../../records/diagnostic.js";
import type { Drift } from "../../records/drift.js";
import type { Selector, Snippet } from "../../records/reference.js";
import { nameOf, shortenLike, similarlyNamed } from "../../source/likeness/by-name.js";
import { withNewText } from "../../source/likeness/by-text.js";
import { beatsRival, clearWinner } from "../../source/likeness/convincing.js";
import {
  isSubstantial,
  likeness,
  recordedTokens,
  snippetTokens,
  tokensOf,
} from "../../source/likeness/tokens.js";
import { asFormatOne } from "../../source/selectors/format-one.js";
import type { SourceView } from "../../source/source-view.js";
import { judgeLines } from "./judge-lines.js";
import {
  contextChange,
  isPlainRange,
  isShortRename,
  judgeInPlace,
  movedTo,
  type Comparison,
  type Moved,
} from "./sameness.js";

/** A rename this clear settles the matter without a look at other files. */
const CLEAR_RENAME = 0.9;
/** Code that is less like the recorded code than this is hardly an edit of it. */
const MOST_LIKENESS_OF_STAND_IN = 0.5;

/** `steps.2.run` and `steps[3].run` are both `steps[].run`. */
const withoutIndexes = (selector: Selector): string | undefined =>
  nameOf(selector)?.replace(/\[\d+\]|(^|\.)\d+(?=\.|$)/g, "[]");

async function findRenamed(
  source: SourceView,
  { selector, recorded }: Comparison,
): Promise<Selector | undefined> {
  if (nameOf(selector) === undefined) return undefined;
  const tokens = recordedTokens(recorded);
  const best = clearWinner(await similarlyNamed(selector, tokens, source));
  const isClear =
    best &&
    best.score >= (isSubstantial(tokens) ? CLEAR_RENAME : 1) &&
    beatsRival(best.score, recorded) &&
    !isShortRename(tokens, best);
  return isClear ? shortenLike(selector, best, source) : undefined;
}

async function findInFile(source: SourceView, comparison: Comparison): Promise<Moved | undefined> {
  const other =
    (await findRenamed(source, comparison)) ??
    (await withNewText(comparison.selector, comparison.recorded, source));
  return other && movedTo(other, source, comparison);
}

/** A selector that finds other code than it did: either that is an edit, or the recorded code has been pushed aside. */
async function judgeChanged(
  changed: Drift & { readonly status: "changed" },
  source: SourceView,
  comparison: Comparison,
): Promise<Drift> {
  const { selector, recorded } = comparison;
  const tokens = recordedTokens(recorded);
  const isStranger =
    (await contextChange(changed.snippet, source, comparison)) !== undefined ||
    (isSubstantial(tokens) &&
      likeness(tokens, snippetTokens(changed.snippet)) < MOST_LIKENESS_OF_STAND_IN);
  const isByIndex = withoutIndexes(selector) !== nameOf(selector);
  const moved = isStranger || isByIndex ? await findInFile(source, comparison) : undefined;
  const isPushed = moved && withoutIndexes(moved.to.selector) === withoutIndexes(selector);
  if (moved && !moved.edited && (isStranger || isPushed)) return moved;
  const isPart = nameOf(selector) !== undefined || selector.text !== undefined;
  return isStranger && isPart && isSubstantial(tokens) ? { ...changed, mayStandIn: true } : changed;
}

/** The status of a reference as far as its own file can tell. */
export async function judge(
  current: Outcome<Snippet>,
  source: SourceView,
  comparison: Comparison & { readonly hasHooks: boolean },
): Promise<Drift> {
  const { selector, recorded, commentsCount, hasHooks } = comparison;
  const hasParts = recorded.parts.length > 0;
  if (hasParts && isPlainRange(selector))
    return judgeLines(selector.lines, current, source, comparison);
  if (current.ok) {
    const drift = await judgeInPlace(current.value, source, comparison);
    // Without its context, a record cannot tell its own code from a copy.
    return drift.status === "changed" && hasParts && recorded.context
      ? judgeChanged(drift, source, comparison)
      : drift;
  }
  // A name that was unique in format 1 may not be, now that more declarations are seen. But its old snippet
  // has passed through no `extract` hook, so it cannot be shown where there are any.
  const oldSnippet =
    recorded.format === 1 &&
    current.problem.code === "ambiguous-symbol" &&
    !hasHooks &&
    (await asFormatOne(source, selector, recorded.parts, commentsCount));
  if (oldSnippet) return { status: "fresh", snippet: oldSnippet };
  const moved = hasParts ? await findInFile(source, comparison) : undefined;
  return moved ?? { status: "missing", problem: current.problem };
}

/** The status of a reference that its author has pointed elsewhere. That is never undone by a repair. */
export async function judgeRepointed(
  current: Outcome<Snippet>,
  source: SourceView,
  comparison: Comparison,
  oldTarget: string,
): Promise<Drift> {
  if (!current.ok) return { status: "missing", problem: current.problem };
  const snippet = current.value;
  const recorded = { ...comparison.recorded, context: undefined };
  const drift = await judgeInPlace(snippet, source, { ...comparison, recorded });
  if (drift.status === "fresh" || recorded.parts.length === 0) return drift;
  const spaced = (tokens: readonly string[]): string => ` ${tokens.join(" ")} `;
  const [then, now] = [spaced(recordedTokens(recorded)), spaced(snippetTokens(snippet))];
  const isResized =
    (then.includes(now) || now.includes(then)) && spaced(tokensOf(source.file.text)).includes(then);
  // More or less of the same code is shown, and none of it has changed.
  if (isResized) return { status: "new", snippet };
  return { status: "changed", snippet, reason: `differs from what ${oldTarget} selected` };
}
