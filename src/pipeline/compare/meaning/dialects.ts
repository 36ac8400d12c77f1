import { namedChildren, type Dialect, type Dialects } from "./dialect.js";
import { javascript } from "./javascript.js";
import { python } from "./python.js";

/** Where one kind of quote interpolates, the kind is style only for text that neither would change. */
const plainString: NonNullable<Dialect["special"]> = (node, _parent, { textOf, form }) => {
  if (!/^(string|raw_string|encapsed_string|string_value)$/.test(node.type)) return undefined;
  const content = /^(["'])([^\\$#`!]*)\1$/.exec(textOf(node))?.[2];
  return content === undefined ? undefined : form("string", [JSON.stringify(content)]);
};

/** rustfmt adds and removes the braces around a closure or match arm that is one expression. */
const bareBlock: NonNullable<Dialect["special"]> = (node, parent, { read }) => {
  if (node.type !== "block" || !/^(match_arm|closure_expression)$/.test(parent.type))
    return undefined;
  const [only, ...others] = namedChildren(node);
  return only && others.length === 0 && !/_(statement|declaration|item)$/.test(only.type)
    ? read(only, node)
    : undefined;
};

export const DIALECTS: Dialects = {
  javascript,
  typescript: javascript,
  tsx: javascript,
  python,
  rust: {
    tupleCommaIn: /^(tuple_\w+|token_tree)$/,
    freeSeparatorsIn: /^match_arm$/,
    freeParentheses: true,
    special: bareBlock,
  },
  go: { optionalSemicolons: true, freeParentheses: true },
  java: { freeParentheses: true },
  "c-sharp": { freeParentheses: true },
  cpp: {},
  ruby: { optionalSemicolons: true, layoutMatters: true, special: plainString },
  php: { special: plainString },
  bash: { optionalSemicolons: true, layoutMatters: true, special: plainString },
  css: { optionalSemicolons: true, special: plainString },
};
