import path from "node:path";
import type { Note } from "../../records/diagnostic.js";
import { note } from "../../records/problems.js";
import type { ExtractedReference } from "../../records/reference.js";
import { indexBy, sortedSet } from "../../st/order.js";
import type { Project } from "../config/project.js";
import { contains, projectPath, realPathOf, workTreeOf } from "../files/system.js";
import { gitProblem } from "./git.js";
import { checkIgnore, topOf } from "./repository.js";

/** Each completes the sentence "Some references were not compared, because …". */
const REASONS = {
  uncommitted: "they are not committed yet",
  unseen: "no commit has the code that they select",
  unfetched: "a submodule lacks the commit of that time. Fetch its history",
  ignored: "git ignores their page or their code",
  outside: "their page or their code is outside this repository",
} as const;

/** A reference with no baseline. One that is simply new has no `reason`, and is noted only if git cannot see its files. */
export interface Gap {
  readonly reference: ExtractedReference;
  readonly reason: keyof typeof REASONS | undefined;
}

async function ignoredAmong(files: readonly string[]): Promise<ReadonlySet<string>> {
  const ignored = new Set<string>();
  for (const [top, group] of indexBy(files, (file) => workTreeOf(path.dirname(file)) ?? "")) {
    const names = group.map((file) => projectPath(top, file));
    for (const name of await checkIgnore(top, names)) ignored.add(path.resolve(top, name));
  }
  return ignored;
}

/** Says which references git has no baseline for. Throws if it can never have one for any of `all`. */
export async function noteGaps(
  gaps: readonly Gap[],
  all: readonly ExtractedReference[],
  project: Project,
): Promise<readonly Note[]> {
  const top = topOf(project);
  // A frozen reference has its code in the lock, and one that finds nothing is an error already.
  const open = gaps.filter(({ reference }) => reference.extraction.ok && !reference.options.frozen);
  const names = sortedSet(open.flatMap(({ reference: { page, src } }) => [page, src]));
  const files = new Map(
    names.map((name) => [name, realPathOf(path.resolve(project.bounds.root, name))]),
  );
  const ignored = await ignoredAmong([...files.values()].filter((file) => contains(top, file)));
  const explained = open.flatMap(({ reference: { page, line, src }, reason: given }) => {
    const own = [page, src].flatMap((name) => files.get(name) ?? []);
    const isOutside = own.some((file) => !contains(top, file));
    const reason = isOutside
      ? "outside"
      : own.some((file) => ignored.has(file))
        ? "ignored"
        : given;
    return reason ? ({ reason, place: { file: page, line } } as const) : [];
  });
  const lasting = explained.filter(({ reason }) => reason !== "uncommitted" && reason !== "unseen");
  if (lasting[0] && lasting.length === all.length)
    throw gitProblem(
      `No reference can be compared with git's history, because ${REASONS[lasting[0].reason]}.`,
      "To check without git, record a baseline with: mddoc accept",
    );
  return explained.map(({ reason, place }) =>
    note("no-baseline", `Some references were not compared, because ${REASONS[reason]}.`, place),
  );
}
