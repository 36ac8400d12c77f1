import { folderOf, relativePath, type Syntax } from "../../pipeline/plugin/toolkit.js";

export type Repointing = Parameters<NonNullable<Syntax["respell"]>>[1];

/** The path from the page to where the code is now, in the style of the one that was `written`. */
export function pathFromPage(written: string, { page, from, to }: Repointing): string {
  if (from.src === to.src) return written;
  const path = relativePath(folderOf(page), to.src);
  return written.startsWith("./") && !path.startsWith("../") ? `./${path}` : path;
}

/** `/a/b/` from any spelling of the parts. */
export function folderUrl(...parts: readonly string[]): string {
  return `/${parts.join("/")}/`.replace(/\/+/g, "/");
}
