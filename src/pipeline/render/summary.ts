import type { Nodes, Root } from "hast";
import type { Heading, Section } from "../../records/page.js";
import { hasClass, isFootnoteMark, textContent } from "./elements.js";

const UNREAD = /^(script|style|template|figcaption)$/;
const INLINE = /^(a|abbr|b|code|del|em|i|kbd|mark|s|span|strong|sub|sup)$/;

/** The page's outline, and the text under each heading: all that whole-site work needs of its content. */
export function summarize(tree: Root): {
  readonly headings: readonly Heading[];
  readonly sections: readonly Section[];
} {
  const headings: Heading[] = [];
  const sections = [{ id: "", heading: "", pieces: [] as string[] }];
  const visit = (node: Nodes): void => {
    const pieces = sections.at(-1)?.pieces ?? [];
    if (node.type === "text" || node.type === "raw") pieces.push(textContent(node));
    if (node.type === "element") {
      const { tagName } = node;
      const { id } = node.properties;
      if (UNREAD.test(tagName) || hasClass(node, "notice") || hasClass(node, "sr-only")) return;
      if (isFootnoteMark(node)) return;
      if (/^h[1-6]$/.test(tagName) && typeof id === "string") {
        const text = textContent(node).trim();
        headings.push({ depth: Number(tagName[1]), id, text });
        sections.push({ id, heading: text, pieces: [] });
        return;
      }
      if (!INLINE.test(tagName)) pieces.push(" ");
    }
    if ("children" in node) node.children.forEach(visit);
  };
  visit(tree);
  const texts = sections.map(({ id, heading, pieces }) => ({
    id,
    heading,
    text: pieces
      .join("")
      .replace(/\s{2,}|[\n\t]/g, " ")
      .trim(),
  }));
  return { headings, sections: texts.filter(({ id, text }) => id !== "" || text !== "") };
}
