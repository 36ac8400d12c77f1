import { isComment } from "../../extract/symbols/cursor.js";
import type { Grammar } from "../../languages.js";
import type { SyntaxNode } from "../../runtime.js";

export interface Reader {
  readonly textOf: (node: SyntaxNode) => string;
  readonly slice: (start: number, end: number) => string;
  /** The canonical form of another node. */
  readonly read: (node: SyntaxNode, parent: SyntaxNode) => string;
  /** A node of this type with these canonical children. */
  readonly form: (type: string, children: readonly string[]) => string;
}

/** What one language treats as mere style. Anything not named here counts as meaning. */
export interface Dialect {
  /** Semicolons that a line break could stand for. */
  readonly optionalSemicolons?: boolean;
  /** Where a lone comma makes a tuple. */
  readonly tupleCommaIn?: RegExp;
  /** Where commas and semicolons only separate entries that are nodes anyway. */
  readonly freeSeparatorsIn?: RegExp;
  /** The tree already says what groups with what, so parentheses add nothing. */
  readonly freeParentheses?: boolean;
  /** Layout carries meaning, which a broken tree cannot be trusted to show. */
  readonly layoutMatters?: boolean;
  /** The canonical form of a node that needs a rule of its own. */
  readonly special?: (node: SyntaxNode, parent: SyntaxNode, reader: Reader) => string | undefined;
}

export type Dialects = Readonly<Record<Grammar, Dialect>>;

export function namedChildren({ children }: SyntaxNode): readonly SyntaxNode[] {
  return children.filter((child) => child.named && !isComment(child));
}

/** `\'` and `'` are one character, whichever quotes are around them. */
export function unescapeQuotes(content: string): string {
  return content.replace(/\\([^])/g, (escape, character: string) =>
    /["']/.test(character) ? character : escape,
  );
}
