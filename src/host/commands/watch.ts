import { randomUUID } from "node:crypto";
import { asMddocError } from "../../pipeline/problems.js";
import type { MddocError } from "../../pipeline/problems.js";
import { formatDiagnostics } from "../../pipeline/diagnostic-text.js";
import { OutputWriter } from "../output/writer.js";
import { createReuse } from "../reuse.js";
import { RebuildLoop } from "../watch/rebuild-loop.js";
import { PreviewServer } from "../watch/server.js";
import { Workspace } from "../workspace.js";
import { buildWith, type BuildOptions, type BuildResult } from "./build.js";

/** More would not be read, and would slow every open page. */
const PROBLEMS_ON_PAGE = 50;

export interface WatchOptions extends BuildOptions {
  /** False builds without serving. */
  readonly serve?: boolean;
  /** 0 picks a free port. The default is 4400, or the next that is free. */
  readonly port?: number;
  readonly host?: string;
  readonly onBuild?: (result: BuildResult, milliseconds: number) => void;
  /** A build could not run. Watching goes on. */
  readonly onError?: (error: MddocError) => void;
}

export interface Watcher {
  /** Undefined when not serving. */
  readonly url: string | undefined;
  close(): Promise<void>;
}

export async function watch(options: WatchOptions): Promise<Watcher> {
  const workspace = new Workspace(options, createReuse());
  const writer = new OutputWriter();
  const server =
    options.serve === false ? undefined : new PreviewServer(options.host ?? "127.0.0.1");
  const url = await server?.listen(options.port);
  let failure: MddocError | undefined;

  const loop = new RebuildLoop({
    async build() {
      const began = performance.now();
      try {
        const project = await workspace.project();
        server?.update({ folder: writer.check(project), base: project.settings.base });
        const result = await buildWith(workspace, writer, options.strict);
        failure = undefined;
        const problems = formatDiagnostics(result.diagnostics.slice(0, PROBLEMS_ON_PAGE));
        server?.update({
          problems,
          ...(result.written + result.deleted > 0 ? { version: randomUUID() } : {}),
        });
        options.onBuild?.(result, performance.now() - began);
      } catch (error) {
        failure = asMddocError(error);
        server?.update({ problems: formatDiagnostics(failure.diagnostics) });
        options.onError?.(failure);
      }
    },
    observed: () => Object.values(workspace.observed),
    idle() {
      workspace.saveCache();
      return !failure && writer.written().hasChanged();
    },
  });
  const close = async (): Promise<void> => {
    await Promise.all([loop.close(), server?.close()]);
    workspace.saveCache();
  };

  await loop.start();
  // A page or config can be mended while mddoc waits; a flag cannot.
  if (failure?.diagnostics[0]?.code === "unsafe-output" && options.outputDir !== undefined) {
    await close();
    throw failure;
  }
  return { url, close };
}
