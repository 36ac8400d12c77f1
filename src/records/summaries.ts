// What the steps carry of each page. Its large texts stay in the cache, so a site of any size fits in memory.

import type { Status } from "./drift.js";
import type { Kept } from "./kept.js";
import type { Heading, LinkedPage, Output, OutputPlace, Page } from "./page.js";
import type { Reference } from "./reference.js";
import type { LineRange, Span } from "./text.js";

export interface FileSummary {
  readonly path: string;
  readonly hash: string;
  readonly text: Kept;
}

/** What the `Conventions` of another tool say of a page. */
export interface InDialect {
  readonly urls: readonly string[];
  readonly generatesIds: boolean;
  readonly generatesPages?: boolean;
  readonly linkFolders?: readonly string[];
  readonly base?: string;
  readonly docsUrl?: string;
  /** The ids that GitHub gives to headings where the tool gives others, each with the tool's. */
  readonly aliases: readonly (readonly [alias: string, id: string])[];
}

export interface PageSummary extends FileSummary, Omit<Page, "text" | "tree"> {
  readonly inDialect?: InDialect;
  readonly tree: Kept;
  /** The other files that the page includes as Markdown. */
  readonly includes: readonly string[];
  /** The page's `Expansion` as JSON, if an output needs its Markdown. */
  readonly expansion?: Kept;
}

export interface LinkedSummary extends PageSummary, Pick<LinkedPage, "targets"> {}

export interface RenderedSummary extends LinkedSummary {
  /** The page's content, with no layout around it. */
  readonly html: Kept;
  readonly headings: readonly Heading[];
  /** Its `Section`s, as JSON. */
  readonly sections: Kept;
  /** The page as plain Markdown with its code filled in, if `outputs` has `markdown` or `llms.txt`. */
  readonly markdown?: {
    readonly address: string;
    readonly frontMatter: string;
    readonly body: Kept;
  };
  readonly editUrl?: string;
  readonly hasMath?: true;
  readonly diagrams?: readonly Diagram[];
}

/** A Mermaid diagram, and where it was written. */
export interface Diagram {
  readonly source: string;
  readonly file: string;
  readonly line: number;
}

/** A page's Markdown with its includes in place, and where its references and links stand in that. */
export interface Expansion {
  /** Absent if it is the page's own text. */
  readonly text?: string;
  readonly references: readonly (Span & { readonly id: string })[];
  readonly links: readonly (Span & { readonly url: string })[];
}

/** The references that are written in one file. */
export interface KeptReferences {
  readonly path: string;
  readonly count: number;
  /** The files that they point into. */
  readonly sources: readonly string[];
  /** Their `references` and `included` as JSON. */
  readonly json: Kept;
}

/** What a site shows of the references of some files. */
export interface Cited {
  /** For each file, as JSON, all that is drawn in place of its references. */
  readonly shown: readonly (readonly [file: string, json: Kept])[];
  /** Their `Citation`s as JSON. */
  readonly citations: Kept;
}

/** Stands for the references of files in which there is nothing to report. */
export interface Settled extends Cited {
  /** They are `new` if there is no lock. */
  readonly status: "fresh" | "new";
  readonly count: number;
}

export function settledFiles(settled: readonly Settled[]): ReadonlySet<string> {
  return new Set(settled.flatMap(({ shown }) => shown.map(([file]) => file)));
}

/** What a site shows of a reference, apart from its code. */
export interface Citation extends Pick<Reference, "page" | "line" | "directive" | "options"> {
  /** The id of its element on the page. */
  readonly anchor: string;
  readonly status: Status;
  /** This, `name` and `lines` say where the code is now. */
  readonly src: string;
  readonly name?: string;
  /** Such as "4-9, 12". Empty for code that is frozen or missing. */
  readonly lines: string;
  /** From the first of those lines to the last. */
  readonly range?: LineRange;
  /** The start of the text that describes the code. */
  readonly excerpt?: string;
  /** These are its page's. A partial has no address, and its path for a title. */
  readonly address?: string;
  readonly title: string;
}

export interface NavNode {
  readonly title: string;
  /** A page's address, or a web address. Absent for a plain group. */
  readonly address?: string;
  /** The id of a heading on that page. */
  readonly fragment?: string;
  readonly children: readonly NavNode[];
}

/** A file of the project that is published as it is. */
export interface Asset {
  readonly path: string;
  readonly address: string;
}

/** The config's style sheets and logo by their addresses, and all the files that the config adds to the site. */
export interface ThemeFiles {
  readonly styles: readonly string[];
  readonly logo?: string;
  readonly assets: readonly Asset[];
}

/** An output, whose content may be in the cache. */
export type SiteOutput = Output | (OutputPlace & { readonly kept: Kept });
