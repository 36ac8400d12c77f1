import type { SyntaxNode } from "../../records/runtime.js";
import type { Cursor } from "./nodes.js";

export interface Declaration {
  /** The names that the node declares. One may have several parts, as `Cart::add` does. */
  readonly names: readonly (readonly string[])[];
  /** What a `function` holds is local. A `namespace` may be left out of a full name. */
  readonly kind: "function" | "namespace" | "other";
  /** A prototype or an `impl`: it stands for its name only when nothing else does. */
  readonly weak?: boolean;
  /** A part of a name that is needed only to tell two members apart: the `Display` of `Cart.Display.fmt`. */
  readonly qualifier?: string;
}

export type TextOf = (node: SyntaxNode | undefined) => string;

export type Rule = (cursor: Cursor, textOf: TextOf) => Declaration | undefined;

export interface SymbolRules {
  /** By node types, separated by spaces. */
  readonly declarations: Readonly<Record<string, Rule>>;
  /** Whether a declaration's parent is part of it, as `export` is. */
  readonly wraps?: (parent: SyntaxNode) => boolean;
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

/** The usual rule: the node's `name` field, or another, says what it declares. */
export function byField(kind: Declaration["kind"], { field = "name", weak = false } = {}): Rule {
  return ({ node }, textOf) => ({
    kind,
    weak,
    names: node.children
      .filter((child) => child.field === field && child.named)
      .map((child) => nameParts(textOf(child))),
  });
}
