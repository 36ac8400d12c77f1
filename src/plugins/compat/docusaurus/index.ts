import picomatch from "picomatch";
import { isInside, joinPath, relativePath, type Plugin } from "../../../pipeline/plugin/toolkit.js";
import { literalAfter, literalsOf } from "../literals.js";
import { generatesIds, jsxPlugin, siteMarkdown } from "../mdx/index.js";
import { folderUrl } from "../paths.js";
import {
  baseFolder,
  frontMatterOf,
  isUnasked,
  sitePages,
  stemFrom,
  type SitePage,
} from "../site-pages.js";
import {
  configText,
  fieldsOf,
  listOf,
  literalGlob,
  textIn,
  textsIn,
  type Fields,
  type ToolContext,
} from "../tool.js";
import { magicComments } from "./magic-comments.js";
import { slugOf } from "./names.js";
import { generatedRoutes, hasUnknownPlugin, objectsIn } from "./routes.js";
import { categoriesIn, sidebarOf } from "./sidebar.js";

const PARTIAL = /(^|\/)_/;

/** The options of the docs: the preset's, or else those of the first docs plugin. */
function docsOptions(presets: unknown, plugins: unknown): Fields {
  const ofPreset = objectsIn(presets).find(({ docs }) => docs !== undefined)?.docs;
  const hasDefault = objectsIn(presets).some((options) => !("docs" in options));
  const instances = listOf(plugins)
    .map(listOf)
    .filter(([name]) => textIn(name)?.endsWith("content-docs"))
    .map(([, options]) => fieldsOf(options));
  return fieldsOf(
    ofPreset ?? instances.find(({ id }) => id === undefined) ?? (hasDefault ? {} : instances[0]),
  );
}

/** Whether the docs' `include` and `exclude` let a file be a page. */
function pageFilter({ include, exclude }: Fields, docsDir: string): (page: SitePage) => boolean {
  const isListed = listOf(include).length > 0 && textsIn(include).length === listOf(include).length;
  const isIncluded = picomatch(isListed ? [...textsIn(include)] : "**", {
    dot: true,
    ignore: [...textsIn(exclude)],
  });
  return ({ path }) => isIncluded(relativePath(docsDir, path));
}

export function docusaurusPlugins(context: ToolContext): readonly Plugin[] {
  const { files, folder, config, inputDir } = context;
  const source = configText(context);
  const valueOf = literalsOf(source);
  const [presets, plugins] = [valueOf("presets"), valueOf("plugins")];
  const options = docsOptions(presets, plugins);
  const docsDir =
    (config === undefined ? inputDir : undefined) ??
    joinPath(folder, textIn(options.path) ?? "docs");
  const base = baseFolder(valueOf("baseUrl"), "baseUrl", source);
  const docsBase = folderUrl(base, textIn(options.routeBasePath) ?? "docs");
  const format = textIn(fieldsOf(valueOf("markdown")).format) ?? "mdx";
  const [publicDir = joinPath(folder, "static"), ...otherStatic] = textsIn(
    valueOf("staticDirectories"),
  ).map((name) => joinPath(folder, name));

  const sidebarPath = textIn(options.sidebarPath);
  const sidebarSource = (sidebarPath && files.read(joinPath(folder, sidebarPath))) ?? "";
  const sidebars = literalAfter(
    sidebarPath?.endsWith(".json") ? /^/ : /export\s+default|module\.exports\s*=/,
    sidebarSource,
  );
  const found = sitePages(files, docsDir, PARTIAL);
  const isPage = pageFilter(options, docsDir);
  const docs = { pages: found.filter(isPage), categoryOf: categoriesIn(files, docsDir) };
  const settings = [presets, plugins, sidebars];
  const end = /\btrailingSlash:\s*true/.test(source) ? "/" : "";
  const aliases = [["@site/", folder]] as const;
  const generatesPages =
    isUnasked(docsDir, context) &&
    ["presets", "plugins"].some(
      (key) => new RegExp(`\\b${key}\\s*[:,}]`).test(source) && hasUnknownPlugin(valueOf(key)),
    );
  const cacheKey = JSON.stringify([folder, docsDir, base, docsBase, format, end, generatesPages]);

  const isMdx: Plugin["reads"] = ({ path, text }) => {
    const own = /^mdx:/m.test(text) ? textIn(fieldsOf(frontMatterOf(text).mdx).format) : undefined;
    const chosen = isInside(docsDir, path) ? (own ?? format) : "detect";
    return chosen === "detect" ? path.endsWith(".mdx") : chosen === "mdx";
  };
  return [
    { ...jsxPlugin(aliases, isMdx), cacheKey },
    {
      name: "docusaurus",
      cacheKey,
      defaults: {
        inputDir: docsDir,
        publicDir: files.kind(publicDir) ? publicDir : undefined,
        title: textIn(valueOf("title")),
        nav: sidebarOf(sidebars, docs),
        exclude: [
          "**/_*",
          ...found.flatMap((page) => (isPage(page) ? [] : literalGlob(page.path))),
        ],
        rules: { "bad-nav": "off" },
      },
      ...siteMarkdown(aliases),
      rehypePlugins: [magicComments],
      conventions: {
        base,
        docsUrl: docsBase,
        generatesIds,
        generatesPages,
        linkFolders: [docsDir, folder],
        otherRoutes: generatedRoutes(files, {
          folder,
          base,
          docsBase,
          docs,
          settings,
          otherStatic,
        }),
        urlsOf({ path, frontMatter }) {
          if (!isInside(docsDir, path)) return [];
          const slug = slugOf({ stem: stemFrom(docsDir, path), frontMatter });
          const url = `${docsBase}${slug}${end}`.replace(/\/+/g, "/");
          return [url, url.slice(base.length - 1)];
        },
      },
    },
  ];
}
