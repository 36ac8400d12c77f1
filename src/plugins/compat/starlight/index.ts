import type { Root } from "mdast";
import { isInside, joinPath, walk, type Plugin } from "../../../pipeline/plugin/toolkit.js";
import { literalAfter } from "../literals.js";
import type { Aliases } from "../mdx/bindings.js";
import { generatesIds, jsxPlugin, siteMarkdown } from "../mdx/index.js";
import { folderUrl } from "../paths.js";
import {
  baseFolder,
  isUnasked,
  ownRoutes,
  routePattern,
  sitePages,
  stemFrom,
} from "../site-pages.js";
import { configText, fieldsOf, listOf, textIn, type ToolContext } from "../tool.js";
import { sidebarOf, slugOf } from "./sidebar.js";

/** The `paths` of tsconfig.json that end in a wildcard, and Vite's path from the top of the project. */
function aliasesOf({ files, folder }: ToolContext): Aliases {
  const source = files.read(joinPath(folder, "tsconfig.json")) ?? "";
  const { paths, baseUrl } = fieldsOf(fieldsOf(literalAfter(/^/, source)).compilerOptions);
  const own = Object.entries(fieldsOf(paths)).flatMap(([pattern, targets]) => {
    const target = textIn(listOf(targets)[0]);
    if (!/.\*$/.test(pattern) || !target?.endsWith("*")) return [];
    const home = joinPath(folder, textIn(baseUrl) ?? "", target.slice(0, -1));
    return [[pattern.slice(0, -1), home] as const];
  });
  return [...own, ["/src/", joinPath(folder, "src")]];
}

/** Starlight gives each page's title the id `_top`. Browsers know the same place as `top`. */
function linksToTop(): (tree: Root) => void {
  return (tree) => {
    walk(tree, (node) => {
      if ("url" in node && !node.url.includes(":")) node.url = node.url.replace(/#_top$/, "#top");
    });
  };
}

export function starlightPlugins(context: ToolContext): readonly Plugin[] {
  const { files, folder, config, inputDir } = context;
  const source = configText(context);
  const astro = fieldsOf(literalAfter(/export\s+default(\s+defineConfig\()?/, source));
  const options = fieldsOf(literalAfter(/\bstarlight\(/, source));
  const srcDir = joinPath(folder, textIn(astro.srcDir) ?? "src");
  const docsDir = (config === undefined ? inputDir : undefined) ?? joinPath(srcDir, "content/docs");
  const publicDir = joinPath(folder, textIn(astro.publicDir) ?? "public");
  const base = "base" in astro ? baseFolder(astro.base, "base", source) : "/";
  const pages = sitePages(files, docsDir, /(^|\/)_[^/]*$/);

  const locales = Object.keys(fieldsOf(options.locales));
  const main = (textIn(options.defaultLocale) ?? "root").replace(/^root$/, "");
  const others = locales.filter((locale) => locale !== main && locale !== "root");
  const slugs = new Set(pages.map(slugOf));
  const inMain = pages.filter(({ stem }) => !others.includes(stem.split("/")[0] ?? ""));
  // A page that has no translation is served in the main language.
  const standsInFor = new Map(
    inMain
      .map(slugOf)
      .map((slug) => [
        slug,
        others
          .map((other) => joinPath(other, slug.slice(main.length)))
          .filter((each) => !slugs.has(each)),
      ]),
  );
  const aliases = aliasesOf(context);
  const { syntaxes, remarkPlugins = [] } = siteMarkdown(aliases);
  const redirects = Object.keys(fieldsOf(astro.redirects)).map((old) =>
    folderUrl(base, old.replace(/\[.*/, "**")),
  );
  const generatesPages = isUnasked(docsDir, context) && "plugins" in options;
  return [
    jsxPlugin(aliases),
    {
      name: "starlight",
      cacheKey: JSON.stringify([
        docsDir,
        base,
        generatesPages,
        others.length > 0 && [...standsInFor],
      ]),
      defaults: {
        inputDir: docsDir,
        publicDir: files.kind(publicDir) ? publicDir : undefined,
        title: textIn(options.title),
        nav: sidebarOf(options.sidebar, inMain, main),
        exclude: ["**/_*.{md,mdx}"],
        rules: { "bad-nav": "off" },
      },
      syntaxes,
      remarkPlugins: [...remarkPlugins, linksToTop],
      conventions: {
        base,
        docsUrl: base,
        generatesIds,
        generatesPages,
        otherRoutes: [...ownRoutes(files, joinPath(srcDir, "pages"), base), ...redirects].map(
          routePattern,
        ),
        urlsOf({ path, frontMatter }) {
          if (!isInside(docsDir, path)) return [];
          const slug = slugOf({ stem: stemFrom(docsDir, path), frontMatter });
          return [slug, ...(standsInFor.get(slug) ?? [])].map((each) => folderUrl(base, each));
        },
      },
    },
  ];
}
