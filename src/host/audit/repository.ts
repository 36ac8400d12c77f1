import path from "node:path";
import type { Revision } from "../../pipeline/audit/facts.js";
import type { Project } from "../config/project.js";
import { hashOf, projectPath, statOf } from "../files/system.js";
import { git, gitAnswer, gitProblem } from "../git/git.js";
import { commitOf, DEEPEN, forkPoint, isShallow } from "../git/repository.js";
import { readWorkTree } from "./revisions.js";

/** A bigger file that is not committed is known by its size and time, and is not read. */
const LARGEST_HASHED = 1024 * 1024;
const PARTIAL_CLONE_KEYS = String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`;

/** What is quick to learn of a repository. While it stays the same, an audit's report can come from the cache. */
export interface RepositoryState {
  readonly top: string;
  /** The project's root, from the top. */
  readonly root: string;
  readonly head: string;
  /** Where the branch left the revision that `--since` names. */
  readonly base: string | undefined;
  /** The names by which a web address can mean the main branch. */
  readonly branches: readonly string[];
  /** Git would ask a remote for the objects that it lacks. */
  readonly isPartial: boolean;
  readonly codePage: string | undefined;
  readonly workTree: Revision;
  /** A fingerprint of each file that is not committed. */
  readonly uncommitted: readonly string[];
}

/** Forges send `master` on to `main`, unless there is still a branch of that name. */
async function mainBranches(top: string, main: string | undefined): Promise<readonly string[]> {
  const refs = ["refs/remotes/origin/main", "refs/remotes/origin/master"];
  const taken = (await git(top, ["for-each-ref", "--format=%(refname:lstrip=3)", ...refs])).split(
    "\n",
  );
  return [main ?? [], "HEAD", ["main", "master"].filter((name) => !taken.includes(name))].flat();
}

export async function readRepository(
  { workTree: top, bounds, settings }: Project,
  since: string | undefined,
): Promise<RepositoryState> {
  if (top === undefined)
    throw gitProblem(
      "This project is not in a git repository, and an audit works from git's history.",
      "Run it in a clone. Without git, `mddoc check` still finds dead links.",
    );
  if (await isShallow(top))
    throw gitProblem(
      "This is a shallow clone, and an audit needs the history from when the docs were written.",
      DEEPEN,
    );
  const head = await commitOf(top, "HEAD");
  if (head === undefined)
    throw gitProblem(
      "This repository has no commits yet, so there is no history to audit.",
      "Commit first.",
    );
  const [workTree, branches, promisors] = await Promise.all([
    readWorkTree(top),
    mainBranches(top, settings.repository?.branch),
    gitAnswer(top, ["config", "--get-regexp", PARTIAL_CLONE_KEYS]),
  ]);
  return {
    top,
    root: projectPath(top, bounds.root),
    head,
    base: since === undefined ? undefined : await forkPoint(top, since),
    branches,
    isPartial: promisors !== undefined,
    codePage: bounds.codePage,
    workTree,
    uncommitted: workTree.changes.map(({ path: name }) => {
      const file = path.join(top, name);
      const stats = statOf(file);
      return stats?.isFile() && stats.size <= LARGEST_HASHED
        ? (hashOf(file) ?? "")
        : `${stats?.size ?? ""} ${stats?.mtimeMs ?? ""}`;
    }),
  };
}

/** The tracked files that are on the disk. A symlink is left out, since its target is listed too. */
export async function trackedFiles({ top, workTree }: RepositoryState): Promise<readonly string[]> {
  const deleted = new Set(
    workTree.changes.flatMap(({ path, after }) => (after === undefined ? path : [])),
  );
  const listed = await git(top, ["ls-files", "-z", "--stage"]);
  const files = [...listed.matchAll(/(?<=^|\0)100\d+ \w+ \d\t([^\0]+)/g)].map(
    ([, name = ""]) => name,
  );
  return [...new Set(files)].filter((name) => !deleted.has(name));
}
