import type { SyntaxNode } from "../../records/runtime.js";
import { childOf, type Cursor } from "./cursor.js";

export interface Declaration {
  /** The names that the node declares. One may have several parts, as `Cart::add` does. */
  readonly names: readonly (readonly string[])[];
  /** What a `function` holds is local. A `namespace` may be left out of a full name. */
  readonly kind: "function" | "namespace" | "other";
  /** A prototype or an `impl`: it stands for its name only when nothing else does. */
  readonly weak?: boolean;
  /** A part of its members' names that is needed only to tell two of them apart, such as a Rust trait. */
  readonly qualifier?: string;
}

export type TextOf = (node: SyntaxNode | undefined) => string;

export type Rule = (cursor: Cursor, textOf: TextOf) => Declaration | undefined;

export interface SymbolRules {
  /** By node types, separated by spaces. */
  readonly declarations: Readonly<Record<string, Rule>>;
  /** Whether a declaration's parent is part of it, as `export` is. */
  readonly wraps: (parent: SyntaxNode) => boolean;
  /** Whether the text of a heredoc lies outside the node of its statement. */
  readonly hasLooseHeredocs?: boolean;
}

/** Ruby's `<=>` is a name. */
const TYPE_ARGUMENTS = /<(?!=>)[^<>]*>/g;

/** `a::B<T>::c` becomes a, B and c. */
export function nameParts(name: string): readonly string[] {
  const [path = "", operator] = name.split(/\boperator\b/);
  let plain = path.slice(0, 500);
  while (plain.search(TYPE_ARGUMENTS) !== -1) plain = plain.replace(TYPE_ARGUMENTS, "");
  const parts = plain
    .replace(/["'\s]/g, "")
    .split(/::|->|[.\\]/)
    .filter(Boolean);
  return operator === undefined ? parts : [...parts, `operator${operator.replace(/\s/g, "")}`];
}

/** The usual rule: the node's `name` field says what it declares. */
export function byField(kind: Declaration["kind"], field = "name"): Rule {
  return ({ node }, textOf) => ({
    kind,
    names: node.children
      .filter((child) => child.field === field && child.named)
      .map((child) => nameParts(textOf(child))),
  });
}

export function descendants(node: SyntaxNode | undefined, type: RegExp): readonly SyntaxNode[] {
  if (!node) return [];
  return type.test(node.type) ? [node] : node.children.flatMap((child) => descendants(child, type));
}

/** The name of a type, without pointers, references, paths and type arguments. */
export function typeName(node: SyntaxNode | undefined, textOf: TextOf): string {
  const inner = childOf(node, "name") ?? childOf(node, "type");
  return inner
    ? typeName(inner, textOf)
    : textOf(descendants(node, /^type_identifier$/)[0] ?? node);
}

export function oneOf(types: string): (node: SyntaxNode) => boolean {
  const known = new Set(types.split(" "));
  return ({ type }) => known.has(type);
}
