import type { Project } from "../config/project.js";
import { gitAnswer, gitProblem } from "./git.js";

export const DEEPEN =
  "Run: git fetch --unshallow. In GitHub Actions, set fetch-depth: 0 on the checkout step.";

/** Throws unless the root is in a git repository. */
export function topOf({ workTree }: Project): string {
  if (workTree !== undefined) return workTree;
  throw gitProblem(
    "This project is not in a git repository.",
    "--since and --history need one. Without it, record a baseline with: mddoc accept",
  );
}

export async function isShallow(top: string): Promise<boolean> {
  return (await gitAnswer(top, ["rev-parse", "--is-shallow-repository"])) === "true";
}

/** Undefined if there is no such commit, as for `HEAD` in a new repository. */
export function commitOf(top: string, revision: string): Promise<string | undefined> {
  return gitAnswer(top, ["rev-parse", "--verify", "--quiet", `${revision}^{commit}`]);
}

/** Those of these paths that git is told to ignore. */
export async function checkIgnore(
  top: string,
  paths: readonly string[],
  ...flags: readonly string[]
): Promise<readonly string[]> {
  if (paths.length === 0) return [];
  // This command refuses the flag for literal paths. A leading `./` keeps it from reading `:(…)` as a directive.
  const args = ["--no-literal-pathspecs", "check-ignore", ...flags, "--stdin", "-z"];
  const listed = await gitAnswer(top, args, paths.map((path) => `./${path}\0`).join(""));
  return listed?.match(/(?<=(^|\0)\.\/)[^\0]+/g) ?? [];
}

/** Where this branch left `revision`, so that later commits there do not count as this branch's. */
export async function forkPoint(top: string, revision: string): Promise<string> {
  const shallow = await isShallow(top);
  const commit = revision.startsWith("-") ? undefined : await commitOf(top, revision);
  if (commit === undefined || !/^[\da-f]+$/.test(commit)) {
    const hint = shallow
      ? `This is a shallow clone. ${DEEPEN}`
      : "Name a branch, tag or commit, such as origin/main or HEAD~1.";
    throw gitProblem(`Unknown revision "${revision}".`, hint);
  }
  const base = await gitAnswer(top, ["merge-base", commit, "HEAD"]);
  if (base === undefined && shallow)
    throw gitProblem(
      `This is a shallow clone, and it lacks the commit where HEAD left "${revision}".`,
      DEEPEN,
    );
  return base ?? commit;
}
