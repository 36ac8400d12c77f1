import { childOf } from "../cursor.js";
import { byField, oneOf, type SymbolRules } from "../rules.js";

export const php: SymbolRules = {
  declarations: {
    "function_definition method_declaration": byField("function"),
    "class_declaration interface_declaration trait_declaration enum_declaration enum_case":
      byField("other"),
    namespace_definition: byField("namespace"),
    const_element: ({ node }, textOf) => ({ kind: "other", names: [[textOf(node.children[0])]] }),
    property_element({ node }, textOf) {
      const name = textOf(childOf(node, "name"));
      return { kind: "other", names: [[name.slice(1)], [name]], weak: true };
    },
  },
  wraps: oneOf("const_declaration property_declaration"),
};
