import type { SyntaxNode } from "../../records/runtime.js";
import type { SourceView } from "../source-view.js";
import type { CodeSymbol, Outline } from "../symbols/outline.js";

/** A block is known by the keyword that opens it, which no new version of a grammar renames. */
const BLOCKS = new Map(
  Object.entries({
    "(if)": "if elif elsif elseif unless",
    "(else)": "else",
    "(loop)": "for foreach while until loop",
    "(case)": "case when",
    "(try)": "try begin",
    "(catch)": "catch except rescue",
    "(finally)": "finally ensure",
    "(with)": "with using lock synchronized",
  }).flatMap(([step, keywords]) => keywords.split(" ").map((keyword) => [keyword, step])),
);

/** The step that a node adds to the scope of the code inside it, if it is a branch, a loop or the like. */
export function blockStep({ children: [first] }: SyntaxNode): string | undefined {
  return first && !first.named ? BLOCKS.get(first.type) : undefined;
}

const HAS_DECLARATIONS = /^(rule_set|keyframe_block)$/;
const HAS_RULES = /^(at_rule|(media|supports|keyframes|scope)_statement)$/;

/** The step that a CSS rule adds to the scope of the code in its body: its head, less what a formatter may change. */
export function ruleStep(node: SyntaxNode, offset: number, text: string): string | undefined {
  const isAtRule = HAS_RULES.test(node.type);
  const body = isAtRule || HAS_DECLARATIONS.test(node.type) ? node.children.at(-1) : undefined;
  if (!body || offset <= body.start) return undefined;
  const head = text
    .slice(node.start, body.start)
    .replace(/\/\*[^]*?\*\/|["']/g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?([,>+~]) ?|([:(]) | (\))/g, "$1$2$3")
    .trim();
  return isAtRule ? `(${head})` : head;
}

export interface Structure extends Outline {
  /** The symbol that each declaration stands for. */
  readonly declared: ReadonlyMap<SyntaxNode, CodeSymbol>;
}

/** Undefined for a file that has no grammar, or is too large to parse. */
export async function structureOf(source: SourceView): Promise<Structure | undefined> {
  const outline = await source.outline();
  if (!outline?.ok) return undefined;
  const symbols = [...outline.value.symbols.values()].flat();
  return {
    ...outline.value,
    declared: new Map(symbols.map((symbol) => [symbol.cursor.node, symbol])),
  };
}
