import type { SyntaxNode } from "../../records/runtime.js";
import { unbranch } from "../preprocessor/conditionals.js";
import { oldStyleParameters } from "../preprocessor/heads.js";
import { macrosIn } from "../preprocessor/macros.js";
import { tokensOfC } from "../preprocessor/tokens.js";
import { childOf, oneOf } from "../symbols/nodes.js";
import { byField, nameParts, type Rule, type SymbolRules } from "../symbols/rules.js";
import { SLASHES, type Language } from "./language.js";

/** The name inside a declarator such as `*const (*name)(int)`. */
function innermost(node: SyntaxNode): SyntaxNode {
  if (!node.type.endsWith("declarator")) return node;
  const inner = childOf(node, "declarator") ?? node.children.findLast(({ named }) => named);
  return inner ? innermost(inner) : node;
}

/** The node of `operator bool() const` has more than the name. */
const CAST_PARAMETERS = /(?<=\boperator\s+\w[^(]*)\([^]*/;

const declarators: Rule = ({ node }, textOf) => {
  const found = node.children.filter(({ field }) => field === "declarator");
  const isDefinition = node.type === "function_definition";
  const initialises = found.some(({ type }) => type === "init_declarator");
  return {
    kind: isDefinition ? "function" : "other",
    names: found.map((declarator) =>
      nameParts(textOf(innermost(declarator)).replace(CAST_PARAMETERS, "")),
    ),
    // `typedef struct cart cart;` only announces the struct.
    weak: !isDefinition && !initialises && !childOf(childOf(node, "type"), "body"),
  };
};

const specifier: Rule = (cursor, textOf) => {
  // `struct cart *next` only uses the type, and a typedef already names the members of its struct.
  if (!childOf(cursor.node, "body")) return undefined;
  const isInTypedef = cursor.parent?.node.type === "type_definition";
  return byField(isInTypedef ? "namespace" : "other")(cursor, textOf);
};

/** Outside its class, `Cart::~Cart() = default;` is read as an assignment. */
const defaulted: Rule = ({ node }, textOf) => {
  const [assignment] = node.children;
  const name = childOf(childOf(assignment, "left"), "function");
  return name && textOf(childOf(assignment, "right")) === "default"
    ? { kind: "function", names: [nameParts(textOf(name))] }
    : undefined;
};

const symbols: SymbolRules = {
  declarations: {
    "function_definition declaration field_declaration type_definition": declarators,
    "struct_specifier class_specifier union_specifier enum_specifier": specifier,
    "enumerator alias_declaration concept_definition preproc_def preproc_function_def":
      byField("other"),
    expression_statement: defaulted,
    namespace_definition: byField("namespace"),
  },
  wraps: oneOf(
    "template_declaration type_definition declaration field_declaration linkage_specification friend_declaration",
  ),
};

export const cpp: Language = {
  name: "cpp",
  files: "cc cpp cxx c++ hh hpp hxx ipp inl ino cu",
  ...SLASHES,
  grammar: "cpp",
  symbols,
  unreadable(text) {
    const { tokens, unreadable } = unbranch(tokensOfC(text));
    return [...unreadable, ...oldStyleParameters(tokens), ...macrosIn(tokens, text)];
  },
};

// The grammar package has no C of its own, and its C++ grammar extends the C one.
export const c: Language = { ...cpp, name: "c", files: "c h" };
