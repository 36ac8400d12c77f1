// A link such as `/guide/setup` names an address on a site, which may outlive the file that once gave it.
import { memoize } from "../../../st/memoize.js";
import { frontMatterLength } from "../../../text/markdown-text.js";
import { isMarkdown, joinPath, withoutExtension } from "../../../text/paths.js";
import { canHoldNames } from "../file-roles.js";
import type { Inquiry } from "../finding.js";
import { eachText } from "../present-code.js";
import { wordsIn } from "../words.js";

/** Where sites and their hosts are told of redirects. */
const SETTINGS =
  /redirect|(^|\/)(netlify\.toml|vercel\.json|firebase\.json|\.htaccess|\.readthedocs\.ya?ml|(mkdocs|_config|hugo|book|docs|mint)\.(ya?ml|toml|json)|(astro|docusaurus|next|nuxt|svelte)\.config\.\w+)$|\.vitepress\/config/i;
const GIVES_ADDRESS = /^(redirect\w*|alias(es)?|permalink|slug|url|id)\b.*(\n[ \t-].*)*/gm;

/** The parts of a path that a site keeps: `_docs/01-start/index.md` gives `/docs/start`. */
function routeOf(path: string): string {
  const stem = /\.(mdx?|markdown|html?)$/.test(path) ? withoutExtension(path) : path;
  return `/${stem}`.replace(/\/(_?index|README)$/i, "").replace(/\/(_|\d+[-_])/g, "/");
}

/** Says whether the site may still answer at an address, from another file or by a redirect. */
export function routeFinder(inquiry: Inquiry): (written: string) => Promise<boolean> {
  const read = memoize(async () => {
    const { files } = inquiry.timeline;
    const texts: string[] = [];
    const sources = files.filter(
      (path) => isMarkdown(path) || (SETTINGS.test(path) && canHoldNames(path)),
    );
    await eachText(sources, inquiry, (path, text) => {
      const header = text.slice(0, frontMatterLength(text));
      texts.push(...(isMarkdown(path) ? (header.match(GIVES_ADDRESS) ?? []) : [text]));
    });
    return { routes: files.map(routeOf), named: wordsIn(texts.join("\n")) };
  });
  return async (written) => {
    const { routes, named } = await read();
    const route = routeOf(joinPath(written).replace(/^(\.\.\/)+/, ""));
    return (
      named.has(route.slice(route.lastIndexOf("/") + 1)) ||
      routes.some((other) => other.endsWith(route))
    );
  };
}
