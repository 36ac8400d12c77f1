import type { Plugin } from "../pipeline/plugin/contract.js";
import type { Runtime } from "../pipeline/runtime.js";
import { Derived } from "./cache/derived.js";
import { CacheFolder, cachePath } from "./cache/folder.js";
import { NEVER, Tasks, type Use } from "./cache/tasks.js";
import type { Progress, ProjectOptions } from "./config/options.js";
import type { Project } from "./config/project.js";
import { Disk, type Question, type Stamps } from "./files/disk.js";
import { findPages, isUnwritten } from "./files/find-pages.js";
import { findIgnored } from "./files/git-ignored.js";
import { fileQuestions, projectFiles } from "./files/questions.js";
import { findSearchable, peekAt } from "./files/searchable.js";
import { packageFile } from "./package-files.js";
import { pluginMemory } from "./plugin-memory.js";
import { SyntaxTrees } from "./syntax-trees.js";
import { Pool } from "./threads/pool.js";

/** These get the whole site, and may do anything with it. */
const ALWAYS_RUN: readonly (keyof Plugin)[] = ["readRefs", "extract", "render", "layout"];

const IN_TASKS: readonly (keyof Plugin)[] = [
  "syntaxes",
  "selectors",
  "remarkPlugins",
  "rehypePlugins",
  "tasks",
];

export interface OpenProjectOptions {
  /** What the project was loaded with. */
  readonly options: ProjectOptions;
  readonly usesFolder: boolean;
  readonly threads?: number;
  /** There will be no second run, so nothing is held in memory for one. */
  readonly runsOnce?: boolean;
  /** An editor's texts, by path from the root. */
  readonly unsaved: ReadonlyMap<string, string>;
  readonly progress?: Progress;
}

/** All that results depend on and that no task takes as input. */
function saltOf({ configHash, bounds, plugins }: Project): string {
  const parts = plugins.map((plugin) => [
    plugin.name,
    plugin.cacheKey,
    Object.entries(plugin).map(([key, part]) => part !== undefined && key),
  ]);
  return JSON.stringify([packageFile("build-id"), process.version, configHash, bounds, parts]);
}

/** One project's view of the disk and its results. It lasts until the config changes. */
export class OpenProject {
  readonly folder: CacheFolder | undefined;
  readonly disk: Disk;
  readonly tasks: Tasks;
  readonly salt: string;
  readonly #pool: Pool;
  readonly #questions;
  readonly #trees = new SyntaxTrees();
  readonly #derived = new Derived();
  readonly #derive: Runtime["derive"];

  constructor(
    readonly project: Project,
    { options, usesFolder, runsOnce, threads, unsaved, progress }: OpenProjectOptions,
  ) {
    const { bounds } = project;
    const files = fileQuestions(bounds, unsaved);
    this.#questions = {
      ...files,
      pages: { name: "pages", look: () => findPages(project, unsaved.keys()) },
      searchable: { name: "searchable", look: () => findSearchable(project) },
      ignored: { name: "ignored", look: (name: string) => findIgnored(name, project) },
      peek: { name: "peek", look: (name: string) => peekAt(name, bounds, files.source) },
    };
    const byName = new Map<string, Question<unknown>>(Object.entries(this.#questions));
    // Without a `cacheKey`, a plugin has not said that its work on one page is independent of the others.
    const isPure = project.plugins.every(
      (plugin) => plugin.cacheKey !== undefined || IN_TASKS.every((part) => !plugin[part]),
    );
    this.#derive = runsOnce
      ? (make, ...inputs) => make(...inputs)
      : (make, ...inputs) => this.#derived.get(make, make, inputs);
    this.salt = saltOf(project);
    this.folder = usesFolder ? new CacheFolder(cachePath(bounds.root), this.salt) : undefined;
    this.disk = new Disk(this.folder?.readJson("stamps") as Stamps | undefined);
    this.#pool = new Pool({
      briefing: { options, salt: this.salt, unsaved },
      threads,
      findText: (hash) => this.tasks.find(hash),
      adopt: (line, learned) => this.disk.adopt(line, learned, byName),
    });
    this.tasks = new Tasks(this.folder, {
      confirms: (line) => this.disk.confirms(line, byName),
      runtimeFor: (use) => this.runtime(use),
      share: (task, shared, queue) => (isPure ? this.#pool.share(task, shared, queue) : undefined),
      progress,
    });
  }

  async run<T>(work: (runtime: Runtime) => Promise<T>): Promise<T> {
    this.disk.hasChanged = false;
    try {
      const result = await work(this.tasks.begin());
      this.tasks.sweep();
      this.disk.sweep();
      return result;
    } finally {
      this.#pool.stop();
      this.#trees.forget();
      this.folder?.close();
    }
  }

  /** Call when a file's unsaved text has changed. */
  renew(path: string): void {
    const { page, source, lock, peek, pages } = this.#questions;
    for (const question of [page, source, lock, peek]) this.disk.renew(question, path);
    if (isUnwritten(path, this.project)) this.disk.renew(pages, "");
  }

  save(): void {
    this.tasks.save();
    const stamps = this.folder && this.disk.newStamps();
    if (stamps) this.folder.writeJson("stamps", stamps);
    this.folder?.close();
  }

  runtime(use: Use): Runtime {
    const { trace, keep } = use;
    const [{ disk, tasks }, questions] = [this, this.#questions];
    const run: Runtime["run"] = (task, shared, inputs) => tasks.run(task, shared, inputs, use);
    const pluginsWith: Runtime["pluginsWith"] = (...parts) =>
      this.project.plugins.filter((plugin) => {
        const used = parts.filter((part) => plugin[part] !== undefined);
        if (used.some((part) => plugin.cacheKey === undefined || ALWAYS_RUN.includes(part)))
          trace.add(NEVER);
        return used.length > 0;
      });
    return {
      run,
      keep,
      open: (kept) => tasks.open(kept),
      files: projectFiles(disk, questions, trace),
      codePage: this.project.bounds.codePage,
      pageList: () => disk.ask(questions.pages, "", trace),
      read: (path, as = "source") => Promise.resolve(disk.ask(questions[as], path, trace)),
      locate: (path) => disk.ask(questions.kind, path, trace),
      ignoredByGit: (path) => disk.ask(questions.ignored, path, trace),
      searchable: () => disk.ask(questions.searchable, "", trace),
      peek: (path) => disk.ask(questions.peek, path, trace),
      pluginsWith,
      memoryOf: (plugin) => pluginMemory(plugin, run, this.#derived),
      derive: this.#derive,
      syntaxTree: (grammar, text) => this.#trees.syntaxTree(grammar, text),
      partialTree: (grammar, text, span) => this.#trees.partialTree(grammar, text, span),
      sections: async (file) =>
        (await import("../markdown/sections.js")).sectionsOf(file, pluginsWith("conventions")),
    };
  }
}
