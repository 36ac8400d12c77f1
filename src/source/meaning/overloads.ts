import { codeOf } from "../../records/recorded.js";
import type { Selector, Snippet } from "../../records/reference.js";
import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import type { SourceView } from "../source-view.js";
import { childOf, hasError, isComment, oneOf } from "../symbols/nodes.js";
import { treeForm } from "./tree-form.js";

const isOverload = oneOf("method_declaration constructor_declaration");

/** The outermost nodes that lie within `span`, less comments. */
function nodesWithin(node: SyntaxNode, span: Span): readonly SyntaxNode[] {
  if (node.end <= span.start || node.start >= span.end || isComment(node)) return [];
  if (node.start >= span.start && node.end <= span.end) return [node];
  return node.children.flatMap((child) => nodesWithin(child, span));
}

/** Whether a name selects the recorded overloads, in another order or with other members between them. */
export async function sameOverloads(
  recorded: readonly string[],
  snippet: Snippet,
  { name, part }: Selector,
  source: SourceView,
  commentsCount: boolean,
): Promise<boolean> {
  const { grammar, style = {} } = source.language;
  const [first] = snippet.parts;
  if (!grammar || !style.freeOverloadOrder || name === undefined || !first) return false;
  if (!(await source.outline())?.ok) return false;

  /** Reads the code in the place of the first overload. Undefined unless it is all overloads of one name. */
  const sortedForms = async (parts: readonly string[]): Promise<string | undefined> => {
    // The parser needs a body after a signature.
    const code = parts
      .map((each) => (part === "signature" && !each.endsWith(";") ? `${each} {}` : each))
      .join("\n");
    const span = { start: first.start, end: first.start + code.length };
    const text = source.file.text.slice(0, first.start) + code + source.file.text.slice(first.end);
    const root = await source.tools.partialTree(grammar, text, span);
    const members = nodesWithin(root, span);
    const names = new Set(
      members.map((node) => {
        const own = isOverload(node) ? childOf(node, "name") : undefined;
        return own && text.slice(own.start, own.end);
      }),
    );
    if (names.size !== 1 || names.has(undefined) || hasError(root, span)) return undefined;
    // Each takes the comments above it along.
    const cuts = [span.start, ...members.slice(0, -1).map(({ end }) => end)];
    const forms = cuts.map((start, index) =>
      treeForm(root, text, { start, end: cuts[index + 1] ?? span.end }, style, commentsCount),
    );
    return qsort(
      forms,
      by((form) => form),
    ).join("\n");
  };
  const current = await sortedForms(codeOf(snippet));
  return current !== undefined && current === (await sortedForms(recorded));
}
