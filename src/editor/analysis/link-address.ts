import type { Settings } from "../../records/settings.js";
import type { Edit } from "../../text/edits.js";
import {
  dottedPath,
  folderOf,
  isInside,
  joinPath,
  relativePath,
  withoutExtension,
} from "../../text/paths.js";
import { encodePath, splitUrl } from "../../text/urls.js";
import type { PlacedLink } from "./snapshot.js";

/** A file that a link leads to. `isIndex`: the site serves it for its folder. */
export interface Linked {
  readonly path: string;
  readonly isIndex?: boolean;
}

/** The ways in which a link may name a file. Undefined where a file cannot be named that way. */
const STYLES: readonly ((file: Linked) => string | undefined)[] = [
  ({ path }) => path,
  ({ path }) => withoutExtension(path),
  ({ path }) => `${withoutExtension(path)}.html`,
  ({ path, isIndex }) => (isIndex ? folderOf(path) : undefined),
  ({ path, isIndex }) => (isIndex ? joinPath(folderOf(path), "index.html") : undefined),
];

/** A folder that a link's path may start at, before and after a move. `prefix` is how the link names it, such as `/`. */
export type LinkBase = readonly [before: string, after: string, prefix?: string];

export function encodeInLink(path: string): string {
  return path.replace(/[\s<>()#?%\\"'&]/g, encodePath);
}

/** Where a link that begins with `/` may start. */
export function topFolders({
  inputDir,
  publicDir = inputDir,
  base = "/",
}: Settings): readonly LinkBase[] {
  return ["", inputDir, publicDir].flatMap((folder) =>
    ["/", base].map((prefix): LinkBase => [folder, folder, prefix]),
  );
}

/** The path to the file `to`, in the style in which `written` names `from`. Undefined if that is no known style. */
export function pathLike(
  written: string,
  [from, to]: readonly [Linked, Linked],
  starts: readonly LinkBase[],
): string | undefined {
  for (const [before, after, prefix = ""] of starts) {
    const named = joinPath(before, written.slice(prefix.length));
    const style = STYLES.find((each) => each(from)?.normalize() === named.normalize());
    if (!style || !written.startsWith(prefix)) continue;
    const path = style(to);
    if (path !== undefined && path === joinPath(after, written.slice(prefix.length)))
      return written;
    if (prefix !== "" && !isInside(after, to.path))
      return isInside("", to.path) ? `/${to.path}` : undefined;
    const isDotted = written.startsWith("./") || (prefix === "" && path === after);
    const spelled = prefix + (isDotted ? dottedPath : relativePath)(after, path ?? to.path);
    return path !== undefined && written.endsWith("/") ? spelled.replace(/\/?$/, "/") : spelled;
  }
  return undefined;
}

/** The edit that gives a link this path. Undefined if its address is not written out where the link says. */
export function pathEdits(
  { url, span }: PlacedLink,
  fileText: string,
  path: string,
): readonly Edit[] | undefined {
  const old = splitUrl(url).path;
  if (path === old) return [];
  const [, open = "", written = ""] =
    /^(<?)([^?#>]*)/.exec(fileText.slice(span.start, span.end)) ?? [];
  const unescaped = written.replace(/\\(\W)/g, "$1").replaceAll("&amp;", "&");
  if (splitUrl(unescaped).path !== old) return undefined;
  const start = span.start + open.length;
  return [{ start, end: start + written.length, text: encodeInLink(path) }];
}
