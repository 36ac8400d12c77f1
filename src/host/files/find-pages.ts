import path from "node:path";
import picomatch from "picomatch";
import type { PageList } from "../../pipeline/runtime.js";
import { fileNameOf, folderOf, isInside, isMarkdown, relativePath } from "../../text/paths.js";
import type { Project } from "../config/project.js";
import type { Sighting } from "./disk.js";
import { plainSighting } from "./questions.js";
import { contains, projectPath, realPathOf, statOf } from "./system.js";
import { walkFolder } from "./walk-folder.js";

export function exclusion({ exclude, settings: { inputDir } }: Project): (name: string) => boolean {
  const tests = exclude.map((pattern) => {
    if (pattern instanceof RegExp) return (name: string) => name.search(pattern) !== -1;
    const matches = picomatch(pattern.replace(/\/+$/, ""), { dot: true });
    return (name: string) => matches(name) || matches(relativePath(inputDir, name));
  });
  return (name) => tests.some((test) => test(name));
}

/** Markdown that is not on the disk, as a new file in an editor is until it is saved. */
export function isUnwritten(name: string, { bounds }: Project): boolean {
  return isMarkdown(name) && !statOf(path.resolve(bounds.root, name));
}

/** `unsaved` are the files that an editor has open. */
export function findPages(project: Project, unsaved: Iterable<string> = []): Sighting<PageList> {
  const { bounds, settings, pageSearch } = project;
  const isExcluded = exclusion(project);
  const skipped = [settings.outputDir, ...settings.extraOutputDirs, settings.publicDir];
  const wants = (name: string, isFolder: boolean): boolean => {
    if (/^(\.|node_modules$)/.test(fileNameOf(name)) || isExcluded(name)) return false;
    return isFolder ? pageSearch !== "root" && !skipped.includes(name) : isMarkdown(name);
  };
  const isReadme = (name: string, isFolder: boolean): boolean =>
    !isFolder && /^readme\./i.test(name) && wants(name, false);
  const walks = [
    ...(pageSearch === "folder-and-readme" ? [walkFolder("", bounds, isReadme)] : []),
    walkFolder(settings.inputDir, bounds, wants),
  ];
  const wouldReach = (name: string, isFolder = false): boolean =>
    name === settings.inputDir || (wants(name, isFolder) && wouldReach(folderOf(name), true));
  const unwritten = [...unsaved].filter(
    (name) => isInside(settings.inputDir, name) && isUnwritten(name, project) && wouldReach(name),
  );
  const symlinks = walks
    .flatMap(({ links }) => links)
    .flatMap((link) => {
      const real = realPathOf(path.resolve(bounds.root, link));
      const isInRepository = contains(project.workTree ?? bounds.root, real);
      return isInRepository ? { path: link, target: projectPath(bounds.root, real) } : [];
    });
  return plainSighting(
    {
      paths: [...walks.flatMap(({ files }) => files), ...unwritten],
      symlinks,
      diagnostics: walks.flatMap(({ unreadable }) => unreadable),
    },
    walks.flatMap(({ folders }) => folders),
  );
}
