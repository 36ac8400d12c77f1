import { posix } from "node:path";
import {
  by,
  folderOf,
  indexBy,
  isInside,
  isMarkdown,
  joinPath,
  qsort,
  type FoundReference,
  type ProjectFiles,
} from "../../../pipeline/plugin/toolkit.js";
import { listOf, textIn, type Fields } from "../tool.js";
import { namedSnippets } from "./snippets.js";

export type SnippetPlace = Pick<FoundReference, "src" | "selector" | "fallbacks">;

/** Pages name a snippet by its key alone, so all files have to be searched. */
export interface Catalogue {
  /** Every file that may be shown. */
  readonly paths: readonly string[];
  readonly snippets: readonly {
    readonly key: string;
    readonly src: string;
    readonly name: string;
  }[];
}

const SKIPPED_FOLDER = /(^|\/)(\.[^/]*|packages|node_modules|dist|bin|obj)\//i;
const NO_SNIPPETS =
  /\.(dotsettings|csv|(geo)?json|sln|png|jpe?g|gif|ico|webp|pdf|zip|gz|dll|exe|pdb|nupkg|snk|woff2?|ttf|mp4)$|(^|\/)[^./]*$/i;

/** An excluded folder is any whose path holds the given text. */
export function folderFilter(...lists: readonly unknown[]): (path: string) => boolean {
  const texts = lists.flatMap(listOf).flatMap((text) => textIn(text)?.replaceAll("\\", "/") ?? []);
  return (path) =>
    !SKIPPED_FOLDER.test(path) && !texts.some((text) => `/${folderOf(path)}`.includes(text));
}

function namePattern(glob: unknown): RegExp {
  const escaped = (textIn(glob) ?? "").replace(/[^\w*?]/g, "\\$&");
  return new RegExp(`/${escaped.replaceAll("*", "[^/]*").replaceAll("?", "[^/]")}$`, "i");
}

export function catalogueOf(files: ProjectFiles, settings: Fields): Catalogue {
  const isSearched = folderFilter(settings.ExcludeDirectories, settings.ExcludeSnippetDirectories);
  const excluded = listOf(settings.ExcludeSnippetFiles).map(namePattern);
  const all = files.list("");
  // A site that mddoc has built holds copies of the code.
  const sites = all.filter((path) => path.endsWith("/.mddoc-files.json")).map(folderOf);
  const isShown = (path: string): boolean =>
    !isMarkdown(path) &&
    isSearched(path) &&
    !sites.some((site) => isInside(site, path)) &&
    !excluded.some((name) => name.test(`/${path}`));
  const paths = qsort(
    all.filter(isShown),
    by((path) => path),
  );
  const snippets = paths.flatMap((src) =>
    [...namedSnippets((NO_SNIPPETS.test(src) ? "" : files.read(src)) ?? "")].map(
      ([name, { key }]) => ({ key, src, name }),
    ),
  );
  return { paths, snippets };
}

/** What a key stands for on a page: the snippets that have it, or else the files whose paths end in it. */
export function keyFinder({
  paths,
  snippets,
}: Catalogue): (key: string, page: string) => readonly SnippetPlace[] {
  const byKey = indexBy(snippets, ({ key }) => key);
  const nameOf = (path: string): string => posix.basename(path).toLowerCase();
  const byName = indexBy(paths, nameOf);
  return (key, page) => {
    const marked = byKey.get(key);
    if (marked)
      return marked.map(({ src, name }) => ({
        src,
        selector: { custom: { name: "snippet", argument: name } },
      }));
    const ending = `/${key.replace(/^\//, "")}`.toLowerCase();
    const named = byName
      .get(nameOf(key))
      ?.filter((path) => `/${path}`.toLowerCase().endsWith(ending));
    const selector = { custom: { name: "snippet-file", argument: "" }, lenient: true } as const;
    if (named?.length) return named.map((src) => ({ src, selector }));
    const [src, other] = [joinPath(key), joinPath(folderOf(page), key)];
    return /\.\w+$/.test(key) ? [{ src, fallbacks: [other], selector }] : [];
  };
}
