import path from "node:path";
import { rootAbove, rootsBelow } from "../host/editor/roots.js";
import { contains, realPathOf } from "../host/files/system.js";
import { by } from "../st/order.js";
import { qsort } from "../st/qsort.js";
import { isMarkdown } from "../text/paths.js";
import type { Snapshot } from "./analysis/snapshot.js";
import { ServedProject } from "./served-project.js";

/** A switch of branch can bring or take a whole project, which no project's own watcher sees. */
const SEARCH_EVERY_MS = 3000;
/** The search may take this share of one core at most. */
const SEARCH_SHARE = 0.005;

/** The editor's folders, its open files, and the projects among them. Files go by their full paths. */
export class Session {
  /** The Markdown file that was last opened or typed in. */
  lastPage: string | undefined;
  readonly #texts = new Map<string, string>();
  readonly #projects = new Map<string, ServedProject>();
  #folders: readonly string[] = [];
  #rootsBelow: readonly string[] = [];
  #searchTimer: NodeJS.Timeout | undefined;

  /** `onChange` is called when a check has ended, or a project has gone. */
  constructor(private readonly onChange: () => void) {}

  get projects(): readonly ServedProject[] {
    return [...this.#projects.values()];
  }

  get texts(): ReadonlyMap<string, string> {
    return this.#texts;
  }

  projectIn(folder: string): ServedProject | undefined {
    return this.#projects.get(folder);
  }

  setFolders(folders: readonly string[]): void {
    this.#folders = folders;
    this.#search();
  }

  /** Undefined closes the file. */
  setText(file: string, text: string | undefined): void {
    const wasOpen = this.#texts.has(file);
    if (text === undefined) this.#texts.delete(file);
    else this.#texts.set(file, text);
    if (text !== undefined && isMarkdown(file)) this.lastPage = file;
    for (const project of this.projects) giveText(project, file, text);
    if (!wasOpen || text === undefined) this.#serveRoots();
  }

  /** Looks at the disk now. */
  refresh(): void {
    this.#serveRoots();
    for (const project of this.projects) project.refresh();
  }

  /** The project that has a file as a page, else the innermost that it lies in, else the only one. */
  homeOf(file: string): ServedProject | undefined {
    const hasPage = (project: ServedProject): boolean => {
      const name = project.pathOf(file);
      return project.snapshot?.checked.pages.some((page) => page.path === name) === true;
    };
    const { projects } = this;
    const [home] = qsort(
      projects.filter(
        (each) => projects.length === 1 || contains(each.root, file) || hasPage(each),
      ),
      by(
        (project) => (hasPage(project) ? 0 : 1),
        ({ root }) => (contains(root, file) ? -root.length : 0),
      ),
    );
    return home;
  }

  /** Asks every project, since several may describe one source file. */
  async askAll<T>(
    question: (snapshot: Snapshot, project: ServedProject) => Promise<readonly T[]>,
  ): Promise<T[]> {
    const answers = this.projects.map((project) =>
      project.ask((snapshot) => question(snapshot, project)),
    );
    return (await Promise.all(answers)).flatMap((answer) => answer ?? []);
  }

  async close(): Promise<void> {
    clearTimeout(this.#searchTimer);
    const { projects } = this;
    this.#folders = [];
    this.#projects.clear();
    await Promise.all(projects.map((project) => project.close()));
  }

  #search(): void {
    const began = performance.now();
    this.#rootsBelow = this.#folders.flatMap((folder) => rootsBelow(folder));
    this.#serveRoots();
    const wait = Math.max(SEARCH_EVERY_MS, (performance.now() - began) / SEARCH_SHARE);
    clearTimeout(this.#searchTimer);
    this.#searchTimer = setTimeout(() => this.#search(), wait).unref();
  }

  /** A file outside the editor's folders starts no project: nobody has said that they trust its config. */
  #wantedRoots(): ReadonlySet<string> {
    const places = [
      ...this.#rootsBelow,
      ...[...this.#texts.keys()].map((file) => path.dirname(file)),
    ];
    return new Set(
      this.#folders.flatMap((top) => {
        const inside = new Set([top, ...places.filter((place) => contains(top, place))]);
        const roots = [...inside].flatMap((folder) => rootAbove(folder, top) ?? []);
        // With no config and no lock, mddoc's defaults apply, as they would for `check`.
        return roots.length > 0 ? roots : top;
      }),
    );
  }

  #serveRoots(): void {
    const wanted = this.#wantedRoots();
    const gone = this.projects.filter(({ folder }) => !wanted.has(folder));
    for (const project of gone) {
      this.#projects.delete(project.folder);
      void project.close();
    }
    for (const folder of wanted) {
      if (this.#projects.has(folder)) continue;
      const project = new ServedProject(folder, this.onChange);
      this.#projects.set(folder, project);
      for (const [file, text] of this.#texts) giveText(project, file, text);
    }
    if (gone.length > 0) this.onChange();
  }
}

/** A file that was opened through a symlink is its target too. */
function giveText(project: ServedProject, file: string, text: string | undefined): void {
  for (const name of new Set([file, realPathOf(file)])) project.setText(name, text);
}
