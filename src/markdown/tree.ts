import type { Code, Definition, InlineCode, Nodes, Parents, Root } from "mdast";
import { firstIndex } from "../text/lines.js";
import type {} from "mdast-util-to-hast";
import type { Span } from "../records/text.js";

export function walk(
  node: Nodes,
  visit: (node: Nodes, parent: Parents, index: number) => void,
): void {
  if (!("children" in node)) return;
  node.children.forEach((child, index) => {
    visit(child, node, index);
    walk(child, visit);
  });
}

export function spanOf(node: Nodes): Span {
  return { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
}

/** What a reader sees of a node, without markup. */
export function textOf(node: Nodes): string {
  if (node.type === "html" || node.type === "codeDirective" || node.type === "yaml") return "";
  if ("value" in node) return node.value;
  if (!("children" in node)) return node.type === "break" ? " " : "";
  const holdsBlocks = /^(root|list|listItem|blockquote|table|tableRow)$/.test(node.type);
  return node.children.map(textOf).join(holdsBlocks ? " " : "");
}

/** The tree does not tell a fence from an indented block, but the text that it was parsed from does. */
export function isFenced(node: Nodes, text: string): boolean {
  const { start } = spanOf(node);
  return node.type === "code" && /^(```|~~~)/.test(text.slice(start, start + 3));
}

/** The span that holds `offset`, of spans that are in order. */
export function spanAround<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[firstIndex(spans, ({ end }) => end > offset)];
  return span && span.start <= offset ? span : undefined;
}

export function codeNodesIn(tree: Root): readonly (Code | InlineCode)[] {
  const nodes: (Code | InlineCode)[] = [];
  walk(tree, (node) => {
    if (node.type === "code" || node.type === "inlineCode") nodes.push(node);
  });
  return nodes;
}

/** Link definitions by identifier. The first of a name wins, as in CommonMark. */
export function definitionsOf(tree: Root): ReadonlyMap<string, Definition> {
  const definitions = new Map<string, Definition>();
  walk(tree, (node) => {
    if (node.type === "definition" && !definitions.has(node.identifier))
      definitions.set(node.identifier, node);
  });
  return definitions;
}
