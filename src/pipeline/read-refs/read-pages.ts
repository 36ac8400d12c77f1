import type { Inclusion } from "../../markdown/includes.js";
import type { UnreadInclude } from "../../markdown/unread/find-unread.js";
import type { AfterRead } from "../../records/metadata.js";
import { diagnostic } from "../../records/problems.js";
import { withIndentOption } from "../../records/recorded.js";
import { referenceId, type Reference, type Snippet } from "../../records/reference.js";
import type { Remark } from "../../records/remarks.js";
import type { FileSummary } from "../../records/summaries.js";
import type { TextFile } from "../../records/text.js";
import { selectSnippet } from "../../source/selectors/select.js";
import { viewSource, type SourceView } from "../../source/source-view.js";
import { digest } from "../../text/digest.js";
import { isMarkdown } from "../../text/paths.js";
import type { Symlink } from "../../text/symlinks.js";
import { existingSrc, type Runtime, type Task } from "../runtime.js";
import type { UnplacedPage } from "./addresses.js";
import { fromRealFolder } from "./symlinked-pages.js";

/** The text to put in for an include, in place of what it selects as written. Null if it has none. */
export type Correction = readonly [
  id: string,
  found: { readonly src: string; readonly snippet: Snippet } | null,
];

interface PageToRead {
  readonly path: string;
  readonly symlink?: Symlink;
  readonly corrections: readonly Correction[];
}

export interface PageRead extends Pick<
  AfterRead,
  "references" | "diagnostics" | "partials" | "included"
> {
  readonly page?: UnplacedPage;
  readonly unread?: readonly UnreadInclude[];
  readonly undefinedLabels?: readonly Remark[];
}

export const readPages: Task<{ readonly keepsExpansion: boolean }, PageToRead, PageRead> = {
  name: "read",
  label: "Reading",
  async start({ keepsExpansion }) {
    const { readPage } = await import("../../markdown/read-page.js");
    return async ({ path, symlink, corrections }, runtime) => {
      const { keep } = runtime;
      const file = await runtime.read(path, "page");
      if (!file.ok)
        return {
          references: [],
          partials: [],
          included: [],
          diagnostics: [diagnostic(file.problem, path)],
        };
      const files = new Map<string, TextFile>();
      const included = new Map<string, string | null>();
      const placed = (reference: Reference): Reference =>
        fromRealFolder(reference, file.value, symlink, runtime);
      const find = inclusionFinder(new Map(corrections), runtime);
      const { tree, expansion, references, diagnostics, undefinedLabels, unread, ...facts } =
        await readPage(
          file.value,
          runtime.pluginsWith("syntaxes", "conventions", "selectors", "remarkPlugins"),
          async (reference) => {
            const found = await find(placed(reference));
            included.set(referenceId(reference), found ? digest(found.snippet.text) : null);
            const isQuoted = reference.spelling.kind === "syntax" && reference.spelling.inCode;
            if (found && (!isQuoted || isMarkdown(found.file.path)))
              files.set(found.file.path, found.file);
            return found;
          },
          async (reference) => (await find(placed(reference))) !== undefined,
        );
      files.delete(path);
      const summary = ({ path, hash, text }: TextFile): FileSummary => ({
        path,
        hash,
        text: keep(text),
      });
      return {
        page: {
          ...summary(file.value),
          ...facts,
          tree: keep(JSON.stringify(tree)),
          includes: [...files.keys()],
          expansion: keepsExpansion ? keep(JSON.stringify(expansion)) : undefined,
        },
        references: references.map(placed),
        ...(undefinedLabels.length > 0 && { undefinedLabels }),
        partials: [...files.values()].map(summary),
        included: [...included],
        ...(unread.length > 0 && { unread }),
        diagnostics: [...(file.value.warning ? [file.value.warning] : []), ...diagnostics],
      };
    };
  },
};

function inclusionFinder(
  corrections: ReadonlyMap<string, Correction[1]>,
  runtime: Runtime,
): (reference: Reference) => Promise<Inclusion | undefined> {
  const views = new Map<string, SourceView>();
  return async (reference) => {
    const corrected = corrections.get(referenceId(reference));
    const file =
      corrected === null || (!corrected && reference.defect)
        ? undefined
        : await runtime.read(corrected?.src ?? (await existingSrc(reference, runtime)));
    if (!file?.ok) return undefined;
    if (corrected) return { file: file.value, snippet: corrected.snippet };
    const source = views.get(file.value.path) ?? viewSource(file.value, runtime);
    views.set(file.value.path, source);
    const snippet = await selectSnippet(source, reference.selector);
    return snippet.ok
      ? { file: file.value, snippet: withIndentOption(snippet.value, reference) }
      : undefined;
  };
}
