import { childOf } from "../cursor.js";
import { byField, descendants, oneOf, type SymbolRules } from "../rules.js";

export const python: SymbolRules = {
  declarations: {
    function_definition: byField("function"),
    class_definition: byField("other"),
    assignment({ node }, textOf) {
      const left = childOf(node, "left");
      const names = /^(attribute|subscript)$/.test(left?.type ?? "")
        ? []
        : descendants(left, /^identifier$/);
      return { kind: "other", names: names.map((name) => [textOf(name)]) };
    },
    type_alias_statement: ({ node }, textOf) => ({
      kind: "other",
      names: [[textOf(descendants(childOf(node, "left"), /^identifier$/)[0])]],
    }),
  },
  wraps: oneOf("decorated_definition expression_statement assignment"),
};
