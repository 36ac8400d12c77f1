// The history as one line of states: each commit against the one before it, and last the work tree.
import type { Change, Commit, Revision } from "../../pipeline/audit/facts.js";
import { git, streamGit } from "../git/git.js";

export interface ListedCommit extends Commit {
  readonly parents: readonly string[];
}

/** A file that is not committed has no blob id, so it goes by this and its path. */
export const ON_DISK = "disk:";

const RAW = ["-r", "-z", "--raw", "--no-renames", "--no-abbrev", "--ignore-submodules=dirty"];

/** Newest first. */
export async function listCommits(
  top: string,
  ...range: readonly string[]
): Promise<readonly ListedCommit[]> {
  const options = ["--topo-order", "--encoding=UTF-8", "--format=%P%n%cs%n%s"];
  const listed = await git(top, ["rev-list", ...options, ...range, "--"]);
  return [...listed.matchAll(/^commit (\w+)\n(.*)\n(.*)\n([^\n]*)/gm)].map(
    ([, id = "", parents = "", date = "", subject = ""]) => ({
      id,
      date,
      subject,
      parents: parents.split(" ").filter(Boolean),
    }),
  );
}

/** Oldest first, by first parents. With a `base`, the line leads through that commit, whichever parent that takes. */
export async function mainLine(
  top: string,
  base: string | undefined,
): Promise<readonly ListedCommit[]> {
  const trunk = await listCommits(top, "--first-parent", base ?? "HEAD");
  const later =
    base === undefined ? [] : await listCommits(top, "--ancestry-path", `${base}..HEAD`);
  const byId = new Map(later.map((commit) => [commit.id, commit]));
  const branch: ListedCommit[] = [];
  for (
    let commit = later[0];
    commit;
    commit = byId.get(commit.parents.find((id) => byId.has(id)) ?? "")
  )
    branch.push(commit);
  return [...branch, ...trunk].reverse();
}

/** Reads git's raw format: a commit's id, then for each file `:<old mode> <mode> <old blob> <blob>` and its path. */
function rawParser(add: (commit: string, change: Change) => void): (piece: string) => void {
  let commit = "";
  let header: readonly string[] | undefined;
  return (piece) => {
    if (!header) {
      if (piece.startsWith(":")) header = piece.slice(1).split(" ");
      else commit = piece;
      return;
    }
    const [oldMode = "", mode = "", before = "", after = ""] = header;
    header = undefined;
    add(commit, {
      path: piece,
      before: oldMode === "000000" ? undefined : before,
      after: mode === "000000" ? undefined : /^0+$/.test(after) ? ON_DISK + piece : after,
      // These are the modes of a symlink and a submodule.
      ...(/^1[26]0/.test(mode === "000000" ? oldMode : mode) && { opaque: true }),
    });
  };
}

/** What each commit changed: against the commit at its index in `bases`, or else against its parent. */
export async function revisionsOf(
  top: string,
  commits: readonly Commit[],
  bases: readonly (Commit | undefined)[] = [],
): Promise<readonly Revision[]> {
  const changes = new Map(commits.map(({ id }): [string, Change[]] => [id, []]));
  const parse = rawParser((commit, change) => changes.get(commit)?.push(change));
  const pairs = commits.map(({ id }, index) => `${id} ${bases[index]?.id ?? ""}`.trim() + "\n");
  await streamGit(top, ["diff-tree", "--stdin", "--root", ...RAW], "\0", parse, pairs.join(""));
  return commits.map(({ id, date, subject }) => ({
    commit: { id, date, subject },
    changes: changes.get(id) ?? [],
  }));
}

/** What is not committed, with the files that git neither tracks nor ignores. */
export async function readWorkTree(top: string): Promise<Revision> {
  const changes = new Map<string, Change>();
  const untracked = new Set<string>();
  const parse = rawParser((_, change) => changes.set(change.path, change));
  await Promise.all([
    streamGit(top, ["diff-index", ...RAW, "HEAD", "--"], "\0", parse),
    streamGit(top, ["ls-files", "-z", "--others", "--exclude-standard"], "\0", (path) =>
      untracked.add(path),
    ),
  ]);
  for (const listed of untracked) {
    // Another repository inside this one is listed as a folder.
    const path = listed.replace(/\/$/, "");
    const change = { path, before: changes.get(path)?.before, after: ON_DISK + path };
    changes.set(path, path === listed ? change : { ...change, opaque: true });
  }
  return { commit: undefined, changes: [...changes.values()] };
}
