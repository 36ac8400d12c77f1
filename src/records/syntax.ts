import type { Pluggable } from "unified";
import type { Edit } from "../text/edits.js";
import type { Problem } from "./diagnostic.js";
import type { Document } from "./page.js";
import type { Directive, ReferenceOptions, Target } from "./reference.js";
import type { LineRange, Span, TextFile } from "./text.js";

/** A code block or a piece of inline code in a page. */
export interface CodeSpan extends Span {
  readonly kind: "fenced" | "indented" | "inline";
}

export interface FoundReference extends Target {
  readonly span: Span;
  readonly fallbacks?: readonly string[];
  readonly directive?: Directive;
  readonly options?: ReferenceOptions;
  /** Why it leads to no code, where the syntax can tell: an option that makes no sense, say. */
  readonly problem?: Problem;
  /** The page names no file: the syntax searched for `src`. It keeps its record when `src` changes. */
  readonly isFoundByName?: boolean;
  /**
   * `text`: the code takes the place of the span before the page is parsed.
   * `block`: the span becomes a captioned code block.
   * `fence`: the span is the first line of a fence, or stands above one, and the fence holds a copy.
   */
  readonly placement: "text" | "block" | "fence";
  /** Where that fence starts, if other code may stand between the span and it. */
  readonly fence?: number;
  /** The text may be no reference at all, so it is one only if its code is found. */
  readonly ifExists?: true;
  /** Text that runs to the end of its file brings the last line break along, which may end a paragraph. */
  readonly keepsLastBreak?: true;
}

/** Another way to write references. */
export interface Syntax {
  readonly name: string;
  /** `html` has the page's raw HTML, comments included. */
  find(
    document: TextFile,
    code: readonly CodeSpan[],
    html: readonly Span[],
  ): readonly FoundReference[];
  /** For a syntax that names code without its file: the names that an editor can offer. */
  names?(): readonly string[];
  /** The text `written`, changed to point at `to`; undefined if this syntax cannot say that. */
  respell?(
    written: string,
    change: { readonly page: string; readonly from: Target; readonly to: Target },
  ): string | undefined;
  /** Edits beyond the span, for when `fix` moves a reference or refreshes its copy: to the import that it uses, say. */
  repair?(
    document: Pick<TextFile, "path" | "text">,
    change: {
      readonly span: Span;
      readonly from: Target;
      readonly to: Target;
    },
  ): readonly Edit[];
  /**
   * What the other tool writes in a fence, where that may differ from the snippet. `check` takes either. `fix` writes
   * this one, and gives its blank lines the fence's indent too.
   */
  copy?(file: TextFile, selector: Target["selector"]): string;
  /**
   * Changes a page's Markdown, after includes and before parsing. It returns the edits to make, or the
   * new text, in which each line must keep its number.
   */
  rewrite?(markdown: string): string | readonly Edit[];
}

/** Picks lines from a file. */
export interface CustomSelector {
  /** No lines means that nothing matched. */
  select(file: TextFile, argument: string): readonly LineRange[];
  /** The lines of every match, where `select` gives only those of the first. */
  selectAll?(file: TextFile, argument: string): readonly LineRange[];
  /** The arguments that would match in this file, for suggestions and for following a rename. */
  names?(file: TextFile): readonly string[];
  /** The text to show for the selected lines, marker lines and all. Without it, markers are left out and the rest is dedented. */
  show?(code: string): string;
}

/** How another tool's site names its pages and headings. Links that are written for that site are judged by these. */
export interface Conventions {
  /** The id for a heading that has none of its own, or undefined for GitHub's. `taken` has the page's ids so far. */
  headingId?(text: string, taken: ReadonlySet<string>, page: ConventionPage): string | undefined;
  /** The id that the tool makes of a link's fragment, if it corrects those. It is tried after the fragment itself. */
  idFor?(fragment: string): string;
  /**
   * Where that site has a page, such as `/guide/setup/`. A link that names no file is followed from the first of these,
   * as a browser would, and may lead to any of them.
   */
  urlsOf?(page: ConventionPage): readonly string[];
  /** Whether the tool adds ids to a page that its text does not show. Fragments on such a page are not judged. */
  generatesIds?(page: ConventionPage): boolean;
  /** Whether the tool may serve addresses that neither a page nor `otherRoutes` tells of. A link to such an address gets a note. */
  readonly generatesPages?: boolean;
  /** Folders that a link such as `guide/setup.md` may start from, after the page's own. */
  readonly linkFolders?: readonly string[];
  /** Where that site has its public files, such as `/shop/`, if not at the top. */
  readonly base?: string;
  /** Where that site has the input folder, such as `/shop/docs/`, if pages choose their own addresses. */
  readonly docsUrl?: string;
  /** Patterns, as in `ignore`, for what that site serves besides these pages: a blog, say. Links to it get a note. */
  readonly otherRoutes?: readonly string[];
  /** Links that the tool has been told not to check, matched as they are written. */
  readonly ignoredLinks?: readonly RegExp[];
  /** Names for folders in the sidebar, by their path from the input folder. */
  readonly folderTitles?: { readonly [folder: string]: string };
}

/** A page, with its includes in its `text`. */
type ConventionPage = Pick<Document, "path" | "text" | "frontMatter">;

/** The parts of a plugin that take part in reading pages and sources. */
export interface ReadingPlugin {
  readonly name: string;
  readonly reads?: (page: TextFile) => boolean;
  readonly syntaxes?: readonly Syntax[];
  readonly conventions?: Conventions;
  readonly selectors?: { readonly [name: string]: CustomSelector };
  readonly remarkPlugins?: readonly Pluggable[];
  readonly rehypePlugins?: readonly Pluggable[];
}
