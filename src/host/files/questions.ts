import fs from "node:fs";
import path from "node:path";
import type { FileRead, ProjectFiles } from "../../pipeline/runtime.js";
import type { Outcome } from "../../records/diagnostic.js";
import { LIMITS } from "../../records/limits.js";
import { success } from "../../records/problems.js";
import { digest } from "../../text/digest.js";
import { joinPath } from "../../text/paths.js";
import type { Disk, Question, Sighting } from "./disk.js";
import { locate, type Bounds, type Located } from "./locate.js";
import { readText, textOfBytes } from "./read-text.js";
import { attempt, isSettled, signatureOf, statOf } from "./system.js";
import { walkFolder } from "./walk-folder.js";

export interface FileQuestions {
  readonly page: Question<Outcome<FileRead>>;
  readonly source: Question<Outcome<FileRead>>;
  readonly lock: Question<Outcome<FileRead>>;
  readonly kind: Question<Outcome<"file" | "folder">>;
  /** Like `kind`, without the cost of saying why nothing is there. */
  readonly presence: Question<"file" | "folder" | null>;
  readonly list: Question<readonly string[]>;
}

/** Whether a file anywhere on the machine has been touched, for inputs that other code reads. */
export const signatureQuestion: Question<string> = {
  name: "signature",
  look(file) {
    const signature = signatureOf(statOf(file));
    return { value: signature, answer: signature, folders: [path.dirname(file)] };
  },
};

/** A sighting whose value is small enough to compare as it is. */
export function plainSighting<T>(value: T, folders: readonly string[]): Sighting<T> {
  return { value, answer: digest(JSON.stringify(value)), folders };
}

/** A symlink changes when it is pointed elsewhere, and when its target changes or comes to exist. */
function foldersOf(file: string, place: Outcome<Located>): readonly string[] {
  const target = place.ok ? place.value.real : attempt(() => fs.readlinkSync(file));
  const folder = path.dirname(file);
  return target === undefined || target === file
    ? [folder]
    : [folder, path.dirname(path.resolve(folder, target))];
}

function lookAtText(name: string, bounds: Bounds, limit: number): Sighting<Outcome<FileRead>> {
  const file = path.resolve(bounds.root, name);
  const place = locate(name, bounds);
  const folders = foldersOf(file, place);
  const canStamp = place.ok && place.value.real === file && isSettled(place.value.stats);
  const stamp = canStamp ? ([file, signatureOf(place.value.stats)] as const) : undefined;
  const value = place.ok ? readText(name, place.value, limit, bounds.codePage) : place;
  return value.ok
    ? { value, size: value.value.text.length, answer: value.value.hash, stamp, folders }
    : { ...plainSighting(value, folders), stamp };
}

const kindOf = ({ stats }: Located): "file" | "folder" => (stats.isDirectory() ? "folder" : "file");

/** `unsaved` has an editor's texts, which stand in for those on the disk. */
export function fileQuestions(
  bounds: Bounds,
  unsaved: ReadonlyMap<string, string> = new Map(),
): FileQuestions {
  const text = (name: string, limit: number): FileQuestions["source"] => ({
    name,
    look(file) {
      const typed = unsaved.get(file);
      const found = lookAtText(file, bounds, limit);
      const isAllowed = found.value.ok || found.value.problem.code === "missing-file";
      if (typed === undefined || typed.length > limit || !isAllowed) return found;
      const value = textOfBytes(file, Buffer.from(typed));
      return { value, answer: digest(typed), folders: found.folders };
    },
  });
  return {
    page: text("page", LIMITS.pageBytes),
    source: text("source", LIMITS.sourceBytes),
    lock: text("lock", LIMITS.lockBytes),
    kind: {
      name: "kind",
      look(name) {
        const place = locate(name, bounds);
        const kind = place.ok ? success(kindOf(place.value)) : place;
        return plainSighting(kind, foldersOf(path.resolve(bounds.root, name), place));
      },
    },
    presence: {
      name: "presence",
      look(name) {
        const file = path.resolve(bounds.root, name);
        // A name with accents may be on the disk in another form.
        const isAbsent =
          /^\p{ASCII}*$/u.test(name) &&
          !attempt(() => fs.lstatSync(file, { throwIfNoEntry: false }));
        if (isAbsent) return plainSighting(null, [path.dirname(file)]);
        const place = locate(name, bounds);
        return plainSighting(place.ok ? kindOf(place.value) : null, foldersOf(file, place));
      },
    },
    list: {
      name: "list",
      look(folder) {
        const { files, folders } = walkFolder(
          folder,
          bounds,
          (name) => !/(^|\/)(\.git|node_modules)$/.test(name),
        );
        return plainSighting(files, folders);
      },
    },
  };
}

export function projectFiles(
  disk: Disk,
  { source, presence, list }: FileQuestions,
  trace?: Set<string>,
): ProjectFiles {
  return {
    read(name) {
      const text = disk.ask(source, joinPath(name), trace);
      return text.ok ? text.value.text : undefined;
    },
    kind: (name) => disk.ask(presence, joinPath(name), trace) ?? undefined,
    list: (folder) => disk.ask(list, joinPath(folder), trace),
  };
}
