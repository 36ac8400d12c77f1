import { plainString } from "../meaning/style-rules.js";
import { oneOf } from "../symbols/nodes.js";
import { byField, type SymbolRules } from "../symbols/rules.js";
import { HASH, type Language } from "./language.js";

const variable = byField("other");

const symbols: SymbolRules = {
  declarations: {
    function_definition: byField("function"),
    // `NAME=value command` sets nothing that lasts.
    variable_assignment: (cursor, textOf) =>
      cursor.parent?.node.type === "command" ? undefined : variable(cursor, textOf),
  },
  wraps: oneOf("declaration_command redirected_statement"),
};

export const bash: Language = {
  name: "bash",
  files: "sh bash zsh ksh",
  interpreter: /(?:ba|z|k)?sh/,
  ...HASH,
  grammar: "bash",
  symbols,
  style: { optionalSemicolons: true, layoutMatters: true, special: plainString },
};
