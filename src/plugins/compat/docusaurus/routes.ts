import {
  folderOf,
  joinPath,
  relativePath,
  type ProjectFiles,
} from "../../../pipeline/plugin/toolkit.js";
import { folderUrl } from "../paths.js";
import { ownRoutes, routePattern } from "../site-pages.js";
import { fieldsOf, listOf, literalGlob, textIn, textsIn, type Fields } from "../tool.js";
import type { Docs } from "./sidebar.js";

/** Every object in a literal, however deep. */
export function objectsIn(value: unknown): readonly Fields[] {
  if (Array.isArray(value)) return value.flatMap(objectsIn);
  if (typeof value !== "object" || value === null) return [];
  return [fieldsOf(value), ...Object.values(value).flatMap(objectsIn)];
}

/** Presets and plugins that serve nothing but what `generatedRoutes` finds. */
const KNOWN_PLUGIN =
  /^(@docusaurus\/(preset|plugin)-|docusaurus-plugin-)?(classic|content-(docs|blog|pages)|client-redirects|google-[\w-]+|vercel-analytics|ideal-image|svgr|sass)$/;

/** Whether a config's `presets` or `plugins` may serve addresses that only running them would tell. */
export function hasUnknownPlugin(list: unknown): boolean {
  if (!Array.isArray(list)) return true;
  return listOf(list).some((entry) => {
    const [name, options] = [entry].flat();
    return !KNOWN_PLUGIN.test(textIn(name) ?? "") || "createRedirects" in fieldsOf(options);
  });
}

interface Site {
  readonly folder: string;
  readonly base: string;
  readonly docsBase: string;
  readonly docs: Docs;
  /** The presets, plugins and sidebars. */
  readonly settings: unknown;
  /** The static folders after the first. */
  readonly otherStatic: readonly string[];
}

/** Link patterns for the addresses that Docusaurus serves and that no page of the docs stands for. */
export function generatedRoutes(files: ProjectFiles, site: Site): readonly string[] {
  const { folder, base, docsBase, docs } = site;
  const folders = new Set(docs.pages.map(({ stem }) => folderOf(stem)));
  const objects = objectsIn([site.settings, [...folders].map(docs.categoryOf)]);
  const versions = files.read(joinPath(folder, "versions.json"))?.match(/(?<=")[^",\s]+(?=")/g);
  const versionPaths = objects
    .flatMap(({ versions: each }) => Object.values(fieldsOf(each)))
    .flatMap((version) => textIn(fieldsOf(version).path) ?? []);
  const sections = [
    ...["category", "tags", ...(versions ? ["next", ...versions, ...versionPaths] : [])].map(
      (name) => folderUrl(docsBase, name),
    ),
    ...["blog", "search", ...objects.flatMap((each) => textIn(each.routeBasePath) ?? [])].map(
      (name) => folderUrl(base, name),
    ),
  ].filter((url) => !docsBase.startsWith(url));
  const single = objects.flatMap(({ type, slug, from }) => [
    ...(type === "generated-index" && textIn(slug) ? [folderUrl(docsBase, String(slug))] : []),
    ...textsIn([from].flat()).map((old) => folderUrl(base, old)),
  ]);
  const routes = [
    ...sections,
    ...single,
    ...sections.map((url) => `${url}**`),
    ...site.otherStatic.flatMap((top) =>
      (files.kind(top) ? files.list(top) : []).map(
        (path) => base + literalGlob(relativePath(top, path)),
      ),
    ),
    ...ownRoutes(files, joinPath(folder, "src/pages"), base),
  ];
  // Docusaurus puts `baseUrl` before a link that lacks it.
  return [...new Set(routes.flatMap((url) => [url, url.slice(base.length - 1)]))].map(routePattern);
}
