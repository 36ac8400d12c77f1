import fs from "node:fs";
import path from "node:path";
import type { Archive, Commit } from "../../pipeline/audit/facts.js";
import { memoize } from "../../st/memoize.js";
import { isPlainPath, prefixesOf } from "../../text/paths.js";
import type { Progress } from "../config/options.js";
import { attempt } from "../files/system.js";
import { checkIgnore } from "../git/repository.js";
import { Blobs, sizesOf } from "./blobs.js";
import { findRemovals } from "./removals.js";
import { committedRenames, renamesByContent } from "./renames.js";
import type { RepositoryState } from "./repository.js";
import { listCommits, mainLine, ON_DISK, revisionsOf } from "./revisions.js";

async function ignoredAmong(top: string, names: readonly string[]): Promise<ReadonlySet<string>> {
  const isSymlink = (name: string): boolean | undefined =>
    attempt(() => fs.lstatSync(path.join(top, name)).isSymbolicLink());
  // What is gone may have been a file or a folder. Git refuses a path through a symlink, so that stands in for it.
  const spellingsOf = (name: string): readonly string[] => {
    const symlink = prefixesOf(name).find(isSymlink);
    return symlink === undefined ? [name, `${name}/`] : [symlink];
  };
  const asked = names.filter(isPlainPath);
  const ignored = new Set(await checkIgnore(top, asked.flatMap(spellingsOf), "--no-index"));
  return new Set(asked.filter((name) => spellingsOf(name).some((each) => ignored.has(each))));
}

/** A repository's history, read from git as it is asked for. It keeps a git process until it is closed. */
export async function openArchive(
  state: RepositoryState,
  progress: Progress,
): Promise<Archive & { close(): void }> {
  const { top, base, workTree, isPartial } = state;
  progress("Reading history", 0, 1);
  const line = await mainLine(top, base);
  const revisions = [...(await revisionsOf(top, line, [undefined, ...line])), workTree];
  const stored = revisions.flatMap(({ changes }) =>
    changes.flatMap(({ after, opaque }) =>
      opaque || after?.startsWith(ON_DISK) ? [] : (after ?? []),
    ),
  );
  const sizes = await sizesOf(state, new Set(stored));
  const blobs = new Blobs(state, sizes);
  const unread = new Set<string>();
  // To pair files, git would fetch what a partial clone lacks.
  const commitToPair = (revision: number, commit?: Commit): string | undefined =>
    isPartial ? undefined : (commit ?? line[revision])?.id;

  return {
    revisions,
    text: async (blob) => (blob === undefined ? undefined : blobs.text(blob)),
    blobIn: ({ id }, name) => `${id}:${name}`,
    async removals(search) {
      const found = await findRemovals(search, { top, revisions, sizes, blobs, progress });
      for (const name of found.unread) unread.add(name);
      return found.removals;
    },
    unread: () => [...unread],
    merged: memoize(async (revision) => {
      const [before, merge] = [line[revision - 1], line[revision]];
      if (!before || !merge || merge.parents.length < 2) return [];
      return revisionsOf(top, await listCommits(top, "--no-merges", `${before.id}..${merge.id}`));
    }),
    renames: memoize(
      (revision, commit) => {
        const id = commitToPair(revision, commit);
        if (id === undefined) return renamesByContent(revisions[revision]?.changes ?? [], blobs);
        return committedRenames(
          top,
          id === line[revision]?.id ? (line[revision - 1]?.id ?? id) : `${id}^`,
          id,
        );
      },
      (revision, commit) => commitToPair(revision, commit) ?? revision,
    ),
    ignored: (names) => ignoredAmong(top, names),
    close: () => blobs.close(),
  };
}
