import { childOf } from "../cursor.js";
import { byField, descendants, oneOf, type SymbolRules } from "../rules.js";

const isDeclaration = oneOf("type_declaration const_declaration var_declaration");

export const go: SymbolRules = {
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
