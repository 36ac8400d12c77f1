import { quote } from "../../markdown/attributes.js";
import { respell } from "../../markdown/respell.js";
import { readDraft } from "../../pipeline/draft.js";
import { existingSrc } from "../../pipeline/runtime.js";
import type { Reference, Selector } from "../../records/reference.js";
import type { LineRange } from "../../records/text.js";
import { customNames } from "../../source/selectors/custom.js";
import { namesIn } from "../../source/selectors/name.js";
import { selectSnippet } from "../../source/selectors/select.js";
import { fragmentOf } from "../../source/selectors/spelling.js";
import { viewSource, type SourceView } from "../../source/source-view.js";
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { applyEdits } from "../../text/edits.js";
import { isBlank } from "../../text/lines.js";
import { addedSelectors, fileAt, type Extent, type Snapshot } from "./snapshot.js";

/** Editors ask for actions whenever the cursor moves, and each name takes a search. */
const MOST_NAMES = 3000;

interface Candidate {
  readonly selector: Selector;
  readonly lines: LineRange;
}

/** A range without the blank lines and region markers at its edges. */
function trimmed(source: SourceView, [top, bottom]: LineRange): LineRange {
  const isEdge = (line: number): boolean =>
    isBlank(source.lines().at(line)) || source.markers().has(line);
  let [first, last] = [top, bottom];
  while (first <= last && isEdge(first)) first++;
  while (first < last && isEdge(last)) last--;
  return [first, last];
}

async function linesOf(source: SourceView, selector: Selector): Promise<LineRange | undefined> {
  const found = await selectSnippet(source, selector);
  const [part, ...more] = found.ok && !found.value.matches ? found.value.parts : [];
  return part && more.length === 0 ? trimmed(source, part.lines) : undefined;
}

/** The selectors that fit, best first. With nothing selected, a name fits if its code is around the cursor. */
async function candidatesFor(
  snapshot: Snapshot,
  source: SourceView,
  { start, end }: Extent,
): Promise<readonly Candidate[]> {
  const isCursor = start.line === end.line && start.column === end.column;
  const bottom = end.column === 1 && end.line > start.line ? end.line - 1 : end.line;
  const [first, last] = trimmed(source, [start.line, Math.min(bottom, source.lines().count)]);
  if (first > last) return [];
  const added = addedSelectors(snapshot).flatMap((name) =>
    customNames(source, name).map((argument) => ({ custom: { name, argument } })),
  );
  const named: Candidate[] = [];
  const selectors = [...(await namesIn(source)).map((name) => ({ name })), ...added];
  for (const selector of selectors.slice(0, MOST_NAMES)) {
    const lines = await linesOf(source, selector);
    if (!lines || first < lines[0] || last > lines[1]) continue;
    // People select a function without the comment above it.
    const [top] = (await linesOf(source, { ...selector, doc: false })) ?? lines;
    if (isCursor || (first <= top && last === lines[1])) named.push({ selector, lines });
  }
  const lines = [first, last] as const;
  const isWhole = !isCursor && trimmed(source, [1, source.lines().count]).join() === lines.join();
  return [
    ...qsort(
      named,
      by((each) => each.lines[1] - each.lines[0]),
    ),
    ...(isWhole ? [{ selector: {}, lines }] : []),
    ...(isCursor && named.length === 0 ? [] : [{ selector: { lines: [lines] }, lines }]),
  ];
}

function asDirective(src: string, selector: Selector): string {
  const word = (text: string): string => (/[\s"'=]/.test(text) ? quote(text) : text);
  const { custom } = selector;
  const option = custom ? ` ${custom.name}=${word(custom.argument)}` : "";
  return `{% code_inc ${word(src + fragmentOf(selector))}${option} %}`;
}

/** Writes the candidate as `model` is written, and keeps it only if it then reads back as the same lines. */
async function likeModel(
  snapshot: Snapshot,
  model: Reference,
  source: SourceView,
  { selector, lines }: Candidate,
): Promise<string | undefined> {
  const { runtime } = snapshot;
  const { page, span } = model;
  const before = (await fileAt(snapshot, page))?.text ?? "";
  const to = { src: source.file.path, selector };
  const edits = respell(model, to, before, runtime.pluginsWith("syntaxes"));
  // What needs an import as well cannot be pasted in one piece.
  if (!edits?.every((edit) => edit.start >= span.start && edit.end <= span.end)) return undefined;
  const after = applyEdits(before, edits);
  const { references } = await readDraft(snapshot.runtime, page, after);
  const read = references.find((reference) => reference.span.start === span.start);
  if (!read || (await existingSrc(read, runtime)) !== to.src) return undefined;
  const isSame = (await linesOf(source, read.selector))?.join() === lines.join();
  return isSame ? after.slice(read.span.start, read.span.end) : undefined;
}

/**
 * The best reference to a selection in a source file, as a directive. If `page`, the one that the author is
 * working on, has includes in another tool's syntax, the best in that syntax comes first.
 */
export async function bestReferences(
  snapshot: Snapshot,
  selection: Extent,
  page: string | undefined,
): Promise<readonly string[]> {
  const file = await fileAt(snapshot, selection.path);
  if (!file) return [];
  const source = viewSource(file, snapshot.runtime);
  const candidates = await candidatesFor(snapshot, source, selection);
  const own = candidates.slice(0, 1).map(({ selector }) => asDirective(file.path, selector));
  const model = snapshot.checked.references.find(
    (reference) => reference.page === page && reference.spelling.kind === "syntax",
  );
  if (!model) return own;
  for (const candidate of candidates) {
    const written = await likeModel(snapshot, model, source, candidate);
    if (written !== undefined) return [written, ...own];
  }
  return own;
}
