// Which files of the repository a link may mean.
import type { Repository } from "../../../records/settings.js";
import {
  extensionOf,
  folderOf,
  foldersAround,
  joinPath,
  withoutExtension,
} from "../../../text/paths.js";
import { isExternal, splitUrl, type LocalUrl } from "../../../text/urls.js";
import { escapeForPattern } from "../words.js";

/** A link into the repository. In a web address, `path` is the part after the branch. */
export interface InwardLink extends LocalUrl {
  /** In a web address of this repository, all that stands before the path. */
  readonly prefix?: string;
}

export interface LinkEnd {
  readonly path: string;
  /** The folder in which the link's path starts. */
  readonly base: string;
  /** The link names this very path, and not the address that a site gives it. */
  readonly isLiteral: boolean;
}

const VIEWS = "(?:-/)?(?:blob|tree|raw|edit|blame|src|media)(?:/branch|/refs/heads)?";

/** Matches the start of a web address that shows a file as it is on one of these branches. */
export function ownAddresses({ url }: Repository, branches: readonly string[]): RegExp {
  const { host, pathname } = new URL(url);
  const [site, name] = [escapeForPattern(host), escapeForPattern(pathname)];
  const raw = host === "github.com" ? `|raw\\.githubusercontent\\.com${name}(?:/refs/heads)?` : "";
  const branch = branches.map(escapeForPattern).join("|");
  return new RegExp(`^https?://(?:(?:www\\.)?${site}${name}/${VIEWS}${raw})/(?:${branch})/+`, "i");
}

/** Undefined for a link that leaves the repository. */
export function addressOf(url: string, own: RegExp | undefined): InwardLink | undefined {
  const prefix = own?.exec(url)?.[0];
  if (prefix !== undefined) return { ...splitUrl(url.slice(prefix.length)), prefix };
  return isExternal(url) ? undefined : splitUrl(url);
}

export function namesLines({ fragment }: InwardLink): boolean {
  return /^(L|lines-)\d/.test(fragment);
}

/** The pages that a site may publish at this path. */
function pagesAt(path: string): readonly string[] {
  const stem = /^(html?|mdx?)$/.test(extensionOf(path)) ? withoutExtension(path) : path;
  const names = ["", "/index", "/README", "/_index"].flatMap((name) => [
    `${name}.md`,
    `${name}.mdx`,
  ]);
  return names.map((name) => joinPath(stem + name));
}

/** Likeliest first. A site may start its addresses at any folder above the page. */
export function targetsOf({ path, prefix }: InwardLink, page: string): readonly LinkEnd[] {
  if (prefix !== undefined) return [{ path: joinPath(path), base: "", isLiteral: true }];
  if (path === "") return [{ path: page, base: folderOf(page), isLiteral: true }];
  const bases = path.startsWith("/") ? foldersAround(page).toReversed() : [folderOf(page)];
  const literal = bases.map((base) => ({ path: joinPath(base, path), base, isLiteral: true }));
  // A site that publishes `a.md` as `a/` reads its links from there.
  const routed = (
    path.startsWith("/") || path.endsWith(".md") ? bases : [...bases, withoutExtension(page)]
  ).flatMap((base) =>
    pagesAt(joinPath(base, path)).map((found) => ({ path: found, base, isLiteral: false })),
  );
  return [...literal, ...routed];
}
