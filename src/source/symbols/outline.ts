import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { addToGroup, sortBy } from "../../st/order.js";
import type { Language } from "../languages/language.js";
import { isComment, type Cursor } from "./nodes.js";
import type { Declaration, TextOf } from "./rules.js";

interface NamePart {
  readonly name: string;
  /** A namespace or trait, which a full name may leave out. */
  readonly optional: boolean;
}

export interface CodeSymbol {
  readonly path: readonly NamePart[];
  /** The whole declaration, with its `export` or `template`. */
  readonly cursor: Cursor;
  /** It is declared inside a function. */
  readonly local: boolean;
  readonly weak: boolean;
}

export interface Outline {
  readonly root: SyntaxNode;
  /** What was parsed: the file, with spaces for whatever its grammar cannot read. */
  readonly text: string;
  /** By the last part of their names, and by `outer.last` for each outer part. */
  readonly symbols: ReadonlyMap<string, readonly CodeSymbol[]>;
  /** Comments, decorators, attributes and export macros, in order: what may stand above a declaration. */
  readonly leaders: readonly SyntaxNode[];
  /** In order, the `<<~TEXT` and the text of each heredoc, where the language `hasLooseHeredocs`. */
  readonly heredocs: readonly SyntaxNode[];
  /** From a declaration to the `export` or the like that wraps it. */
  readonly widen: (cursor: Cursor) => Cursor;
}

/** What the declarations inside a node inherit from it. */
type Owner = Pick<CodeSymbol, "path" | "local">;

function pathOf(
  owner: Owner,
  name: readonly string[],
  { kind, qualifier }: Declaration,
): readonly NamePart[] {
  const own = name.map((part) => ({ name: part, optional: kind === "namespace" }));
  const qualifiers = qualifier ? [{ name: qualifier, optional: true }] : [];
  return kind === "function"
    ? [...owner.path, ...qualifiers, ...own]
    : [...owner.path, ...own, ...qualifiers];
}

/** The keys of `Outline.symbols` for one name. `impl Display for Cart` answers to both `Cart` and `Cart.Display`. */
function keysOf(path: readonly NamePart[], { kind, qualifier }: Declaration): readonly string[] {
  const outers = path.slice(0, -1);
  return path
    .slice(qualifier && kind !== "function" ? -2 : -1)
    .flatMap(({ name }) => [name, ...new Set(outers.map((outer) => `${outer.name}.${name}`))]);
}

/** Walks the whole tree, error nodes too, so that a syntax error hides only what it broke. */
export function outlineOf(
  root: SyntaxNode,
  text: string,
  language: Language,
  macros: readonly Span[],
): Outline {
  const { declarations = {}, wraps, hasLooseHeredocs } = language.symbols ?? {};
  const rules = new Map(
    Object.entries(declarations).flatMap(([types, rule]) =>
      types.split(" ").map((type) => [type, rule]),
    ),
  );
  const textOf: TextOf = (node) => (node ? text.slice(node.start, node.end) : "");
  const widen = (cursor: Cursor): Cursor =>
    cursor.parent && wraps?.(cursor.parent.node) ? widen(cursor.parent) : cursor;
  const symbols = new Map<string, CodeSymbol[]>();
  const leaders = macros.map(({ start, end }): SyntaxNode => ({
    type: "macro",
    field: undefined,
    named: true,
    start,
    end,
    children: [],
  }));
  const heredocs: SyntaxNode[] = [];

  const declare = (cursor: Cursor, owner: Owner, declared: Declaration): Owner => {
    const paths = declared.names
      .filter((name) => name.length > 0)
      .map((name) => pathOf(owner, name, declared));
    const { weak = false } = declared;
    for (const path of paths) {
      const symbol = { path, cursor: widen(cursor), local: owner.local, weak };
      for (const key of keysOf(path, declared)) addToGroup(symbols, key, symbol);
    }
    return {
      path: paths[0] ?? pathOf(owner, [], declared),
      local: owner.local || declared.kind === "function",
    };
  };

  const visit = (parent: Cursor, outer: Owner): void => {
    let owner = outer;
    for (const node of parent.node.children) {
      if (!node.named) continue;
      if (isComment(node) || node.type === "decorator" || node.type === "attribute_item") {
        leaders.push(node);
        continue;
      }
      if (hasLooseHeredocs && /^heredoc_(beginning|body)$/.test(node.type)) heredocs.push(node);
      const cursor = { node, parent };
      const declared = rules.get(node.type)?.(cursor, textOf);
      // `namespace Shop;` has no body: it covers the rest of the file.
      const coversRest =
        declared?.kind === "namespace" &&
        node.type.includes("namespace") &&
        textOf(node).endsWith(";");
      if (coversRest) owner = { ...outer, path: pathOf(outer, declared.names[0] ?? [], declared) };
      else visit(cursor, declared ? declare(cursor, owner, declared) : owner);
    }
  };
  visit({ node: root, parent: undefined }, { path: [], local: false });
  return { root, text, symbols, leaders: sortBy(leaders, ({ start }) => start), heredocs, widen };
}

export function fullName({ path }: CodeSymbol): string {
  return path.map(({ name }) => name).join(".");
}
