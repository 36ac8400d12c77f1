import { rewritePages } from "../host/audit/rewrite-pages.js";
import { runOnce } from "../host/workspace.js";
import { planAdoption } from "../pipeline/audit/adoption.js";
import { readRefs } from "../pipeline/read-refs/index.js";
import { readPages } from "../pipeline/read-refs/pages.js";
import { mergeNotes } from "../pipeline/report.js";
import { fatal } from "../records/problems.js";
import { indexBy } from "../st/order.js";
import { isInside, isMarkdown } from "../text/paths.js";
import { typedPath } from "./arguments.js";
import type { AdoptOptions, AdoptResult } from "./audit-options.js";

export function adopt(options: AdoptOptions): Promise<AdoptResult> {
  return runOnce(options, async (run) => {
    const { project, start, runtime } = run;
    const read = await readRefs(await readPages(start, new Map(), runtime), runtime);
    const asked = (options.paths ?? []).map((path) =>
      typedPath(path, project.bounds.root, options.cwd),
    );
    const stranger = asked.find((folder) => !read.pages.some(({ path }) => isInside(folder, path)));
    if (stranger !== undefined)
      throw fatal({
        code: "usage",
        message: `${stranger} ${isMarkdown(stranger) ? "is" : "holds"} no page of this project, so \`check\` would not keep its copies current.`,
        hint: "Name the folder that holds the pages with --inputDir.",
      });
    const { adopted, fences, notes } = await planAdoption(read, asked, runtime);
    const edits = [...indexBy(adopted, ({ page }) => page)].map(
      ([page, own]) => [page, () => own.map(({ edit }) => edit)] as const,
    );
    const pages = await rewritePages(new Map(edits), run, options.dryRun);
    return {
      adopted: adopted.flatMap(({ page, line, target }) =>
        pages.some(({ path }) => path === page) ? { page, line, target } : [],
      ),
      fences,
      pages,
      notes: mergeNotes(notes),
    };
  });
}
