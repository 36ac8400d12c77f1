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

/** Given a page's lines in order, says for each whether it opens a fence, lies in one, or is text. */
export function fenceTracker(): (line: string) => "opening" | "code" | "text" {
  let open: string | undefined;
  return (line) => {
    const [, bullet, mark, rest = ""] = FENCE_LINE.exec(line) ?? [];
    if (open === undefined) {
      open = mark?.startsWith("`") && rest.includes("`") ? undefined : mark;
      return open === undefined ? "text" : "opening";
    }
    if (!bullet && mark?.startsWith(open) && isBlank(rest)) open = undefined;
    return "code";
  };
}

/**
 * The line of the first fence or HTML comment that is not closed. Markdown lets it run to the end of the page,
 * or a fence to the end of the next one, whose opening line it then holds.
 */
export function unclosedLine(text: string): number | undefined {
  const kindOf = fenceTracker();
  const lines = text.split("\n");
  const lastCommentEnd = lines.findLastIndex((line) => line.includes("-->"));
  let fence = { line: 0, mark: "" };
  for (const [index, line] of lines.entries()) {
    const kind = kindOf(line);
    const [, , mark = "", rest = ""] = FENCE_LINE.exec(line) ?? [];
    if (kind === "opening") fence = { line: index + 1, mark };
    if (kind === "code" && mark.startsWith(fence.mark) && !isBlank(rest)) return fence.line;
    if (kind === "text" && index > lastCommentEnd && /^[\s>]*<!--/.test(line)) return index + 1;
  }
  return kindOf("") === "code" ? fence.line : undefined;
}

/** YAML between two `---` lines at the very top of a page. */
export const FRONT_MATTER = /^---[ \t]*\n(?:[^]*?\n)??---[ \t]*(?:\n|$)/;

export function frontMatterLength(text: string): number {
  return FRONT_MATTER.exec(text)?.[0].length ?? 0;
}
