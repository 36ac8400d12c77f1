import path from "node:path";
import { withKeys } from "../../pipeline/lock/keys.js";
import { recordAll } from "../../pipeline/lock/record-code.js";
import type { FileRead, Runtime } from "../../pipeline/runtime.js";
import type { Outcome } from "../../records/diagnostic.js";
import type { LockRecord } from "../../records/drift.js";
import type { AfterExtract } from "../../records/metadata.js";
import { failure } from "../../records/problems.js";
import { indexBy } from "../../st/order.js";
import { textOfBytes } from "../files/read-text.js";
import { contains, projectPath, realPathOf } from "../files/system.js";
import { filesAt, type OldFile } from "./files-at.js";

/** A file in a commit. `top` is the top of its repository. `top` and `file` are absolute paths. */
export interface CommittedFile {
  readonly top: string;
  readonly commit: string;
  readonly file: string;
}

async function readInRepositories(versions: readonly CommittedFile[]): Promise<readonly OldFile[]> {
  const found = new Map<CommittedFile, OldFile | undefined>();
  const inside = versions.filter(({ top, file }) => file !== top && contains(top, file));
  for (const [top, group] of indexBy(inside, ({ top }) => top)) {
    const files = group.map(({ commit, file }) => ({ commit, path: projectPath(top, file) }));
    const read = await filesAt(top, files);
    for (const [index, version] of group.entries()) found.set(version, read[index]);
  }
  return versions.map((version) => found.get(version) ?? "absent");
}

/** A symlink that the commit lacks, such as one in node_modules, is followed as it is now. */
export async function readVersions(
  versions: readonly CommittedFile[],
): Promise<readonly OldFile[]> {
  const direct = await readInRepositories(versions);
  const linked = versions.flatMap((version, index) => {
    const file = direct[index] === "absent" ? realPathOf(version.file) : version.file;
    return file === version.file ? [] : { ...version, file, index };
  });
  const read = await readInRepositories(linked);
  const throughLinks = new Map(linked.map(({ index }, at) => [index, read[at]]));
  return direct.map((file, index) => throughLinks.get(index) ?? file);
}

function asRead(name: string, file: OldFile | undefined, codePage?: string): Outcome<FileRead> {
  return Buffer.isBuffer(file)
    ? textOfBytes(name, file, codePage)
    : failure("missing-file", `${name} did not exist.`, "");
}

/**
 * A runtime in which files read as they were in a commit, where the root was `root.file`. `known` has those
 * that were fetched in one go beforehand. It leaves the cache alone, which is about the present.
 */
export function runtimeAt(
  root: CommittedFile,
  known: ReadonlyMap<string, OldFile | undefined>,
  present: Runtime,
  pageList = () => present.pageList(),
): Runtime {
  const fetch = async (name: string): Promise<OldFile | undefined> =>
    (await readVersions([{ ...root, file: path.resolve(root.file, name) }]))[0];
  const runtime: Runtime = {
    ...present,
    read: async (name) => asRead(name, known.get(name) ?? (await fetch(name)), present.codePage),
    pageList: () => ({ symlinks: present.pageList().symlinks, ...pageList() }),
    async run(task, shared, inputs) {
      const work = await task.start(shared);
      const results = [];
      for (const input of inputs) results.push(await work(input, runtime));
      return results;
    },
  };
  return runtime;
}

/** The records that `accept` would have written at that time. */
export function recordsOf(
  { references }: AfterExtract,
  runtime: Runtime,
): Promise<readonly LockRecord[]> {
  const found = withKeys(references).flatMap(([reference, key]) =>
    reference.extraction.ok ? { reference, key, snippet: reference.extraction.value } : [],
  );
  return recordAll(found, runtime);
}

/** The text of a file at the time of such a runtime. */
export async function textAt(then: Runtime | undefined, name: string): Promise<string | undefined> {
  const file = await then?.read(name);
  return file?.ok ? file.value.text : undefined;
}
