import { firstIndex } from "../../text/lines.js";
import { folderOf } from "../../text/paths.js";
import type { Change, Step } from "./facts.js";

export interface Version extends Change {
  readonly step: number;
}

/** The latest of these entries that is not after `step`. */
function latest<T extends { readonly step: number }>(
  entries: readonly T[] = [],
  step: number,
): T | undefined {
  return entries[firstIndex(entries, (entry) => entry.step > step) - 1];
}

/** Says what was at any path at any step. Where no step is given, today is meant. */
export class Timeline {
  readonly steps: readonly Step[];
  /** The step of the work tree. */
  readonly now: number;
  /** Every path that ever was a file. */
  readonly paths: readonly string[];
  /** Today's plain files. */
  readonly files: readonly string[];
  readonly #versions = new Map<string, Version[]>();
  /** How many files lay below each folder, from each step at which that changed. */
  readonly #folders = new Map<string, { step: number; files: number }[]>();

  constructor(steps: readonly Step[]) {
    this.steps = steps;
    this.now = steps.length - 1;
    for (const [step, { changes }] of steps.entries()) {
      for (const change of changes) {
        const versions = this.#versions.get(change.path) ?? [];
        this.#versions.set(change.path, versions);
        versions.push({ ...change, step });
        const added = Number(change.after !== undefined) - Number(change.before !== undefined);
        if (added !== 0) this.#count(change.path, step, added);
      }
    }
    this.paths = [...this.#versions.keys()];
    this.files = this.paths.filter((path) => this.blobAt(path) !== undefined);
  }

  #count(path: string, step: number, added: number): void {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
      const counts = this.#folders.get(folder) ?? [];
      this.#folders.set(folder, counts);
      const last = counts.at(-1);
      if (last?.step === step) last.files += added;
      else counts.push({ step, files: (last?.files ?? 0) + added });
    }
  }

  /** Oldest first. */
  versionsOf(path: string): readonly Version[] {
    return this.#versions.get(path) ?? [];
  }

  versionAt(path: string, step = this.now): Version | undefined {
    return latest(this.#versions.get(path), step);
  }

  /** Undefined unless there was a plain file. */
  blobAt(path: string, step = this.now): string | undefined {
    const version = this.versionAt(path, step);
    return version?.opaque ? undefined : version?.after;
  }

  kindAt(path: string, step = this.now): "file" | "folder" | undefined {
    if (this.versionAt(path, step)?.after !== undefined) return "file";
    return path === "" || latest(this.#folders.get(path), step)?.files ? "folder" : undefined;
  }

  /** Whether a path may lead somewhere today. One through a symlink or into a submodule may. */
  mayExist(path: string): boolean {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
      const version = this.versionAt(folder);
      if (version?.opaque && version.after !== undefined) return true;
    }
    return this.kindAt(path) !== undefined;
  }

  everExisted(path: string): boolean {
    return this.#versions.has(path) || this.#folders.has(path);
  }

  /** For a path that is gone: the step at which it last went. */
  lastSeenGoing(path: string): number {
    return Math.max(
      this.#versions.get(path)?.at(-1)?.step ?? 0,
      this.#folders.get(path)?.at(-1)?.step ?? 0,
    );
  }
}
