// What lists a site's pages without being one of them.

import { readDraft } from "../../pipeline/draft.js";
import type { NavItem } from "../../records/settings.js";
import { joinPath } from "../../text/paths.js";
import { splitUrl } from "../../text/urls.js";
import { fileAt, type PlacedLink, type Snapshot } from "./snapshot.js";

/** The links of a book's SUMMARY.md. A chapter that they do not lead to is no longer in the book. */
export async function summaryLinks(snapshot: Snapshot): Promise<readonly PlacedLink[]> {
  const { pages, settings } = snapshot.checked;
  const page = joinPath(settings.inputDir, "SUMMARY.md");
  const file = pages.some(({ path }) => path === page) ? undefined : await fileAt(snapshot, page);
  const links = file ? (await readDraft(snapshot.runtime, page, file.text)).links : [];
  return links.map((link) => {
    const { path, suffix } = splitUrl(link.url);
    const target = { kind: "repository", path: joinPath(settings.inputDir, path), suffix } as const;
    return { ...link, page, file: page, target };
  });
}

/** The pages and folders that `nav` names, from the root. */
export function pathsInNav(inputDir: string, nav: readonly NavItem[] = []): readonly string[] {
  return nav.flatMap((item) => {
    const { path, items } = typeof item === "string" ? { path: item, items: [] } : item;
    return [...(path ? [joinPath(inputDir, path)] : []), ...pathsInNav(inputDir, items)];
  });
}
