import type { SyntaxNode } from "../../records/runtime.js";
import { unescapeQuotes, type Forms, type StyleRules } from "../meaning/style-rules.js";
import { childOf, descendants, namedChildren, oneOf } from "../symbols/nodes.js";
import { byField, type SymbolRules } from "../symbols/rules.js";
import { HASH, type Language } from "./language.js";

const symbols: SymbolRules = {
  declarations: {
    function_definition: byField("function"),
    class_definition: byField("other"),
    assignment({ node }, textOf) {
      const left = childOf(node, "left");
      const names = /^(attribute|subscript)$/.test(left?.type ?? "")
        ? []
        : descendants(left, /^identifier$/);
      return { kind: "other", names: names.map((name) => [textOf(name)]) };
    },
    type_alias_statement: ({ node }, textOf) => ({
      kind: "other",
      names: [[textOf(descendants(childOf(node, "left"), /^identifier$/)[0])]],
    }),
  },
  wraps: oneOf("decorated_definition expression_statement assignment"),
};

function stringValue(node: SyntaxNode, forms: Forms): string {
  const [opening, ...rest] = node.children;
  const prefix = (opening ? forms.textOf(opening) : "").toLowerCase();
  const kinds = ["b", "f", "r", "t"].filter((letter) => prefix.includes(letter)).join("");
  const pieces = rest.slice(0, -1).map((piece) => {
    if (piece.type === "interpolation") return forms.read(piece, node);
    const text = forms.textOf(piece);
    return JSON.stringify(kinds.includes("r") ? text : unescapeQuotes(text));
  });
  return forms.form("string", [`<${kinds}>`, ...pieces]);
}

/** A docstring is part of the program, so its words count. Formatters re-indent and re-wrap it, so its layout does not. */
function docstring(node: SyntaxNode, parent: SyntaxNode, forms: Forms): string | undefined {
  const [string, ...others] = node.children;
  if (string?.type !== "string" || others.length > 0 || !/^(module|block)$/.test(parent.type))
    return undefined;
  const content = string.children.slice(1, -1).map(forms.textOf).join("");
  return forms.form("docstring", [JSON.stringify(content.replace(/\s+/g, " ").trim())]);
}

function special(node: SyntaxNode, parent: SyntaxNode, forms: Forms): string | undefined {
  const entries = (): readonly string[] =>
    namedChildren(node).map((child) => forms.read(child, node));
  switch (node.type) {
    case "string":
      return stringValue(node, forms);
    case "expression_statement":
      return docstring(node, parent, forms);
    case "line_continuation":
      return "";
    case "tuple":
    case "expression_list":
      return forms.form("tuple", ["<>", ...entries()]);
    case "tuple_pattern":
    case "pattern_list":
      return node.children.some(({ type }) => type === ",")
        ? forms.form("pattern", entries())
        : undefined;
    case "(":
    case ")":
      return /^(import_from_statement|with_clause)$/.test(parent.type) ? "" : undefined;
    default:
      return undefined;
  }
}

const style: StyleRules = {
  optionalSemicolons: true,
  tupleCommaIn: /^(subscript|expression_statement)$/,
  freeParentheses: true,
  layoutMatters: true,
  special,
};

export const python: Language = {
  name: "python",
  files: "py pyi pyw",
  interpreter: /python/,
  ...HASH,
  grammar: "python",
  symbols,
  style,
};
