import { posix } from "node:path";

/** Joins and tidies paths. The root itself is the empty path. */
export function joinPath(...parts: readonly string[]): string {
  const joined = posix.join(".", ...parts).replace(/\/$/, "");
  return joined === "." ? "" : joined;
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The folders that hold a path, nearest first. The last is the root. */
export function foldersAround(path: string): readonly string[] {
  const folder = folderOf(path);
  return folder === "" ? [""] : [folder, ...foldersAround(folder)];
}

/** For `a/b/c`: `a`, `a/b` and `a/b/c`. */
export function prefixesOf(path: string): readonly string[] {
  return [...path.matchAll(/\/|$/g)].map(({ index }) => path.slice(0, index));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return posix.extname(path).slice(1).toLowerCase();
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

/** The file's name without its extension. */
export function stemOf(path: string): string {
  return withoutExtension(fileNameOf(path));
}

/** Whether a file has a name under which a site serves it for its folder. */
export function isIndex(path: string): boolean {
  return /^(index|readme)$/i.test(stemOf(path));
}

export function isMarkdown(path: string): boolean {
  return /\.(mdx?|markdown)$/i.test(path);
}

export function relativePath(fromFolder: string, to: string): string {
  const from = fromFolder === "" ? [] : fromFolder.split("/");
  const target = to.split("/");
  let shared = 0;
  while (shared < from.length && from[shared] === target[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...target.slice(shared)].join("/");
}

/** Like `relativePath`, but always begins with `./` or `../`. */
export function dottedPath(fromFolder: string, to: string): string {
  const path = relativePath(fromFolder, to);
  return path.startsWith("../") ? path : `./${path}`;
}

export function isInside(folder: string, path: string): boolean {
  if (folder === "") return path !== ".." && !path.startsWith("../");
  return path === folder || path.startsWith(`${folder}/`);
}

/** Whether a path stays below the folder that it starts in, on any system. */
export function isPlainPath(path: string): boolean {
  return !/[\\\0]|^\w:|(?:^|\/)\.{0,2}(?:\/|$)/.test(path);
}

/** Turns `02-getting_started` into "Getting started". */
export function titleFromName(name: string): string {
  const words = name.replace(/^\d{1,3}[-_. ]+(?=\D)/, "").replace(/[-_]+/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
