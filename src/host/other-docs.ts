import fs from "node:fs";
import path from "node:path";
import type { Note } from "../records/diagnostic.js";
import { note } from "../records/problems.js";
import { sortedSet } from "../st/order.js";
import { fileNameOf, folderOf, isInside, isMarkdown, joinPath } from "../text/paths.js";
import type { Project } from "./config/project.js";
import { exclusion } from "./files/find-pages.js";
import { attempt, statOf } from "./files/system.js";
import { tryGitSync } from "./git/git.js";

/**
 * The configs of tools that build Markdown docs. Where the name alone proves little, or the pages may lie
 * elsewhere, one of `proofs` must exist beside it.
 */
const SIGNS: readonly { readonly name: RegExp; readonly proofs?: readonly string[] }[] = [
  { name: /^(mddoc\.config\.\w+|book\.toml|mkdocs\.ya?ml|zensical\.toml|\.vitepress|\.vuepress)$/ },
  { name: /^(docfx\.json|mint\.json|myst\.yml|_quarto\.yml|\.gitbook\.yaml)$/ },
  { name: /^docusaurus\.config\.\w+$/, proofs: ["docs"] },
  { name: /^astro\.config\.\w+$/, proofs: ["src/content/docs"] },
  { name: /^(hugo\.(toml|ya?ml|json)|config\.toml)$/, proofs: ["content"] },
  { name: /^(source|theme)\.config\.\w+$/, proofs: ["content", "pages"] },
  { name: /^(conf\.py|_config\.yml)$/, proofs: ["index.md"] },
];

/** Markdown in or just below such a folder is docs, even with no config. */
const DOCS_FOLDER = /(^|\/)(docs?|documentation)(\/[^/]+)?$/i;

/** Docusaurus keeps earlier versions and translations beside the docs that mddoc reads. */
const VERSIONS = /(^|[/_])versioned_docs$/;
const TRANSLATION = /(^|\/)i18n\/[^/]+\/docusaurus-plugin-content-docs[^/]*$/;
const WAY_TO_COPIES =
  /versioned_docs$|(^|\/)i18n(\/[^/]+)?$|\/docusaurus-plugin-content-docs[^/]*$/;

/** The projects in these are samples, or other people's. */
const PASSED_OVER =
  /^(\..*|node_modules|vendor|third[-_]party|target|dist|build)$|(^|[-_])(tests?|testdata|testsuite|e2e|fixtures?|examples?|samples?|templates?|playground)_*$/i;
const LIKELY = /^(docs?|documentation|website|site|www|book|guide|manual|source)$/i;

/** Every check pays for this search, so it takes in two levels, and below those only likely folders. */
const LEVELS = { all: 2, likely: 4 };
const MOST_FOLDERS = 300;

interface Found {
  /** The config, or else a page or their folder. Both paths start at the root. */
  readonly file: string;
  readonly pages: string;
}

function projectIn(root: string, folder: string, names: readonly string[]): Found | undefined {
  if (VERSIONS.test(folder) || (TRANSLATION.test(folder) && names.includes("current")))
    return { file: folder, pages: folder };
  for (const { name, proofs = [""] } of SIGNS) {
    const config = names.find((each) => name.test(each));
    if (config === undefined) continue;
    const proof = proofs.find((each) => statOf(path.join(root, folder, each)));
    if (proof === undefined) continue;
    const pages = joinPath(folder, isMarkdown(proof) ? "" : proof);
    return { file: joinPath(folder, config), pages };
  }
  const page = DOCS_FOLDER.test(folder) ? names.find(isMarkdown) : undefined;
  if (page === undefined) return undefined;
  const isTop = LIKELY.test(fileNameOf(folder));
  return { file: joinPath(folder, page), pages: isTop ? folder : folderOf(folder) };
}

/** Those nearest to the root come first. */
function findProjects(root: string, wants: (folder: string) => boolean): readonly Found[] {
  const found: Found[] = [];
  const queue = [""];
  for (const [index, folder] of queue.entries()) {
    if (index >= MOST_FOLDERS && !LIKELY.test(fileNameOf(folder))) continue;
    if (found.some(({ pages }) => pages !== "" && isInside(pages, folder))) continue;
    const entries =
      attempt(() => fs.readdirSync(path.join(root, folder), { withFileTypes: true })) ?? [];
    const project = projectIn(root, folder, sortedSet(entries.map(({ name }) => name)));
    if (project) found.push(project);
    const level = folder === "" ? 1 : folder.split("/").length + 1;
    for (const name of sortedSet(
      entries.flatMap((each) => (each.isDirectory() ? each.name : [])),
    )) {
      const child = joinPath(folder, name);
      const isLikely = LIKELY.test(name) || DOCS_FOLDER.test(child) || WAY_TO_COPIES.test(child);
      const deepest = isLikely ? LEVELS.likely : LEVELS.all;
      if (level <= deepest && !PASSED_OVER.test(name) && wants(child)) queue.push(child);
    }
  }
  return found;
}

/** Says which other docs projects lie below the root, apart from those that git ignores or the config excludes. */
export function otherDocsNotes(project: Project): readonly Note[] {
  const { bounds, settings, pageSearch, workTree } = project;
  const { inputDir, outputDir, extraOutputDirs } = settings;
  const isExcluded = exclusion(project);
  const isRead = (name: string): boolean => pageSearch !== "root" && isInside(inputDir, name);
  const wants = (name: string): boolean =>
    !isRead(name) && !isExcluded(name) && ![outputDir, ...extraOutputDirs].includes(name);
  const others = findProjects(bounds.root, wants).filter(
    ({ pages }) => wants(pages) && !isInside(pages, inputDir),
  );
  if (others.length === 0) return [];

  const unignored = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "--"];
  const listed =
    workTree && tryGitSync(bounds.root, [...unignored, ...others.map(({ file }) => file)]);
  const message =
    "Other folders hold docs that were not checked. Run mddoc on each, or list it under `exclude` in the config.";
  return others
    .filter(({ file }) => listed?.split("\0").some((name) => isInside(file, name)) ?? true)
    .map(({ file }) => note("unread-docs", message, { file, line: 1 }));
}
