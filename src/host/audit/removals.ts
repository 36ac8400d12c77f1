// One pass over every line that the history has taken out of the code.
import type { Removal, Removals, RemovalSearch, Revision } from "../../pipeline/audit/facts.js";
import { sortedSet } from "../../st/order.js";
import { extensionOf, fileNameOf, prefixesOf } from "../../text/paths.js";
import type { Progress } from "../config/options.js";
import { streamGit } from "../git/git.js";
import { unquotePath } from "../git/output.js";
import type { Blobs } from "./blobs.js";

/** Bigger files are written by tools, and are slow to compare. */
const LARGEST_COMPARED = 1024 * 1024;
const LONGEST_LINE = 1000;
/** A command line has room for no more than this on any system. */
const MOST_PATTERN_LENGTH = 20_000;

const PATCH = ["-r", "-p", "-U0", "--no-renames", "--no-ext-diff", "--no-textconv", "--no-prefix"];

interface History {
  readonly top: string;
  readonly revisions: readonly Revision[];
  readonly sizes: ReadonlyMap<string, number>;
  readonly blobs: Blobs;
  readonly progress: Progress;
}

/**
 * Thousands of paths do not fit on git's command line. So they go as patterns such as `*.js`, and the folders
 * that hold none of them are excluded. `covers` says whether git will then read a file.
 */
function patternsFor(
  paths: ReadonlySet<string>,
  revisions: readonly Revision[],
): { readonly patterns: readonly string[]; readonly covers: (path: string) => boolean } {
  const kindOf = (path: string): string =>
    extensionOf(path) ? path.slice(path.lastIndexOf(".")) : fileNameOf(path);
  const kinds = new Set([...paths].map(kindOf));
  const needed = new Set([...paths].flatMap(prefixesOf));
  const needless = (path: string): string =>
    prefixesOf(path).find((part) => !needed.has(part)) ?? path;
  const others = revisions.flatMap(({ changes }) =>
    changes.filter(({ path }) => !paths.has(path) && kinds.has(kindOf(path))),
  );
  const excluded = new Set<string>();
  let room = MOST_PATTERN_LENGTH;
  for (const part of sortedSet(others.map(({ path }) => needless(path))))
    if ((room -= part.length + 20) > 0) excluded.add(part);
  return {
    patterns: [
      ...[...kinds].map((kind) => `*${kind}`),
      ...[...excluded].map((part) => `:(exclude,literal)${part}`),
    ],
    covers: (path) =>
      [...kinds].some((kind) => path.endsWith(kind)) && !excluded.has(needless(path)),
  };
}

/** `unread` are the files of which some version is huge, or is not in this clone. */
export async function findRemovals(
  search: RemovalSearch,
  history: History,
): Promise<{ readonly removals: Removals; readonly unread: readonly string[] }> {
  const { top, revisions, sizes, progress } = history;
  const committed = revisions.slice(search.from, -1);
  const isReadable = (blob: string | undefined): boolean =>
    blob === undefined || (sizes.get(blob) ?? Infinity) <= LARGEST_COMPARED;
  const unreadable = committed.map(({ changes }) =>
    changes
      .filter(({ before, after, opaque }) => !opaque && !(isReadable(before) && isReadable(after)))
      .map(({ path }) => path),
  );
  const paths = new Set(search.paths);
  const unread = [...new Set(unreadable.flat())].filter((path) => paths.delete(path));
  const { patterns, covers } = patternsFor(paths, committed);
  const chosen = committed
    .flatMap(({ commit, changes }, index) => {
      const revision = search.from + index;
      const removes = changes.some(({ path, before }) => before !== undefined && paths.has(path));
      const parent = revisions[revision - 1]?.commit;
      return commit && parent && removes && !unreadable[index]?.some(covers)
        ? { id: commit.id, parent: parent.id, revision }
        : [];
    })
    .reverse();

  const removals = await uncommittedRemovals(search, history);
  const revisionOf = new Map(chosen.map(({ id, revision }) => [id, revision]));
  // A path that is cut from git's output would keep that whole chunk in memory.
  const canonical = new Map([...paths].map((path) => [path, path]));
  let [revision, done, isHeader] = [0, 0, false];
  let removal: Removal | undefined;
  const visit = (line: string): void => {
    if (line.startsWith("+")) return;
    if (line.startsWith("-") && !isHeader) {
      if (!removal || line.length > LONGEST_LINE) return;
      for (const key of search.keysOf(line.slice(1))) {
        if (!search.wanted.has(key)) continue;
        const known = removals.get(key) ?? [];
        if (known.at(-1) !== removal) known.push(removal);
        removals.set(key, known);
      }
    } else if (line.startsWith("--- ")) {
      // Git puts a tab after a path that has a space.
      const path = canonical.get(unquotePath(line.slice(4).replace(/\t$/, "")));
      removal = path === undefined ? undefined : { revision, path };
    } else if (line.startsWith("@@") || line.startsWith("diff "))
      isHeader = line.startsWith("diff ");
    else if (revisionOf.has(line)) {
      revision = revisionOf.get(line) ?? 0;
      progress("Searching history", done++, chosen.length);
    }
  };
  const input = chosen.map(({ id, parent }) => `${id} ${parent}\n`).join("");
  const args = ["--no-literal-pathspecs", "diff-tree", "--stdin", ...PATCH, "--", ...patterns];
  if (chosen.length > 0) await streamGit(top, args, "\n", visit, input);
  return { removals, unread };
}

async function uncommittedRemovals(
  { paths, wanted, keysOf }: RemovalSearch,
  { revisions, blobs }: History,
): Promise<Map<string, Removal[]>> {
  const revision = revisions.length - 1;
  const sought = new Set(paths);
  const found = new Map<string, Removal[]>();
  for (const { path, before, after } of revisions[revision]?.changes ?? []) {
    if (before === undefined || !sought.has(path)) continue;
    const kept = new Set(after === undefined ? [] : (await blobs.text(after))?.split("\n"));
    const gone = (await blobs.text(before))?.split("\n").filter((line) => !kept.has(line)) ?? [];
    for (const key of new Set(gone.flatMap((line) => [...keysOf(line)])))
      if (wanted.has(key)) found.set(key, [{ revision, path }, ...(found.get(key) ?? [])]);
  }
  return found;
}
