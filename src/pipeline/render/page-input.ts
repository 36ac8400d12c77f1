import type { Diagnostic } from "../../records/diagnostic.js";
import type { Kept } from "../../records/kept.js";
import type { Snippet } from "../../records/reference.js";
import type { Settings } from "../../records/settings.js";
import type { Citation, LinkedSummary } from "../../records/summaries.js";
import { languageOf } from "../../source/languages/index.js";
import { extensionOf } from "../../text/paths.js";
import { sourceUrl } from "../../text/repository-urls.js";

/** All that a page shows of a snippet. `gaps` are the lines of `text`, from 0, before which code was left out. */
export type ShownCode = Pick<Snippet, "text" | "shown" | "lang"> & {
  readonly gaps: readonly number[];
};

/** All that a page shows of a reference. */
export type Shown = Omit<Citation, "excerpt" | "address" | "title"> & {
  readonly id: string;
  /** The kind of node that it is drawn in place of, and where in its file that starts. */
  readonly node: `${"code" | "link" | "codeDirective"} ${number}`;
  readonly isStale: boolean;
  readonly isRecorded: boolean;
} & (
    | { readonly snippet: ShownCode; readonly problem?: undefined }
    | { readonly snippet?: undefined; readonly problem: string }
  );

/** All that one page's HTML is made from. */
export interface PageToRender {
  readonly page: Pick<
    LinkedSummary,
    "path" | "address" | "text" | "tree" | "targets" | "expansion"
  >;
  /** Lists of `Shown` as JSON: its own, and those of the Markdown that it includes. */
  readonly shown: readonly Kept[];
  /** The errors to show where a reference could not be read. */
  readonly errors: readonly Diagnostic[];
}

export type RenderSettings = Pick<Settings, "repository" | "freshness">;

export type PageInput = PageToRender & RenderSettings & { readonly references: readonly Shown[] };

/** The link to a reference's lines in the repository. */
export function codeUrl({ src, range }: Shown, { repository }: RenderSettings): string | undefined {
  return range && sourceUrl(repository, src, range);
}

/** The language that included code is shown in. */
export function langOf({ options, snippet, src }: Shown & { readonly snippet: ShownCode }): string {
  const own = extensionOf(src) === "mmd" ? "mermaid" : snippet.lang;
  return options.lang ?? own ?? languageOf(src, snippet.text).name;
}
