import {
  folderOf,
  isInside,
  isMarkdown,
  joinPath,
  relativePath,
  type Conventions,
  type Plugin,
  type ProjectFiles,
} from "../../../pipeline/plugin/toolkit.js";
import { attributeLists } from "../attribute-lists.js";
import { drawBoxes } from "../boxes.js";
import { dropContentsMark } from "../contents-mark.js";
import { numberedId, withoutShortcodes } from "../heading-ids.js";
import { withLaterForms } from "../later-forms.js";
import { folderUrl } from "../paths.js";
import {
  fieldsOf,
  listOf,
  literalGlob,
  MDX_FILES,
  NO_LINK_CHECKS,
  textIn,
  textsIn,
  type ToolContext,
} from "../tool.js";
import { codeMarks } from "./code-marks.js";
import { vueParts } from "./components.js";
import { readConfig } from "./config.js";
import { homePage } from "./home.js";
import { vitepressIncludes } from "./includes.js";
import { rewriter } from "./rewrites.js";
import { sidebarItems } from "./sidebar.js";

/** The id of a heading: `1. Set server.port` becomes `_1-set-server-port`. */
function slugOf(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|(?![\x7f-\x9f])\p{Cc}/gu, "")
    .split(/[\s!-/:-@[-`{-~“”‘’]+/);
  const slug = words.filter(Boolean).join("-").toLowerCase();
  return /^\d/.test(slug) ? `_${slug}` : slug;
}

/** Finds the page that the site has at a path, which `rewrites` may have moved there. */
function pageFinder(
  srcDir: string,
  rewrites: unknown,
  files: ProjectFiles,
): (path: string) => string | undefined {
  const rewritten = rewriter(rewrites);
  const pages = rewrites === undefined ? [] : files.list(srcDir).filter(isMarkdown);
  const sources = new Map(
    pages.map((page) => relativePath(srcDir, page)).map((path) => [rewritten(path), path]),
  );
  return (path) =>
    sources.get(path) ?? (files.kind(joinPath(srcDir, path)) === "file" ? path : undefined);
}

/** The name of each language, by its folder. That of `root` has one only if `rewrites` moves it to the top. */
function localeLabels(
  locales: unknown,
  pageAt: (path: string) => string | undefined,
): Conventions["folderTitles"] {
  return Object.fromEntries(
    Object.entries(fieldsOf(locales)).flatMap(([key, locale]) => {
      const label = textIn(fieldsOf(locale).label);
      const folder = key === "root" ? folderOf(pageAt("index.md") ?? "") : key;
      return label && folder !== "" ? [[folder, label]] : [];
    }),
  );
}

/** Whether the project asks for VitePress 1, which takes a link's fragment as it is written. */
function isVersionOne(folder: string, files: ProjectFiles): boolean {
  const manifests = [folder, ""].map((home) => files.read(joinPath(home, "package.json")));
  return /"vitepress":\s*"[~^=]?[01]\./.test(manifests.join());
}

export function vitepressPlugin({ files, folder, config, inputDir: given }: ToolContext): Plugin {
  const { valueOf, top, hasOwnIds } = readConfig(config, files);
  const settingOf = (key: string): unknown => top[key] ?? valueOf(key);
  const srcDir =
    config === undefined
      ? (given ?? (files.kind("docs") ? "docs" : ""))
      : joinPath(folder, textIn(valueOf("srcDir")) ?? "");
  const [rewrites, slugsFragments] = [settingOf("rewrites"), !isVersionOne(folder, files)];
  const pageAt = pageFinder(srcDir, rewrites, files);
  const nav = sidebarItems(valueOf("sidebar"), "", pageAt);
  const base = folderUrl(textIn(top.base) ?? "");
  const deadLinks = listOf(settingOf("ignoreDeadLinks"));
  const rewritten = rewriter(rewrites);
  const publicDir = joinPath(srcDir, "public");
  const defaults: Plugin["defaults"] = {
    inputDir: srcDir,
    publicDir: files.kind(publicDir) === "folder" ? publicDir : undefined,
    title: textIn(settingOf("title")),
    nav: nav.length > 0 ? nav : undefined,
    exclude: [...textsIn(settingOf("srcExclude")), MDX_FILES],
    ignore: textsIn(deadLinks).map(literalGlob),
    // To VitePress, README.md is a page beside index.md, not in its place.
    rules: { ...NO_LINK_CHECKS, "duplicate-address": "off" },
  };
  const conventions: Conventions = {
    base,
    headingId: (text, taken) => numberedId(slugOf(withoutShortcodes(text)), taken),
    idFor: slugsFragments ? slugOf : undefined,
    generatesIds: () => hasOwnIds,
    folderTitles: localeLabels(valueOf("locales"), pageAt),
    ignoredLinks: deadLinks.filter((each) => each instanceof RegExp),
    urlsOf({ path }) {
      if (!isInside(srcDir, path)) return [];
      const url = `/${rewritten(relativePath(srcDir, path))}`;
      const served = url.replace(/\.md$/, ".html");
      // A link in raw HTML has to have the base, and one in Markdown must not.
      return [served, url, ...(base === "/" ? [] : [base + served.slice(1)])];
    },
  };
  return {
    name: "vitepress",
    cacheKey: JSON.stringify([srcDir, rewrites, slugsFragments, base, hasOwnIds]),
    ...(config !== undefined && { defaults, conventions }),
    syntaxes: withLaterForms(vitepressIncludes(srcDir), ({ span }, text) =>
      text.slice(span.start, span.end).includes("\n"),
    ),
    remarkPlugins: [
      drawBoxes,
      [attributeLists, "everywhere"],
      vueParts,
      homePage,
      [dropContentsMark, "[[TOC]]"],
    ],
    rehypePlugins: [codeMarks],
  };
}
