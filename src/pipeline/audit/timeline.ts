import { firstIndex } from "../../text/lines.js";
import { folderOf } from "../../text/paths.js";
import type { Change, Revision } from "./facts.js";

export interface Version extends Change {
  readonly revision: number;
}

/** The latest of these entries that is not after `revision`. */
function latest<T extends { readonly revision: number }>(
  entries: readonly T[] = [],
  revision: number,
): T | undefined {
  return entries[firstIndex(entries, (entry) => entry.revision > revision) - 1];
}

/** Says what was at any path at any revision. Where no revision is given, today is meant. */
export class Timeline {
  readonly revisions: readonly Revision[];
  /** The revision of the work tree. */
  readonly now: number;
  /** Every path that ever was a file. */
  readonly paths: readonly string[];
  /** Today's plain files. */
  readonly files: readonly string[];
  readonly #versions = new Map<string, Version[]>();
  /** How many files lay below each folder, from each revision at which that changed. */
  readonly #folders = new Map<string, { revision: number; files: number }[]>();

  constructor(revisions: readonly Revision[]) {
    this.revisions = revisions;
    this.now = revisions.length - 1;
    for (const [revision, { changes }] of revisions.entries()) {
      for (const change of changes) {
        const versions = this.#versions.get(change.path) ?? [];
        this.#versions.set(change.path, versions);
        versions.push({ ...change, revision });
        const added = Number(change.after !== undefined) - Number(change.before !== undefined);
        if (added !== 0) this.#count(change.path, revision, added);
      }
    }
    this.paths = [...this.#versions.keys()];
    this.files = this.paths.filter((path) => this.blobAt(path) !== undefined);
  }

  #count(path: string, revision: number, added: number): void {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
      const counts = this.#folders.get(folder) ?? [];
      this.#folders.set(folder, counts);
      const last = counts.at(-1);
      if (last?.revision === revision) last.files += added;
      else counts.push({ revision, files: (last?.files ?? 0) + added });
    }
  }

  /** Oldest first. */
  versionsOf(path: string): readonly Version[] {
    return this.#versions.get(path) ?? [];
  }

  versionAt(path: string, revision = this.now): Version | undefined {
    return latest(this.#versions.get(path), revision);
  }

  /** Undefined unless there was a plain file. */
  blobAt(path: string, revision = this.now): string | undefined {
    const version = this.versionAt(path, revision);
    return version?.opaque ? undefined : version?.after;
  }

  kindAt(path: string, revision = this.now): "file" | "folder" | undefined {
    if (this.versionAt(path, revision)?.after !== undefined) return "file";
    return path === "" || latest(this.#folders.get(path), revision)?.files ? "folder" : undefined;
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

  /** For a path that is gone: the revision at which it last went. */
  lastSeenGoing(path: string): number {
    return Math.max(
      this.#versions.get(path)?.at(-1)?.revision ?? 0,
      this.#folders.get(path)?.at(-1)?.revision ?? 0,
    );
  }
}
