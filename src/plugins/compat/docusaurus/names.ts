import { posix } from "node:path";
import { folderOf, joinPath } from "../../../pipeline/plugin/toolkit.js";
import type { SitePage } from "../site-pages.js";
import { textIn } from "../tool.js";

type Named = Pick<SitePage, "stem" | "frontMatter">;

/** `02-setup` is `setup`, in second place. A date or a version, such as `2.1-notes`, has no such prefix. */
export function splitNumber(name: string): { readonly name: string; readonly number?: number } {
  const [, number, rest] = /^(?!\d+[-_.]\d)(\d+)\s*[-_.]+\s*([^-_.\s].*)$/.exec(name) ?? [];
  return rest === undefined ? { name } : { name: rest, number: Number(number) };
}

function unnumbered({ stem, frontMatter }: Named): string {
  if (frontMatter.parse_number_prefixes === false) return stem;
  return stem
    .split("/")
    .map((part) => splitNumber(part).name)
    .join("/");
}

/** What a sidebar calls the page. */
export function idOf(page: Named): string {
  const path = unnumbered(page);
  return joinPath(folderOf(path), textIn(page.frontMatter.id) ?? posix.basename(path));
}

/** Whether the page stands for its folder. */
export function isCategoryIndex({ stem }: Named): boolean {
  const names = ["index", "readme", posix.basename(folderOf(stem)).toLowerCase()];
  return names.includes(posix.basename(stem).toLowerCase());
}

/** The page's address, from the top of the docs. */
export function slugOf(page: Named): string {
  const slug = textIn(page.frontMatter.slug);
  const folder = folderOf(unnumbered(page));
  if (!slug) return isCategoryIndex(page) ? `${folder}/` : idOf(page);
  return slug.startsWith("/") ? slug : joinPath(folder, slug) + (slug.endsWith("/") ? "/" : "");
}
