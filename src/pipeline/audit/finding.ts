import type { Problem } from "../../records/diagnostic.js";
import type { SourceTools } from "../../records/runtime.js";
import type { Span, TextFile } from "../../records/text.js";
import type { Claim } from "./claims/claim.js";
import type { Archive, Commit } from "./facts.js";
import type { Timeline } from "./timeline.js";

/** A claim, with the page that makes it. */
export type OnPage<T> = T & { readonly page: TextFile };

export type ClaimsOf<Kind> = readonly OnPage<Extract<Claim, { kind: Kind }>>[];

/** What every rule works with. */
export interface Inquiry {
  readonly archive: Archive;
  readonly timeline: Timeline;
  /** A file's text at a revision, or today. Empty if there is no such file, or it cannot be read. */
  readonly textAt: (path: string, revision?: number) => Promise<string>;
  readonly tools: SourceTools;
  /** The ids that a `#fragment` can name in a page with this text, by the project's dialect. */
  readonly anchorsOf: (path: string, text: string) => Promise<readonly string[]>;
  /** The project's root, from the top of the work tree. */
  readonly root: string;
  /** What broke before this revision is not asked about. */
  readonly from: number;
}

/** When something went away. */
export interface Cause {
  readonly revision: number;
  /** Undefined if the change is not committed yet. */
  readonly commit: Commit | undefined;
}

export interface Finding extends Omit<Problem, "hint">, Span {
  readonly page: TextFile;
  /** The thing that went away. Findings that share this and their cause are printed together. */
  readonly about: string;
  readonly cause: Cause;
  /** What to write in place of the span. */
  readonly suggestion?: string;
  /** The suggestion can be applied unread. */
  readonly certain?: boolean;
  readonly diff?: string;
  /** What to do, where `audit --fix` or an edit is not the answer. */
  readonly hint?: string;
}
