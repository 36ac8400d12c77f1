import type { Outcome } from "../../records/diagnostic.js";
import { failure, success } from "../../records/problems.js";
import type { Selector } from "../../records/reference.js";
import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { isBlank, type Lines } from "../../text/lines.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { leadersAbove, toLineStart, wholeEnd } from "./extent.js";
import { childOf, isComment, type Cursor } from "./nodes.js";
import type { Outline } from "./outline.js";

interface Body {
  readonly node: SyntaxNode;
  /** Where the signature ends. */
  readonly after: number;
}

const BRACED = /^(field_declaration_list|accessor_list|object|object_type)$/;
const HOLDS_BODY =
  /(declaration|definition|declarator|_statement|_spec|_specifier|assignment_expression|function|_expression|class|struct_type|interface_type|method|argument_list)$/;

function bodyOf(node: SyntaxNode): Body | undefined {
  const children = node.children.filter((child) => !isComment(child));
  const index = children.findIndex((child) => child.field === "body" || BRACED.test(child.type));
  const body = children[index];
  if (body) return { node: body, after: children[index - 1]?.end ?? body.start };
  // A Go interface has its braces as its own children.
  const brace = children.findIndex(({ type }) => type === "{");
  const [before, opening] = [children[brace - 1], children[brace]];
  if (before && opening)
    return {
      node: { ...node, start: opening.start, children: children.slice(brace) },
      after: before.end,
    };
  const inner = children.findLast((child) => child.named && HOLDS_BODY.test(child.type));
  return inner && bodyOf(inner);
}

function insideOf({ node, after }: Body, lines: Lines): Span {
  const braced = node.children[0]?.type === "{";
  const [start, end] = braced ? [node.start + 1, node.end - 1] : [after, node.end];
  const inner = lines.text.slice(start, end);
  return {
    start: toLineStart(end - inner.trimStart().length, lines),
    end: start + inner.trimEnd().length,
  };
}

function docstringOf(node: SyntaxNode, source: SourceView): SyntaxNode | undefined {
  if (source.language.grammar !== "python") return undefined;
  const first = childOf(childOf(node, "definition") ?? node, "body")?.children[0];
  const isDocstring = first?.children.length === 1 && first.children[0]?.type === "string";
  return isDocstring && toLineStart(first.start, source.lines()) < first.start ? first : undefined;
}

/** Overloads that follow each other are one stretch of code. */
function joinNeighbours(spans: readonly Span[], text: string): readonly Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (!last || !isBlank(text.slice(last.end, span.start))) joined.push(span);
    else joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
  }
  return joined;
}

/** Selects whole nodes, or the part of them that `part` and `doc` ask for. */
export function selectNodes(
  cursors: readonly Cursor[],
  { part, doc }: Pick<Selector, "part" | "doc">,
  source: SourceView,
  outline: Outline,
): Outcome<Selection> {
  const lines = source.lines();
  const hidden: Span[] = [];
  const spans = cursors.flatMap(({ node }): Span | [] => {
    const leaders = leadersAbove(node.start, source, outline);
    const first =
      (doc === false ? leaders.find((leader) => !isComment(leader)) : leaders[0]) ?? node;
    if (doc === false) {
      const docstring = docstringOf(node, source);
      if (docstring) hidden.push(docstring);
      // These stand between a decorator and its declaration.
      const between = leaders.filter((leader) => isComment(leader) && leader.start > first.start);
      hidden.push(...between.map(({ start, end }) => ({ start, end: end - 1 })));
    }
    const body = part && bodyOf(node);
    if (part === "body") return body ? insideOf(body, lines) : [];
    return {
      start: toLineStart(first.start, lines),
      end: body ? body.after : wholeEnd(node, lines, outline),
    };
  });
  if (spans.length === 0)
    return failure("missing-part", "This code has no body.", "Leave out part=body.");
  return success({ spans: joinNeighbours(spans, lines.text), hidden });
}
