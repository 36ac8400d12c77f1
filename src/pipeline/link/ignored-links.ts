import type { PageSummary } from "../../records/summaries.js";
import { globMatcher } from "../../text/globs.js";
import { isInside, relativePath } from "../../text/paths.js";
import { splitUrl } from "../../text/urls.js";
import { followed } from "../routes.js";
import type { Followed } from "./follow.js";

type Matches = (url: string, found: Followed, page: PageSummary) => boolean;

/**
 * A pattern of `ignore` may name a link as it is written, by its path from the root or the input folder, or by its
 * address from the top of the site. It may have a `#fragment`.
 */
export async function linkMatcher(globs: readonly string[], inputDir: string): Promise<Matches> {
  if (globs.length === 0) return () => false;
  const matches = await globMatcher(globs);
  return (url, { target, tried = [] }, page) => {
    const { path: written, fragment } = splitUrl(url);
    const paths = target ? [target.path] : tried;
    const names = [
      written,
      ...paths,
      ...paths
        .filter((path) => isInside(inputDir, path))
        .map((path) => relativePath(inputDir, path)),
      ...(written === ""
        ? []
        : [`/${followed(page.inDialect?.urls[0] ?? `/${page.address}`, written)}`]),
    ];
    return names.some(
      (name) => matches(name) || (fragment !== "" && matches(`${name}#${fragment}`)),
    );
  };
}
