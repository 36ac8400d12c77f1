import { childOf } from "../cursor.js";
import { byField, typeName, type SymbolRules } from "../rules.js";

export const rust: SymbolRules = {
  declarations: {
    "function_item function_signature_item macro_definition": byField("function"),
    "struct_item enum_item union_item trait_item type_item associated_type mod_item":
      byField("other"),
    "const_item static_item enum_variant": byField("other"),
    // A getter often has the name of its field.
    field_declaration: ({ node }, textOf) => ({
      kind: "other",
      names: [[textOf(childOf(node, "name"))]],
      weak: true,
    }),
    impl_item({ node }, textOf) {
      const trait = childOf(node, "trait");
      const names = [[typeName(childOf(node, "type"), textOf)]];
      return { kind: "other", names, weak: true, qualifier: trait && typeName(trait, textOf) };
    },
  },
  wraps: () => false,
};
