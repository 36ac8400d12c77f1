import type { Span } from "../../records/text.js";
import { depthChange, type Token } from "./tokens.js";

/** A token, with any `::name` and `<arguments>` that belong to it and the parentheses that follow it. */
export interface Term extends Span {
  /** `Cart::add`, `*`, or `(` for parentheses that follow no word. */
  readonly text: string;
  readonly call?: Span;
}

/** A declaration, as far as its `;` or `{`. */
export interface Head {
  readonly terms: readonly Term[];
  /** The name of the class that it stands in. */
  readonly within: string | undefined;
  /** What its braces hold, unless that is more declarations. */
  readonly body?: Span;
}

export const startsName = (text = ""): boolean => /^[\p{L}_$~]/u.test(text);

const ACCESS = /^(public|protected|private|signals|slots|Q_SIGNALS|Q_SLOTS)$/;
const LONGEST_TEMPLATE_ARGUMENTS = 200;

/** The index after the bracket that closes the one at `from`. */
function afterBrackets(tokens: readonly Token[], from: number): number {
  let depth = 0;
  for (let at = from; ; at++) {
    const token = tokens[at];
    if (!token) return at;
    depth += depthChange(token);
    if (depth <= 0) return at + 1;
  }
}

/** The index after the `>` that closes a `<` at `from`, or `from` if there is no such pair. */
function afterAngles(tokens: readonly Token[], from: number): number {
  let depth = 0;
  for (let at = from; at < from + LONGEST_TEMPLATE_ARGUMENTS; at = afterBrackets(tokens, at)) {
    const text = tokens[at]?.text ?? ";";
    depth += text === "<" ? 1 : text === ">" ? -1 : 0;
    if (text === ";" || text === "}") break;
    if (depth === 0) return at === from ? from : at + 1;
  }
  return from;
}

function afterName(tokens: readonly Token[], from: number): number {
  let at = tokens[from]?.text === "::" ? from + 1 : from;
  for (;;) {
    if (tokens[at]?.text === "~") at++;
    if (tokens[at]?.text === "operator") {
      // The first token may be the `(` of `operator()`.
      for (at += 2; !/^[(;]$/.test(tokens[at]?.text ?? ";");) at++;
      return at;
    }
    const word = tokens[at]?.text;
    at = afterAngles(tokens, at + 1);
    if (tokens[at]?.text !== "::" || word === "template" || word === "const") return at;
    at++;
  }
}

/** The term that starts at `from`, and the index after it. */
function readTerm(tokens: readonly Token[], first: Token, from: number): readonly [Term, number] {
  const endBefore = (index: number): number => tokens[index - 1]?.end ?? first.end;
  if (!startsName(first.text) && first.text !== "::") {
    const next = afterBrackets(tokens, from);
    return [{ ...first, end: endBefore(next) }, next];
  }
  const nameEnd = afterName(tokens, from);
  const parts = tokens.slice(from, nameEnd).map((token) => token.text);
  const name = { text: parts.join("").replace(/^::/, ""), start: first.start };
  const [opening, inside] = [tokens[nameEnd], tokens[nameEnd + 1]];
  // In `Result (*callback)(int)`, the parentheses hold the name.
  if (opening?.text !== "(" || /^[*&^]$/.test(inside?.text ?? ""))
    return [{ ...name, end: endBefore(nameEnd) }, nameEnd];
  const next = afterBrackets(tokens, nameEnd);
  const end = endBefore(next);
  return [{ ...name, end, call: { start: opening.start, end } }, next];
}

/**
 * Every declaration outside the bodies of functions. `containerOf` gives the name of the class or
 * namespace that a head opens, or undefined if its braces hold anything but declarations.
 */
export function headsIn(
  tokens: readonly Token[],
  containerOf: (terms: readonly Term[]) => string | undefined,
): readonly Head[] {
  const heads: Head[] = [];
  const containers: string[] = [];
  let terms: Term[] = [];
  for (let at = 0, token = tokens[0]; token; token = tokens[at]) {
    const isLabel = token.text === ":" && ACCESS.test(terms.at(-1)?.text ?? "");
    if (!isLabel && !/^[;{}]$/.test(token.text)) {
      const [term, next] = readTerm(tokens, token, at);
      terms.push(term);
      at = next;
      continue;
    }
    terms.push(token);
    const container = token.text === "{" ? containerOf(terms) : undefined;
    const hasBody = token.text === "{" && container === undefined;
    at = hasBody ? afterBrackets(tokens, at) : at + 1;
    const last = tokens[at - 1];
    const body = hasBody && last?.text === "}" ? { start: token.end, end: last.start } : undefined;
    heads.push({ terms, within: containers.at(-1), body });
    terms = [];
    if (container !== undefined) containers.push(container);
    if (token.text === "}") containers.pop();
  }
  return [...heads, { terms, within: undefined }];
}

/** The `int n;` of `int twice(n) int n; { … }`, which is C but not C++. */
export function oldStyleParameters(tokens: readonly Token[]): readonly Span[] {
  const spans: Span[] = [];
  let depth = 0;
  let first: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1];
    if (depth === 0 && before?.text === ")" && startsName(token.text)) first = token;
    if (depth === 0 && token.text === "{") {
      // Nothing else puts a brace after a semicolon, outside a function.
      if (first && before?.text === ";") spans.push({ start: first.start, end: before.end });
      first = undefined;
    }
    depth += depthChange(token);
  }
  return spans;
}
