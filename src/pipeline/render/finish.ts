import type { Element, Root, RootContent } from "hast";
import { eachElement, element, hasClass, textContent } from "./elements.js";

function groupTabs(parent: Root | Element): void {
  const isTab = (node: RootContent): node is Element =>
    node.type === "element" && node.properties.dataTab !== undefined;
  if (!parent.children.some(isTab)) return;
  let group: Element | undefined;
  const children: RootContent[] = [];
  for (const child of parent.children) {
    if (isTab(child)) {
      if (!group) children.push((group = element("div", { className: ["tabs"] })));
      group.children.push(child);
    } else if (!group || child.type !== "text" || child.value.trim() !== "") {
      group = undefined;
      children.push(child);
    }
  }
  parent.children = children.filter((child) => child.type !== "doctype");
}

/** The last touches: tab groups, links on headings, and what keyboards and screen readers need. */
export function finish(tree: Root): void {
  groupTabs(tree);
  const inControls = new Set<Element>();
  eachElement(tree, (node) => {
    const { tagName, properties } = node;
    if (tagName === "figure") return false;
    if (!hasClass(node, "tabs")) groupTabs(node);
    // A link may not stand in another, or in the summary of a fold.
    if (tagName === "a" || tagName === "summary")
      eachElement(node, (inner) => void inControls.add(inner));
    if (
      /^h[2-6]$/.test(tagName) &&
      typeof properties.id === "string" &&
      !inControls.has(node) &&
      !hasClass(node, "sr-only")
    ) {
      const href = `#${encodeURIComponent(properties.id)}`;
      const ariaLabel = `Link to ${textContent(node).trim()}`;
      node.children.push(element("a", { className: ["heading-link"], href, ariaLabel }));
    }
    // A wide table scrolls, which a keyboard can do only if the table takes focus.
    if (tagName === "table") properties.tabIndex = 0;
    if (tagName === "input" && properties.type === "checkbox")
      properties.ariaLabel ??= properties.checked ? "Done" : "Not done";
    return true;
  });
}
