import { continuationOf, isBlank } from "./lines.js";

/** A fence mark of at least the length of `mark` that nothing in `code` can close. */
export function fenceMarkFor(code: string, mark = "```"): string {
  const runs = code.match(mark.startsWith("~") ? /^[ \t]*~{3,}/gm : /^[ \t]*`{3,}/gm) ?? [];
  const length = runs.reduce((most, run) => Math.max(most, run.trim().length + 1), mark.length);
  return mark.charAt(0).repeat(length);
}

/** Indents all lines but the first, to keep them in the list or quote that `offset` lies in. */
export function keepInContainer(block: string, page: string, offset: number): string {
  const lineStart = offset === 0 ? 0 : page.lastIndexOf("\n", offset - 1) + 1;
  const prefix = continuationOf(page.slice(lineStart, offset));
  const indent = (line: string): string => (line === "" ? prefix.trimEnd() : prefix + line);
  return block
    .split("\n")
    .map((line, index) => (index === 0 ? line : indent(line)))
    .join("\n");
}

export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>&|]/g, "\\$&");
}

const FENCE_LINE = /^[\s>]*((?:[-*+]|\d{1,9}[.)]) +)?(`{3,}|~{3,})(.*)/;

/** Backticks with more of them later on the line are inline code. */
const opensFence = (mark: string, rest: string): boolean =>
  mark !== "" && !(mark.startsWith("`") && rest.includes("`"));

/** Given a page's lines in order, says for each whether it opens a fence, lies in one, or is text. */
export function fenceTracker(): (line: string) => "opening" | "code" | "text" {
  let open: string | undefined;
  return (line) => {
    const [, bullet, mark = "", rest = ""] = FENCE_LINE.exec(line) ?? [];
    if (open === undefined) {
      open = opensFence(mark, rest) ? mark : undefined;
      return open === undefined ? "text" : "opening";
    }
    if (!bullet && mark.startsWith(open) && isBlank(rest)) open = undefined;
    return "code";
  };
}

/**
 * The line of the first fence or HTML comment that is not closed. Markdown lets it run to the end of the page,
 * or a fence to the end of the next one, whose opening line it then holds.
 */
export function unclosedLine(text: string): number | undefined {
  const lines = text.split("\n");
  const lastCommentEnd = lines.findLastIndex((line) => line.includes("-->"));
  let open: { readonly line: number; readonly mark: string; readonly column: number } | undefined;
  for (const [index, line] of lines.entries()) {
    const [, , mark = "", rest = ""] = FENCE_LINE.exec(line) ?? [];
    const column = line.indexOf(mark);
    if (!open) {
      if (opensFence(mark, rest)) open = { line: index + 1, mark, column };
      else if (index > lastCommentEnd && /^[\s>]*<!--/.test(line)) return index + 1;
    } else if (mark.startsWith(open.mark) && column < open.column + 4) {
      // A mark that is indented further is a part of the code.
      if (isBlank(rest)) open = undefined;
      else if (opensFence(mark, rest)) return open.line;
    }
  }
  return open?.line;
}

/** YAML between two `---` lines at the very top of a page. */
export const FRONT_MATTER = /^---[ \t]*\n(?:[^]*?\n)??---[ \t]*(?:\n|$)/;

export function frontMatterLength(text: string): number {
  return FRONT_MATTER.exec(text)?.[0].length ?? 0;
}
