import type { Diagnostic } from "../../records/diagnostic.js";
import { deepFreeze } from "../../records/freeze.js";
import type { AfterPages, Start } from "../../records/metadata.js";
import { fatal, type MddocError } from "../../records/problems.js";
import { referenceId } from "../../records/reference.js";
import { noteOn } from "../../records/remarks.js";
import type { Settings } from "../../records/settings.js";
import type { KeptReferences } from "../../records/summaries.js";
import { by, indexBy } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { symlinkTo } from "../../text/symlinks.js";
import type { Runtime } from "../runtime.js";
import { placePages } from "./addresses.js";
import { withoutBanners } from "./banners.js";
import { inOrder, keepReferences, openReferences } from "./kept-references.js";
import { resolveNames } from "./names.js";
import { pageTask, type Correction, type PageRead } from "./page-task.js";
import { unreadIncludeNotes } from "./unread-notes.js";

function noPages({ inputDir }: Settings, runtime: Runtime): MddocError {
  const message = runtime.locate(inputDir).ok
    ? `There are no Markdown pages in ${inputDir === "" ? "docs/ or the root" : inputDir}.`
    : `The input folder ${inputDir} does not exist.`;
  return fatal({
    code: "no-pages",
    message,
    hint: "Name their folder with --inputDir, or start one with: mddoc init",
  });
}

/** Puts each reference under the file that it is written in. Only those that pages share are taken out of the cache for that. */
async function byFile(
  reads: readonly PageRead[],
  runtime: Runtime,
): Promise<{
  readonly kept: readonly KeptReferences[];
  readonly diagnostics: readonly Diagnostic[];
}> {
  const keptIf = (test: (read: PageRead) => unknown): readonly KeptReferences[] =>
    reads.flatMap((read) => (read.references && test(read) ? read.references : []));
  const partials = new Set(
    reads.flatMap(({ isShared, page }) => (isShared && page?.includes) || []),
  );
  const isOpened = ({ isShared, page }: PageRead): boolean =>
    isShared ?? partials.has(page?.path ?? "");
  const shared = await openReferences(keptIf(isOpened), runtime);
  const { references, diagnostics } = resolveNames(inOrder(shared.references));
  const hashes = new Map(shared.included);
  const regrouped = [...indexBy(references, ({ page }) => page)].map(([path, own]) => {
    const included = own.map(referenceId).flatMap((id) => {
      const hash = hashes.get(id);
      return hash === undefined ? [] : [[id, hash] as const];
    });
    return keepReferences(path, { references: own, included }, runtime.keep);
  });
  const kept = qsort(
    [...keptIf((read) => !isOpened(read)), ...regrouped],
    by(({ path }) => path),
  );
  return { kept, diagnostics };
}

/** From the text of pages to their trees, links and references. `corrections` are by page. */
export async function readPages(
  start: Start,
  corrections: ReadonlyMap<string, readonly Correction[]>,
  runtime: Runtime,
): Promise<AfterPages> {
  const { settings } = start;
  const { paths, symlinks, diagnostics } = runtime.pageList();
  if (paths.length + diagnostics.length === 0) throw noPages(settings, runtime);
  const reads = await runtime.run(
    pageTask,
    { keepsExpansion: settings.outputs.some((name) => name === "markdown" || name === "llms.txt") },
    paths.map((path) => ({
      path,
      symlink: symlinkTo(path, symlinks),
      corrections: corrections.get(path) ?? [],
    })),
  );
  const placed = placePages(
    withoutBanners(reads.flatMap(({ page }) => page ?? [])),
    settings.inputDir,
    runtime.derive,
  );
  const home = placed.pages.find(({ address }) => address === "index.html");
  const written = await byFile(reads, runtime);
  const partials = new Map(
    reads.flatMap((read) => read.partials ?? []).map((file) => [file.path, file]),
  );
  if (partials.size > 0) for (const path of paths) partials.delete(path);
  return deepFreeze({
    stage: "pages",
    settings: { ...settings, title: settings.title || (home?.title ?? "Documentation") },
    pages: placed.pages,
    partials: [...partials.values()],
    kept: written.kept,
    diagnostics: [start, { diagnostics }, ...reads, placed, written].flatMap(
      (part) => part.diagnostics ?? [],
    ),
    notes: [
      ...noteOn(
        "undefined-label",
        "A link whose label has no definition is shown as text",
        reads.flatMap((read) => read.undefinedLabels ?? []),
      ),
      ...unreadIncludeNotes(
        reads.flatMap(({ unread = [] }) => unread),
        runtime.files,
      ),
    ],
  });
}
