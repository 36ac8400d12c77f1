import path from "node:path";
import type { Runtime } from "../pipeline/runtime.js";
import type { Start } from "../records/metadata.js";
import { LostText } from "./cache/shelf.js";
import type { Progress, ProjectOptions } from "./config/options.js";
import { loadProject, type Project } from "./config/project.js";
import { Disk } from "./files/disk.js";
import { OpenProject } from "./open-project.js";

export interface WorkspaceOptions extends ProjectOptions {
  readonly cache?: boolean;
  readonly threads?: number;
  readonly onProgress?: Progress;
}

/** What one pass through the pipeline is given. */
export interface Run {
  readonly project: Project;
  readonly start: Start;
  readonly runtime: Runtime;
  /** For what the host itself reads and stores. */
  readonly opened: OpenProject;
}

/** What outlives a run. Watch mode and the editor keep one, and tell it what has changed. */
export class Workspace {
  readonly #unsaved = new Map<string, string>();
  /** What the config was loaded from. */
  #configDisk = new Disk();
  #opened: OpenProject | undefined;

  constructor(
    private readonly options: WorkspaceOptions,
    private readonly runsOnce = false,
  ) {}

  /** Loads the config, unless it is loaded and has not changed. */
  async open(): Promise<OpenProject> {
    if (this.#opened && !this.#configDisk.hasChanged) return this.#opened;
    this.save();
    this.#opened = undefined;
    this.#configDisk = new Disk();
    return this.#openProject(await loadProject(this.options, this.#configDisk));
  }

  /** One run at a time. It sees the disk as it was last refreshed. */
  async run<T>(work: (run: Run) => Promise<T>): Promise<T> {
    let opened = await this.open();
    for (let losses = 0; ; losses++) {
      const { project, folder } = opened;
      const start = { settings: project.settings, diagnostics: project.diagnostics };
      try {
        return await opened.run((runtime) => work({ project, start, runtime, opened }));
      } catch (error) {
        if (!(error instanceof LostText) || losses === 2) throw error;
        // The run starts again with an empty cache folder, and then with none.
        for (const name of folder?.names() ?? []) folder?.remove(name);
        opened = this.#openProject(project, folder !== undefined && losses === 0);
      }
    }
  }

  /** Looks at the disk again, or only at these folders. True if something has changed since the last run. */
  refresh(folders?: ReadonlySet<string>): boolean {
    const changes = [this.#configDisk.refresh(folders), this.#opened?.disk.refresh(folders)];
    return changes.includes(true);
  }

  /** Makes later runs see this text in place of a file's, or with undefined the file's own again. */
  setText(file: string, text: string | undefined): void {
    if (text === undefined) this.#unsaved.delete(file);
    else this.#unsaved.set(file, text);
    this.#opened?.renew(file);
  }

  /** The folders that hold what the last run read or looked for. */
  folders(): ReadonlySet<string> {
    return new Set([...this.#configDisk.folders(), ...(this.#opened?.disk.folders() ?? [])]);
  }

  save(): void {
    this.#opened?.save();
  }

  #openProject(project: Project, usesFolder = this.options.cache ?? true): OpenProject {
    const { cwd = ".", config, inputDir, outputDir, threads, onProgress: progress } = this.options;
    const options = { cwd: path.resolve(cwd), config, inputDir, outputDir };
    return (this.#opened = new OpenProject(project, {
      options,
      usesFolder,
      runsOnce: this.runsOnce,
      threads,
      unsaved: this.#unsaved,
      progress,
    }));
  }
}

/** One run, for a command that then ends. */
export async function runOnce<T>(
  options: WorkspaceOptions,
  work: (run: Run) => Promise<T>,
): Promise<T> {
  const workspace = new Workspace(options, true);
  const result = await workspace.run(work);
  workspace.save();
  return result;
}
