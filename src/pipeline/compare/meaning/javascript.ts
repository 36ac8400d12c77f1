import type { SyntaxNode } from "../../runtime.js";
import { namedChildren, unescapeQuotes, type Dialect, type Reader } from "./dialect.js";

function stringValue(node: SyntaxNode, parent: SyntaxNode, { textOf, form }: Reader): string {
  const content = textOf(node).slice(1, -1);
  if (parent.type === "jsx_attribute")
    return form("string", [
      JSON.stringify(content.replaceAll("&quot;", '"').replaceAll("&apos;", "'")),
    ]);
  const isKey =
    node.field === "key" ||
    (node.field === "name" && /^(method|property|public_field|enum)_/.test(parent.type));
  return isKey
    ? JSON.stringify(content)
    : form("string", [JSON.stringify(unescapeQuotes(content))]);
}

/** JSX drops white space that spans lines; formatters write `{" "}` where a space has to stay. */
function jsxElement(node: SyntaxNode, reader: Reader): string {
  const forms: string[] = [];
  let text = "";
  let at = node.start;
  for (const child of node.children) {
    if (child.type === "jsx_text" || child.type === "html_character_reference") continue;
    const lines = reader.slice(at, child.start).split("\n");
    const trimmed = lines.map((line, index) => {
      const left = index === 0 ? line : line.trimStart();
      return index === lines.length - 1 ? left : left.trimEnd();
    });
    text += trimmed.filter(Boolean).join(" ");
    at = child.end;
    if (child.end - child.start === 5 && /^\{["'] ["']\}$/.test(reader.textOf(child))) {
      text += " ";
      continue;
    }
    forms.push(text && JSON.stringify(text.replace(/ +/g, " ")), reader.read(child, node));
    text = "";
  }
  return reader.form(node.type, forms);
}

function hasOptionalChain(node: SyntaxNode | undefined): boolean {
  if (!node || !/^(member|call|subscript|non_null)_expression$/.test(node.type)) return false;
  return (
    node.children.some(({ type }) => type === "optional_chain" || type === "?.") ||
    hasOptionalChain(node.children[0])
  );
}

function special(node: SyntaxNode, parent: SyntaxNode, reader: Reader): string | undefined {
  const inner = namedChildren(node);
  const [only] = inner.length === 1 ? inner : [];
  switch (node.type) {
    case "string":
      return stringValue(node, parent, reader);
    case "number": {
      const digits = reader.textOf(node).replaceAll("_", "").toLowerCase();
      return JSON.stringify(/^0\d|n$/.test(digits) ? digits : String(Number(digits)));
    }
    case "jsx_element":
      return jsxElement(node, reader);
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
        ? reader.read(name, node)
        : undefined;
    }
    case "union_type":
    case "intersection_type":
      return only && reader.read(only, node);
    case "parenthesized_expression":
      // `(a?.b).c` throws where `a?.b.c` does not.
      return only && /^(object|function)$/.test(node.field ?? "") && hasOptionalChain(only)
        ? reader.form(node.type, [reader.read(only, node)])
        : undefined;
    default:
      return undefined;
  }
}

export const javascript: Dialect = {
  optionalSemicolons: true,
  freeSeparatorsIn: /^(interface_body|object_type)$/,
  freeParentheses: true,
  special,
};
