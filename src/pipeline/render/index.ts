import { kindOf } from "../../records/diagnostic-table.js";
import { deepFreeze } from "../../records/freeze.js";
import type { Kept } from "../../records/kept.js";
import type { AfterLink, AfterRender } from "../../records/metadata.js";
import { noteOn } from "../../records/remarks.js";
import type { Cited } from "../../records/summaries.js";
import { indexBy } from "../../st/order.js";
import { editUrl, isCommit } from "../../text/repository-urls.js";
import { pathBehind, symlinkTo } from "../../text/symlinks.js";
import type { Runtime, Task } from "../runtime.js";
import { inShards } from "../shards.js";
import { pageAssets, themeFiles } from "./assets.js";
import { cite, placesOf, type CitingFile } from "./cite.js";
import { navigationOf } from "./navigation.js";
import type { PageToRender, RenderSettings, Shown } from "./page-input.js";
import type { PageContent } from "./page.js";

/** Pages are made with this in place of the commit, or every commit would void them all. */
const COMMIT_STAND_IN = "c0ffee".repeat(10);

export const renderPages: Task<RenderSettings, PageToRender, PageContent> = {
  name: "render",
  label: "Rendering",
  async start(settings) {
    const { renderPage } = await import("./page.js");
    return (input, runtime) => {
      const references = input.shown.flatMap((json) => JSON.parse(runtime.open(json)) as Shown[]);
      return renderPage({ references, ...input, ...settings }, runtime);
    };
  },
};

const fillInCommit: Task<string, PageContent, PageContent> = {
  name: "commit",
  start:
    (commit) =>
    ({ html, markdown, ...content }, { keep, open }) => {
      const filled = (text: Kept): Kept => keep(open(text).replaceAll(COMMIT_STAND_IN, commit));
      return {
        ...content,
        html: filled(html),
        markdown: markdown && { ...markdown, body: filled(markdown.body) },
      };
    },
};

const citeShards: Task<null, readonly CitingFile[], Cited> = { name: "cite", start: () => cite };

async function citedIn(
  { pages, references, settled }: AfterLink,
  runtime: Runtime,
): Promise<readonly Cited[]> {
  if (references.length === 0) return settled;
  const placeOf = placesOf(pages);
  const files = [...indexBy(references, ({ page }) => page)].map(([path, own]) => ({
    path,
    references: own,
    ...placeOf(path),
  }));
  return [...settled, ...(await runtime.run(citeShards, null, inShards(files)))];
}

async function contentsOf(
  linked: AfterLink,
  cited: readonly Cited[],
  runtime: Runtime,
): Promise<readonly PageContent[]> {
  const { repository, freshness } = linked.settings;
  const shown = new Map(cited.flatMap((shard) => shard.shown));
  const errors = indexBy(
    linked.diagnostics.filter(
      ({ code, severity }) => severity === "error" && kindOf(code).shownOnPage,
    ),
    ({ file }) => file,
  );
  const inputs = linked.pages.map(
    ({ path, address, text, tree, targets, expansion, includes }) => ({
      page: { path, address, text, tree, targets, expansion },
      shown: [path, ...includes].flatMap((file) => shown.get(file) ?? []),
      errors: [path, ...includes].flatMap((file) => errors.get(file) ?? []),
    }),
  );
  if (!repository || !isCommit(repository.revision))
    return runtime.run(renderPages, { repository, freshness }, inputs);
  const contents = await runtime.run(
    renderPages,
    { repository: { ...repository, revision: COMMIT_STAND_IN }, freshness },
    inputs,
  );
  return runtime.run(fillInCommit, repository.revision, contents);
}

/** From trees and snippets to each page's HTML, and all else that plugins make the outputs from. */
export async function render(linked: AfterLink, runtime: Runtime): Promise<AfterRender> {
  const { settings } = linked;
  const cited = await citedIn(linked, runtime);
  const contents = await contentsOf(linked, cited, runtime);
  const { symlinks } = runtime.pageList();
  const pages = linked.pages.flatMap((page, index) => {
    const content = contents[index];
    const file = pathBehind(page.path, symlinkTo(page.path, symlinks));
    return content ? { editUrl: editUrl(settings.repository, file), ...page, ...content } : [];
  });
  const navigation = await navigationOf(pages, settings, runtime);
  const { theme, diagnostics } = themeFiles(settings, runtime.files);
  const siteProblems = settings.outputs.includes("site")
    ? [...navigation.diagnostics, ...diagnostics]
    : [];
  const badFormulas = contents.flatMap((content) => content.badFormulas ?? []);
  return deepFreeze({
    ...linked,
    stage: "rendered",
    pages,
    citations: cited.flatMap(({ shown, citations }) => (shown.length > 0 ? citations : [])),
    navigation: navigation.nodes,
    assets: pageAssets(linked),
    theme,
    diagnostics: [...linked.diagnostics, ...siteProblems],
    notes: [
      ...linked.notes,
      ...noteOn("bad-formula", "A formula that cannot be typeset is shown as written", badFormulas),
    ],
    outputs: [],
  });
}
