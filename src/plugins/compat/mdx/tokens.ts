// MDX's own parser refuses a page for one stray `<` or `{`, and each major version refuses other pages.
// This scanner takes what is plainly JSX, and leaves all else to Markdown.

import { fenceTracker } from "../../../pipeline/plugin/toolkit.js";
import type { Span } from "../lines.js";
import { endOfBraces, endOfStatements } from "./javascript.js";

/** Its span is that of its value, inside the quotes or braces. */
export interface JsxAttribute extends Span {
  readonly name: string;
  readonly value: string;
  readonly isCode: boolean;
}

export interface Tag extends Span {
  readonly kind: "opening" | "closing" | "empty";
  readonly name: string;
  readonly attributes: readonly JsxAttribute[];
}

/** A `wrapper` is a line of the `mdx-code-block` fence, in which Docusaurus lets a page hide JSX from other tools. */
interface Code extends Span {
  readonly kind: "statements" | "expression" | "wrapper";
  readonly code: string;
}

export type MdxToken = Tag | Code;

const STATEMENT =
  /import\s*(?:["']|[\w$*{][\w$*{},\s]{0,2000}?\bfrom\s*["'])|export\s+(?:(?:const|let|var)\s+(?:[\w$]+\s*=|[{[])|(?:async\s+)?function\b|class\s+\w+\s*(?:\{|extends)|default\s+(?:[({]|function\b|[\w$]+;?$|\w+\()|[{*])/my;
const TAG_START = /<(\/?)([A-Za-z_$][\w$-]*(?:\.[\w$-]+)*)?(?=[\s/>])/y;
const ATTRIBUTE =
  /\s*(?:(\/?>)|(?=\{)|([A-Za-z_$][\w$:-]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(?=(\{))))?)/y;
const NOT_JSX =
  /\\.|(`+)(?!`)(?:(?!\n[ \t>]*(?:\n|```))[^]){1,5000}?(?<!`)\1(?!`)|`+|\$\$[^]{1,5000}?\$\$|<!--[^]*?(?:-->|$)|\{%[^]{0,5000}?%\}/y;
const FRONT_MATTER = /^---[ \t]*\n(?:[^]*?\n)??---[ \t]*(?:\n|$)/;
/** Each piece of code that never ends costs a scan to the end of the page. */
const MOST_UNENDED = 20;

export function isTag(token: MdxToken | undefined): token is Tag {
  return token !== undefined && "name" in token;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  const sticky = new RegExp(pattern);
  sticky.lastIndex = at;
  return sticky.exec(text);
}

type EndFinder = (text: string, start: number) => number | undefined;

function tagAt(text: string, start: number, endOfCode: EndFinder): Tag | undefined {
  const [head, slash, name = ""] = matchAt(TAG_START, text, start) ?? [];
  if (head === undefined || (name === "" && text[start + head.length] !== ">")) return undefined;
  const attributes: JsxAttribute[] = [];
  for (let at = start + head.length; ;) {
    const [whole, last, key, double, single, brace] = matchAt(ATTRIBUTE, text, at) ?? [];
    if (whole === undefined) return undefined;
    at += whole.length;
    if (last) {
      const kind = slash ? "closing" : last === "/>" ? "empty" : "opening";
      return { kind, name, attributes, start, end: at };
    }
    const isCode = key === undefined || brace !== undefined;
    const end = isCode ? endOfCode(text, at) : at;
    if (end === undefined) return undefined;
    const value = isCode ? text.slice(at + 1, end - 1) : (double ?? single ?? "");
    if (key)
      attributes.push({ name: key, value, isCode, start: end - 1 - value.length, end: end - 1 });
    at = end;
  }
}

/** The imports, exports, tags and expressions of a page, in order. */
export function tokensOf(text: string): readonly MdxToken[] {
  const tokens: MdxToken[] = [];
  const kindOf = fenceTracker();
  let unended = 0;
  const bounded =
    (find: EndFinder): EndFinder =>
    (_, start) => {
      const end = unended < MOST_UNENDED ? find(text, start) : undefined;
      if (end === undefined) unended++;
      return end;
    };
  const [endOfCode, endOfModule] = [bounded(endOfBraces), bounded(endOfStatements)];
  const add = (kind: Code["kind"], start: number, end: number): number => {
    tokens.push({ kind, start, end, code: text.slice(start, end) });
    return end;
  };
  let [wrapper, startsBlock] = ["", true];

  /** Where the search for tags and expressions starts, in the line at `start`. */
  const enterLine = (start: number, line: string): number => {
    const [, opened] = /^ *(`{3,4}) *mdx-code-block$/.exec(line) ?? [];
    const mayImport = startsBlock;
    startsBlock = true;
    const isWrapped = wrapper !== "";
    const isWrapper = isWrapped ? line.trim() === wrapper : opened !== undefined;
    // A line that is no fence asks the tracker whether one is open, and changes nothing.
    if (isWrapper && kindOf("") === "text") {
      wrapper = isWrapped ? "" : (opened ?? "");
      return add("wrapper", start, start + line.length);
    }
    if (kindOf(line) !== "text") return start + line.length;
    const first = start + line.length - line.trimStart().length;
    const end = mayImport && matchAt(STATEMENT, text, first) ? endOfModule(text, first) : undefined;
    if (end !== undefined) return add("statements", first, end);
    startsBlock = /^$|^#|^\{%|(>|\*\/\})$/.test(line.trim());
    return start;
  };

  /** Takes the tag or expression at `start`, if there is one, and says where the search goes on. */
  const readAt = (start: number): number => {
    const skipped = matchAt(NOT_JSX, text, start)?.[0];
    if (skipped) return start + skipped.length;
    const end = text[start] === "{" ? endOfCode(text, start) : undefined;
    if (end !== undefined) return add("expression", start, end);
    const tag = text[start] === "<" ? tagAt(text, start, endOfCode) : undefined;
    if (tag) tokens.push(tag);
    return tag?.end ?? start + 1;
  };

  const marks = /[\n\\`$<{]/g;
  const lineFrom = (start: number): number => {
    const end = text.indexOf("\n", start);
    return enterLine(start, text.slice(start, end === -1 ? undefined : end));
  };
  marks.lastIndex = lineFrom(FRONT_MATTER.exec(text)?.[0].length ?? 0);
  for (let mark = marks.exec(text); mark; mark = marks.exec(text))
    marks.lastIndex = mark[0] === "\n" ? lineFrom(mark.index + 1) : readAt(mark.index);
  return tokens;
}
