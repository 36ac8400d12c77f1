import {
  folderOf,
  isInside,
  joinPath,
  relativePath,
  type Conventions,
  type Plugin,
} from "../../../pipeline/plugin/toolkit.js";
import { attributeLists } from "../attribute-lists.js";
import { drawBoxes } from "../boxes.js";
import { dropContentsMark } from "../contents-mark.js";
import { withoutShortcodes } from "../heading-ids.js";
import { quoteBoxes } from "../quote-boxes.js";
import { regionSelector } from "../regions.js";
import {
  fieldsOf,
  literalGlob,
  MDX_FILES,
  NO_LINK_CHECKS,
  rewriteOnly,
  textIn,
  type Fields,
  type ToolContext,
} from "../tool.js";
import { blocks } from "./blocks.js";
import { footnoteIds, footnoteSeparator } from "./footnotes.js";
import { describeGenerated, hasGeneratedPart } from "./generated.js";
import { slugifyOf, uniqueId } from "./ids.js";
import { excludedPages, navItems, urlOf } from "./layout.js";
import { openHtmlBlocks } from "./markdown-in-html.js";
import { pythonMarkdownLines } from "./python-markdown.js";
import { flagIn, optionsByName, readSettings } from "./settings.js";
import { FROM_END, linesFromEnd, mkdocsSnippets, SECTION, SECTION_MARK } from "./snippets.js";

/** All that links to and within a site depend on. */
interface Site {
  readonly docsDir: string;
  readonly usesFolders: boolean;
  /** The path of `site_url`, with which absolute links may start. */
  readonly base: string;
  readonly toc: Fields;
  readonly hasEmoji: boolean;
}

function conventionsOf({ docsDir, usesFolders, base, toc, hasEmoji }: Site): Conventions {
  const slugify = slugifyOf(toc);
  return {
    headingId: (text, taken) =>
      slugify && uniqueId(slugify(hasEmoji ? withoutShortcodes(text) : text), taken),
    urlsOf({ path }) {
      if (!isInside(docsDir, path)) return [];
      const url = urlOf(relativePath(docsDir, path), usesFolders);
      return base === "" ? [url] : [url, base + url];
    },
    generatesIds: ({ text }) => !slugify || hasGeneratedPart(text),
  };
}

/** A plain `base_path` starts where MkDocs is run: beside its config, or at the root with `mkdocs -f`. */
function basePaths(
  written: unknown,
  docsDir: string,
  { files, folder }: ToolContext,
): readonly string[] {
  const bases = [written ?? "."].flat().flatMap((value) => textIn(value) ?? []);
  const from = (start: string): readonly string[] =>
    bases.map((base) => {
      const [, variable, rest = ""] = /^\$(docs|config)_dir(.*)/.exec(base) ?? [];
      if (variable) return joinPath(variable === "docs" ? docsDir : folder, rest);
      return base.startsWith("$") ? base : joinPath(start, base);
    });
  const all = [...new Set([...from(folder), ...from("")])];
  const present = all.filter((base) => base.startsWith("$") || files.kind(base));
  return (present.length > 0 ? present : [...all, folder]).map((base) =>
    files.kind(base) === "file" ? folderOf(base) : base,
  );
}

export function mkdocsPlugin(context: ToolContext): Plugin {
  const { files, folder, config } = context;
  const settings = readSettings(context);
  const inputDir = joinPath(folder, textIn(settings.docs_dir) ?? "docs");
  const extensions = optionsByName(settings.markdown_extensions);
  const plugins = optionsByName(settings.plugins);
  const snippets = extensions.get("pymdownx.snippets") ?? {};
  const bases = basePaths(snippets.base_path, inputDir, context);
  const dedent = flagIn(snippets.dedent_subsections, false);
  const linksHeadings = plugins.has("mkdocstrings") || plugins.has("autorefs");
  const separator = footnoteSeparator(extensions);
  const site: Site = {
    docsDir: context.inputDir ?? inputDir,
    usesFolders: flagIn(settings.use_directory_urls, true),
    base: /\/\/[^/]*(.*?)\/*$/.exec(textIn(settings.site_url) ?? "")?.[1] ?? "",
    toc: extensions.get("toc") ?? {},
    hasEmoji: extensions.has("pymdownx.emoji"),
  };
  const nav = navItems(settings.nav);
  const redirected = Object.keys(fieldsOf(plugins.get("redirects")?.redirect_maps));
  const defaults = {
    inputDir,
    title: textIn(settings.site_name),
    nav: nav.length > 0 ? nav : undefined,
    exclude: [...excludedPages(settings, inputDir, files), MDX_FILES],
    ignore: redirected.map((path) =>
      literalGlob(urlOf(path, site.usesFolders).replace(/(?<=.)\/$/, "")),
    ),
    rules: NO_LINK_CHECKS,
  };
  return {
    name: "mkdocs",
    cacheKey: JSON.stringify([bases, dedent, linksHeadings, separator, site]),
    // Without a config, the pages only borrow the syntax, and the site is mddoc's.
    ...(config !== undefined && { defaults, conventions: conventionsOf(site) }),
    syntaxes: [
      mkdocsSnippets(bases, dedent),
      rewriteOnly("mkdocstrings", (text) => describeGenerated(text, linksHeadings)),
      ...(config === undefined ? [] : [rewriteOnly("mkdocs-lines", pythonMarkdownLines)]),
      rewriteOnly("mkdocs-html", openHtmlBlocks),
      rewriteOnly("mkdocs-blocks", (text) => quoteBoxes(text, blocks)),
    ],
    selectors: { [SECTION]: regionSelector(SECTION_MARK), [FROM_END]: linesFromEnd },
    remarkPlugins: [
      drawBoxes,
      [attributeLists, "everywhere"],
      [dropContentsMark, "[TOC]"],
      [footnoteIds, separator],
    ],
  };
}
