import { readDraft } from "../../pipeline/draft.js";
import { Routes } from "../../pipeline/routes.js";
import { memoize } from "../../st/memoize.js";
import { indexBy } from "../../st/order.js";
import { fileNameOf, folderOf, isIndex, joinPath, relativePath } from "../../text/paths.js";
import { splitUrl } from "../../text/urls.js";
import { pathLike, topFolders, type LinkBase, type Linked } from "./link-address.js";
import { linesAt, type PlacedLink, type Snapshot } from "./snapshot.js";

/** Where another tool's site has a page, before and after a move. */
type Urls = readonly [before: readonly string[], after: readonly string[]];

/** For a link that names a page by its URL on such a site, the path that does so after the move. */
function sitePath(
  { checked }: Snapshot,
  link: PlacedLink,
  [[here], [there = here]]: Urls,
  [before, after]: Urls,
): string | undefined {
  // Whether the link, followed from `from`, reaches a page at one of `urls`. No real page has the path "\0".
  const leadsTo = (from: string | undefined, urls: readonly string[]): boolean =>
    new Routes([{ path: "\0", address: "\0", urls }], checked.settings).servedTarget(link, from)
      ?.path === "\0";
  const written = splitUrl(link.url).path;
  const index = before.findIndex((url) => leadsTo(here, [url]));
  const url = after[index] ?? after[0];
  if (index === -1 || url === undefined || there === undefined) return undefined;
  if (leadsTo(there, after)) return written;
  const named = written.endsWith(".html") ? url : url.replace(/(?<=\/)index\.html$|\.html$/, "");
  if (written.startsWith("/")) return named;
  const path = relativePath(folderOf(there.slice(1)), named.slice(1));
  return path === "" || (written.startsWith("./") && !path.startsWith("../")) ? `./${path}` : path;
}

/** Gives the path that a link must have once files are where `moved` says; undefined if that cannot be told. */
export function linkMover(
  snapshot: Snapshot,
  moved: (path: string) => string,
): (link: PlacedLink, target: string) => Promise<string | undefined> {
  const { pages, settings } = snapshot.checked;
  const dialects = new Map(pages.map(({ path, inDialect }) => [path, inDialect]));
  const urlsOf = memoize(async (page: string): Promise<Urls> => {
    const before = dialects.get(page)?.urls ?? [];
    if (before.length === 0 || moved(page) === page) return [before, before];
    const { text } = await linesAt(snapshot, page);
    return [before, (await readDraft(snapshot.runtime, moved(page), text)).inDialect?.urls ?? []];
  });
  // A folder may have both an index.md and a README.md. The pages' addresses tell which one stands for it.
  const indexes = indexBy(
    pages.filter(
      ({ path, address }) => fileNameOf(address) === "index.html" && isIndex(moved(path)),
    ),
    ({ path }) => folderOf(moved(path)),
  );
  const afterMove = (file: string): Linked => {
    const path = moved(file);
    const hasRival = indexes.get(folderOf(path))?.some((page) => page.path !== file);
    return { path, isIndex: isIndex(path) && !hasRival };
  };

  return async (link, target) => {
    const written = splitUrl(link.url).path;
    if (written === "") return written;
    const own = await urlsOf(link.page);
    const [[here], [there]] = own;
    const inSite = (url: string): string => joinPath(settings.inputDir, folderOf(url));
    const starts = [
      ...[link.page, link.file].map((path): LinkBase => [folderOf(path), folderOf(moved(path))]),
      ...(dialects.get(link.page)?.linkFolders ?? []).map((folder): LinkBase => [folder, folder]),
      ...(here && there ? [[inSite(here), inSite(there)] as const] : []),
    ];
    return (
      sitePath(snapshot, link, own, await urlsOf(target)) ??
      pathLike(
        written,
        [{ path: target, isIndex: isIndex(target) }, afterMove(target)],
        written.startsWith("/") ? topFolders(settings) : starts,
      )
    );
  };
}
