import fs from "node:fs";
import path from "node:path";
import { OWN_FOLDER } from "../../pipeline/routes.js";
import { folderOf, isInside } from "../../text/paths.js";
import { attempt, signatureOf } from "../files/system.js";
import { replaceFile, sweepTemporaries, whenFileIsFree } from "../files/writing.js";
import {
  checksumOf,
  formatManifest,
  MANIFEST_FILE,
  readManifest,
  type OutputManifest,
} from "./manifest.js";
import { unsafeOutput } from "./safety.js";

export interface FileToWrite {
  readonly path: string;
  /** Equal stamps mean equal bytes: the hash of the text, or the signature of the file to copy. */
  readonly stamp: string;
  readonly bytes: () => Buffer;
}

export interface WriteCounts {
  readonly written: number;
  readonly deleted: number;
}

/** By path: the stamp and checksum of what was written, and the signature that the file then had. The manifest is among them. */
export type WrittenFiles = readonly (readonly [path: string, Left])[];

interface Left {
  readonly stamp: string;
  readonly checksum: string;
  readonly signature: string;
}

const UNKNOWN: Left = { stamp: "", checksum: "", signature: "" };

const lstatOf = (file: string): fs.Stats | undefined =>
  attempt(() => fs.lstatSync(file, { throwIfNoEntry: false }));

function manifestOf(written: ReadonlyMap<string, Left>): OutputManifest {
  const manifest = new Map<string, string>();
  written.forEach(({ checksum }, name) => name === MANIFEST_FILE || manifest.set(name, checksum));
  return manifest;
}

/** Keeps one folder equal to a list of files, and touches nothing in it that mddoc did not write. */
export class OutputFolder {
  isUnsaved = false;
  /** Spares a build from reading back what an earlier one wrote. */
  #written: ReadonlyMap<string, Left>;
  /** In watch mode, files are taken to be as they were left until `hasChanged` finds otherwise. */
  #isTrusted = false;

  constructor(
    private readonly folder: string,
    private readonly shownName: string,
    earlier: WrittenFiles = [],
  ) {
    this.#written = new Map(earlier);
  }

  written(): WrittenFiles {
    return [...this.#written];
  }

  /** `adopt` allows overwriting files that no manifest lists. */
  sync(files: readonly FileToWrite[], adopt: boolean): WriteCounts {
    const isManifestAsLeft = this.#isAsLeft(MANIFEST_FILE);
    const isTrusted = this.#isTrusted && isManifestAsLeft;
    this.#isTrusted = false;
    if (!isTrusted) sweepTemporaries(this.folder);
    const linkFree = new Set<string>();
    const written = new Map<string, Left>();
    const doubtful = files.filter(({ path: name, stamp }) => {
      this.#assertNoLinkAbove(name, linkFree);
      const known = this.#written.get(name);
      // Each file takes its place now, so that the manifest has the same order after any build.
      written.set(name, known ?? UNKNOWN);
      return known?.stamp !== stamp || !(isTrusted || this.#isAsLeft(name));
    });
    const isCurrent =
      doubtful.length === 0 && written.size + 1 === this.#written.size && isManifestAsLeft;
    const counts = isCurrent
      ? { written: 0, deleted: 0 }
      : this.#update(doubtful, written, isManifestAsLeft, adopt);
    this.#isTrusted = true;
    return counts;
  }

  /** Corrects the entries of `written` for the `doubtful` files. */
  #update(
    doubtful: readonly FileToWrite[],
    written: Map<string, Left>,
    isManifestAsLeft: boolean,
    adopt: boolean,
  ): WriteCounts {
    const { manifest, text, damaged } = isManifestAsLeft
      ? { manifest: manifestOf(this.#written), text: undefined, damaged: false }
      : this.#rereadManifest();
    const isOwn = (name: string, existing: Buffer | undefined): boolean =>
      manifest.has(name) ||
      (existing !== undefined &&
        (adopt ||
          damaged ||
          isInside(OWN_FOLDER, name) ||
          existing.includes('<meta name="generator" content="mddoc">')));

    const due = doubtful.filter((file) => {
      const stats = lstatOf(this.#at(file.path));
      const bytes = file.bytes();
      written.set(file.path, {
        stamp: file.stamp,
        checksum: checksumOf(bytes),
        signature: signatureOf(stats),
      });
      const existing = stats?.isFile() ? fs.readFileSync(this.#at(file.path)) : undefined;
      if (existing?.equals(bytes)) return false;
      if (stats && !stats.isDirectory() && !isOwn(file.path, existing)) {
        throw unsafeOutput(
          `${this.shownName}/${file.path} was not written by mddoc, and would be overwritten.`,
          "Move or delete it, or choose another folder with --outputDir.",
        );
      }
      return true;
    });

    const next = manifestOf(written);
    fs.mkdirSync(this.folder, { recursive: true });

    // New files are claimed before they exist, so that a build that is killed leaves none unlisted.
    const claims = due.some((file) => !manifest.has(file.path))
      ? formatManifest(new Map([...next, ...manifest]))
      : undefined;
    if (claims !== undefined) replaceFile(this.#at(MANIFEST_FILE), claims);

    const deleted = [...manifest].filter(
      ([name, checksum]) => !next.has(name) && this.#deleteOwn(name, checksum),
    ).length;
    const made = new Set<string>();
    for (const file of due) {
      const target = this.#at(file.path);
      if (!made.has(path.dirname(target))) fs.mkdirSync(path.dirname(target), { recursive: true });
      made.add(path.dirname(target));
      replaceFile(target, file.bytes(), this.folder);
      written.set(file.path, {
        stamp: file.stamp,
        checksum: next.get(file.path) ?? "",
        signature: signatureOf(lstatOf(target)),
      });
    }
    const finalManifest = formatManifest(next);
    if (finalManifest !== (claims ?? text)) replaceFile(this.#at(MANIFEST_FILE), finalManifest);
    const signature = signatureOf(lstatOf(this.#at(MANIFEST_FILE)));
    this.#written = written.set(MANIFEST_FILE, { ...UNKNOWN, signature });
    this.isUnsaved = true;
    return { written: due.length, deleted };
  }

  /** The manifest may have been deleted. A file that is still as it was left is mddoc's all the same. */
  #rereadManifest(): ReturnType<typeof readManifest> {
    const read = readManifest(this.folder);
    const unlisted = [...manifestOf(this.#written)].filter(
      ([name]) => !read.manifest.has(name) && this.#isAsLeft(name),
    );
    return { ...read, manifest: new Map([...read.manifest, ...unlisted]) };
  }

  /** Whether someone has changed or removed a file since the last `sync`. */
  hasChanged(): boolean {
    this.#isTrusted &&= [...this.#written.keys()].every((name) => this.#isAsLeft(name));
    return !this.#isTrusted;
  }

  #isAsLeft(name: string): boolean {
    return this.#written.get(name)?.signature === signatureOf(lstatOf(this.#at(name)));
  }

  #at(name: string): string {
    return `${this.folder}${path.sep}${name}`;
  }

  #linkAbove(name: string, linkFree: Set<string>): string | undefined {
    for (
      let folder = folderOf(name);
      folder !== "" && !linkFree.has(folder);
      folder = folderOf(folder)
    ) {
      if (lstatOf(this.#at(folder))?.isSymbolicLink()) return folder;
      linkFree.add(folder);
    }
    return undefined;
  }

  #assertNoLinkAbove(name: string, linkFree: Set<string>): void {
    const link = this.#linkAbove(name, linkFree);
    if (link !== undefined)
      throw unsafeOutput(
        `${this.shownName}/${link} is a symlink, so writing into it could leave the output folder.`,
        "Delete the link.",
      );
  }

  /** A file that no longer has the recorded content has become someone else's. */
  #deleteOwn(name: string, checksum: string): boolean {
    const file = this.#at(name);
    const isOwn =
      this.#linkAbove(name, new Set()) === undefined &&
      lstatOf(file)?.isFile() &&
      attempt(() => checksumOf(fs.readFileSync(file))) === checksum;
    if (!isOwn) return false;
    whenFileIsFree(() => {
      fs.rmSync(file, { force: true });
    });
    for (let folder = folderOf(name); folder !== ""; folder = folderOf(folder))
      attempt(() => {
        fs.rmdirSync(this.#at(folder));
      });
    return true;
  }
}
