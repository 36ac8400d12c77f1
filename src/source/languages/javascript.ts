import type { SyntaxNode } from "../../records/runtime.js";
import { unescapeQuotes, type Forms, type StyleRules } from "../meaning/style-rules.js";
import { childOf, descendants, namedChildren, oneOf } from "../symbols/nodes.js";
import { byField, nameParts, type Rule, type SymbolRules } from "../symbols/rules.js";
import { SLASHES, type Language } from "./language.js";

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

const symbols: SymbolRules = {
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
    field_definition: byField("other", { field: "property" }),
    pair: byField("other", { field: "key" }),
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

function stringValue(node: SyntaxNode, parent: SyntaxNode, { textOf, form }: Forms): string {
  const content = textOf(node).slice(1, -1);
  if (parent.type === "jsx_attribute") {
    const value = content.replaceAll("&quot;", '"').replaceAll("&apos;", "'");
    return form("string", [JSON.stringify(value)]);
  }
  // A key means the same with quotes and without.
  const isKey =
    node.field === "key" ||
    (node.field === "name" && /^(method|property|public_field|enum)_/.test(parent.type));
  return isKey
    ? JSON.stringify(content)
    : form("string", [JSON.stringify(unescapeQuotes(content))]);
}

/** JSX drops white space that spans lines; formatters write `{" "}` where a space has to stay. */
function jsxElement(node: SyntaxNode, forms: Forms): string {
  const pieces: string[] = [];
  let text = "";
  let at = node.start;
  for (const child of node.children) {
    if (child.type === "jsx_text" || child.type === "html_character_reference") continue;
    const lines = forms.slice(at, child.start).split("\n");
    const trimmed = lines.map((line, index) => {
      const left = index === 0 ? line : line.trimStart();
      return index === lines.length - 1 ? left : left.trimEnd();
    });
    text += trimmed.filter(Boolean).join(" ");
    at = child.end;
    if (/^\{["'] ["']\}$/.test(forms.textOf(child))) {
      text += " ";
      continue;
    }
    pieces.push(text && JSON.stringify(text.replace(/ +/g, " ")), forms.read(child, node));
    text = "";
  }
  return forms.form(node.type, pieces);
}

function hasOptionalChain(node: SyntaxNode | undefined): boolean {
  if (!node || !/^(member|call|subscript|non_null)_expression$/.test(node.type)) return false;
  return (
    node.children.some(({ type }) => type === "optional_chain" || type === "?.") ||
    hasOptionalChain(node.children[0])
  );
}

function special(node: SyntaxNode, parent: SyntaxNode, forms: Forms): string | undefined {
  const inner = namedChildren(node);
  const [only] = inner.length === 1 ? inner : [];
  switch (node.type) {
    case "string":
      return stringValue(node, parent, forms);
    case "number": {
      const digits = forms.textOf(node).replaceAll("_", "").toLowerCase();
      return JSON.stringify(/^0\d|n$/.test(digits) ? digits : String(Number(digits)));
    }
    case "jsx_element":
      return jsxElement(node, forms);
    case "empty_statement":
      return /^(program|statement_block|switch_case|switch_default)$/.test(parent.type)
        ? ""
        : '";"';
    case "arguments":
      return parent.type === "new_expression" && inner.length === 0 ? "" : undefined;
    case "formal_parameters": {
      // `(x) =>` is `x =>`.
      const name =
        only?.type === "required_parameter" && only.children.length === 1 ? only.children[0] : only;
      return parent.type === "arrow_function" && name?.type === "identifier"
        ? forms.read(name, node)
        : undefined;
    }
    case "union_type":
    case "intersection_type":
      return only && forms.read(only, node);
    case "parenthesized_expression":
      // `(a?.b).c` throws where `a?.b.c` does not.
      return only && /^(object|function)$/.test(node.field ?? "") && hasOptionalChain(only)
        ? forms.form(node.type, [forms.read(only, node)])
        : undefined;
    default:
      return undefined;
  }
}

const style: StyleRules = {
  optionalSemicolons: true,
  freeSeparatorsIn: /^(interface_body|object_type)$/,
  freeParentheses: true,
  special,
};

export const javascript: Language = {
  name: "javascript",
  files: "js mjs cjs jsx",
  interpreter: /node/,
  ...SLASHES,
  grammar: "javascript",
  symbols,
  style,
};

export const typescript: Language = {
  ...SLASHES,
  name: "typescript",
  files: "ts mts cts",
  grammar: "typescript",
  symbols,
  style,
};

export const tsx: Language = { ...typescript, files: "tsx", grammar: "tsx" };
