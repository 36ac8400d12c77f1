import type { Root } from "hast";
import { classifyLines, type MarkedCode } from "../line-classes.js";

const MARK = /\s*\[!code (\+\+|--|highlight|hl|focus|error|warning)(?::(\d+))?\]/g;
const COMMENT_OPENER = /(?:\{?\/\*|\/\/|<!--|#|--|;;?|%%?|["'])(?=\s)/.source;
const HAS_COMMENT = new RegExp(`${COMMENT_OPENER}.*\\[!code `);
const EMPTY_COMMENT = /\s*(?:\{?\/\*\s*\*\/\}?|<!--\s*-->|\/\/|#|--|(?<!\S)(?:;;?|%%?|["']))\s*$/;
const LONGEST_LINE = 1000;

const CLASSES: Readonly<Record<string, string>> = {
  "++": "added",
  "--": "removed",
  error: "removed",
};

/** Takes the marks out of a block, and gives each line's class. A mark with a line to itself is for those below it. */
function readMarks(code: string): MarkedCode {
  const lines = code.split("\n");
  const classes = lines.map(() => "");
  const cleaned = lines.map((line, index) => {
    const marks =
      line.length < LONGEST_LINE && HAS_COMMENT.test(line) ? [...line.matchAll(MARK)] : [];
    if (marks.length === 0) return line;
    const rest = line.replace(MARK, "").replace(EMPTY_COMMENT, "");
    const first = rest.trim() === "" ? index + 1 : index;
    for (const [, name = "", count = "1"] of marks)
      classes.fill(CLASSES[name] ?? "highlighted", first, first + Number(count));
    if (first > index) classes[index] = "omitted";
    return rest;
  });
  return { text: cleaned.join("\n"), classes };
}

/** A rehype plugin for `// [!code ++]` and its kin. */
export function codeMarks(): (tree: Root) => void {
  return (tree) => classifyLines(tree, "[!code ", readMarks);
}
