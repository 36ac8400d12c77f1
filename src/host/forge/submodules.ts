import fs from "node:fs";
import path from "node:path";
import type { Repository, Submodule } from "../../records/settings.js";
import { isPlainPath } from "../../text/paths.js";
import { isCommit } from "../../text/repository-urls.js";
import type { Disk } from "../files/disk.js";
import { signatureQuestion } from "../files/questions.js";
import { attempt, projectPath, realPathOf, statOf } from "../files/system.js";
import { tryGit } from "../git/git.js";
import { readAddress } from "./address.js";
import { checkoutOf, originOf, type Checkout } from "./checkout.js";

interface Declared {
  readonly path?: string;
  readonly url?: string;
  readonly branch?: string;
}

async function declaredIn(top: string): Promise<readonly Declared[]> {
  const listed =
    statOf(path.join(top, ".gitmodules")) &&
    (await tryGit(top, ["config", "--file", ".gitmodules", "--list", "-z"]));
  const byName = new Map<string, Declared>();
  for (const entry of listed?.split("\0") ?? []) {
    const [, name, key = "", value] = /^submodule\.(.+)\.(path|url|branch)\n(.*)/.exec(entry) ?? [];
    if (name !== undefined) byName.set(name, { ...byName.get(name), [key]: value });
  }
  return [...byName.values()];
}

/** A project may have a hundred submodules. In their usual state two small files tell all, and git need not start. */
async function checkoutOfSubmodule(folder: string, disk: Disk): Promise<Checkout> {
  const read = (...parts: readonly string[]): string =>
    attempt(() => fs.readFileSync(path.resolve(folder, ...parts), "utf8").trim()) ?? "";
  const gitFolder = read(".git").replace(/^gitdir: /, "");
  const commit = read(gitFolder, "HEAD");
  const remoteHead = read(gitFolder, "refs/remotes/origin/HEAD");
  const branch = /^ref: refs\/remotes\/origin\/(.+)/.exec(remoteHead)?.[1];
  if (!isCommit(commit) || branch === undefined) return checkoutOf(folder, disk);
  disk.ask(signatureQuestion, path.resolve(folder, gitFolder, "HEAD"));
  return { commit, branch };
}

async function repositoryOf(
  folder: string,
  { url = "", branch: tracked }: Declared,
  outer: Repository | undefined,
  disk: Disk,
): Promise<Repository | undefined> {
  // `../lib.git` is a neighbour of the outer repository.
  const declared = /^\.\.?\//.test(url) ? outer && new URL(url, `${outer.url}/`).href : url;
  const address = readAddress(declared ?? "") ?? (await originOf(folder));
  if (!address) return undefined;
  const isBeside = outer && new URL(outer.url).hostname === new URL(address.url).hostname;
  const forge = isBeside ? outer.forge : address.forge;
  if (!forge) return undefined;
  const checkout = await checkoutOfSubmodule(folder, disk);
  const branch = (tracked === "." ? outer?.branch : tracked) ?? checkout.branch ?? "main";
  return { url: address.url, forge, branch, revision: checkout.commit ?? branch, directory: "" };
}

/** The submodules of a work tree that are checked out, each after those inside it. */
export async function findSubmodules(
  top: string,
  outer: Repository | undefined,
  root: string,
  disk: Disk,
): Promise<readonly Submodule[]> {
  const found = (await declaredIn(top)).map(async (declared) => {
    const { path: name = "" } = declared;
    const folder = path.join(top, name);
    // Git allows no symlink here, and one could lead round in a circle.
    if (!isPlainPath(name) || !statOf(path.join(folder, ".git")) || realPathOf(folder) !== folder)
      return [];
    const repository = await repositoryOf(folder, declared, outer, disk);
    const inner = await findSubmodules(folder, repository, root, disk);
    return [...inner, { path: projectPath(root, folder), repository }];
  });
  return (await Promise.all(found)).flat();
}
