import { byField, oneOf, type SymbolRules } from "../rules.js";

const variable = byField("other");

export const bash: SymbolRules = {
  declarations: {
    function_definition: byField("function"),
    // `NAME=value command` sets nothing that lasts.
    variable_assignment: (cursor, textOf) =>
      cursor.parent?.node.type === "command" ? undefined : variable(cursor, textOf),
  },
  wraps: oneOf("declaration_command redirected_statement"),
};
