import fs from "node:fs";
import path from "node:path";
import { fatal } from "../../records/problems.js";
import type { SiteOutput } from "../../records/summaries.js";
import { indexBy } from "../../st/order.js";
import { digest } from "../../text/digest.js";
import { isMarkdown, isPlainPath } from "../../text/paths.js";
import type { Project } from "../config/project.js";
import { locate } from "../files/locate.js";
import { signatureQuestion } from "../files/questions.js";
import { attempt, contains, realPathOf } from "../files/system.js";
import { cannotWrite } from "../files/writing.js";
import type { OpenProject } from "../open-project.js";
import { OutputFolder, type FileToWrite, type WriteCounts, type WrittenFiles } from "./folder.js";
import { MANIFEST_FILE, readManifest } from "./manifest.js";
import { safeOutputFolder, unsafeOutput } from "./safety.js";

function toFile(output: SiteOutput, { project, disk, tasks }: OpenProject): FileToWrite {
  if (!isPlainPath(output.path) || output.path === MANIFEST_FILE)
    throw unsafeOutput(
      `"${output.path}" is not a path that an output can have.`,
      "Rename the file that it comes from.",
    );
  if ("kept" in output)
    return {
      path: output.path,
      stamp: output.kept,
      bytes: () => Buffer.from(tasks.open(output.kept)),
    };
  if ("content" in output)
    return {
      path: output.path,
      stamp: digest(output.content),
      bytes: () => Buffer.from(output.content),
    };
  const place = locate(output.copyOf, project.bounds);
  if (!place.ok)
    throw fatal({
      ...place.problem,
      message: `${output.path} cannot be copied: ${place.problem.message}`,
    });
  // Through a symlink, either end may change.
  const ends = new Set([path.resolve(project.bounds.root, output.copyOf), place.value.real]);
  return {
    path: output.path,
    stamp: [output.copyOf, ...[...ends].map((file) => disk.ask(signatureQuestion, file))].join(
      "\0",
    ),
    bytes: () => fs.readFileSync(place.value.real),
  };
}

/** Pages are not looked for in the output folder, so one that was there first would drop out of the site unnoticed. */
function assertHoldsNoPages(project: Project, name: string, folder: string): void {
  const { bounds, settings, pageSearch } = project;
  if (
    pageSearch === "root" ||
    !contains(realPathOf(path.resolve(bounds.root, settings.inputDir)), folder)
  )
    return;
  const { manifest } = readManifest(folder);
  const names = attempt(() => fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) ?? [];
  const page = names
    .map((file) => file.split(path.sep).join("/"))
    .find((file) => isMarkdown(file) && !manifest.has(file));
  if (page !== undefined)
    throw unsafeOutput(`The output folder "${name}" holds pages, such as ${page}.`);
}

/** Writes a build's outputs. */
export class OutputWriter {
  #folders = new Map<string, OutputFolder>();

  /** Throws if any output folder is unsafe. Gives the real path of the main one. */
  check(project: Project): string {
    const { outputDir, extraOutputDirs } = project.settings;
    for (const name of [outputDir, ...extraOutputDirs])
      assertHoldsNoPages(project, name, safeOutputFolder(project, name));
    return safeOutputFolder(project, outputDir);
  }

  write(outputs: readonly SiteOutput[], opened: OpenProject): WriteCounts {
    const { project } = opened;
    const { outputDir, extraOutputDirs } = project.settings;
    const byFolder = indexBy(outputs, ({ folder = outputDir }) => folder);
    const names = new Set([outputDir, ...extraOutputDirs]);
    const stray = [...byFolder.keys()].find((name) => !names.has(name));
    if (stray !== undefined)
      throw unsafeOutput(
        `A plugin wants to write to "${stray}", which is not an output folder.`,
        "List it under `extraOutputDirs` in the config.",
      );
    // The original mddoc kept no manifest, but its metadata.json shows that a folder is its output.
    const original =
      attempt(() =>
        fs
          .readFileSync(path.resolve(project.bounds.root, outputDir, "metadata.json"))
          .includes('"hrMd"'),
      ) ?? false;

    const folders = new Map<string, OutputFolder>();
    const counts = { written: 0, deleted: 0 };
    for (const name of names) {
      const real = safeOutputFolder(project, name);
      const folder =
        this.#folders.get(real) ??
        new OutputFolder(
          real,
          name,
          opened.folder?.readJson(`written-${digest(real)}`) as WrittenFiles | undefined,
        );
      folders.set(real, folder);
      // Of two outputs with one path the later wins, so that a plugin can replace a file of the site.
      const files = new Map(
        (byFolder.get(name) ?? []).map((output) => [output.path, toFile(output, opened)]),
      );
      try {
        const { written, deleted } = folder.sync([...files.values()], original);
        counts.written += written;
        counts.deleted += deleted;
      } catch (error) {
        throw cannotWrite(name, error);
      }
    }
    this.#folders = folders;
    return counts;
  }

  /** Whether someone has changed or removed a file that was written. */
  hasChanged(): boolean {
    return [...this.#folders.values()].some((folder) => folder.hasChanged());
  }

  /** Tells the next process what is in the folders. */
  save({ folder: cache }: OpenProject): void {
    for (const [real, folder] of this.#folders)
      if (folder.isUnsaved) cache?.writeJson(`written-${digest(real)}`, folder.written());
  }
}
