import type { Root } from "hast";
import { classifyLines, type MarkedCode } from "../line-classes.js";

const MARK =
  /^(?:\/\/|#|--|%|;;|(?:\{\s*)?\/\*|<!--)\s*highlight-(next-line|start|end)\s*(?:\*\/(?:\s*\})?|-->)?$/;

function readMarks(text: string): MarkedCode {
  let [isInRun, isNext] = [false, false];
  const classes = text.split("\n").map((line) => {
    const mark = MARK.exec(line.trim())?.[1];
    const isMarked = isInRun || isNext;
    if (mark === "start" || mark === "end") isInRun = mark === "start";
    else isNext = mark !== undefined;
    return mark ? "omitted" : isMarked ? "highlighted" : "";
  });
  return { text, classes };
}

/** A rehype plugin for `// highlight-next-line`, `// highlight-start` and `// highlight-end`. */
export function magicComments(): (tree: Root) => void {
  return (tree) => classifyLines(tree, "highlight-", readMarks);
}
