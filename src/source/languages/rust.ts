import type { SyntaxNode } from "../../records/runtime.js";
import type { SpecialForm } from "../meaning/style-rules.js";
import { childOf, descendants, namedChildren } from "../symbols/nodes.js";
import { byField, type SymbolRules, type TextOf } from "../symbols/rules.js";
import { SLASHES, type Language } from "./language.js";

/** The name of a type, without pointers, references, paths and type arguments. */
function typeName(node: SyntaxNode | undefined, textOf: TextOf): string {
  const inner = childOf(node, "name") ?? childOf(node, "type");
  return inner
    ? typeName(inner, textOf)
    : textOf(descendants(node, /^type_identifier$/)[0] ?? node);
}

const symbols: SymbolRules = {
  declarations: {
    "function_item function_signature_item macro_definition": byField("function"),
    "struct_item enum_item union_item trait_item type_item associated_type mod_item":
      byField("other"),
    "const_item static_item enum_variant": byField("other"),
    // A getter often has the name of its field.
    field_declaration: byField("other", { weak: true }),
    impl_item({ node }, textOf) {
      const trait = childOf(node, "trait");
      const names = [[typeName(childOf(node, "type"), textOf)]];
      return { kind: "other", names, weak: true, qualifier: trait && typeName(trait, textOf) };
    },
  },
};

/** rustfmt adds and removes the braces around a closure or match arm that is one expression. */
const bareBlock: SpecialForm = (node, parent, { read }) => {
  if (node.type !== "block" || !/^(match_arm|closure_expression)$/.test(parent.type))
    return undefined;
  const [only, ...others] = namedChildren(node);
  return only && others.length === 0 && !/_(statement|declaration|item)$/.test(only.type)
    ? read(only, node)
    : undefined;
};

export const rust: Language = {
  name: "rust",
  files: "rs",
  ...SLASHES,
  grammar: "rust",
  symbols,
  style: {
    tupleCommaIn: /^(tuple_\w+|token_tree)$/,
    freeSeparatorsIn: /^match_arm$/,
    freeParentheses: true,
    special: bareBlock,
  },
};
