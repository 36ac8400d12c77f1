import type { Diagnostic, Note } from "./diagnostic.js";
import type { ComparedReference } from "./drift.js";
import type { Kept } from "./kept.js";
import type { ExtractedReference, Reference } from "./reference.js";
import type { Settings } from "./settings.js";
import type {
  Asset,
  FileSummary,
  KeptReferences,
  LinkedSummary,
  NavNode,
  PageSummary,
  RenderedSummary,
  Settled,
  SiteOutput,
  ThemeFiles,
} from "./summaries.js";

/** What the host knows before the first step. */
export interface Start {
  readonly settings: Settings;
  readonly diagnostics: readonly Diagnostic[];
}

interface Site<Stage extends string, P> extends Start {
  readonly stage: Stage;
  readonly pages: readonly P[];
  /** Files that pages include as Markdown, and that are not pages themselves. */
  readonly partials: readonly FileSummary[];
  readonly notes: readonly Note[];
}

export interface AfterPages extends Site<"pages", PageSummary> {
  /** Those of the pages and partials that have any, in the order of their paths. */
  readonly kept: readonly KeptReferences[];
}

interface Metadata<Stage extends string, P, R> extends Site<Stage, P> {
  /** All of them, apart from those that are `settled`. */
  readonly references: readonly R[];
  /** Empty unless the caller and the plugins can do without the references that are in order. */
  readonly settled: readonly Settled[];
  /** By reference id, the hash of the text that was put into a page for an include; null if none was found. */
  readonly included: readonly (readonly [id: string, hash: string | null])[];
}

export type AfterRead = Metadata<"read", PageSummary, Reference>;
export type AfterExtract = Metadata<"extracted", PageSummary, ExtractedReference>;
export type AfterCompare = Metadata<"compared", PageSummary, ComparedReference>;
export type AfterReextract = Metadata<"reextracted", PageSummary, ComparedReference>;
export type AfterExplain = Metadata<"explained", PageSummary, ComparedReference>;
export type AfterLink = Metadata<"linked", LinkedSummary, ComparedReference>;

export interface AfterRender extends Metadata<"rendered", RenderedSummary, ComparedReference> {
  /** Each is a list of `Citation`s as JSON. Those of one file are together. */
  readonly citations: readonly Kept[];
  readonly navigation: readonly NavNode[];
  /** The images and downloads that pages use. */
  readonly assets: readonly Asset[];
  readonly theme: ThemeFiles;
  readonly outputs: readonly SiteOutput[];
}

/** The record of any step, for work that needs only what all of them have. */
export type AnyMetadata<R = Reference> = Metadata<string, PageSummary, R>;
