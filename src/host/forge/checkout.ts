import path from "node:path";
import type { Disk } from "../files/disk.js";
import { signatureQuestion } from "../files/questions.js";
import { tryGit } from "../git/git.js";
import { readAddress, type RepositoryAddress } from "./address.js";

/** What a work tree has checked out. Both are unknown before the first commit. */
export interface Checkout {
  readonly commit?: string;
  /** The remote's default branch, else the one that is checked out. */
  readonly branch?: string;
}

const USUAL_DEFAULTS = ["main", "master", "trunk"];

/** A CI job checks out a bare commit, and has the name of its branch in a variable. */
function branchInCi(commit: string): string | undefined {
  const { env } = process;
  const built = env.GITHUB_SHA ?? env.CI_COMMIT_SHA ?? env.BITBUCKET_COMMIT;
  if (built !== undefined && built !== commit) return undefined;
  return [
    env.GITHUB_HEAD_REF,
    /^refs\/heads\/(.+)/.exec(env.GITHUB_REF ?? "")?.[1],
    env.CI_DEFAULT_BRANCH,
    env.BITBUCKET_BRANCH,
  ].find(Boolean);
}

/** For a checkout that is on no branch: a branch that has its commit, else the likeliest default. */
async function nearestBranch(folder: string): Promise<string | undefined> {
  for (const filter of [["--points-at", "HEAD"], ["--contains", "HEAD"], []]) {
    const refs = ["--format=%(refname)", ...filter, "refs/remotes/origin", "refs/heads"];
    const names = ((await tryGit(folder, ["for-each-ref", ...refs])) ?? "")
      .split("\n")
      .map((ref) => ref.replace(/^refs\/(heads|remotes\/origin)\//, ""));
    const found = USUAL_DEFAULTS.find((name) => names.includes(name)) ?? names[0];
    if (found) return found;
  }
  return undefined;
}

export async function originOf(folder: string): Promise<RepositoryAddress | undefined> {
  return readAddress((await tryGit(folder, ["remote", "get-url", "origin"])) ?? "");
}

export async function checkoutOf(folder: string, disk: Disk): Promise<Checkout> {
  const [state, remoteHead] = await Promise.all([
    tryGit(folder, ["rev-parse", "--absolute-git-dir", "HEAD", "--symbolic-full-name", "HEAD"]),
    tryGit(folder, ["symbolic-ref", "refs/remotes/origin/HEAD"]),
  ]);
  const [gitFolder, commit, current] = state?.split("\n") ?? [];
  // Source links name the commit, so they depend on this log, which grows with every commit and checkout.
  if (gitFolder) disk.ask(signatureQuestion, path.join(gitFolder, "logs", "HEAD"));
  const named = /^refs\/(?:heads|remotes\/origin)\/(.+)/.exec(remoteHead ?? current ?? "")?.[1];
  if (named !== undefined || commit === undefined) return { commit, branch: named };
  return { commit, branch: branchInCi(commit) ?? (await nearestBranch(folder)) };
}

/** A clone may lack the tag, or there may be no clone. Then a name such as `v1.2` is taken for one. */
export async function isTag(folder: string | undefined, name: string): Promise<boolean> {
  const refs = ["tags", "heads", "remotes/origin"].map((kind) => `refs/${kind}/${name}`);
  const listed = folder && (await tryGit(folder, ["for-each-ref", "--format=%(refname)", ...refs]));
  const known = refs.find((ref) => listed?.split("\n").includes(ref));
  return known?.startsWith("refs/tags/") ?? /(^|[@/-])v?\d+(\.\d+)+(-.+)?$/.test(name);
}
