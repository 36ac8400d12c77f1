import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { findConfig } from "../host/config/find.js";
import { isSaved, namesInFolder } from "../host/editor/disk-views.js";
import { decode } from "../host/files/decode.js";
import { projectPath } from "../host/files/system.js";
import { RebuildLoop } from "../host/watch/rebuild-loop.js";
import { Workspace } from "../host/workspace.js";
import { LOCK_FILE } from "../pipeline/lock/format.js";
import { runCheck } from "../pipeline/run.js";
import type { Runtime } from "../pipeline/runtime.js";
import { asMddocError, type MddocError } from "../records/problems.js";
import { onItsLine, problemsOf, type Underlined } from "./analysis/problems.js";
import type { Snapshot } from "./analysis/snapshot.js";
import { OpenTexts } from "./open-texts.js";

/** One project, checked again whenever the editor or the disk changes something that it has read. */
export class ServedProject {
  /** The folder that paths start at. A config of the original mddoc may move it from `folder`. */
  root: string;
  problems: readonly Underlined[] = [];
  /** Why the last check could not run, if it could not. */
  failure: MddocError | undefined;
  /** Of the last check that could run. */
  snapshot: Snapshot | undefined;

  readonly #workspace: Workspace;
  readonly #diskLoop: RebuildLoop;
  readonly #texts = new OpenTexts((file) => file === this.fileOf(LOCK_FILE));
  /** The texts that the workspace has. */
  readonly #passedOn = new Map<string, string>();
  readonly #setDuringCheck = new Set<string>();
  #checking: Promise<void> | undefined;
  #isDue = false;

  constructor(
    readonly folder: string,
    private readonly onChecked: () => void,
  ) {
    this.root = folder;
    // Results stay in memory: the cache's files belong to the commands, which may run at any moment.
    this.#workspace = new Workspace({ cwd: folder, cache: false });
    this.#diskLoop = new RebuildLoop({
      build: () => this.#check(),
      workspace: this.#workspace,
      idle: () => this.#reviewTexts(),
    });
    void this.#diskLoop.start();
  }

  get isChecking(): boolean {
    return this.#checking !== undefined;
  }

  /** Any folder may be opened in an editor, and most have no docs. That is no fault. */
  get isBroken(): boolean {
    if (!this.failure) return false;
    return this.problems[0]?.code !== "no-pages" || findConfig(this.folder) !== undefined;
  }

  pathOf(file: string): string {
    return projectPath(this.root, file);
  }

  fileOf(name: string): string {
    return path.resolve(this.root, name);
  }

  /** The editor's text for a file, or undefined for the one on the disk. */
  setText(file: string, text: string | undefined): void {
    this.#texts.set(file, text);
    this.#passOn(file);
    this.refresh(new Set());
  }

  isUnsaved(name: string): boolean {
    const file = this.fileOf(name);
    const text = this.#texts.inForce(file);
    return text !== undefined && !isSaved(file, text, this.snapshot?.runtime.codePage);
  }

  /** Looks at the disk, or at some of its folders, without waiting for the watcher. */
  refresh(folders?: ReadonlySet<string>): void {
    if (!folders) this.#reviewTexts();
    if (this.#workspace.refresh(folders)) void this.#check();
  }

  /** Answers from a snapshot that has all edits so far. Undefined while the project cannot be checked. */
  async ask<T>(question: (snapshot: Snapshot) => Promise<T>): Promise<T | undefined> {
    for (;;) {
      await this.#checking;
      const { snapshot, failure } = this;
      if (!snapshot || failure) return undefined;
      const answer = await question(snapshot);
      if (!this.isChecking && snapshot === this.snapshot) return answer;
    }
  }

  /** The last snapshot, for what cannot wait for a check. Only the first is waited for. */
  async latest(): Promise<Snapshot | undefined> {
    if (!this.snapshot) await this.#checking;
    return this.snapshot;
  }

  close(): Promise<void> {
    return this.#diskLoop.close();
  }

  #passOn(file: string): void {
    const text = this.#texts.inForce(file);
    if (text === undefined) this.#passedOn.delete(file);
    else this.#passedOn.set(file, text);
    if (this.isChecking) this.#setDuringCheck.add(file);
    this.#workspace.setText(this.pathOf(file), text);
  }

  /** An open text may stop counting when its file is deleted or saved. True if that has changed for one. */
  #reviewTexts(): boolean {
    const due = this.#texts.files.filter(
      (file) => this.#texts.inForce(file) !== this.#passedOn.get(file),
    );
    for (const file of due) this.#passOn(file);
    return due.length > 0;
  }

  #check(): Promise<void> {
    this.#isDue = true;
    return (this.#checking ??= this.#checkUntilCurrent());
  }

  async #checkUntilCurrent(): Promise<void> {
    while (this.#isDue) {
      await nextTurn();
      this.#setDuringCheck.clear();
      await this.#checkOnce();
      // A worker thread has the texts as they were when it started, so those set since are passed on again.
      for (const file of this.#setDuringCheck) this.#passOn(file);
      if (this.#setDuringCheck.size > 0) this.refresh(new Set());
    }
    this.#checking = undefined;
    this.onChecked();
  }

  async #checkOnce(): Promise<void> {
    this.#isDue = false;
    try {
      this.#moveRoot((await this.#workspace.open()).project.bounds.root);
      await this.#workspace.run(async ({ start, runtime, project }) => {
        const checked = await runCheck(start, this.#yielding(runtime));
        const snapshot: Snapshot = {
          checked,
          runtime,
          namesInFolder: (folder) => namesInFolder(folder, project.bounds),
          openLock: () => {
            const text = this.#texts.get(this.fileOf(LOCK_FILE));
            return text && decode(Buffer.from(text))?.text;
          },
        };
        this.problems = await problemsOf(snapshot);
        this.snapshot = snapshot;
      });
      this.failure = undefined;
    } catch (error) {
      this.failure = asMddocError(error);
      this.problems = this.failure.diagnostics.map(onItsLine);
    }
  }

  /** Lets requests in before each task, and gives the run up if one of them has made it useless. */
  #yielding(runtime: Runtime): Runtime {
    return {
      ...runtime,
      run: async (task, shared, inputs) => {
        await nextTurn();
        if (this.#isDue) throw new Error("A newer edit has overtaken this check.");
        return runtime.run(task, shared, inputs);
      },
    };
  }

  #moveRoot(root: string): void {
    if (root === this.root) return;
    for (const file of this.#texts.files) this.#workspace.setText(this.pathOf(file), undefined);
    this.root = root;
    for (const file of this.#texts.files) this.#passOn(file);
  }
}
