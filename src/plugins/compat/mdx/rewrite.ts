import type { Edit } from "../../../pipeline/plugin/toolkit.js";
import { leadOf, type Span } from "../lines.js";
import { bindingsOf, type Aliases } from "./bindings.js";
import type { Piece } from "./components.js";
import { EMPTY_COMMENT } from "./marks.js";
import { partsOf, type JsxStandIn } from "./parts.js";
import { tokensOf } from "./tokens.js";

const MARKDOWN = /[*_`[\\~]|\{%/;

/** The parts that share a line. A tag that is written over several lines makes them one. */
function partsByLine(
  parts: readonly JsxStandIn[],
  text: string,
): readonly (readonly JsxStandIn[])[] {
  const lines: JsxStandIn[][] = [];
  for (const part of parts) {
    const line = lines.at(-1);
    if (line && !text.slice(line.at(-1)?.end, part.start).includes("\n")) line.push(part);
    else lines.push([part]);
  }
  return lines;
}

function editsFor({ start, end }: Span, pieces: readonly Piece[]): readonly Edit[] {
  const edits: Edit[] = [];
  let [from, text] = [start, ""];
  for (const piece of [...pieces, { start: end, end }]) {
    if (typeof piece === "string") text += piece;
    else {
      if (text !== "" || from < piece.start) edits.push({ start: from, end: piece.start, text });
      [from, text] = [piece.end, ""];
    }
  }
  return edits;
}

/** `opened` has the starts of the boxes drawn so far. One that opens in mid-sentence or in a table is not drawn, so must not be closed. */
function rewriteLine(
  parts: readonly JsxStandIn[],
  text: string,
  opened: Set<number>,
): readonly Edit[] {
  const [start = 0, end = 0] = [parts[0]?.start, parts.at(-1)?.end];
  const head = text.slice(text.slice(0, start).lastIndexOf("\n") + 1, start);
  const lead = leadOf(head);
  const lineEnd = text.indexOf("\n", end);
  // The text before each part, and after the last.
  const gaps = [
    head.slice(lead.length),
    ...parts.map((part, index) =>
      text.slice(part.end, parts[index + 1]?.start ?? (lineEnd === -1 ? undefined : lineEnd)),
    ),
  ].map((gap) => gap.trim());
  const isOnlyJsx = gaps.every((gap) => gap === "") && parts.every(({ kind }) => kind !== "text");
  const hasMarkdown = gaps.some((gap) => MARKDOWN.test(gap));
  const isHeading = /^#{1,6}( |$)/.test(gaps[0] ?? "");
  const newLine = `\n${lead.replace(/[^>\t]/g, " ")}`;

  let isLineEmpty = true;
  return parts.flatMap((part, index) => {
    const { kind, openedAt } = part;
    if (gaps[index] !== "") isLineEmpty = false;
    const isAlone =
      kind === "mark"
        ? openedAt === undefined
          ? gaps[0] === ""
          : opened.has(openedAt)
        : isOnlyJsx || (kind === "block" && gaps[0] === "" && hasMarkdown);
    if (isAlone) {
      opened.add(part.start);
      const pieces = kind === "code" ? [] : part.pieces;
      const isComment = kind === "mark" || (kind === "comment" && pieces.length > 0);
      const isLast = index === parts.length - 1 && gaps[index + 1] === "";
      const before = (isLineEmpty ? "" : newLine) + (isComment ? "" : EMPTY_COMMENT);
      isLineEmpty = true;
      return editsFor(part, [before, ...pieces, isLast ? "" : newLine]);
    }
    // The space before a component in a heading counts towards the heading's id, and its props do not.
    const isUnseen = kind === "mark" || kind === "comment";
    if (isHeading && (isUnseen || text.startsWith("<Badge", part.start)))
      return editsFor(part, [EMPTY_COMMENT]);
    if (isUnseen) return editsFor(part, []);
    const before = kind === "block" && isLineEmpty ? EMPTY_COMMENT : "";
    isLineEmpty = false;
    return editsFor(part, [before, ...part.pieces]);
  });
}

/** The edits that turn a page's JSX into Markdown, HTML and marks. */
export function rewriteJsx(text: string, aliases: Aliases): readonly Edit[] {
  const tokens = tokensOf(text);
  const parts = partsOf(tokens, text, { bindings: bindingsOf(tokens), aliases });
  const opened = new Set<number>();
  return partsByLine(parts, text).flatMap((line) => rewriteLine(line, text, opened));
}
