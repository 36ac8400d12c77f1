import path from "node:path";
import type { Report } from "../../pipeline/report.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import { memoize } from "../../st/memoize.js";
import type { Project } from "../config/project.js";
import { contains, projectPath, realPathOf, statOf, workTreeOf } from "../files/system.js";
import { tryGit } from "./git.js";
import { departures, type Departures } from "./moves.js";

/** A path that never existed costs a walk through the whole history. */
const MOST_SEARCHES = 30;
const MOST_RENAMES = 10;

/** A commit, or the work tree, with the files that it took away. */
interface Removal {
  /** Undefined if it is not committed yet. */
  readonly commit: string | undefined;
  readonly gone: Departures;
}

type RemovalFinder = (name: string) => Promise<Removal | undefined>;

/** Finds what removed a file from one repository. A commit that was read for one file serves all that it removed. */
function removalFinder(top: string): RemovalFinder {
  const known: Removal[] = [];
  let searches = 0;
  const read = async (commit: string | undefined): Promise<void> => {
    // This only adds to an error that stands anyway, so git may fail.
    const gone = await departures(top, commit ? `${commit}^` : "HEAD", commit).catch(
      () => new Map(),
    );
    known.push({ commit, gone });
  };
  return async (name) => {
    const find = (): Removal | undefined => known.find(({ gone }) => gone.has(name));
    if (known.length === 0) await read(undefined);
    if (find() || searches++ >= MOST_SEARCHES) return find();
    const commit = await tryGit(top, ["rev-list", "-1", "HEAD", "--", name]);
    if (commit) await read(commit);
    return find();
  };
}

interface Fate {
  /** What took the file from its first path. */
  readonly first: Removal;
  /** Where it is now, after any number of renames. */
  readonly now?: string;
  readonly deletion?: Removal;
}

async function fateOf(
  top: string,
  firstName: string,
  find: RemovalFinder,
): Promise<Fate | undefined> {
  const first = await find(firstName);
  if (!first) return undefined;
  let name = firstName;
  let removal: Removal | undefined = first;
  for (let step = 0; removal && step < MOST_RENAMES; step++) {
    const next = removal.gone.get(name);
    if (next === undefined) return { first, deletion: removal };
    if (statOf(path.join(top, next))) return { first, now: next };
    name = next;
    removal = await find(name);
  }
  return { first };
}

async function when(top: string, { commit }: Removal): Promise<string> {
  if (commit === undefined) return "since the last commit";
  const format = ["--no-show-signature", "--format=%h (%s)"];
  return `in ${(await tryGit(top, ["log", "-1", ...format, commit])) ?? commit}`;
}

async function withRemoval(
  found: Diagnostic,
  { top, file, root }: Readonly<Record<"top" | "file" | "root", string>>,
  find: RemovalFinder,
): Promise<Diagnostic> {
  const fate = await fateOf(top, projectPath(top, file), find);
  if (!fate) return found;
  const { first, now, deletion } = fate;
  const events = [
    ...(first === deletion ? [] : [`renamed ${await when(top, first)}`]),
    ...(deletion ? [`deleted ${await when(top, deletion)}`] : []),
  ];
  return {
    ...found,
    message: `${found.message} It was ${events.join(", and ")}.`,
    hint: now
      ? `Git says that it is now ${projectPath(root, path.join(top, now))}. If that is the code you mean, point the reference there.`
      : "Point the reference at what replaced it, or remove the text that describes it.",
  };
}

/** Adds to each `missing-file` the commit that removed the file, and where git says that it went. */
export async function explainRemovals(
  { diagnostics, references }: Report,
  { bounds: { root }, workTree }: Project,
): Promise<readonly Diagnostic[]> {
  const sources = new Map(
    references.map(({ page, line, column, src }) => [`${page}:${line}:${column}`, src]),
  );
  const finderFor = memoize(removalFinder);
  const explained: Diagnostic[] = [];
  for (const found of diagnostics) {
    const src =
      found.code === "missing-file" && sources.get(`${found.file}:${found.line}:${found.column}`);
    const file = src && realPathOf(path.resolve(root, src));
    const top = file && workTree && contains(workTree, file) && workTreeOf(path.dirname(file));
    explained.push(top ? await withRemoval(found, { top, file, root }, finderFor(top)) : found);
  }
  return explained;
}
