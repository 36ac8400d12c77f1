import { fenceTracker, type Edit } from "../../pipeline/plugin/toolkit.js";
import { boxHead, type Box } from "./boxes.js";
import { leadOf, linesOf } from "./lines.js";

export interface Opening extends Box {
  /** Matches the line that closes the box, less its indent. Without it, the box holds what is indented by four spaces. */
  readonly closedBy?: RegExp;
  /** Whether the indented `key: value` lines right below its first line are options, and not content. */
  readonly hasOptions?: boolean;
  /** What the dialect calls it, for `fence` to go by. */
  readonly name?: string;
}

export interface BoxSpelling {
  /** The box that a line opens. The line comes without its indent, or the marks of lists and quotes. */
  opening(line: string): Opening | undefined;
  /** Changes the first line of a fence, which stands in the box `inside`. */
  fence?(line: string, inside: Opening | undefined): string;
}

interface OpenBox {
  readonly opening: Opening;
  /** The column at which its content is written. */
  readonly column: number;
  /** What takes the place of all that stands before that column. */
  readonly prefix: string;
  /** How many quotes it is written in. */
  readonly quotes: number;
}

const TAB_WIDTH = 4;
const DEEPEST = 20;
const LONGEST_LINE = 1000;

/** What closes a box that `colons` opened: at least as many. */
export const closingColons = (colons: string): RegExp => new RegExp(`^:{${colons.length},}$`);

const columnAfter = (column: number, char: string): number =>
  column + (char === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : 1);

const widthOf = (margin: string): number => margin.split("").reduce(columnAfter, 0);

/** How much of a line lies before a box's content, and whether the line is indented that far. */
function marginOf(line: string, box: OpenBox | undefined): { length: number; isFull: boolean } {
  let [length, column, quotes] = [0, 0, 0];
  for (; box && column < box.column; length++) {
    const char = line[length];
    if (char !== " " && char !== "\t" && (char !== ">" || ++quotes > box.quotes)) break;
    column = columnAfter(column, char);
  }
  return { length, isFull: column >= (box?.column ?? 0) || length === line.length };
}

/** The edits that turn a dialect's boxes into the quotes that `drawBoxes` knows. */
export function quoteBoxes(markdown: string, spelling: BoxSpelling): readonly Edit[] {
  const kindOf = fenceTracker();
  const edits: Edit[] = [];
  const open: OpenBox[] = [];
  let [inComment, inOptions, inHtml] = [false, false, false];
  for (const { line, start } of linesOf(markdown)) {
    const replace = (from: number, to: number, text: string): void => {
      if (text !== line.slice(from, to)) edits.push({ start: start + from, end: start + to, text });
    };
    const lead = leadOf(line);
    const rest = line.slice(lead.length).trimEnd();
    inOptions &&= widthOf(lead) >= (open.at(-1)?.column ?? 0) + TAB_WIDTH && rest !== "";
    if (inOptions) {
      replace(0, line.length, open.at(-1)?.prefix ?? "");
      continue;
    }
    const followsHtml = inHtml;
    inHtml = rest !== "" && (inHtml || rest.startsWith("<"));
    const wasInComment: boolean = inComment;
    const kind = wasInComment ? "code" : kindOf(line);
    inComment =
      (wasInComment || (kind === "text" && rest.startsWith("<!--"))) && !line.includes("-->");

    const left = open.findIndex((box) => !box.opening.closedBy && !marginOf(line, box).isFull);
    const hasLeft = kind !== "code" && left !== -1;
    if (hasLeft) open.length = left;
    const closed =
      kind === "text" ? open.findLastIndex(({ opening }) => opening.closedBy?.test(rest)) : -1;
    if (closed !== -1) open.length = closed;

    const outer = open.at(-1);
    const [margin, prefix] = [marginOf(line, outer).length, outer?.prefix ?? ""];
    // A line outside the quote ends it. Otherwise the next box, or a paragraph, would run on in it.
    const gap = hasLeft ? `${prefix}${/^[ >]*>/.exec(lead.slice(margin))?.[0] ?? ""}\n` : "";
    const opening =
      kind === "text" && closed === -1 && open.length < DEEPEST && line.length < LONGEST_LINE
        ? spelling.opening(rest)
        : undefined;
    if (opening) {
      const own = lead.slice(margin);
      const inner = `${prefix}${own.replace(/[^>\t]/g, " ")}> `;
      const [before, title, after] = boxHead(opening, inner);
      // Only a blank line ends a block of raw HTML, which would take the quote for its own text.
      const blank = followsHtml && gap === "" ? `${inner.slice(0, -2)}\n` : gap;
      const head = `${blank}${prefix}${own}> ${before}`;
      [inOptions, inHtml] = [opening.hasOptions === true, false];
      // A title stays where it is written, so that a link in it can be reported and repaired.
      const at = title === "" ? -1 : line.lastIndexOf(title);
      if (at === -1) replace(0, line.length, head + title + after);
      else {
        replace(0, at, head);
        replace(at + title.length, line.length, after);
      }
      const column = widthOf(lead) + (opening.closedBy ? 0 : TAB_WIDTH);
      open.push({ opening, column, prefix: inner, quotes: lead.split(">").length - 1 });
      continue;
    }
    replace(0, margin, gap + prefix);
    if (closed !== -1) replace(lead.length, line.length, "");
    if (kind !== "opening") continue;
    const fence = spelling.fence?.(rest, outer?.opening) ?? rest;
    replace(lead.length, lead.length + rest.length, fence);
  }
  return edits;
}
