import { projectPath } from "../host/files/system.js";
import { otherDocsNotes } from "../host/other-docs.js";
import { runOnce } from "../host/workspace.js";
import { mergeNotes, passes, toReport, type CountedReport } from "../pipeline/report.js";
import { runOne, type Task } from "../pipeline/runtime.js";
import type { Start } from "../records/metadata.js";
import type { CheckOptions, CheckResult } from "./options.js";
import { pastOf } from "./past.js";

/** The whole command is a task too, so with nothing changed the pipeline is not even loaded. */
const checkTask: Task<null, Start & { readonly isBrief: boolean }, CountedReport> = {
  name: "check",
  async start() {
    const { runCheck } = await import("../pipeline/run.js");
    return async ({ isBrief, ...start }, runtime) =>
      toReport(await runCheck(start, runtime, { isBrief }), "check", runtime, isBrief);
  },
};

/** `isBrief` lets it list only the missing references. */
export function check(options: CheckOptions, isBrief = false): Promise<CheckResult> {
  return runOnce(options, async (run) => {
    const { start, runtime, project } = run;
    const { workTree, bounds } = project;
    const past = await pastOf(options, run);
    const report = past
      ? toReport(
          await (await import("../pipeline/run.js")).runCheck(start, runtime, { past }),
          "check",
          runtime,
        )
      : await runOne(runtime.run, checkTask, { ...start, isBrief });
    const diagnostics = report.diagnostics.some(({ code }) => code === "missing-file")
      ? await (await import("../host/git/removed-files.js")).explainRemovals(report, project)
      : report.diagnostics;
    return {
      ...report,
      diagnostics,
      notes: [...report.notes, ...mergeNotes(otherDocsNotes(project))],
      ok: passes(report, options.strict),
      rootInRepository: projectPath(workTree ?? bounds.root, bounds.root),
    };
  });
}
