import type { Span } from "../../records/text.js";
import { depthChange, type Token } from "./tokens.js";

/** One `#if`, `#elif` or `#else`, and what is known of the code under it. */
interface Branch {
  readonly directive: Token;
  /** Where its code starts in the list of kept tokens. */
  readonly from: number;
  /** How many more brackets it opens than it closes. */
  depth: number;
  /** It closes a bracket that was opened before it. */
  closesOuter: boolean;
}

const CONDITIONAL = /^#\s*(if|el|endif)/;
const NEVER = /^#\s*if\s+0\b/;

const endsStatement = (token: Token | undefined): boolean => !token || /^[;{}]$/.test(token.text);
const endsEntry = (token: Token | undefined): boolean => !token || /^[;{},:(]$/.test(token.text);

interface Unbranched {
  /** What is left, without any directive. */
  readonly tokens: readonly Token[];
  readonly unreadable: readonly Span[];
}

/**
 * The grammars read an `#if` only around whole statements. Any other loses its directives. Where its
 * branches cannot follow one another, as when each opens the same brace, only the first is kept.
 */
export function unbranch(all: readonly Token[]): Unbranched {
  const tokens: Token[] = [];
  const unreadable: Span[] = [];
  const open: Branch[][] = [];

  const close = (branches: readonly Branch[], endif: Token, next: Token | undefined): void => {
    const endOf = (index: number): number => branches[index + 1]?.from ?? tokens.length;
    const eachBranch = (mayEndWith: (last: Token | undefined) => boolean): boolean =>
      branches.every(
        ({ from, depth, closesOuter }, index) =>
          from === endOf(index) ||
          (depth === 0 && !closesOuter && mayEndWith(tokens[endOf(index) - 1])),
      );
    const start = branches[0]?.from ?? 0;
    const continues = next?.text === "else" || tokens[start]?.text === "else";
    if (endsStatement(tokens[start - 1]) && eachBranch(endsStatement) && !continues) return;

    unreadable.push(...branches.map(({ directive }) => directive), endif);
    const inSequence = endsEntry(tokens[start - 1]) && eachBranch(endsEntry);
    const kept = inSequence
      ? -1
      : branches.findIndex(({ directive }) => !NEVER.test(directive.text));
    for (const [index, branch] of [...branches.entries()].reverse()) {
      const outer = open.at(-1)?.at(-1);
      if (!inSequence && index !== kept) {
        const end = (branches[index + 1]?.directive ?? endif).start;
        unreadable.push({ start: branch.directive.end, end });
        tokens.splice(branch.from, endOf(index) - branch.from);
      } else if (outer) {
        outer.closesOuter ||= outer.depth + branch.depth < 0;
        outer.depth += branch.depth;
      }
    }
  };

  for (const [index, token] of all.entries()) {
    const branch = open.at(-1)?.at(-1);
    if (!token.text.startsWith("#")) {
      tokens.push(token);
      if (!branch) continue;
      branch.depth += depthChange(token);
      branch.closesOuter ||= branch.depth < 0;
      continue;
    }
    const kind = CONDITIONAL.exec(token.text)?.[1];
    const opened = { directive: token, from: tokens.length, depth: 0, closesOuter: false };
    if (kind === "if") open.push([opened]);
    else if (kind === "el") open.at(-1)?.push(opened);
    else if (kind === "endif") close(open.pop() ?? [], token, all[index + 1]);
  }
  return { tokens, unreadable };
}
