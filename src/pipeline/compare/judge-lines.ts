import type { Outcome } from "../../records/diagnostic.js";
import type { Drift } from "../../records/drift.js";
import type { LineSelection, Snippet } from "../../records/reference.js";
import { locateLines } from "../../source/likeness/by-lines.js";
import { LEAST_LIKENESS_IN_PLACE } from "../../source/likeness/convincing.js";
import { likeness, recordedTokens, snippetTokens } from "../../source/likeness/tokens.js";
import type { SourceView } from "../../source/source-view.js";
import { judgeInPlace, movedTo, type Comparison, type Moved } from "./sameness.js";

/** Marker lines at its edges make a range longer than the code in it. */
function isSamePlace(lines: readonly LineSelection[], { parts, shown }: Snippet): boolean {
  return lines.every(([first, last], index) => {
    const [top, bottom] = parts[index]?.lines ?? [0, 0];
    const inside = shown.filter((run) => run[0] >= top && run[1] <= bottom);
    const [codeTop, codeBottom] = [inside[0]?.[0] ?? 0, inside.at(-1)?.[1] ?? 0];
    return (
      first >= top && first <= codeTop && (last === null || (last >= codeBottom && last <= bottom))
    );
  });
}

/** The status of a range of lines. Its numbers say nothing of its code, so the recorded code is looked for first. */
export async function judgeLines(
  written: readonly LineSelection[],
  current: Outcome<Snippet>,
  source: SourceView,
  comparison: Comparison,
): Promise<Drift> {
  const { selector, recorded } = comparison;
  const isHere = (lines: readonly LineSelection[]): boolean =>
    current.ok && isSamePlace(lines, current.value);
  const follow = async (found: typeof exact): Promise<Moved | undefined> =>
    found && !isHere(found.lines)
      ? movedTo({ ...selector, lines: found.lines }, source, comparison)
      : undefined;
  const exact = await locateLines(written, recorded, source, true);
  const shifted = await follow(exact);
  // Judging the lines as they are written takes a parse of the whole file, which a plain shift can do without.
  if (shifted && !shifted.edited) return shifted;

  const asWritten = current.ok ? await judgeInPlace(current.value, source, comparison) : undefined;
  if (asWritten?.status === "fresh" && (!exact || isHere(exact.lines))) return asWritten;

  const found = exact ?? (await locateLines(written, recorded, source, false));
  const inPlace = found && isHere(found.lines);
  const moved = exact ? shifted : await follow(found);
  // Lines that were only reformatted are not given up for a copy of their old layout that stands in another scope.
  if (moved && !(moved.edited && asWritten?.status === "fresh")) return moved;
  if (!current.ok) return { status: "missing", problem: current.problem };
  const isAlike =
    likeness(recordedTokens(recorded), snippetTokens(current.value)) >= LEAST_LIKENESS_IN_PLACE;
  if (asWritten && (asWritten.status === "fresh" || inPlace || isAlike)) return asWritten;
  const problem = {
    code: "missing",
    message: `These lines of ${source.file.path} no longer hold the recorded code, and no single other place does.`,
    hint: "Point the reference at the right lines. If they are right already, run: mddoc accept --as-written",
  };
  return { status: "missing", problem };
}
