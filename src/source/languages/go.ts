import { childOf, descendants, oneOf } from "../symbols/nodes.js";
import { byField, type SymbolRules } from "../symbols/rules.js";
import { SLASHES, type Language } from "./language.js";

const isDeclaration = oneOf("type_declaration const_declaration var_declaration");

const symbols: SymbolRules = {
  declarations: {
    "function_declaration method_elem func_literal": byField("function"),
    "type_spec type_alias const_spec var_spec field_declaration": byField("other"),
    method_declaration({ node }, textOf) {
      const [receiver] = descendants(childOf(node, "receiver"), /^type_identifier$/);
      return { kind: "function", names: [[textOf(receiver), textOf(childOf(node, "name"))]] };
    },
  },
  // In a parenthesised group, each entry stands alone.
  wraps: (parent) => isDeclaration(parent) && !parent.children.some(({ type }) => type === "("),
};

export const go: Language = {
  name: "go",
  files: "go",
  ...SLASHES,
  grammar: "go",
  symbols,
  style: { optionalSemicolons: true, freeParentheses: true },
};
