import { childOf } from "../cursor.js";
import { byField, descendants, nameParts, oneOf, type Rule, type SymbolRules } from "../rules.js";

const variable: Rule = ({ node }, textOf) => {
  const names = descendants(
    childOf(node, "name"),
    /^(identifier|shorthand_property_identifier_pattern)$/,
  );
  return { kind: "other", names: names.map((name) => [textOf(name)]) };
};

/** `Cart.prototype.add = …` and `exports.add = …`, as older code declares things. */
const assignment: Rule = ({ node, parent }, textOf) => {
  const left = childOf(node, "left");
  const isTopLevel = parent?.parent?.node.type === "program";
  const isFunction = /function|class/.test(childOf(node, "right")?.type ?? "");
  if (left?.type !== "member_expression" || !(isTopLevel || isFunction)) return undefined;
  const parts = nameParts(textOf(left).replace(/^(module\.)?exports\.|^this\.|\.prototype\b/g, ""));
  return { kind: "other", names: [parts], weak: parts.length === 1 };
};

const defaultExport: Rule = ({ node }) =>
  childOf(node, "value") && { kind: "namespace", names: [["default"]] };

/** JavaScript, TypeScript and TSX. */
export const javascript: SymbolRules = {
  declarations: {
    "function_declaration generator_function_declaration function_signature": byField("function"),
    "method_definition method_signature abstract_method_signature": byField("function"),
    "arrow_function function_expression generator_function": () => ({
      kind: "function",
      names: [],
    }),
    "class_declaration abstract_class_declaration interface_declaration enum_declaration":
      byField("other"),
    "type_alias_declaration public_field_definition property_signature enum_assignment":
      byField("other"),
    field_definition: byField("other", "property"),
    pair: byField("other", "key"),
    property_identifier: ({ node, parent }, textOf) =>
      parent?.node.type === "enum_body" ? { kind: "other", names: [[textOf(node)]] } : undefined,
    "internal_module module": byField("namespace"),
    variable_declarator: variable,
    assignment_expression: assignment,
    export_statement: defaultExport,
  },
  wraps: oneOf(
    "export_statement ambient_declaration lexical_declaration variable_declaration expression_statement",
  ),
};
