import { LOCK_FILE } from "../../pipeline/lock/format.js";
import type { Runtime } from "../../pipeline/runtime.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import type { ComparedReference } from "../../records/drift.js";
import type { AfterLink } from "../../records/metadata.js";
import type { Link, LinkTarget } from "../../records/page.js";
import type { Place, Span, TextFile } from "../../records/text.js";
import { Lines } from "../../text/lines.js";

/** A project as one run of `check` found it. Every answer that the editor gets is a function of this. */
export interface Snapshot {
  readonly checked: AfterLink;
  readonly runtime: Runtime;
  /** The names in a folder. Those of folders end in `/`. */
  readonly namesInFolder: (folder: string) => readonly string[];
  /** The lock as the editor has it open, which may be older than the one that counts. */
  readonly openLock: () => string | undefined;
}

/** A stretch of a file. Columns count UTF-16 code units, and `end` is not included. */
export interface Extent {
  readonly path: string;
  readonly start: Place;
  readonly end: Place;
}

export interface Replacement extends Extent {
  readonly text: string;
}

/** A link in the file where it is written. `page` differs from that for included Markdown. */
export interface PlacedLink extends Link {
  readonly file: string;
  readonly page: string;
  /** Undefined if it leads nowhere. */
  readonly target: LinkTarget | undefined;
}

export async function fileAt({ runtime }: Snapshot, path: string): Promise<TextFile | undefined> {
  const file = await runtime.read(path, path === LOCK_FILE ? "lock" : "source");
  return file.ok ? file.value : undefined;
}

/** A file that cannot be read has no lines. */
export async function linesAt(snapshot: Snapshot, path: string): Promise<Lines> {
  return new Lines((await fileAt(snapshot, path))?.text ?? "");
}

/** The names of the selectors that plugins add. */
export function addedSelectors({ runtime }: Snapshot): readonly string[] {
  return runtime.pluginsWith("selectors").flatMap(({ selectors = {} }) => Object.keys(selectors));
}

export function extentOf(path: string, lines: Lines, { start, end }: Span): Extent {
  return { path, start: lines.placeOf(start), end: lines.placeOf(end) };
}

/** A place past the end of its line is at the end of that line. */
export function offsetOf(lines: Lines, { line, column }: Place): number {
  return Math.min(lines.startOf(line) + column - 1, lines.endOf(line));
}

export function spanOfDiagnostic(lines: Lines, found: Diagnostic): Span {
  const start = offsetOf(lines, found);
  return { start, end: start + (found.length ?? 0) };
}

export function touches(left: Span, right: Span): boolean {
  return left.start <= right.end && right.start <= left.end;
}

/** Where a reference is written. A link's address may stand apart from it, in a definition. */
export function spansOf({ span, spelling }: ComparedReference): readonly Span[] {
  return spelling.kind === "link" ? [span, spelling.target] : [span];
}

/** The links of every page, or only those that are written in one file. */
export function linksOf({ checked }: Snapshot, only?: string): readonly PlacedLink[] {
  return checked.pages.flatMap(({ path: page, includes, links, targets }) => {
    if (only !== undefined && page !== only && !includes.includes(only)) return [];
    const byUrl = new Map(targets.map(({ url, target }) => [url, target]));
    return links
      .map((link) => ({ ...link, file: link.file ?? page, page, target: byUrl.get(link.url) }))
      .filter(({ file }) => only === undefined || file === only);
  });
}
