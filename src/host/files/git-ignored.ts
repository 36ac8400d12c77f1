import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import type { Project } from "../config/project.js";
import type { Sighting } from "./disk.js";
import { plainSighting } from "./questions.js";
import { attempt, contains, projectPath } from "./system.js";

/**
 * The outermost folder on the way to a file that a `.gitignore` names, or else the file, which need not exist.
 * One person's own lists of what to ignore are not read, so that every checkout gets the same answer.
 */
export function findIgnored(name: string, { bounds, workTree }: Project): Sighting<string | null> {
  const top = workTree ?? bounds.root;
  const file = path.resolve(bounds.root, name);
  const parts = contains(top, file) && file !== top ? path.relative(top, file).split(path.sep) : [];
  const folders = parts.map((_, depth) => path.join(top, ...parts.slice(0, depth)));
  const lists = folders.map((folder) =>
    ignore({ ignorecase: false, allowRelativePaths: true }).add(
      attempt(() => fs.readFileSync(path.join(folder, ".gitignore"), "utf8")) ?? "",
    ),
  );
  const depth = parts.findIndex((_, last) => {
    const slash = last < parts.length - 1 ? "/" : "";
    const verdicts = lists
      .slice(0, last + 1)
      .map((list, first) => list.test(parts.slice(first, last + 1).join("/") + slash));
    // The nearest list that speaks of a path has the last word.
    return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored;
  });
  const found =
    depth === -1 ? null : projectPath(bounds.root, path.join(top, ...parts.slice(0, depth + 1)));
  return plainSighting(found, folders);
}
