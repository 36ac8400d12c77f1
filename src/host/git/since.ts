import path from "node:path";
import { extract } from "../../pipeline/extract/index.js";
import { readRefs } from "../../pipeline/read-refs/index.js";
import { readPages } from "../../pipeline/read-refs/pages.js";
import type { PastRecords } from "../../pipeline/run.js";
import type { Runtime } from "../../pipeline/runtime.js";
import type { AfterExtract } from "../../records/metadata.js";
import type { Reference } from "../../records/reference.js";
import { sortedSet } from "../../st/order.js";
import { isInside, isMarkdown, joinPath, relativePath } from "../../text/paths.js";
import type { Project } from "../config/project.js";
import { projectPath } from "../files/system.js";
import { noteGaps } from "./gaps.js";
import { departures, movedAlong } from "./moves.js";
import { readVersions, recordsOf, runtimeAt, textAt } from "./past.js";
import { forkPoint, topOf } from "./repository.js";

type Paths = Pick<Reference, "page" | "src">;

/** Where the root was then: the folder that most pages came from, if they moved together. Paths start at the top. */
function oldRootOf(
  root: string,
  pages: readonly string[],
  oldNames: ReadonlyMap<string, string>,
): string {
  const votes = new Map<string, number>();
  for (const page of pages) {
    const old = `/${oldNames.get(joinPath(root, page)) ?? ""}`;
    const folder = old.slice(1, Math.max(1, old.length - page.length - 1));
    if (old.endsWith(`/${page}`)) votes.set(folder, (votes.get(folder) ?? 0) + 1);
  }
  return [...votes].find(([, count]) => 2 * count > pages.length)?.[0] ?? root;
}

/** The baseline is what the pages of that time selected from the code of that time. */
export async function recordsSince(
  project: Project,
  revision: string,
  now: AfterExtract,
  runtime: Runtime,
): Promise<PastRecords> {
  const top = topOf(project);
  const commit = await forkPoint(top, revision);
  const gone = await departures(top, commit);
  const oldNames = new Map([...gone].flatMap(([old, name]) => (name ? [[name, old]] : [])));
  const root = projectPath(top, project.bounds.root);
  const pagesNow = now.pages.map(({ path: page }) => page);
  const oldRoot = oldRootOf(root, pagesNow, oldNames);
  const oldNameOf = (name: string): string => {
    const old = oldNames.get(joinPath(root, name));
    return old === undefined ? name : relativePath(oldRoot, old);
  };

  const deleted = [...gone.keys()]
    .map((old) => relativePath(oldRoot, old))
    .filter((page) => isMarkdown(page) && isInside(now.settings.inputDir, page));
  const pages = sortedSet([...pagesNow.map(oldNameOf), ...deleted]);
  const names = sortedSet([
    ...pages,
    ...now.references.flatMap(({ src, fallbacks = [] }) => [src, ...fallbacks]),
  ]);
  const at = { top, commit, file: path.resolve(top, oldRoot) };
  const files = await readVersions(
    names.map((name) => ({ ...at, file: path.resolve(at.file, name) })),
  );
  const known = new Map(names.map((name, index) => [name, files[index]]));
  const then = runtimeAt(at, known, runtime, () => ({ paths: pages, diagnostics: [] }));
  const paged = await readPages({ settings: now.settings, diagnostics: [] }, new Map(), then);
  const read = await readRefs(paged, then);
  const old = await recordsOf(await extract(read, then), then);

  // Where a file has moved and its reference has followed, the record gets today's paths. Other records keep their
  // old ones, so that the reference is reported as `moved`. Of these three guesses at the old path, the last wins.
  const today = new Map(
    [
      ({ page, src }: Paths) => movedAlong(src, page, oldNameOf(page)),
      ({ src }: Paths) => oldNameOf(src),
      ({ src }: Paths) => src,
    ].flatMap((oldSrcOf) =>
      now.references.map(({ page, src }) => [
        `${oldNameOf(page)}\n${oldSrcOf({ page, src })}`,
        { page: page.normalize(), src },
      ]),
    ),
  );
  const records = old.map((record) => ({
    ...record,
    ...today.get(`${record.page}\n${record.src}`),
  }));
  const recorded = new Set(records.map(({ page, src }) => `${page}\n${src}`));
  const gaps = now.references
    .filter(({ page, src }) => !recorded.has(`${page.normalize()}\n${src}`))
    .map((reference) => {
      const isUnfetched = [reference.page, reference.src].some(
        (name) => known.get(name) === "unfetched",
      );
      return { reference, reason: isUnfetched ? ("unfetched" as const) : undefined };
    });
  return {
    records,
    textThen: (_code, name) => textAt(then, name),
    notes: await noteGaps(gaps, now.references, project),
  };
}
