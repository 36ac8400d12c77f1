import { settleDiagnostics } from "../../pipeline/report.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import type { Place } from "../../records/text.js";
import { linesAt, spanOfDiagnostic, type Snapshot } from "./snapshot.js";

/** A diagnostic, with the place where its underline ends. */
export interface Underlined extends Diagnostic {
  readonly end: Place;
}

/** With no length, the rest of the line is underlined. */
export function onItsLine(found: Diagnostic): Underlined {
  const { line, column, length, frame = "" } = found;
  return { ...found, end: { line, column: column + (length ?? frame.slice(column - 1).length) } };
}

/** What `check` would report. */
export async function problemsOf(snapshot: Snapshot): Promise<readonly Underlined[]> {
  const problems: Underlined[] = [];
  for (const found of settleDiagnostics(snapshot.checked, "check", snapshot.runtime)) {
    const { file, column, length = 0, frame } = found;
    const leavesLine = frame !== undefined && column - 1 + length > frame.length;
    const lines = leavesLine ? await linesAt(snapshot, file) : undefined;
    problems.push(
      lines
        ? { ...found, end: lines.placeOf(spanOfDiagnostic(lines, found).end) }
        : onItsLine(found),
    );
  }
  return problems;
}
