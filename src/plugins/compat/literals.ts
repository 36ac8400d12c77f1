import { fieldsOf } from "./tool.js";

/** A slash starts a regular expression only where a value may start. */
const PATTERN =
  /\/(?<=[[(,:=]\s{0,200}\/)((?:\\.|\[(?:\\.|[^\]\\\n]){0,200}\]|[^/[\\\n]){1,500})\/([a-z]*)/;
const TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[^]*?(?:\*\/|$)/,
    PATTERN,
    /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|[\w$]+|\.\.\.|\S/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);
const DEEPEST = 30;
const MOST_STEPS = 200_000;

function patternOf(token: string): RegExp | undefined {
  const end = token.lastIndexOf("/");
  try {
    return end > 0 ? new RegExp(token.slice(1, end), token.slice(end + 1)) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Reads the literals of a JavaScript config without running it. A name is followed to the constant or
 * function in the same file that defines it; anything computed reads as undefined.
 */
export function literalsOf(source: string): (key: string) => unknown {
  const plain = source.replaceAll("require.resolve(", "(");
  const tokens = (plain.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  let steps = 0;

  /** The position of the comma or closing bracket that ends the value at `from`. */
  const endOf = (from: number): number => {
    let at = from;
    for (
      let depth = 0;
      at < tokens.length && (depth > 0 || !/^[,)\]}]$/.test(tokens[at] ?? ""));
      at++
    ) {
      depth += /^[([{]$/.test(tokens[at] ?? "") ? 1 : /^[)\]}]$/.test(tokens[at] ?? "") ? -1 : 0;
    }
    return at;
  };
  const entriesAt = (opening: number): readonly number[] => {
    const starts: number[] = [];
    for (let at = opening; at === opening || tokens[at] === ","; at = endOf(at + 1))
      starts.push(at + 1);
    return starts.filter((start) => !/^[\]}]?$/.test(tokens[start] ?? ""));
  };
  const definitionOf = (name: string): number => {
    const at = tokens.findIndex(
      (token, index) => token === name && /^(const|let|function)$/.test(tokens[index - 1] ?? ""),
    );
    return at === -1
      ? -1
      : tokens.indexOf(tokens[at - 1] === "function" ? "return" : "=", at) + 1 || -1;
  };
  const unquoted = (token: string): string =>
    /^["'`]/.test(token) ? token.slice(1, -1).replace(/\\(.)/g, "$1") : token;

  const valueAt = (at: number, depth: number): unknown => {
    const token = tokens[at];
    if (token === undefined || depth > DEEPEST || steps++ > MOST_STEPS) return undefined;
    if (/^["'`]/.test(token))
      return token.includes("${") || tokens[at + 1] === "+" ? undefined : unquoted(token);
    if (token.startsWith("/")) return patternOf(token);
    if (/^define\w*Config\w*$/.test(token) && tokens[at + 1] === "(")
      return valueAt(at + 2, depth + 1);
    if (token === "(") return valueAt(at + 1, depth + 1);
    if (token === "[")
      return entriesAt(at).flatMap((start) =>
        tokens[start] === "..." ? valueAt(start + 1, depth + 1) : [valueAt(start, depth + 1)],
      );
    if (token === "{")
      return Object.fromEntries(
        entriesAt(at).flatMap((start): [string, unknown][] => {
          const key = tokens[start] ?? "";
          if (key === "...") return Object.entries(fieldsOf(valueAt(start + 1, depth + 1)));
          return [
            [unquoted(key), valueAt(tokens[start + 1] === ":" ? start + 2 : start, depth + 1)],
          ];
        }),
      );
    return /^[a-z_$]/i.test(token) && tokens[at + 1] !== "."
      ? valueAt(definitionOf(token), depth + 1)
      : undefined;
  };

  /** The value of the least deeply nested key of this name. */
  return (key) => {
    let [depth, bestDepth, best] = [0, Infinity, -1];
    tokens.forEach((token, at) => {
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
      const isKey =
        unquoted(token) === key &&
        /^[{,]$/.test(tokens[at - 1] ?? "") &&
        /^[:,}]$/.test(tokens[at + 1] ?? "");
      if (isKey && depth < bestDepth)
        [bestDepth, best] = [depth, tokens[at + 1] === ":" ? at + 2 : at];
    });
    return valueAt(best, 0);
  };
}

/** The literal that follows `start`, such as `export default`. */
export function literalAfter(start: RegExp, source: string): unknown {
  return literalsOf(source.replace(start, "{ wantedLiteral: "))("wantedLiteral");
}
