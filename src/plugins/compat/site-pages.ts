import { parse } from "yaml";
import {
  by,
  indexBy,
  isInside,
  isMarkdown,
  qsort,
  relativePath,
  type NavItem,
  type ProjectFiles,
} from "../../pipeline/plugin/toolkit.js";
import { folderUrl } from "./paths.js";
import { fieldsOf, textIn, type Fields, type ToolContext } from "./tool.js";

/** A page of a site whose sidebar comes from its folders and front matter. */
export interface SitePage {
  readonly path: string;
  /** From the site's content folder, with no extension. */
  readonly stem: string;
  readonly frontMatter: Fields;
}

/** An entry of a sidebar, and what decides its place. */
export interface Ranked {
  readonly item: NavItem;
  readonly order: number;
  readonly name: string;
}

/** A page with bad front matter is reported when it is read. Here it only loses its place in the sidebar. */
export function yamlFields(text: string): Fields {
  try {
    return fieldsOf(parse(text, { logLevel: "error" }));
  } catch {
    return {};
  }
}

export function frontMatterOf(text: string): Fields {
  return yamlFields(/^---[ \t]*\n([^]*?)\n---[ \t]*(?:\n|$)/.exec(text)?.[1] ?? "");
}

export function stemFrom(folder: string, path: string): string {
  return relativePath(folder, path).replace(/\.\w+$/, "");
}

export function sitePages(
  files: ProjectFiles,
  folder: string,
  hidden: RegExp,
): readonly SitePage[] {
  return (files.kind(folder) ? files.list(folder) : [])
    .filter((path) => isMarkdown(path) && !hidden.test(stemFrom(folder, path)))
    .map((path) => ({
      path,
      stem: stemFrom(folder, path),
      frontMatter: frontMatterOf(files.read(path) ?? ""),
    }));
}

/** The entries for what a folder holds, by their order and then by name. */
export function folderEntries(
  pages: readonly SitePage[],
  folder: string,
  rankPage: (page: SitePage) => Ranked,
  rankFolder: (folder: string, pages: readonly SitePage[]) => Ranked,
): readonly Ranked[] {
  const prefix = folder === "" ? "" : `${folder}/`;
  const groups = indexBy(
    pages.filter(({ stem }) => stem.startsWith(prefix)),
    ({ stem }) => /^([^/]*)\//.exec(stem.slice(prefix.length))?.[1] ?? "",
  );
  return qsort(
    [...groups].flatMap(([name, group]) =>
      name === "" ? group.map(rankPage) : rankFolder(prefix + name, group),
    ),
    by(
      ({ order }) => order,
      ({ name }) => name,
    ),
  );
}

export function orderIn(...values: readonly unknown[]): number {
  return values.find((value) => typeof value === "number") ?? Number.MAX_VALUE;
}

/**
 * The folder that a site is served from. Where the config chooses, as in `baseUrl: isPreview ? "/" : "/shop/"`,
 * it is the longest that it names, since that is the one which links have to spell out.
 */
export function baseFolder(literal: unknown, key: string, source: string): string {
  const choices = [...source.matchAll(new RegExp(`\\b${key}\\s*[:=]([^,;]{0,300})`, "g"))].flatMap(
    ([, value = ""]) => value.match(/(?<=["'])\/[\w./-]*(?=["'])/g) ?? [],
  );
  const [longest = ""] = qsort(
    choices,
    by(({ length }) => -length),
  );
  return folderUrl(textIn(literal) ?? longest);
}

/** The addresses, with wildcards, of the pages that a site's own code makes, from the files in `folder`. */
export function ownRoutes(files: ProjectFiles, folder: string, base: string): readonly string[] {
  return (files.kind(folder) ? files.list(folder) : []).flatMap((path) => {
    const stem = stemFrom(folder, path);
    // A route that starts with a parameter would match every link.
    if (/(^|\/)_|^\[/.test(stem) || !/\.([jt]sx?|mdx?|astro|html)$/.test(path)) return [];
    const route = stem
      .replace(/(^|\/)index$/, "")
      .replace(/\[\.\.\..*/, "**")
      .replace(/\[.*?\]/g, "*");
    return folderUrl(base, route);
  });
}

/** The pattern for `ignore` that matches an address with or without its last slash, and nothing below it. */
export function routePattern(url: string): string {
  return url === "/" ? url : url.replace(/(?<!\*\*)\/$/, "{,/}").replace(/\/$/, "");
}

/**
 * Whether mddoc has gone looking for these pages, as for those in `website/docs`. Their project has then had
 * no reason to list what its plugins serve under `ignore`.
 */
export function isUnasked(docsDir: string, { inputDir }: ToolContext): boolean {
  return inputDir === undefined && !isInside("docs", docsDir);
}
