import type { Outcome } from "../../records/diagnostic.js";
import { success } from "../../records/problems.js";
import type { Selector } from "../../records/reference.js";
import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { firstIndex } from "../../text/lines.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { heredocOpening } from "../symbols/heredocs.js";
import { isComment, nodesAt, oneOf, type Cursor } from "../symbols/nodes.js";
import type { Outline } from "../symbols/outline.js";
import { selectNodes } from "../symbols/parts.js";
import { chooseMatch, findText } from "./text-search.js";

/** Nodes whose children are statements, members or properties. */
const isList = oneOf(
  [
    "program module source_file translation_unit compilation_unit stylesheet",
    "block statement_block compound_statement statement_list body_statement block_body constructor_body do_group then else",
    "class_body interface_body enum_body enum_body_declarations declaration_list field_declaration_list",
    "enum_variant_list enumerator_list enum_member_declaration_list enum_declaration_list var_spec_list",
    "object object_type dictionary hash field_initializer_list match_block switch_body switch_block",
  ].join(" "),
);

/** A member or a property counts as a statement here. */
function isStatement({ node, parent }: Cursor): boolean {
  if (!node.named || !parent) return false;
  if (isList(parent.node) || isComment(node)) return true;
  // Shell commands sit directly in their `if`, after its condition.
  if (/^(command|pipeline|list)$/.test(node.type))
    return !node.field && /^(if_statement|el(se|if)_clause|case_item)$/.test(parent.node.type);
  return (
    /^(keyed_element|method_elem|(const|type)_spec)$|_statement$/.test(node.type) && !isList(node)
  );
}

/** The statements that hold the span. None, if a syntax error hides them. */
function statementsAround(root: SyntaxNode, span: Span): readonly Cursor[] {
  let parent: Cursor = { node: root, parent: undefined };
  for (const node of nodesAt(root, span.start)) {
    if (node.end < span.end) break;
    parent = { node, parent };
  }
  const { children } = parent.node;
  const covered = children.slice(
    firstIndex(children, ({ end }) => end > span.start),
    firstIndex(children, ({ end }) => end >= span.end) + 1,
  );
  const isRun =
    isList(parent.node) &&
    covered[0]?.named &&
    covered.every(({ named, type }) => named || /[,;\n]/.test(type));
  if (isRun) return covered.filter(({ named }) => named).map((node) => ({ node, parent }));
  for (let at: Cursor | undefined = parent; at && at.node.type !== "ERROR"; at = at.parent) {
    if (isStatement(at)) return [at];
  }
  return [];
}

function statementsAt(match: Span, outline: Outline): readonly Cursor[] {
  const { root, text, widen, leaders } = outline;
  const parsed = text.slice(match.start, match.end);
  const start = match.end - parsed.trimStart().length;
  const end = match.start + parsed.trimEnd().length;
  if (start < end)
    return statementsAround(root, heredocOpening(start, outline) ?? { start, end }).map(widen);
  // The match was blanked out. A macro is a part of some declaration, but markup is a part of none.
  const leads = leaders.some((leader) => leader.start <= match.start && match.end <= leader.end);
  const next = match.end + text.slice(match.end).search(/\S|$/);
  return statementsAround(root, leads ? { start: next, end: next + 1 } : match)
    .filter(({ node }) => leads || (node.start <= match.start && match.end <= node.end))
    .map(widen);
}

export async function selectText(
  source: SourceView,
  area: readonly Span[],
  text: string,
  selector: Selector,
): Promise<Outcome<Selection>> {
  const wanted = text.trim();
  const found = findText(source, area, wanted);
  const chosen = chooseMatch(source, area, wanted, found, selector.occurrence);
  if (!chosen.ok) return chosen;
  const { match, matches } = chosen.value;

  const outline = await source.outline();
  if (outline?.ok === false) return outline;
  const statements = outline ? statementsAt(match, outline.value) : [];
  if (outline && statements.length > 0) {
    const selection = selectNodes(statements, selector, source, outline.value);
    return selection.ok ? success({ ...selection.value, matches }) : selection;
  }
  const lines = source.lines();
  return success({ spans: [lines.spanOf(lines.rangeOf(match))], matches });
}
