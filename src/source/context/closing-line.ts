import type { SyntaxNode } from "../../records/runtime.js";
import type { LineRange } from "../../records/text.js";
import { indentOf, isBlank, type Lines } from "../../text/lines.js";
import type { SourceView } from "../source-view.js";
import { hasError, isComment, nodesAt } from "../symbols/nodes.js";
import { blockStep, structureOf } from "./blocks.js";

/** Grammars that go by indentation count the comments after a block as part of it. */
function endOfCode(node: SyntaxNode): number {
  const last = node.children.findLast((child) => !isComment(child) && child.end > child.start);
  return last ? endOfCode(last) : node.end;
}

function closingByIndent(lines: Lines, [first, last]: LineRange): number {
  const isCode = (line: number): boolean => !/^\s*(#|$)/.test(lines.at(line));
  let margin = Infinity;
  for (let line = first; line <= last; line++)
    if (isCode(line)) margin = Math.min(margin, indentOf(lines.at(line)).length);
  let closing = last;
  for (let line = last + 1; line <= lines.count; line++) {
    if (!isCode(line)) continue;
    if (indentOf(lines.at(line)).length <= margin) break;
    closing = line;
  }
  return closing;
}

/** The line by which every declaration and block that starts in a range has ended. At least the range's last. */
export async function closingLine(source: SourceView, range: LineRange): Promise<number> {
  const lines = source.lines();
  if (source.language.name === "yaml") return closingByIndent(lines, range);
  const structure = await source.derived(structureOf);
  const start = lines.startOf(range[0]);
  const code = lines.textOf(range);
  if (!structure || isBlank(code)) return range[1];
  const open = nodesAt(structure.root, start + code.trimEnd().length - 1).find(
    (node) =>
      node.start >= start && (structure.declared.has(node) || blockStep(node) !== undefined),
  );
  if (!open || hasError(open, open)) return range[1];
  return Math.max(range[1], lines.lineOf(endOfCode(open) - 1));
}
