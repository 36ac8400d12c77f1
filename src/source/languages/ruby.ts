import { plainString } from "../meaning/style-rules.js";
import { childOf } from "../symbols/nodes.js";
import { byField, nameParts, type SymbolRules } from "../symbols/rules.js";
import { HASH, type Language } from "./language.js";

const symbols: SymbolRules = {
  declarations: {
    method: byField("function"),
    // `Cart.self.build` tells the class method from an instance method of the same name.
    singleton_method: ({ node }, textOf) => ({
      kind: "function",
      names: [[textOf(childOf(node, "name"))]],
      qualifier: "self",
    }),
    singleton_class: () => ({ kind: "other", names: [], qualifier: "self" }),
    class: byField("other"),
    module: byField("namespace"),
    assignment({ node }, textOf) {
      const left = childOf(node, "left");
      return /^(constant|scope_resolution)$/.test(left?.type ?? "")
        ? { kind: "other", names: [nameParts(textOf(left))] }
        : undefined;
    },
    call({ node }, textOf) {
      if (!textOf(childOf(node, "method")).startsWith("attr_")) return undefined;
      const names = (childOf(node, "arguments")?.children ?? [])
        .filter(({ type }) => type === "simple_symbol")
        .map((symbol) => [textOf(symbol).slice(1)]);
      return { kind: "other", names, weak: true };
    },
  },
  // `private def name` is a call whose one argument is the method.
  wraps(parent) {
    const list = parent.type === "call" ? childOf(parent, "arguments") : parent;
    return list?.type === "argument_list" && list.children[0]?.type.endsWith("method") === true;
  },
  hasLooseHeredocs: true,
};

export const ruby: Language = {
  name: "ruby",
  files: "rb rake gemspec gemfile rakefile",
  interpreter: /ruby/,
  ...HASH,
  grammar: "ruby",
  symbols,
  style: { optionalSemicolons: true, layoutMatters: true, special: plainString },
};
