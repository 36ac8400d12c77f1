import type { Inclusion } from "../../markdown/includes.js";
import type { UnreadInclude } from "../../markdown/unread/find-unread.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import { diagnostic } from "../../records/problems.js";
import { withIndentOption } from "../../records/recorded.js";
import { referenceId, type Reference, type Snippet } from "../../records/reference.js";
import type { Remark } from "../../records/remarks.js";
import type { FileSummary, KeptReferences } from "../../records/summaries.js";
import type { TextFile } from "../../records/text.js";
import { selectSnippet } from "../../source/selectors/select.js";
import { viewSource, type SourceView } from "../../source/source-view.js";
import { digest } from "../../text/digest.js";
import { isMarkdown } from "../../text/paths.js";
import type { Symlink } from "../../text/symlinks.js";
import { existingSrc, type Runtime, type Task } from "../runtime.js";
import type { UnplacedPage } from "./addresses.js";
import { keepReferences } from "./kept-references.js";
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

/** Empty lists are left out, since every build loads this for every page. */
export interface PageRead {
  readonly page?: UnplacedPage;
  /** With those of the Markdown that it includes. */
  readonly references?: KeptReferences;
  /** Some of them have a `name`, or are written in another file. */
  readonly isShared?: true;
  readonly partials?: readonly FileSummary[];
  readonly diagnostics?: readonly Diagnostic[];
  readonly unread?: readonly UnreadInclude[];
  readonly undefinedLabels?: readonly Remark[];
}

const unlessEmpty = <T>(list: readonly T[]): readonly T[] | undefined =>
  list.length > 0 ? list : undefined;

export const pageTask: Task<{ readonly keepsExpansion: boolean }, PageToRead, PageRead> = {
  name: "read",
  label: "Reading",
  async start({ keepsExpansion }) {
    const { readPage } = await import("../../markdown/read-page.js");
    return async ({ path, symlink, corrections }, runtime) => {
      const { keep } = runtime;
      const file = await runtime.read(path, "page");
      if (!file.ok) return { diagnostics: [diagnostic(file.problem, path)] };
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
        references:
          references.length > 0
            ? keepReferences(
                path,
                { references: references.map(placed), included: [...included] },
                keep,
              )
            : undefined,
        isShared:
          references.some(
            ({ page, options, spelling }) =>
              page !== path || options.name !== undefined || spelling.kind === "reuse",
          ) || undefined,
        partials: unlessEmpty([...files.values()].map(summary)),
        diagnostics: unlessEmpty([
          ...(file.value.warning ? [file.value.warning] : []),
          ...diagnostics,
        ]),
        unread: unlessEmpty(unread),
        undefinedLabels: unlessEmpty(undefinedLabels),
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
