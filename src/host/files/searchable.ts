import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import { LIMITS } from "../../records/limits.js";
import type { TextFile } from "../../records/text.js";
import { sortedSet } from "../../st/order.js";
import { isInside, joinPath, relativePath } from "../../text/paths.js";
import type { Project } from "../config/project.js";
import { tryGitSync } from "../git/git.js";
import type { Sighting } from "./disk.js";
import type { Bounds } from "./locate.js";
import { plainSighting, type FileQuestions } from "./questions.js";
import { attempt, projectPath, realPathOf, statOf } from "./system.js";

/** Without git, `.gitignore` files still say what is generated. */
function unignoredFiles(
  root: string,
  folder: string,
  outer: readonly ((name: string) => boolean)[],
): readonly string[] {
  const patterns = attempt(() => fs.readFileSync(path.join(root, folder, ".gitignore"), "utf8"));
  const own = patterns === undefined ? undefined : ignore().add(patterns);
  const rules = own
    ? [...outer, (name: string) => attempt(() => own.ignores(relativePath(folder, name))) === true]
    : outer;
  const entries =
    attempt(() => fs.readdirSync(path.join(root, folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const name = joinPath(folder, entry.name);
    if (
      /^(\.git|\.mddoc|node_modules)$/.test(entry.name) ||
      rules.some((ignores) => ignores(entry.isDirectory() ? `${name}/` : name))
    )
      return [];
    return entry.isDirectory() ? unignoredFiles(root, name, rules) : name;
  });
}

/** The files that lost code may have moved to. They are too many to watch, so only a full refresh covers them. */
export function findSearchable({
  bounds,
  settings,
  workTree,
}: Project): Sighting<readonly string[]> {
  const top = workTree && (projectPath(bounds.root, workTree) || ".");
  const listed =
    top === undefined
      ? undefined
      : tryGitSync(bounds.root, [
          "ls-files",
          "-z",
          "--cached",
          "--others",
          "--exclude-standard",
          "--",
          top,
        ]);
  const names = listed?.split("\0").filter(Boolean) ?? unignoredFiles(bounds.root, "", []);
  const outputs = [settings.outputDir, ...settings.extraOutputDirs];
  return plainSighting(
    sortedSet(names).filter(
      (name) =>
        !/(^|\/)node_modules\//.test(name) && !outputs.some((folder) => isInside(folder, name)),
    ),
    [],
  );
}

export function peekAt(
  name: string,
  { root }: Bounds,
  source: FileQuestions["source"],
): Sighting<TextFile | undefined> {
  const file = path.resolve(root, name);
  // A symlink would make one file look like two equal candidates.
  const isWanted = (statOf(file)?.size ?? 0) <= LIMITS.parsedLength && realPathOf(file) === file;
  if (!isWanted) return { value: undefined, answer: "", folders: [] };
  const { value, ...found } = source.look(name);
  return { ...found, value: value.ok ? value.value : undefined, folders: [] };
}
