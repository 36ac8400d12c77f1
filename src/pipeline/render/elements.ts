import type { Element, ElementContent, Nodes, Properties } from "hast";
import { decodeEntities } from "../../markdown/raw-html.js";

type Child = ElementContent | string | false | undefined;

export const HOLDS_CODE = /^(pre|code|kbd|samp|tt|script|style|textarea)$/;

export function element(
  tagName: string,
  properties: Properties,
  ...children: readonly Child[]
): Element {
  return {
    type: "element",
    tagName,
    properties,
    children: children.flatMap((child): ElementContent | [] =>
      typeof child === "string" && child !== "" ? { type: "text", value: child } : child || [],
    ),
  };
}

/** Visits each element before its children. Returning false skips them. */
export function eachElement(node: Nodes, visit: (element: Element) => boolean | undefined): void {
  if (node.type === "element" && visit(node) === false) return;
  if ("children" in node) for (const child of node.children) eachElement(child, visit);
}

export function hasClass({ properties }: Element, name: string): boolean {
  return Array.isArray(properties.className) && properties.className.includes(name);
}

/** The number that leads to a footnote, or the arrow that leads back. */
export function isFootnoteMark({ properties }: Element): boolean {
  return "dataFootnoteRef" in properties || "dataFootnoteBackref" in properties;
}

/** A typeset formula in one line of text, for the outline and search. */
function signsOf(mathml: string): string {
  const signs = mathml.replace(/<mspace[^>]*>/g, " ").replace(/<[^>]*>|[\u2061-\u2064]/g, "");
  return decodeEntities(signs);
}

export function textContent(node: Nodes): string {
  if (node.type === "element" && isFootnoteMark(node)) return "";
  if (node.type === "text") return node.value;
  if (node.type === "raw") return signsOf(node.value);
  return "children" in node ? node.children.map(textContent).join("") : "";
}
