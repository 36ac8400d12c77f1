import type { SyntaxNode } from "../../records/runtime.js";

/** Makes canonical forms: texts that are equal for two pieces of code that differ only in style. */
export interface Forms {
  readonly textOf: (node: SyntaxNode) => string;
  readonly slice: (start: number, end: number) => string;
  /** The canonical form of another node. */
  readonly read: (node: SyntaxNode, parent: SyntaxNode) => string;
  /** A node of this type with these canonical children. */
  readonly form: (type: string, children: readonly string[]) => string;
}

export type SpecialForm = (
  node: SyntaxNode,
  parent: SyntaxNode,
  forms: Forms,
) => string | undefined;

/** What one language treats as mere style. Anything not named here counts as meaning. */
export interface StyleRules {
  /** Semicolons that a line break could stand for. */
  readonly optionalSemicolons?: boolean;
  /** Where a lone comma makes a tuple. */
  readonly tupleCommaIn?: RegExp;
  /** Where commas and semicolons only separate entries that are nodes anyway. */
  readonly freeSeparatorsIn?: RegExp;
  /** The tree already says what groups with what, so parentheses add nothing. */
  readonly freeParentheses?: boolean;
  /** The compiler picks an overload by its parameters, wherever it stands. */
  readonly freeOverloadOrder?: boolean;
  /** Layout carries meaning, which a broken tree cannot be trusted to show. */
  readonly layoutMatters?: boolean;
  /** The canonical form of a node that needs a rule of its own. */
  readonly special?: SpecialForm;
}

/** `\'` and `'` are one character, whichever quotes are around them. */
export function unescapeQuotes(content: string): string {
  return content.replace(/\\([^])/g, (escape, character: string) =>
    /["']/.test(character) ? character : escape,
  );
}

/** Where one kind of quote interpolates, the kind is style only for text that neither would change. */
export const plainString: SpecialForm = (node, _parent, { textOf, form }) => {
  if (!/^(string|raw_string|encapsed_string|string_value)$/.test(node.type)) return undefined;
  const content = /^(["'])([^\\$#`!]*)\1$/.exec(textOf(node))?.[2];
  return content === undefined ? undefined : form("string", [JSON.stringify(content)]);
};
