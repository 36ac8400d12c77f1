import { byField, oneOf, type SymbolRules } from "../rules.js";

export const java: SymbolRules = {
  declarations: {
    "method_declaration constructor_declaration compact_constructor_declaration":
      byField("function"),
    "class_declaration interface_declaration enum_declaration record_declaration": byField("other"),
    "annotation_type_declaration annotation_type_element_declaration enum_constant":
      byField("other"),
    // A method may have the name of a field.
    variable_declarator: (cursor, textOf) => ({
      kind: "other",
      names: [],
      ...byField("other")(cursor, textOf),
      weak: true,
    }),
  },
  wraps: oneOf("field_declaration constant_declaration local_variable_declaration"),
};
