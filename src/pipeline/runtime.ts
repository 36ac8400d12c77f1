import type { Grammar } from "./languages.js";
import type { Plugin, PluginContext } from "./plugin.js";
import type { Outcome } from "./records/diagnostic.js";
import type { Span } from "./records/text.js";

/** A tree-sitter node as plain data. */
export interface SyntaxNode extends Span {
  readonly type: string;
  /** The role that the node has in its parent, such as `name` or `body`. */
  readonly field: string | undefined;
  /** False for keywords and punctuation. */
  readonly named: boolean;
  readonly children: readonly SyntaxNode[];
}

/** What the host lends to a step. Each answer depends on its arguments alone. */
export interface Runtime extends PluginContext {
  readonly plugins: readonly Plugin[];
  /** The tree of a source file. One run parses each text at most once. */
  syntaxTree(grammar: Grammar, text: string): Promise<SyntaxNode>;
  /** Parses a text that is not a file, and keeps only the nodes that touch `span`. */
  partialTree(grammar: Grammar, text: string, span: Span): Promise<SyntaxNode>;
  /** What is at a path from the root, or why a link cannot lead there. */
  locate(path: string): Outcome<"file" | "folder">;
  progress(step: string, done: number, total: number): void;
}
