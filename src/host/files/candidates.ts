import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import type { Search } from "../../pipeline/compare/search.js";
import { LIMITS } from "../../pipeline/limits.js";
import type { TextFile } from "../../pipeline/records/text.js";
import { sortedSet } from "../../pipeline/st/order.js";
import { isInside, joinPath, relativePath } from "../../pipeline/text/paths.js";
import type { Project } from "../config/project.js";
import { tryGit } from "../git/git.js";
import { locate } from "./locate.js";
import { readText } from "./read-text.js";
import type { Reader } from "./reader.js";
import { attempt } from "./system.js";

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

/** The files that lost code may have moved to. */
export async function findCandidates(
  { bounds, settings, workTree }: Project,
  searches: readonly Search[],
  reader: Reader,
): Promise<readonly TextFile[]> {
  const top = workTree && path.relative(bounds.root, workTree);
  const listed =
    top === undefined
      ? undefined
      : await tryGit(bounds.root, [
          "ls-files",
          "-z",
          "--cached",
          "--others",
          "--exclude-standard",
          "--",
          top || ".",
        ]);
  const names =
    listed?.toString().split("\0").filter(Boolean) ?? unignoredFiles(bounds.root, "", []);
  const outputs = [settings.outputDir, ...settings.extraOutputDirs];

  return sortedSet(names).flatMap((name) => {
    if (/(^|\/)node_modules\//.test(name) || outputs.some((folder) => isInside(folder, name)))
      return [];
    const interested = searches.filter((search) => search.mayHold(name));
    const place = interested.length > 0 ? locate(name, bounds) : undefined;
    // A symlink would make one file look like two equal candidates.
    if (!place?.ok || place.value.real !== path.resolve(bounds.root, name)) return [];
    const text = readText(name, place.value, LIMITS.parsedLength);
    if (!text.ok || !interested.some((search) => search.seemsToHold(text.value.file.text)))
      return [];
    // A page may now show this file's code, so watch mode has to follow it.
    reader.locate(name);
    return text.value.file;
  });
}
