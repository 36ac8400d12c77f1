import type { CustomSelector, LineRange } from "../../../pipeline/plugin/toolkit.js";
import { fileLines, runsOf } from "../lines.js";

export interface MarkedSnippet {
  readonly key: string;
  /** The lines of its two marks. */
  readonly marks: LineRange;
  /** The lines between them, less the marks of other snippets. */
  readonly lines: readonly LineRange[];
}

// Up to ten characters, such as `// ` or `<!-- `, may stand before a mark.
const BEGIN = /^.{0,10}?begin-snippet: \s*([^(]*[\p{L}\p{N}])/u;
const END = /^.{0,10}?end-snippet/;
const REGION = /^#region \s*([\p{L}\p{N}](?:\S*[\p{L}\p{N}])?)$/u;

/** The snippets of a file, in the order that they end. */
function snippetsIn(text: string): readonly MarkedSnippet[] {
  if (!/begin-snippet: |#region /.test(text)) return [];
  const snippets: MarkedSnippet[] = [];
  const open: { key: string; first: number; isRegion: boolean }[] = [];
  const code: number[] = [];
  text.split("\n").forEach((written, index) => {
    const [line, number] = [written.trim(), index + 1];
    const begun = BEGIN.exec(line)?.[1];
    const key = begun ?? REGION.exec(line)?.[1];
    const inner = open.at(-1);
    if (key !== undefined) open.push({ key, first: number, isRegion: begun === undefined });
    else if (inner?.isRegion ? line.startsWith("#endregion") : inner && END.test(line)) {
      const { key: closed = "", first = 0 } = open.pop() ?? {};
      const lines = runsOf(code.slice(code.findLastIndex((each) => each < first) + 1));
      snippets.push({ key: closed, marks: [first, number], lines });
    } else if (inner) code.push(number);
  });
  return snippets;
}

/** A file may have a key several times. The second is `key 2`. */
export function namedSnippets(text: string): ReadonlyMap<string, MarkedSnippet> {
  const counts = new Map<string, number>();
  return new Map(
    snippetsIn(text).map((snippet) => {
      const count = (counts.get(snippet.key) ?? 0) + 1;
      counts.set(snippet.key, count);
      return [count === 1 ? snippet.key : `${snippet.key} ${count}`, snippet];
    }),
  );
}

/** The indentation of the first line goes from every line, and empty lines that stand together become one. */
function unindented(code: string): string {
  const lines = code.replace(/^\s*\n/, "").split("\n");
  const margin = /^( +|\t+)/.exec(lines[0] ?? "")?.[0] ?? "";
  const indent = new RegExp(`^${margin.charAt(0) || " "}{0,${margin.length}}`);
  let empty = 0;
  const pieces = lines.map((line) => {
    const piece = (empty < 2 ? "\n" : "") + line.replace(indent, "");
    empty = line === "" ? empty + 1 : 0;
    return piece;
  });
  return pieces.join("").slice(1).trimEnd();
}

export const markedSnippet: CustomSelector = {
  names: ({ text }) => [...namedSnippets(text).keys()],
  select: ({ text }, name) => namedSnippets(text).get(name)?.lines ?? [],
  show: unindented,
};

const ANY_MARK = /^(#region |#endregion|.{0,10}?(begin-snippet: |end-snippet))/;

/** A whole file, less the marks of its snippets. */
export const wholeFile: CustomSelector = {
  select: ({ text }) =>
    runsOf(fileLines(text).flatMap((line, index) => (ANY_MARK.test(line.trim()) ? [] : index + 1))),
  show: (code) => code.trim(),
};
