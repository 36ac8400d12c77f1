import { structuredPatch } from "diff";

const MOST_EDITS = 2000;

interface Hunk {
  readonly header: string;
  /** Each begins with `-`, `+` or a space. */
  readonly lines: readonly string[];
}

export function diffHunks(before: string, after: string, context: number): readonly Hunk[] {
  const ended = (text: string): string => (text.endsWith("\n") ? text : `${text}\n`);
  const patch = structuredPatch("", "", ended(before), ended(after), "", "", {
    context,
    maxEditLength: MOST_EDITS,
  });
  if (patch) {
    return patch.hunks.map(({ oldStart, oldLines, newStart, newLines, lines }) => ({
      header: `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      lines,
    }));
  }
  // Finding the shortest diff of texts this far apart would take long and help nobody.
  const marked = (text: string, mark: string): readonly string[] =>
    ended(text)
      .split("\n")
      .slice(0, -1)
      .map((line) => mark + line);
  const [removed, added] = [marked(before, "-"), marked(after, "+")];
  return [
    { header: `@@ -1,${removed.length} +1,${added.length} @@`, lines: [...removed, ...added] },
  ];
}

/** A short diff for people to read, with no line numbers. */
export function codeDiff(before: string, after: string): string {
  return diffHunks(before, after, 2)
    .map(({ lines }) => lines.join("\n"))
    .join("\n …\n");
}
