import type { Span } from "../../records/text.js";

/** A word, a literal, a piece of punctuation, or a whole `#` line. */
export interface Token extends Span {
  readonly text: string;
}

const COMMENT = String.raw`\/\/(?:\\\n|.)*|\/\*[^]*?(?:\*\/|$)`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?`;
const RAW_STRING = String.raw`(?:u8|[uUL])?R"(?<fence>[^\s()\\]{0,16})\([^]*?(?:\)\k<fence>"|$)`;
const C_SHARP_STRING = String.raw`@\$?"[^"]*(?:""[^"]*)*"|(?<quotes>"{3,})[^]*?(?:\k<quotes>|$)`;
const DIRECTIVE = String.raw`#(?:\\\n|${COMMENT}|${STRING}|.)*`;
const TOKEN = new RegExp(
  String.raw`(?<comment>${COMMENT})|${DIRECTIVE}|${RAW_STRING}|${C_SHARP_STRING}|${STRING}|\d[\w.']*|[\p{L}_$][\p{L}\p{N}_$]*|::|->|\S`,
  "gu",
);

/** The tokens of C, C++ or C#, without the comments. */
export function tokensOfC(text: string): readonly Token[] {
  const tokens: Token[] = [];
  for (const { 0: token, index, groups } of text.matchAll(TOKEN)) {
    if (groups?.comment === undefined)
      tokens.push({ text: token, start: index, end: index + token.length });
  }
  return tokens;
}

/** 1 for an opening bracket, -1 for a closing one. */
export function depthChange({ text }: Token): number {
  return text.length > 1 ? 0 : "([{".includes(text) ? 1 : ")]}".includes(text) ? -1 : 0;
}
