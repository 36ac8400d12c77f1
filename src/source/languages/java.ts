import { oneOf } from "../symbols/nodes.js";
import { byField, type SymbolRules } from "../symbols/rules.js";
import { SLASHES, type Language } from "./language.js";

const symbols: SymbolRules = {
  declarations: {
    "method_declaration constructor_declaration compact_constructor_declaration":
      byField("function"),
    "class_declaration interface_declaration enum_declaration record_declaration": byField("other"),
    "annotation_type_declaration annotation_type_element_declaration enum_constant":
      byField("other"),
    // A method may have the name of a field.
    variable_declarator: byField("other", { weak: true }),
  },
  wraps: oneOf("field_declaration constant_declaration local_variable_declaration"),
};

export const java: Language = {
  name: "java",
  files: "java",
  ...SLASHES,
  grammar: "java",
  symbols,
  style: { freeParentheses: true, freeOverloadOrder: true },
};
