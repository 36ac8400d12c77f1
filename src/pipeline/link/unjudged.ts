import type { PageSummary } from "../../records/summaries.js";
import { isInside, isMarkdown } from "../../text/paths.js";
import { splitUrl } from "../../text/urls.js";
import type { Followed } from "./follow.js";

/**
 * Whether only the finished site of another tool could tell if a link is dead: it is a template, such as `{{ url }}`,
 * or an address in a site whose routes mddoc does not know,
 * or it leads to a page above the top of the site, as `../std/index.html` does from a book that is served beside others.
 */
export function needsOtherSite(
  url: string,
  { tried }: Followed,
  page: PageSummary,
  inputDir: string,
): boolean {
  if (!page.inDialect) return false;
  const isAddress = url.startsWith("/") || !/\.\w+$/.test(splitUrl(url).path);
  const { generatesPages, urls } = page.inDialect;
  const isOfUnknownSite =
    generatesPages === true || (/\.mdx$/i.test(page.path) && urls.length === 0);
  if (tried && isAddress && isOfUnknownSite && !isMarkdown(splitUrl(url).path)) return true;
  const isAbove = tried?.every((path) => !isInside(inputDir, path)) === true;
  return /\{[{%]/.test(url) || (isAbove && /^\.\.\/[^?#]*(\.html|\/)([?#]|$)/.test(url));
}
