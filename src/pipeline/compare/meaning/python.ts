import type { SyntaxNode } from "../../runtime.js";
import { namedChildren, unescapeQuotes, type Dialect, type Reader } from "./dialect.js";

function stringValue(node: SyntaxNode, reader: Reader): string {
  const [opening, ...rest] = node.children;
  const prefix = (opening ? reader.textOf(opening) : "").toLowerCase();
  const kinds = ["b", "f", "r", "t"].filter((letter) => prefix.includes(letter)).join("");
  const pieces = rest.slice(0, -1).map((piece) => {
    if (piece.type === "interpolation") return reader.read(piece, node);
    return JSON.stringify(
      kinds.includes("r") ? reader.textOf(piece) : unescapeQuotes(reader.textOf(piece)),
    );
  });
  return reader.form("string", [`<${kinds}>`, ...pieces]);
}

/** A docstring is part of the program, so its words count. Formatters re-indent and re-wrap it, so its layout does not. */
function docstring(node: SyntaxNode, parent: SyntaxNode, reader: Reader): string | undefined {
  const [string, ...others] = node.children;
  if (string?.type !== "string" || others.length > 0 || !/^(module|block)$/.test(parent.type))
    return undefined;
  const content = string.children.slice(1, -1).map(reader.textOf).join("");
  return reader.form("docstring", [JSON.stringify(content.replace(/\s+/g, " ").trim())]);
}

function special(node: SyntaxNode, parent: SyntaxNode, reader: Reader): string | undefined {
  const entries = (): readonly string[] =>
    namedChildren(node).map((child) => reader.read(child, node));
  switch (node.type) {
    case "string":
      return stringValue(node, reader);
    case "expression_statement":
      return docstring(node, parent, reader);
    case "line_continuation":
      return "";
    case "tuple":
    case "expression_list":
      return reader.form("tuple", ["<>", ...entries()]);
    case "tuple_pattern":
    case "pattern_list":
      return node.children.some(({ type }) => type === ",")
        ? reader.form("pattern", entries())
        : undefined;
    case "(":
    case ")":
      return /^(import_from_statement|with_clause)$/.test(parent.type) ? "" : undefined;
    default:
      return undefined;
  }
}

export const python: Dialect = {
  optionalSemicolons: true,
  tupleCommaIn: /^(subscript|expression_statement)$/,
  freeParentheses: true,
  layoutMatters: true,
  special,
};
