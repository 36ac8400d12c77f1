import { passes, toReport, type Report } from "../../pipeline/report.js";
import { runCheck } from "../../pipeline/run.js";
import { projectPath } from "../files/system.js";
import { runOnce, type BaselineOptions, type RunOptions } from "../workspace.js";

export interface CheckOptions extends RunOptions, BaselineOptions {
  /** Warnings fail too. */
  readonly strict?: boolean;
}

export interface CheckResult extends Report {
  readonly ok: boolean;
  /** The root's path from the top of the git work tree. */
  readonly rootInRepository: string;
}

export function check(options: CheckOptions): Promise<CheckResult> {
  return runOnce(options, async ({ inputs, runtime, project: { workTree, bounds } }) => {
    const report = toReport(await runCheck(inputs, runtime), "check");
    return {
      ...report,
      ok: passes(report, options.strict),
      rootInRepository: projectPath(workTree ?? bounds.root, bounds.root),
    };
  });
}
