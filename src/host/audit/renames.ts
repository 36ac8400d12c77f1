import type { Change, Rename } from "../../pipeline/audit/facts.js";
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { extensionOf, fileNameOf } from "../../text/paths.js";
import { git } from "../git/git.js";
import type { Blobs } from "./blobs.js";

const LEAST_LIKENESS = 50;
const MOST_CANDIDATES = 200;

/** None if git lacks a blob that it needs. That costs a suggestion, and never a finding. */
export async function committedRenames(
  top: string,
  parent: string,
  commit: string,
): Promise<readonly Rename[]> {
  const options = ["-r", "-z", "-M", "-l2000", "--diff-filter=R", "--name-status"];
  const listed = await git(top, ["diff-tree", ...options, parent, commit]).catch(() => "");
  return [...listed.matchAll(/R(\d+)\0([^\0]+)\0([^\0]+)\0/g)].map(
    ([, likeness, from = "", to = ""]) => ({ from, to, likeness: Number(likeness) }),
  );
}

/** Pairs deleted files with added ones where git cannot: after a plain `mv`, and in a partial clone. */
export async function renamesByContent(
  changes: readonly Change[],
  blobs: Blobs,
): Promise<readonly Rename[]> {
  const linesOf = async (blob = ""): Promise<ReadonlySet<string>> =>
    new Set((await blobs.text(blob))?.split("\n").filter(Boolean));
  const added = changes.filter(({ before, opaque }) => before === undefined && !opaque);
  const renames: Rename[] = [];
  for (const { path: from, before } of changes.filter(({ after }) => after === undefined)) {
    const namesakes = added.filter(({ path }) => fileNameOf(path) === fileNameOf(from));
    const candidates =
      namesakes.length > 0
        ? namesakes
        : added.filter(({ path }) => extensionOf(path) === extensionOf(from));
    const old = await linesOf(before);
    const pairs: Rename[] = [];
    for (const { path: to, after } of candidates.slice(0, MOST_CANDIDATES)) {
      const lines = await linesOf(after);
      const shared = [...lines].filter((line) => old.has(line)).length;
      const likeness = after === before ? 100 : (100 * shared) / Math.max(1, lines.size, old.size);
      if (likeness >= LEAST_LIKENESS) pairs.push({ from, to, likeness });
    }
    const [best, second] = qsort(
      pairs,
      by(({ likeness }) => -likeness),
    );
    if (best && best.likeness !== second?.likeness) renames.push(best);
  }
  return renames;
}
