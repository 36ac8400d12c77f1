import { availableParallelism } from "node:os";
import path from "node:path";
import type { Runtime } from "../../pipeline/runtime.js";
import type { AfterExtract } from "../../records/metadata.js";
import type { Reference } from "../../records/reference.js";
import type { LineRange } from "../../records/text.js";
import { indexBy, sortedSet } from "../../st/order.js";
import { lineNumbersIn, Lines } from "../../text/lines.js";
import type { Progress } from "../config/options.js";
import { projectPath, realPathOf, workTreeOf } from "../files/system.js";
import { blame, type Authorship } from "./blame.js";
import { git, gitProblem } from "./git.js";
import { DEEPEN, isShallow } from "./repository.js";

/** A line's commit. A page may be a symlink or lie in a submodule, so `top` is that of its real file. */
export interface LineCommit extends Authorship {
  readonly top: string;
  /** The path of that file from `top`. `path` is what it was then. */
  readonly pathNow: string;
}

function writtenLines({ spelling, span }: Reference, lines: Lines): LineRange {
  const { start, end } = spelling.kind === "link" ? spelling.target : span;
  return [lines.lineOf(start), lines.lineOf(end)];
}

/** The commits that last wrote each reference's lines: one blame for each page, on all cores. */
export async function writingsOf(
  root: string,
  now: AfterExtract,
  { open }: Runtime,
  progress?: Progress,
): Promise<ReadonlyMap<Reference, readonly LineCommit[]>> {
  const texts = new Map(
    [...now.pages, ...now.partials].map(({ path: page, text }) => [page, text]),
  );
  const queue = [...indexBy(now.references, ({ page }) => page)].flatMap(([page, references]) => {
    const file = realPathOf(path.resolve(root, page));
    const top = workTreeOf(path.dirname(file));
    return top === undefined ? [] : { page, references, top, pathNow: projectPath(top, file) };
  });
  for (const top of sortedSet(queue.map(({ top }) => top))) {
    if (await isShallow(top))
      throw gitProblem(
        `${top === workTreeOf(root) ? "This" : projectPath(root, top)} is a shallow clone, so git cannot tell when each reference was written.`,
        DEEPEN,
      );
  }
  const found = new Map<Reference, readonly LineCommit[]>();
  const work = async (): Promise<void> => {
    for (let next = queue.pop(); next; next = queue.pop()) {
      progress?.("Reading history", found.size, now.references.length);
      const { page, references, top, pathNow } = next;
      const text = texts.get(page);
      const lines = new Lines(text ? open(text) : "");
      const ranges = references.map((reference) => writtenLines(reference, lines));
      const byLine = await blame(top, pathNow, ranges);
      for (const [index, reference] of references.entries()) {
        const written = lineNumbersIn(ranges.slice(index, index + 1)).flatMap(
          (line) => byLine.get(line) ?? [],
        );
        found.set(
          reference,
          written.map((authorship) => ({ ...authorship, top, pathNow })),
        );
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return found;
}

/** Undefined if one of them is not committed. Of commits made in the same second, git is asked which came last. */
export async function newest(written: readonly LineCommit[]): Promise<LineCommit | undefined> {
  const time = written.reduce((latest, writing) => Math.max(latest, writing.time), -1);
  const tied = time === Infinity ? [] : written.filter((writing) => writing.time === time);
  const [first] = tied;
  const commits = sortedSet(
    tied.filter(({ top }) => top === first?.top).map(({ commit }) => commit),
  );
  if (!first || commits.length === 1) return first;
  const latest = await git(first.top, ["merge-base", "--independent", ...commits]);
  return tied.find(({ commit }) => latest.startsWith(commit));
}
