import { readRepository, trackedFiles, type RepositoryState } from "../host/audit/repository.js";
import { rewritePages } from "../host/audit/rewrite-pages.js";
import { runOnce, type Run } from "../host/workspace.js";
import { fixEdits } from "../pipeline/audit/fixes.js";
import { scopeOf } from "../pipeline/audit/scope.js";
import { passes } from "../pipeline/report.js";
import { runOne } from "../pipeline/runtime.js";
import type { AuditReport } from "../records/audit.js";
import { fatal, note } from "../records/problems.js";
import { isInside, joinPath, relativePath } from "../text/paths.js";
import { typedPath } from "./arguments.js";
import type { AuditOptions, AuditResult } from "./audit-options.js";
import { pastOf } from "./past.js";

const PARTIAL_CLONE = note(
  "unread-history",
  "This is a partial clone, so names, commands, copies and references were mostly not judged. Clone it again without --filter.",
);

async function gatherAndAudit(
  state: RepositoryState,
  asked: readonly string[],
  { since, onProgress: progress = () => undefined }: AuditOptions,
  run: Run,
): Promise<AuditReport> {
  const [{ openArchive }, { audit }, { runCheck }] = await Promise.all([
    import("../host/audit/archive.js"),
    import("../pipeline/audit/index.js"),
    import("../pipeline/run.js"),
  ]);
  const { root, base, branches, isPartial } = state;
  const tracked = await trackedFiles(state);
  const scope = scopeOf(tracked, asked, root);
  const stranger = asked.find((folder) => !scope.pages.some((page) => isInside(folder, page)));
  if (stranger !== undefined || scope.pages.length === 0)
    throw fatal({
      code: "no-pages",
      message: `There are no Markdown files to audit in ${relativePath(root, stranger ?? root) || "this project"}.`,
      hint: "An audit reads the files that git tracks. It reads changelogs, fixtures and vendored docs only if you name each file.",
    });
  const paths = scope.pages.map((page) => relativePath(root, page));
  const runtime = { ...run.runtime, pageList: () => ({ paths, diagnostics: [] }) };
  const past = isPartial
    ? undefined
    : await pastOf(
        { since, history: since === undefined, onProgress: progress },
        { ...run, runtime },
      );
  // Git reads the history while the pages are parsed.
  const opening = openArchive(state, progress);
  try {
    const [archive, linked] = await Promise.all([opening, runCheck(run.start, runtime, { past })]);
    const notes = [...scope.notes, ...(isPartial ? [PARTIAL_CLONE] : [])];
    return await audit(
      linked,
      { archive, root, base, branches, rules: run.project.ownRules, notes, progress },
      runtime,
    );
  } finally {
    (await opening).close();
  }
}

export function audit(options: AuditOptions): Promise<AuditResult> {
  return runOnce(options, async (run) => {
    const { project, start } = run;
    const state = await readRepository(project, options.since);
    const asked = (options.paths ?? []).map((path) =>
      joinPath(state.root, typedPath(path, project.bounds.root, options.cwd)),
    );
    // The whole audit is a task, whose input stands for all that git knows.
    const report = await runOne<unknown, AuditReport, Run["runtime"]>(
      run.runtime.run,
      {
        name: "audit",
        start: () => (_, runtime) => gatherAndAudit(state, asked, options, { ...run, runtime }),
      },
      [start, state, asked, options.since],
    );
    const pages = options.fix
      ? await rewritePages(fixEdits(report.diagnostics), run, options.dryRun)
      : [];
    const fixed = report.diagnostics.filter(
      ({ fixable, file }) => fixable && pages.some(({ path }) => path === file),
    );
    const diagnostics = report.diagnostics.filter((found) => !fixed.includes(found));
    return {
      ...report,
      diagnostics,
      fixed,
      pages,
      ok: passes({ diagnostics }, options.strict),
      rootInRepository: state.root,
    };
  });
}
