import type { Html, Root } from "mdast";
import type { Link } from "../records/page.js";
import { shiftSpan } from "../text/edits.js";
import type { Lines } from "../text/lines.js";
import { isExternal } from "../text/urls.js";
import { attributesIn, type HtmlAttribute } from "./raw-html.js";
import { definitionsOf, spanOf, walk } from "./tree.js";

function htmlAttributes(node: Html, lines: Lines): readonly HtmlAttribute[] {
  const { start, end } = spanOf(node);
  // A node that a plugin made has no place in the page.
  const html = node.position ? lines.text.slice(start, end) : node.value;
  return attributesIn(html).map((attribute) => ({
    ...attribute,
    ...shiftSpan(attribute, start),
    value: attribute.value.replaceAll("&amp;", "&"),
  }));
}

type LocalLink = Pick<Link, "url" | "span" | "embedded">;

/** `srcset="a.png 1x, b.png 2x"` has several. */
function linksIn({ tag, name, value, start, end }: HtmlAttribute): readonly LocalLink[] {
  if (name === "href" || name === "src" || name === "poster")
    return [{ url: value, span: { start, end }, embedded: tag !== "a" }];
  if (name !== "srcset" || value.includes("data:")) return [];
  return [...value.matchAll(/(?<=^|,)(\s*)([^\s,]+)/g)].map(
    ({ 1: gap = "", 2: url = "", index }) => {
      const at = start + index + gap.length;
      return { url, span: { start: at, end: at + url.length }, embedded: true };
    },
  );
}

/** The local addresses that a page uses, and the ids that its raw HTML defines. */
export function readLinks(
  tree: Root,
  lines: Lines,
): { readonly links: readonly LocalLink[]; readonly ids: readonly string[] } {
  const definitions = definitionsOf(tree);
  const links: LocalLink[] = [];
  const ids: string[] = [];
  walk(tree, (node) => {
    for (const attribute of node.type === "html" ? htmlAttributes(node, lines) : []) {
      const { tag, name, value } = attribute;
      if (name === "id" || (name === "name" && tag === "a")) ids.push(value);
      for (const link of linksIn(attribute)) links.push(link);
    }
    const isReference = node.type === "linkReference" || node.type === "imageReference";
    const holder = isReference ? definitions.get(node.identifier) : node;
    if (holder && "url" in holder && node.type !== "definition") {
      const span = holder.data?.destination ?? spanOf(node);
      links.push({ url: holder.url, span, embedded: node.type.startsWith("image") });
    }
  });
  return { links: links.filter(({ url }) => url !== "" && !isExternal(url)), ids };
}
