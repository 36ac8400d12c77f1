import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { firstIndex } from "../../text/lines.js";

/** A node together with the way back to the top of its tree. */
export interface Cursor {
  readonly node: SyntaxNode;
  readonly parent: Cursor | undefined;
}

export function childOf(node: SyntaxNode | undefined, field: string): SyntaxNode | undefined {
  return node?.children.find((child) => child.field === field);
}

export function namedChildren({ children }: SyntaxNode): readonly SyntaxNode[] {
  return children.filter((child) => child.named && !isComment(child));
}

/** The outermost nodes whose type matches, `node` itself included. */
export function descendants(node: SyntaxNode | undefined, type: RegExp): readonly SyntaxNode[] {
  if (!node) return [];
  return type.test(node.type) ? [node] : node.children.flatMap((child) => descendants(child, type));
}

/** The nodes that hold the character at `offset`, from the outside in, less the root. */
export function nodesAt(root: SyntaxNode, offset: number): readonly SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  for (let parent = root; ;) {
    const node = parent.children[firstIndex(parent.children, ({ end }) => end > offset)];
    if (!node || node.start > offset) return nodes;
    nodes.push(node);
    parent = node;
  }
}

/** A test for some node types, separated by spaces. */
export function oneOf(types: string): (node: SyntaxNode) => boolean {
  const known = new Set(types.split(" "));
  return ({ type }) => known.has(type);
}

export function isComment({ type }: SyntaxNode): boolean {
  return type.endsWith("comment");
}

export function hasError(node: SyntaxNode, span: Span): boolean {
  if (node.end <= span.start || node.start >= span.end) return false;
  return node.type === "ERROR" || node.children.some((child) => hasError(child, span));
}
