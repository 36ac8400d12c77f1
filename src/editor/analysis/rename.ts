import { respell } from "../../markdown/respell.js";
import { readDraft } from "../../pipeline/draft.js";
import type { ComparedReference } from "../../records/drift.js";
import type { Reference } from "../../records/reference.js";
import { indexBy } from "../../st/order.js";
import { applyEdits, type Edit } from "../../text/edits.js";
import { isInside } from "../../text/paths.js";
import { pathsInNav, summaryLinks } from "./contents.js";
import { pathEdits } from "./link-address.js";
import { linkMover } from "./moved-links.js";
import { recordsAfterMove } from "./moved-records.js";
import { lockReplacements, replacementsOf, type Rewrite } from "./rewrites.js";
import { linesAt, linksOf, type Replacement, type Snapshot } from "./snapshot.js";

/** A file or folder that is about to get another path. */
export type Move = readonly [from: string, to: string];

export interface RenamePlan {
  /** They name files by the paths that they have before the move. */
  readonly edits: readonly Replacement[];
  /** The references and links, as `page:line`, and the entries of `nav` that do not follow. */
  readonly leftBehind: readonly string[];
}

function mover(moves: readonly Move[]): (path: string) => string {
  return (path) => {
    const move = moves.find(([from]) => isInside(from, path));
    return move ? move[1] + path.slice(move[0].length) : path;
  };
}

const pathsOf = ({ src, fallbacks = [] }: Reference): readonly string[] => [src, ...fallbacks];

/** Whether an edited reference leads to `wanted`. Another tool's syntax may have no way to write that path. */
async function readsBack(
  snapshot: Snapshot,
  { page, span, src }: Reference,
  wanted: string,
  text: string,
  edits: readonly Edit[],
): Promise<boolean> {
  const after = applyEdits(text, edits);
  const { references } = await readDraft(snapshot.runtime, page, after);
  // One that is written as before names its code by a key, and will find the file once that has moved.
  const isByKey = after.startsWith(text.slice(span.start, span.end), span.start);
  return references.some((each) => pathsOf(each).includes(wanted) || (isByKey && each.src === src));
}

/** For each reference of one page, its edits, or undefined if it cannot be made to follow. */
async function referenceEdits(
  snapshot: Snapshot,
  page: string,
  references: readonly ComparedReference[],
  moved: (path: string) => string,
): Promise<readonly (readonly Edit[] | undefined)[]> {
  const { text } = await linesAt(snapshot, page);
  // Only its own syntax knows whether a path starts at the page, so the page is read as if it had moved.
  const draft =
    moved(page) === page ? undefined : await readDraft(snapshot.runtime, moved(page), text);
  const plugins = snapshot.runtime.pluginsWith("syntaxes");
  const results: (readonly Edit[] | undefined)[] = [];
  for (const reference of references) {
    const isIt = ({ span }: Reference): boolean => span.start === reference.span.start;
    const there = draft ? draft.references.find(isIt) : reference;
    const to = { src: moved(reference.src), selector: reference.selector };
    const edits =
      there && (pathsOf(there).includes(to.src) ? [] : respell(there, to, text, plugins));
    const isInDoubt = there && edits?.length && reference.spelling.kind === "syntax";
    const isWrong = isInDoubt && !(await readsBack(snapshot, there, to.src, text, edits));
    results.push(isWrong ? undefined : edits);
  }
  return results;
}

/** The edits that keep references, links and the lock right when files or folders are renamed. */
export async function planRename(snapshot: Snapshot, moves: readonly Move[]): Promise<RenamePlan> {
  const { references, settings } = snapshot.checked;
  const moved = mover(moves);
  const anyMoves = (...paths: readonly string[]): boolean =>
    paths.some((path) => moved(path) !== path);
  const rewrites: Rewrite[] = [];
  const leftBehind = new Set<string>();
  const add = (path: string, line: number, edits: readonly Edit[] | undefined): void => {
    if (edits) rewrites.push({ path, edits });
    else leftBehind.add(`${path}:${line}`);
  };

  const stuck = new Set<ComparedReference>();
  const affected = references.filter(
    ({ page, src, spelling }) => spelling.kind !== "reuse" && anyMoves(page, src),
  );
  for (const [page, onPage] of indexBy(affected, (reference) => reference.page)) {
    const results = await referenceEdits(snapshot, page, onPage, moved);
    for (const [index, reference] of onPage.entries()) {
      add(page, reference.line, results[index]);
      if (!results[index]) stuck.add(reference);
    }
  }

  const pathAfter = linkMover(snapshot, moved);
  const inSummary = await summaryLinks(snapshot);
  for (const link of [...linksOf(snapshot), ...inSummary]) {
    const from = link.target?.path;
    if (from === undefined || !anyMoves(from, link.file, link.page)) continue;
    const { text } = await linesAt(snapshot, link.file);
    const path = await pathAfter(link, from);
    add(link.file, link.line, path === undefined ? undefined : pathEdits(link, text, path));
  }

  // A book's `nav` comes from its SUMMARY.md, whose links have followed. Any other is in a config, which is not edited.
  for (const path of inSummary.length > 0 ? [] : pathsInNav(settings.inputDir, settings.nav))
    if (anyMoves(path)) leftBehind.add(`${path} in the site's navigation`);

  return {
    edits: [
      ...(await replacementsOf(snapshot, rewrites)),
      ...(await lockReplacements(snapshot, await recordsAfterMove(snapshot, moved, stuck))),
    ],
    leftBehind: [...leftBehind],
  };
}
