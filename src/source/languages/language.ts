import type { Grammar } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import type { StyleRules } from "../meaning/style-rules.js";
import type { SymbolRules } from "../symbols/rules.js";

/** Code that a grammar would misread. */
export interface Unreadable extends Span {
  /** It starts the declaration that follows it, as an export macro does. */
  readonly leads?: boolean;
  /** It is a function's body, which is blanked out only if the grammar fails to pair the braces around it. */
  readonly isBody?: boolean;
}

export interface Language {
  /** What the highlighter calls it. */
  readonly name: string;
  /** Extensions, or whole file names in lower case, separated by spaces. */
  readonly files: string;
  /** Matches the program on a `#!` line. */
  readonly interpreter?: RegExp;
  readonly lineComment?: string;
  readonly blockComment?: readonly [open: string, close: string];
  readonly grammar?: Grammar;
  /** With a grammar: which nodes declare names. */
  readonly symbols?: SymbolRules;
  /** With a grammar: which differences leave the meaning as it is. */
  readonly style?: StyleRules;
  /** With a grammar: what to blank out before looking for symbols. */
  readonly unreadable?: (text: string) => readonly Unreadable[];
  /** With a grammar for its scripts alone: all that stands around them. */
  readonly markup?: (text: string) => readonly Span[];
  /** Where a file's own text says which grammar it needs. */
  readonly variantFor?: (text: string) => Language;
  /** With no grammar: whether line breaks are only layout, or can end a statement. */
  readonly breaks?: "free" | "significant";
}

export const SLASHES = { lineComment: "//", blockComment: ["/*", "*/"] } as const;
export const HASH = { lineComment: "#" } as const;
