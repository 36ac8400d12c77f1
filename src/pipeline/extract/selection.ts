import type { Span } from "../records/text.js";

/** What a selector found, before it is cut out as a snippet. */
export interface Selection {
  readonly spans: readonly Span[];
  /** Whole lines to leave out. */
  readonly hidden?: readonly Span[];
  readonly matches?: number;
}

/** A named stretch of a file that has no grammar: a Markdown section, or a JSON or YAML key. */
export interface Entry extends Span {
  /** The first is the one to suggest. */
  readonly names: readonly [string, ...string[]];
}
