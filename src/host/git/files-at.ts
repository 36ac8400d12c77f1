import path from "node:path";
import { indexBy, sortedSet } from "../../st/order.js";
import { prefixesOf } from "../../text/paths.js";
import { statOf } from "../files/system.js";
import { git, gitAnswer, gitBytes, gitProblem } from "./git.js";
import { firstAnswer } from "./output.js";

export interface FileAt {
  readonly commit: string;
  /** From the top of the repository. */
  readonly path: string;
}

/** `unfetched`: it lies in a submodule, whose clone lacks the commit of that time. */
export type OldFile = Buffer | "absent" | "unfetched";

/** Beyond this many paths, a command line could be too long, so the whole tree is listed. */
const MOST_PATHS = 200;
const [FILE_MODE, SUBMODULE_MODE] = ["100", "160000"];

/** Git follows symlinks as they were in that commit. What it cannot read, for any reason, is undefined. */
async function readFollowingLinks(
  top: string,
  files: readonly FileAt[],
): Promise<readonly (Buffer | undefined)[]> {
  // A request cannot hold a line end. For such a name, the commit is asked for, which is no blob.
  const requests = files.map(({ commit, path: name }) =>
    /[\n\r]/.test(name) ? `${commit}\n` : `${commit}:${name}\n`,
  );
  let output = await gitBytes(top, ["cat-file", "--batch", "--follow-symlinks"], requests.join(""));
  return files.map(() => {
    const { blob, length } = firstAnswer(output);
    output = output.subarray(length);
    return blob;
  });
}

/** The mode and the object of each entry on the way to these paths. */
async function entriesAt(
  top: string,
  commit: string,
  names: readonly string[],
): Promise<ReadonlyMap<string, { readonly mode: string; readonly object: string }>> {
  const paths = sortedSet(names.flatMap(prefixesOf));
  const scope = paths.length > MOST_PATHS ? ["-r", commit] : [commit, "--", ...paths];
  const listed = await git(top, ["ls-tree", "-z", ...scope]);
  return new Map(
    [...listed.matchAll(/(\d+) \w+ ([\da-f]+)\t([^\0]*)\0/g)].map(
      ([, mode = "", object = "", name = ""]) => [name, { mode, object }],
    ),
  );
}

async function inSubmodule(
  folder: string,
  commit: string,
  names: readonly string[],
): Promise<readonly OldFile[]> {
  const isFetched =
    statOf(path.join(folder, ".git")) !== undefined &&
    (await gitAnswer(folder, ["cat-file", "-e", commit])) !== undefined;
  const files = names.map((name) => ({ commit, path: name }));
  return isFetched ? filesAt(folder, files) : files.map(() => "unfetched");
}

/** Files as they were at some commits, by their paths from the top of a repository, into its submodules too. */
export async function filesAt(top: string, files: readonly FileAt[]): Promise<readonly OldFile[]> {
  if (files.length === 0) return [];
  const blobs = await readFollowingLinks(top, files);
  const found = new Map<FileAt, OldFile | undefined>(files.map((file, at) => [file, blobs[at]]));
  const unread = files.filter((file) => !found.get(file));
  for (const [commit, group] of indexBy(unread, ({ commit }) => commit)) {
    const entries = await entriesAt(
      top,
      commit,
      group.map(({ path: name }) => name),
    );
    // Git says "missing" both of a file that was not there and of one whose object it has lost.
    const lost = group.find(({ path: name }) => entries.get(name)?.mode.startsWith(FILE_MODE));
    if (lost && !/[\n\r]/.test(lost.path))
      throw gitProblem(
        `git cannot read ${lost.path} in commit ${commit.slice(0, 10)}.`,
        "The clone is partial or damaged. Fetch it in full, or run: git fsck",
      );
    const submoduleOf = ({ path: name }: FileAt): string =>
      prefixesOf(name)
        .slice(0, -1)
        .find((folder) => entries.get(folder)?.mode === SUBMODULE_MODE) ?? "";
    for (const [folder, inside] of indexBy(group, submoduleOf)) {
      const pinned = entries.get(folder)?.object;
      if (pinned === undefined) continue;
      const names = inside.map(({ path: name }) => name.slice(folder.length + 1));
      const read = await inSubmodule(path.join(top, folder), pinned, names);
      for (const [at, file] of inside.entries()) found.set(file, read[at]);
    }
  }
  return files.map((file) => found.get(file) ?? "absent");
}
