import type { Recorded } from "../../records/drift.js";
import { codeOf } from "../../records/recorded.js";
import type { Snippet } from "../../records/reference.js";

/** Words and signs, less what formatters add and remove: white space, commas, semicolons and quote style. */
export function tokensOf(code: string): readonly string[] {
  return code.replaceAll("'", '"').match(/[\p{L}\p{N}_$]+|[^\s,;]/gu) ?? [];
}

export function snippetTokens(snippet: Snippet): readonly string[] {
  return tokensOf(codeOf(snippet).join("\n"));
}

export function recordedTokens({ parts }: Recorded): readonly string[] {
  return tokensOf(parts.join("\n"));
}

export function isWord(token: string): boolean {
  return /^[\p{L}_$]/u.test(token);
}

/** Enough words that finding them all elsewhere is no accident. */
export function isSubstantial(tokens: readonly string[]): boolean {
  return tokens.filter(isWord).length >= 8;
}

/** From 0 to 1: the share of neighbouring token pairs that two pieces of code have in common. */
export function likeness(left: readonly string[], right: readonly string[]): number {
  return likenessTo(left)(right);
}

/** `likeness`, for comparing one piece of code with many. */
export function likenessTo(left: readonly string[]): (right: readonly string[]) => number {
  // Each distinct pair gets a number, found by its first token and then its second. "" stands for either end.
  const numbers = new Map<string, Map<string, number>>();
  const counts: number[] = [];
  for (const [at, first] of ["", ...left].entries()) {
    const second = left[at] ?? "";
    const followers = numbers.get(first) ?? new Map<string, number>();
    const pair = followers.get(second) ?? counts.length;
    numbers.set(first, followers.set(second, pair));
    counts[pair] = (counts[pair] ?? 0) + 1;
  }
  return (right) => {
    const unmatched = [...counts];
    let shared = 0;
    ["", ...right].forEach((first, at) => {
      const pair = numbers.get(first)?.get(right[at] ?? "");
      if (pair === undefined || !unmatched[pair]) return;
      unmatched[pair]--;
      shared++;
    });
    return (2 * shared) / (left.length + right.length + 2);
  };
}
