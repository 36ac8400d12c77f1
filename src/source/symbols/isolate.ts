import { indentOf, isBlank } from "../../text/lines.js";

const CLOSER = /^\s*([)\]}]|end\b)/;
const CONTINUES = /^\s*([{)\]}]|(end|where)\b)/;
/** A comment, a decorator, or a return type on a line of its own. */
const LEADS = /^\s*(?:[@#*[]|\/[/*]|[\w\s*&<>:]+$)/;

/**
 * A syntax error can make the parser misread all that follows it. This keeps the block that starts on
 * one line (counted from 0) and the lines that open and close the blocks around it, going by
 * indentation, and blanks out the rest. Offsets stay as they are.
 */
export function isolateBlock(lines: readonly string[], start: number): string {
  const at = (row: number): string => lines[row] ?? "";
  const depthOf = (row: number): number => (isBlank(at(row)) ? Infinity : indentOf(at(row)).length);
  const depth = depthOf(start);
  const leads = (row: number): boolean =>
    !isBlank(at(row)) && depthOf(row) >= depth && LEADS.test(at(row)) && !CLOSER.test(at(row));
  const continues = (row: number): boolean =>
    depthOf(row) > depth || (depthOf(row) === depth && CONTINUES.test(at(row)));
  let [first, last] = [start, start];
  while (leads(first - 1)) first--;
  while (last + 1 < lines.length && continues(last + 1)) last++;

  const around = new Set<number>();
  for (let [row, outer] = [first - 1, depth]; row >= 0; row--) {
    if (depthOf(row) >= outer && !at(row).startsWith("<?php")) continue;
    around.add(row);
    // A brace on a line of its own belongs to the line above it.
    if (at(row).trim() !== "{") outer = depthOf(row);
  }
  for (let [row, outer] = [last + 1, depth]; row < lines.length; row++) {
    if (depthOf(row) >= outer) continue;
    if (CLOSER.test(at(row))) around.add(row);
    outer = depthOf(row);
  }
  return lines
    .map((line, row) =>
      (row >= first && row <= last) || around.has(row) ? line : " ".repeat(line.length),
    )
    .join("\n");
}
