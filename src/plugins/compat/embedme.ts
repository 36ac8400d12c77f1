import {
  folderOf,
  isExternal,
  joinPath,
  type CodeSpan,
  type FoundReference,
  type Plugin,
  type Syntax,
} from "../../pipeline/plugin/toolkit.js";
import { withLaterForms } from "./later-forms.js";
import { covers } from "./lines.js";
import { pathFromPage } from "./paths.js";

/** The comment that embedme looks for in a fence's first line, by the whole of its info string. */
const COMMENTS: readonly (readonly [languages: RegExp, comment: RegExp])[] = [
  [
    /^(txt|c|cpp|cs|go|ino|java|js|jsx|json5|kotlin|objectivec|php|proto|re|rust|scala|scss|swift|ts|tsx)$/,
    /\/\/\s?(\S*)$/d,
  ],
  [/^(html|md|xml)$/, /<!--\s*(\S*?)\s*-->/d],
  [/^(bash|cmake|cr|py|rb|sh|yaml)$/, /#\s?(\S*)$/d],
  [/^(hs|sql)$/, /--\s?(\S*)$/d],
  [/^mermaid$/, /%%\s?(\S*)$/d],
  [/^puml$/, /'\s?(\S*)$/d],
];
const COMMENT_ABOVE = /<!--\s*embedme +(\S+?)\s*-->/dg;
const IGNORE_NEXT = /<!--\s*embedme[ -]ignore-next\s*-->/;
const TARGET = /^([^#]+)(?:#L(\d+)-L(\d+))?$/;
const LONGEST_LINE = 500;

/** The reference in a comment that was matched in the text from `offset` on. Its span is the comment's path. */
function referenceIn(
  match: RegExpExecArray,
  offset: number,
  page: string,
): FoundReference | undefined {
  const [, path, first, last] = TARGET.exec(match[1] ?? "") ?? [];
  const [start, end] = match.indices?.[1] ?? [0, 0];
  if (path === undefined || isExternal(path) || path.startsWith("!")) return undefined;
  return {
    span: { start: offset + start, end: offset + end },
    src: joinPath(folderOf(page), path),
    selector: first === undefined ? {} : { lines: [[Number(first), Number(last)]], lenient: true },
    placement: "fence",
  };
}

function inFirstLine(fence: string, offset: number, page: string): FoundReference | undefined {
  const [opening = "", line = "", closing] = fence.split("\n", 3);
  const comment = COMMENTS.find(([languages]) => languages.test(opening.slice(3)))?.[1];
  const match = closing !== undefined && line.length < LONGEST_LINE && comment?.exec(line);
  const found = match ? referenceIn(match, offset + opening.length + 1, page) : undefined;
  // `// TODO` is a remark, unless there is such a file. So is `run(); // fast.ly`.
  const isSure = /^\s*(\W{1,4})\s?[^\s#]+\.\w+(#\S*)?\s?(-->)?$/.test(line);
  return found && { ...found, ...(!isSure && { ifExists: true }) };
}

const syntax: Syntax = {
  name: "embedme",
  find({ path: page, text }, code) {
    let [from, between]: [number, CodeSpan[]] = [0, []];
    return code.flatMap((span): FoundReference | [] => {
      const { kind, start, end } = span;
      const margin = text.slice(text.lastIndexOf("\n", start) + 1, start);
      // embedme knows only backticks, and no quotes.
      if (kind !== "fenced" || text[start] !== "`" || margin.includes(">")) {
        between.push(span);
        return [];
      }
      const [offset, above, otherCode] = [from, text.slice(from, start), between];
      [from, between] = [end, []];
      if (IGNORE_NEXT.test(above)) return [];
      // A comment counts for the next fence, however far below. One in other code is an example.
      const comment = [...above.matchAll(COMMENT_ABOVE)].find(
        ({ index }) => !covers(otherCode, offset + index),
      );
      if (!comment) return inFirstLine(text.slice(start, end), start, page) ?? [];
      const found = referenceIn(comment, offset, page);
      return found ? { ...found, fence: start } : [];
    });
  },
  respell(written, change) {
    const { src, selector } = change.to;
    const [[first, last] = [], ...others] = selector.lines ?? [];
    if (/[\s#]/.test(src) || others.length > 0) return undefined;
    // embedme knows no single line, only ranges.
    const fragment = first === undefined ? "" : `#L${first}-L${last ?? first}`;
    return pathFromPage(written.replace(/#.*/, ""), change) + fragment;
  },
  copy({ text }, { lines: [[first, last] = [1, null]] = [] }) {
    const lines = text.split("\n").slice(first - 1, last ?? undefined);
    // To embedme, a line of spaces has an indent like any other.
    const margin = lines.reduce(
      (least, line) => (line === "" ? least : Math.min(least, line.search(/\S|$/))),
      Infinity,
    );
    return lines
      .map((line) => line.slice(margin))
      .join("\n")
      .trimEnd();
  },
};

/** The later forms are a path with no extension, and a comment with text between it and its fence. */
function isLater({ src, span, fence, ifExists }: FoundReference, text: string): boolean {
  const isApart = fence !== undefined && !/^ *-->\s*$/.test(text.slice(span.end, fence));
  return ifExists === true || isApart || !/[^/]\.\w+$/.test(src);
}

/** embedme's path comment. Never detected, since any fence may begin with a comment that names a file. */
export const embedmePlugin: Plugin = {
  name: "embedme",
  cacheKey: "",
  syntaxes: withLaterForms(syntax, isLater),
};
