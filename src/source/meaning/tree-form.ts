import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { isComment, namedChildren } from "../symbols/nodes.js";
import type { Forms, StyleRules } from "./style-rules.js";

/** Inside these, every character counts. */
const VERBATIM =
  /^(?!concatenated_string)(\w*string\w*|heredoc\w*|nowdoc\w*|regex\w*|char\w*|format_specifier|template_literal_type|text)$/;
/** Comments that the compiler or the kernel obeys. */
const DIRECTIVE_COMMENT = /^(\/\/go:|\/\/export |#!)/;
const FOR_HEADER = /^(for_statement|for_clause|c_style_for_statement)$/;

/** Whether the comma or semicolon at `code[index]` could as well be left out. */
function isStyleOnly(
  code: readonly SyntaxNode[],
  index: number,
  parent: SyntaxNode,
  text: string,
  style: StyleRules,
): boolean {
  const node = code[index];
  if ((node?.type !== "," && node?.type !== ";") || parent.type === "ERROR") return false;
  if (style.freeSeparatorsIn?.test(parent.type)) return true;
  if (node.type === ";") return style.optionalSemicolons === true && !FOR_HEADER.test(parent.type);
  const next = code[index + 1];
  const isTrailing = next ? /^[)\]}>;]$/.test(next.type) : node.end === parent.end;
  // In `[a, ,]` the last comma makes a hole.
  if (!isTrailing || /^[,[]$/.test(code[index - 1]?.type ?? "")) return false;
  // `(a,)` is a tuple, but Rust's `name!(a,)` is a call.
  const isCall = parent.type === "token_tree" && text.charAt(parent.start - 1) === "!";
  const makesTuple =
    style.tupleCommaIn?.test(parent.type) && !isCall && parent.type !== "tuple_struct_pattern";
  return !makesTuple || code.some((other) => other !== node && other.type === ",");
}

/**
 * The code in `span` as a text that is the same for any two spellings with one meaning. It keeps the
 * tree's shape, so what indentation, line breaks and parentheses decide is kept while they are not.
 */
export function treeForm(
  root: SyntaxNode,
  text: string,
  span: Span,
  style: StyleRules,
  commentsCount: boolean,
): string {
  const slice = (start: number, end: number): string =>
    text.slice(Math.max(start, span.start), Math.min(end, span.end));
  const textOf = (node: SyntaxNode): string => slice(node.start, node.end);
  const form = (type: string, children: readonly string[]): string => {
    const kept = children.filter(Boolean);
    return kept.length === 0 ? "" : `${type}(${kept.join(" ")})`;
  };
  const literal = (piece: string): string => piece && JSON.stringify(piece);
  const forms: Forms = { slice, textOf, form, read };

  function read(node: SyntaxNode, parent: SyntaxNode): string {
    if (node.end <= span.start || node.start >= span.end || node.start === node.end) return "";
    if (isComment(node)) {
      return commentsCount || DIRECTIVE_COMMENT.test(textOf(node))
        ? literal(textOf(node).replace(/\s+/g, " ").trim())
        : "";
    }
    if (node.start >= span.start && node.end <= span.end) {
      const special = style.special?.(node, parent, forms);
      if (special !== undefined) return special;
      const [only, ...others] =
        style.freeParentheses && /^parenthesized_(expression|type)$/.test(node.type)
          ? namedChildren(node)
          : [];
      if (only && others.length === 0) return read(only, node);
    }

    const verbatim = node.named && VERBATIM.test(node.type);
    // Some tokens have no node: they show up as text between the children.
    const between = (start: number, end: number): string =>
      literal(verbatim ? slice(start, end) : slice(start, end).replaceAll("\\\n", " ").trim());
    if (node.children.length === 0) return between(node.start, node.end);
    const code = node.children.filter((child) => !isComment(child) && child.start < child.end);
    const styleOnly = new Set(
      code.filter((_, index) => isStyleOnly(code, index, node, text, style)),
    );
    const pieces: string[] = [];
    let at = node.start;
    for (const child of node.children) {
      pieces.push(between(at, child.start), styleOnly.has(child) ? "" : read(child, node));
      at = child.end;
    }
    return form(node.type, [...pieces, between(at, node.end)]);
  }
  return read(root, root);
}
