import { diffChars } from "diff/lib/diff/character.js";
import type { Span, TextFile } from "../records/text.js";
import { applyEdits, withoutOverlaps, type Edit } from "../text/edits.js";
import { firstIndex } from "../text/lines.js";

/** Lines that differ by more than this are not worth aligning. */
const MOST_EDITS_IN_LINE = 100;

/** Where something was written. */
export interface Origin extends Span {
  readonly file: TextFile;
}

/** A text that was put together from files, and knows where each of its characters was written. */
export interface TracedText {
  readonly text: string;
  /** A character that an edit made up comes from all that the edit replaced. */
  readonly originAt: (offset: number) => Origin;
}

export interface EditedText extends TracedText {
  /** Where an offset of the text before the edits is now. */
  readonly forth: (offset: number) => number;
  /** Where an offset of this text was before the edits. */
  readonly back: (offset: number) => number;
}

export function traceFile(file: TextFile): TracedText {
  return { text: file.text, originAt: (start) => ({ file, start, end: start + 1 }) };
}

export function spanAfter({ forth }: EditedText, { start, end }: Span): Span {
  return { start: forth(start), end: end > start ? forth(end - 1) + 1 : forth(start) };
}

export function spanBefore({ back }: EditedText, { start, end }: Span): Span {
  return { start: back(start), end: back(end - 1) + 1 };
}

/** A span that runs on into another file is cut down to its first character. */
export function originOf(traced: TracedText, { start, end }: Span): Origin {
  const first = traced.originAt(start);
  if (end <= start) return { ...first, end: first.start };
  const last = traced.originAt(end - 1);
  return last.file.path === first.file.path && last.end > first.start
    ? { file: first.file, start: first.start, end: last.end }
    : first;
}

/** An edit may put in a text that has origins of its own. */
export type TracedEdit = Edit | (Span & TracedText);

/** `at` and `until` are where the edit's text stands in the result. */
interface Applied {
  readonly edit: TracedEdit;
  readonly at: number;
  readonly until: number;
}

/** Of edits that overlap, only the first applies. */
export function editTraced(before: TracedText, edits: readonly TracedEdit[]): EditedText {
  const applied: Applied[] = [];
  for (const edit of withoutOverlaps(edits)) {
    const last = applied.at(-1);
    const at = edit.start + (last ? last.until - last.edit.end : 0);
    applied.push({ edit, at, until: at + edit.text.length });
  }
  const lastBefore = (offset: number): Applied | undefined =>
    applied[firstIndex(applied, ({ at }) => at > offset) - 1];
  const back = (offset: number): number => {
    const last = lastBefore(offset);
    if (!last) return offset;
    return offset < last.until ? last.edit.start : offset - last.until + last.edit.end;
  };
  return {
    text: applyEdits(before.text, edits),
    back,
    forth(offset) {
      const last = applied[firstIndex(applied, ({ edit }) => edit.start > offset) - 1];
      if (!last) return offset;
      return offset < last.edit.end ? last.at : offset - last.edit.end + last.until;
    },
    originAt(offset) {
      const last = lastBefore(offset);
      if (!last || offset >= last.until) return before.originAt(back(offset));
      return "originAt" in last.edit
        ? last.edit.originAt(offset - last.at)
        : originOf(before, last.edit);
    },
  };
}

function editsInLine(old: string, line: string, offset: number): readonly Edit[] {
  const shorter = Math.min(old.length, line.length);
  let [head, tail] = [0, 0];
  // Most changes are to what stands before a line's text, so its end is matched first.
  while (tail < shorter && old.at(-tail - 1) === line.at(-tail - 1)) tail++;
  while (head < shorter - tail && old[head] === line[head]) head++;
  const removed = old.slice(head, old.length - tail);
  const added = line.slice(head, line.length - tail);
  let at = offset + head;
  const changes =
    removed.length > 8 &&
    added.length > 8 &&
    diffChars(removed, added, { maxEditLength: MOST_EDITS_IN_LINE });
  if (!changes) return [{ start: at, end: at + removed.length, text: added }];
  return changes.flatMap((change) => {
    const start = at;
    if (!change.added) at += change.value.length;
    return change.added || change.removed
      ? { start, end: at, text: change.added ? change.value : "" }
      : [];
  });
}

/** The edits between two texts whose lines correspond one to one, as far as both go. */
export function editsByLine(before: string, after: string): readonly Edit[] {
  if (before === after) return [];
  const [olds, lines] = [before.split("\n"), after.split("\n")];
  let offset = 0;
  const edits = olds.slice(0, lines.length).flatMap((old, index) => {
    const [start, line = ""] = [offset, lines[index]];
    offset += old.length + 1;
    return old === line ? [] : editsInLine(old, line, start);
  });
  const rest = ["", ...lines.slice(olds.length)].join("\n");
  return [...edits, { start: offset - 1, end: before.length, text: rest }];
}
