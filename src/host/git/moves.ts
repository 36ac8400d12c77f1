import { folderOf, joinPath, relativePath } from "../../text/paths.js";
import type { FileAt } from "./files-at.js";
import { git } from "./git.js";

/** Each file that went away, with its new path if git takes it for renamed. Paths start at the top. */
export type Departures = ReadonlyMap<string, string | undefined>;

/** What went away between two commits, or between one and the work tree. */
export async function departures(top: string, from: string, to?: string): Promise<Departures> {
  const [command, ...ends] = to === undefined ? ["diff-index", from] : ["diff-tree", from, to];
  const options = ["-r", "-M", "-z", "--name-status", "--diff-filter=DR"];
  const listed = await git(top, [command, ...options, ...ends, "--"]);
  return new Map(
    [...listed.matchAll(/D\0([^\0]*)\0|R\d*\0([^\0]*)\0([^\0]*)\0/g)].map(
      ([, deleted, renamed = "", path]) => [deleted ?? renamed, path],
    ),
  );
}

/** Where `file` was, if it moved along with a page. */
export function movedAlong(file: string, page: string, oldPage: string): string {
  return joinPath(folderOf(oldPage), relativePath(folderOf(page), file));
}

/** The versions of a file from `commit` on, oldest first, each under the name that it had then. */
export async function versionsFrom(
  top: string,
  commit: string,
  path: string,
): Promise<readonly FileAt[]> {
  const options = ["--follow", "--no-show-signature", "-z", "--name-status", "--format=%H"];
  const log = await git(top, ["log", ...options, `${commit}..HEAD`, "--", path]);
  const changes = [
    ...log.matchAll(/([\da-f]{40,64})\0\n(?:([RC])\d*\0([^\0]*)|[AMT])\0([^\0]*)\0/g),
  ].reverse();
  // If the first of those commits renamed the file, it had its old name in `commit`.
  const [, , kind, from, to] = changes[0] ?? [];
  return [
    { commit, path: (kind === "R" ? from : to) ?? path },
    ...changes.map(([, later = "", , , name = ""]) => ({ commit: later, path: name })),
  ];
}

/** The first commit of a repository whose submodule has `commit` in its history. */
export async function firstPinning(
  top: string,
  submodule: { readonly top: string; readonly path: string },
  commit: string,
): Promise<string | undefined> {
  const later = await git(submodule.top, ["rev-list", "--ancestry-path", `${commit}..HEAD`]);
  const holding = new Set([commit, ...later.split("\n")]);
  const options = ["--reverse", "--no-show-signature", "--raw", "--no-abbrev", "--format=%H"];
  const log = await git(top, ["log", ...options, "--ignore-submodules=none", "--", submodule.path]);
  return [...log.matchAll(/^([\da-f]+)\n+:\d+ 160000 [\da-f]+ ([\da-f]+)/gm)].find(
    ([, , pinned = ""]) => holding.has(pinned),
  )?.[1];
}
