import { dedent } from "../../text/lines.js";
import type { Language } from "../languages/language.js";

const escape = (text: string): string => text.replace(/[*/]/g, "\\$&");

/** Matches one token. The first group has it if it is a comment. */
function lexer({ lineComment, blockComment }: Language): RegExp {
  const comments = [
    lineComment && `${lineComment === "#" ? "(?<!\\S)#" : escape(lineComment)}.*`,
    blockComment && `${escape(blockComment[0])}[^]*?(?:${escape(blockComment[1])}|$)`,
  ].filter(Boolean);
  const string = String.raw`"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|\x60[^\x60]*\x60?|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?`;
  return new RegExp(
    String.raw`(${comments.join("|") || "(?!)"})|${string}|[\p{L}\p{N}_$.]+|[-+*<>=!&|?:%^~]+|\n|\S`,
    "gu",
  );
}

export function withoutComments(code: string, language: Language): string {
  return code.replace(lexer(language), (token, comment: string | undefined) =>
    comment === undefined ? token : " ",
  );
}

/** The tokens, less trailing commas and the line breaks that cannot end a statement. */
function tokenForm(code: string, language: Language, commentsCount: boolean): string {
  const tokens = [...code.matchAll(lexer(language))]
    .filter(
      ([token, comment]) =>
        (comment === undefined || commentsCount) && (token !== "\n" || language.breaks !== "free"),
    )
    .map(([token]) => token);
  const isBreakable = (before = "\n", after = ")"): boolean =>
    /^[\n([{,]$/.test(before) || /^[)\]}]$/.test(after);
  const joined = tokens.filter(
    (token, index) => token !== "\n" || !isBreakable(tokens[index - 1], tokens[index + 1]),
  );
  const isTrailing = (after = "]"): boolean =>
    /^[\]}]$/.test(after) || (after === ")" && language.name !== "sql");
  return JSON.stringify(
    joined.filter((token, index) => token !== "," || !isTrailing(joined[index + 1])),
  );
}

async function yamlForm(code: string): Promise<string | undefined> {
  const { parseAllDocuments, visit } = await import("yaml");
  const documents = parseAllDocuments(code, { intAsBigInt: true });
  if (documents.some(({ errors, contents }) => errors.length > 0 || contents === null))
    return undefined;
  const tokens: unknown[] = [];
  for (const document of documents) {
    visit(document, {
      Alias: (_key, { source }, path) => void tokens.push([path.length, "*", source]),
      Collection: (key, node, path) =>
        void tokens.push([path.length, key, node.constructor.name, node.tag, node.anchor]),
      Scalar(key, { value, source, tag, anchor, type }, path) {
        // YAML 1.1 readers take a bare `no` or `on` for a boolean, so there the quotes count.
        const isBare = type === "PLAIN" && /^(y|n|yes|no|on|off|[\d:_.-]+)$/i.test(source ?? "");
        tokens.push([path.length, key, typeof value, source, tag, anchor, isBare]);
      },
    });
  }
  return tokens.length > 0 ? JSON.stringify(tokens) : undefined;
}

/** Code less its common margin and the spaces at the ends of its lines. */
export function lineForm(code: string): string {
  const lines = dedent(code).split("\n");
  return lines
    .map((line) => line.trimEnd())
    .join("\n")
    .trim();
}

/** The canonical form of code in a language with no grammar. Where little is known, little is ignored. */
export async function textForm(
  code: string,
  language: Language,
  commentsCount: boolean,
): Promise<string> {
  if (language.breaks) {
    const form = tokenForm(code, language, commentsCount);
    if (form !== "[]") return form;
  }
  const yaml =
    language.name === "yaml" && !commentsCount ? await yamlForm(dedent(code)) : undefined;
  return yaml ?? lineForm(code);
}
