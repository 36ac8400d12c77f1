import GithubSlugger from "github-slugger";
import type { Root } from "mdast";
import type { Document } from "../records/page.js";
import { callPlugin } from "../records/problems.js";
import type { InDialect } from "../records/summaries.js";
import type { ReadingPlugin } from "../records/syntax.js";
import { nameRawHeadings, rawHeadingsIn, wordsOf, type RawHeading } from "./raw-headings.js";
import { textOf, walk } from "./tree.js";

interface Ids extends Pick<InDialect, "aliases"> {
  readonly ids: readonly string[];
}

/** Gives an id to each heading that has none: the dialect's, or else the one that GitHub would. */
export function assignIds(
  tree: Root,
  headingId?: (text: string, taken: ReadonlySet<string>) => string | undefined,
): Ids {
  const slugger = new GithubSlugger();
  const ids = new Set<string>();
  const aliases: (readonly [string, string])[] = [];
  walk(tree, ({ data }) => {
    if (typeof data?.hProperties?.id === "string") ids.add(data.hProperties.id);
  });
  const rawHeadings = rawHeadingsIn(tree);
  const raw: (readonly [RawHeading, string])[] = [];
  walk(tree, (node) => {
    for (const heading of rawHeadings.get(node) ?? [])
      if (wordsOf(heading) !== "") raw.push([heading, slugger.slug(heading.text)]);
    if (node.type !== "heading" || typeof node.data?.hProperties?.id === "string") return;
    const text = textOf(node);
    const alias = slugger.slug(text);
    const id = headingId?.(text, ids) ?? alias;
    ids.add(id);
    if (id === "") return;
    node.data = { ...node.data, hProperties: { ...node.data?.hProperties, id } };
    aliases.push([alias, id]);
  });
  nameRawHeadings(raw, ids);
  return { ids: [...ids], aliases: aliases.filter(([alias]) => !ids.has(alias)) };
}

const isText = (value: unknown): value is string => typeof value === "string";

/** Gives a page's headings their ids, and asks the plugin that has conventions about the page. */
export function applyConventions(
  tree: Root,
  page: Pick<Document, "path" | "text" | "frontMatter">,
  plugins: readonly ReadingPlugin[],
): { readonly ids: readonly string[]; readonly inDialect?: InDialect } {
  const { name = "", conventions } = plugins.findLast((plugin) => plugin.conventions) ?? {};
  if (!conventions) return assignIds(tree);
  return callPlugin(name, `conventions, on ${page.path}`, () => {
    const { ids, aliases } = assignIds(tree, (text, taken) => {
      const id: unknown = conventions.headingId?.(text, taken, page) ?? undefined;
      if (id === undefined || isText(id)) return id;
      throw new Error("`headingId` must return a string, or undefined");
    });
    const urls: unknown = conventions.urlsOf?.(page) ?? [];
    if (!Array.isArray(urls) || !urls.every(isText))
      throw new Error("`urlsOf` must return an array of strings");
    return {
      ids,
      inDialect: {
        urls: [...urls],
        aliases,
        base: conventions.base,
        docsUrl: conventions.docsUrl,
        linkFolders: conventions.linkFolders?.slice(),
        generatesIds: conventions.generatesIds?.(page) === true,
        generatesPages: conventions.generatesPages,
      },
    };
  });
}
