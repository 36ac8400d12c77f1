import { unbranch } from "../preprocessor/conditionals.js";
import { tokensOfC } from "../preprocessor/tokens.js";
import { childOf, oneOf } from "../symbols/nodes.js";
import { byField, type SymbolRules } from "../symbols/rules.js";
import { SLASHES, type Language } from "./language.js";

const symbols: SymbolRules = {
  declarations: {
    "method_declaration constructor_declaration local_function_statement property_declaration":
      byField("function"),
    "class_declaration struct_declaration interface_declaration enum_declaration record_declaration":
      byField("other"),
    "delegate_declaration event_declaration enum_member_declaration variable_declarator":
      byField("other"),
    "namespace_declaration file_scoped_namespace_declaration": byField("namespace"),
    indexer_declaration: () => ({ kind: "function", names: [["this"]] }),
    destructor_declaration: ({ node }, textOf) => ({
      kind: "function",
      names: [[`~${textOf(childOf(node, "name"))}`]],
    }),
    operator_declaration: ({ node }, textOf) => ({
      kind: "function",
      names: [[`operator${textOf(childOf(node, "operator"))}`]],
    }),
  },
  wraps: oneOf(
    "variable_declaration field_declaration event_field_declaration local_declaration_statement",
  ),
};

export const cSharp: Language = {
  name: "csharp",
  files: "cs csx",
  ...SLASHES,
  grammar: "c-sharp",
  symbols,
  unreadable: (text) => unbranch(tokensOfC(text)).unreadable,
  style: { freeParentheses: true, freeOverloadOrder: true },
};
