import { outputPlugins } from "../host/built-in-plugins.js";
import { OutputWriter } from "../host/output/writer.js";
import { runOnce, type Run, type Workspace } from "../host/workspace.js";
import { passes, toReport, type CountedReport } from "../pipeline/report.js";
import { runOne, type Runtime, type Task } from "../pipeline/runtime.js";
import type { Start } from "../records/metadata.js";
import type { SiteOutput } from "../records/summaries.js";
import type { BuildOptions, BuildResult } from "./options.js";

interface Built {
  readonly report: CountedReport;
  readonly outputs: readonly SiteOutput[];
  readonly pages: number;
}

async function buildSite(
  { isBrief, ...start }: Start & { readonly isBrief?: boolean },
  runtime: Runtime,
): Promise<Built> {
  const { runBuild } = await import("../pipeline/run.js");
  const site = await runBuild(start, runtime, await outputPlugins(start.settings), isBrief);
  return {
    report: toReport(site, "build", runtime, isBrief),
    outputs: site.outputs,
    pages: site.pages.length,
  };
}

/** The whole command is a task too, so with nothing changed the pipeline is not even loaded. */
const buildTask: Task<null, Start & { readonly isBrief?: boolean }, Built> = {
  name: "build",
  start: () => buildSite,
};

function written(
  { report, outputs, pages }: Built,
  { opened, project }: Run,
  writer: OutputWriter,
  strict?: boolean,
): BuildResult {
  return {
    ...report,
    ...writer.write(outputs, opened),
    ok: passes(report, strict),
    outputDir: project.settings.outputDir,
    pages,
  };
}

/** One of many builds, each of which follows a change. */
export function rebuild(
  workspace: Workspace,
  writer: OutputWriter,
  strict?: boolean,
  isBrief?: boolean,
): Promise<BuildResult> {
  return workspace.run(async (run) =>
    written(await buildSite({ ...run.start, isBrief }, run.runtime), run, writer, strict),
  );
}

/** `isBrief` lets it list only the missing references. */
export function build(options: BuildOptions, isBrief = false): Promise<BuildResult> {
  const writer = new OutputWriter();
  return runOnce(options, async (run) => {
    const { start, runtime, project, opened } = run;
    writer.check(project);
    const built = await runOne(runtime.run, buildTask, { ...start, isBrief });
    const result = written(built, run, writer, options.strict);
    writer.save(opened);
    return result;
  });
}
