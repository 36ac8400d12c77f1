import ignore from "ignore";
import {
  isMarkdown,
  joinPath,
  relativePath,
  type NavItem,
  type ProjectFiles,
} from "../../../pipeline/plugin/toolkit.js";
import { fieldsOf, literalGlob, textIn, type Fields } from "../tool.js";

/** A section with an empty title is named after its index page, as in Zensical. Without one, its pages stand in its place. */
function untitledSection(items: readonly NavItem[]): readonly NavItem[] {
  const [first, ...rest] = items;
  if (typeof first === "string" && /(^|\/)(index|README)\.md$/.test(first) && rest.length > 0)
    return [{ path: first, items: rest }];
  return items;
}

export function navItems(value: unknown): readonly NavItem[] {
  if (typeof value === "string") return [value];
  if (Array.isArray(value)) return value.flatMap(navItems);
  return Object.entries(fieldsOf(value)).flatMap(([title, inner]): readonly NavItem[] => {
    if (title.trim() === "") return untitledSection(navItems(inner));
    return [typeof inner === "string" ? { title, path: inner } : { title, items: navItems(inner) }];
  });
}

/** Globs for the pages that MkDocs does not build. Its patterns are those of a `.gitignore` in `docs_dir`. */
export function excludedPages(
  settings: Fields,
  docsDir: string,
  files: ProjectFiles,
): readonly string[] {
  const [excluded = "", drafts = ""] = [settings.exclude_docs, settings.draft_docs].map(textIn);
  if (excluded + drafts === "") return [literalGlob(joinPath(docsDir, "templates"))];
  const rules = [`/templates/\n${excluded}`, drafts].map((patterns) =>
    ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns),
  );
  return files
    .list(docsDir)
    .filter(
      (path) => isMarkdown(path) && rules.some((rule) => rule.ignores(relativePath(docsDir, path))),
    )
    .map(literalGlob);
}

/** Where MkDocs puts the page at `path` in `docs_dir`: `/guide/setup/`, or else `/guide/setup.html`. */
export function urlOf(path: string, usesFolders: boolean): string {
  const stem = `/${path}`.replace(/\.\w+$/, "").replace(/\/README$/, "/index");
  return usesFolders ? `${stem.replace(/\/index$/, "")}/` : `${stem}.html`;
}
