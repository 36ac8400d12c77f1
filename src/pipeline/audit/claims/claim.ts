import type { Span } from "../../../records/text.js";

/** Something that a page says of the repository. Its span holds `text`, exactly. */
export interface Written extends Span {
  readonly text: string;
  /** In a sentence, which may be about the past. A fence or a link always speaks of today. */
  readonly inProse: boolean;
}

export interface PathClaim extends Written {
  readonly kind: "path";
  /** Where an earlier `cd` in its fence has led. */
  readonly folder?: string;
}

export interface NameClaim extends Written {
  readonly kind: "name";
  /** `Cart` in `Cart.add`. */
  readonly owner?: string;
}

export type Runner = "package" | "make" | "just";

export interface CommandClaim extends Written {
  readonly kind: "command";
  readonly runner: Runner;
  /** Where a `cd` or an option has led. */
  readonly folder?: string;
}

/** A fence, which may have been pasted from the code. */
export interface CopyClaim extends Span {
  readonly kind: "copy";
  readonly language: string;
  /** Without the marks of the list or quote that holds the fence. */
  readonly code: string;
  /** Those that are not blank, without their indent. */
  readonly lines: readonly Written[];
}

export interface LinkClaim extends Written {
  readonly kind: "link";
  /** With Markdown's escapes undone. */
  readonly url: string;
}

export type Claim = PathClaim | NameClaim | CommandClaim | CopyClaim | LinkClaim;

export interface PageClaims {
  readonly claims: readonly Claim[];
  /** The blocks below `<!-- mddoc-ignore -->`. */
  readonly silenced: readonly Span[];
}
