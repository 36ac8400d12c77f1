import type { Link, List, Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { splitUrl } from "../../../pipeline/plugin/toolkit.js";
import { plainText } from "../boxes.js";

export interface Chapter {
  readonly title: string;
  /** A part, or a chapter that is still a draft, has none. */
  readonly path?: string;
  readonly items: Chapter[];
}

const titleOf = (node: Nodes): string => plainText(node).replace(/\s+/g, " ");

function chapterOf(link: Link): Chapter {
  const { path, fragment } = splitUrl(link.url);
  return {
    title: titleOf(link),
    path: path === "" ? undefined : path + (fragment && `#${fragment}`),
    items: [],
  };
}

function linksIn(node: Nodes, definitions: ReadonlyMap<string, string>): readonly Link[] {
  if (node.type === "link") return [node];
  if (node.type === "linkReference")
    return [{ type: "link", url: definitions.get(node.identifier) ?? "", children: node.children }];
  return "children" in node ? node.children.flatMap((child) => linksIn(child, definitions)) : [];
}

/** An item's first link is its chapter. What follows is a remark. */
function chaptersIn(list: List, definitions: ReadonlyMap<string, string>): Chapter[] {
  return list.children.flatMap(({ children }) => {
    const [link] = children.flatMap((node) =>
      node.type === "list" ? [] : linksIn(node, definitions),
    );
    const items = children.flatMap((node) =>
      node.type === "list" ? chaptersIn(node, definitions) : [],
    );
    return link ? [{ ...chapterOf(link), items }] : items;
  });
}

/** Reads `SUMMARY.md`: links, and nested lists of them under optional part titles. */
export function readSummary(text: string): readonly Chapter[] {
  // A path with a space makes no link, and its chapter would go unchecked without a word.
  const mended = text.replace(/\]\(([^()<>"\n]{1,300}\.md)\)/g, "](<$1>)");
  const blocks = fromMarkdown(mended).children.filter(({ type }) => type !== "html");
  const definitions = new Map(
    blocks.flatMap((node) =>
      node.type === "definition" ? [[node.identifier, node.url] as const] : [],
    ),
  );
  const top: Chapter[] = [];
  let part: Chapter | undefined;
  for (const [index, node] of blocks.entries()) {
    // A heading at the very top is the summary's own.
    if (node.type === "heading" && node.depth === 1 && index > 0)
      top.push((part = { title: titleOf(node), items: [] }));
    if (node.type === "list") (part?.items ?? top).push(...chaptersIn(node, definitions));
    if (node.type === "paragraph") top.push(...linksIn(node, definitions).map(chapterOf));
  }
  return top;
}

export function pathsIn(chapters: readonly Chapter[]): readonly string[] {
  return chapters.flatMap(({ path, items }) => [
    ...(path === undefined ? [] : [path.replace(/(?<=\.md)#.*/, "")]),
    ...pathsIn(items),
  ]);
}
