import { plainString } from "../meaning/style-rules.js";
import { childOf, oneOf } from "../symbols/nodes.js";
import { byField, type SymbolRules } from "../symbols/rules.js";
import { SLASHES, type Language } from "./language.js";

const symbols: SymbolRules = {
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

export const php: Language = {
  name: "php",
  files: "php",
  interpreter: /php/,
  ...SLASHES,
  grammar: "php",
  symbols,
  style: { special: plainString },
};
