import { memoize } from "../../st/memoize.js";
import { folderOf, foldersAround, joinPath } from "../../text/paths.js";
import { causeOfLoss } from "./cause.js";
import type { CommandClaim } from "./claims/claim.js";
import { isForContributors, isSample, isVendored, mayBeAbout } from "./file-roles.js";
import type { ClaimsOf, Finding, Inquiry, OnPage } from "./finding.js";
import { isElsewhere } from "./gone-paths.js";
import { allFound, firstWhere } from "./in-turn.js";
import { MANIFESTS, type Manifest } from "./manifests.js";
import { whenWritten } from "./written.js";

/** These write a makefile, whose targets are in no file of the repository. */
const WRITES_MAKEFILE = /(^|\/)(CMakeLists\.txt|configure(\.ac)?|Makefile\.(am|in|PL))$/;

/** The folders in which a command on this page may be run. */
function foldersOf({ folder }: CommandClaim, page: string): readonly string[] {
  const around = foldersAround(page);
  return folder === undefined
    ? around
    : [...around.map((base) => joinPath(base, folder)), ...around];
}

/** The one command that appeared with the same body when this one went, if it is still there. */
function successorIn(
  name: string,
  [before, after, today]: readonly Manifest[],
): string | undefined {
  const body = before?.commands.get(name)?.trim();
  const [only, ...others] = [...(after?.commands ?? [])].filter(
    ([other, text]) => body && text.trim() === body && !before?.commands.has(other),
  );
  return only && others.length === 0 && today?.commands.has(only[0]) ? only[0] : undefined;
}

async function judge(
  claim: OnPage<CommandClaim>,
  manifests: readonly string[],
  read: (blob: string | undefined) => Promise<Manifest>,
  inquiry: Inquiry,
): Promise<Finding | undefined> {
  const { timeline, textAt } = inquiry;
  const { text: name, runner, page } = claim;
  if (isElsewhere(claim, inquiry)) return undefined;
  const around = (pagePath: string): readonly string[] =>
    foldersOf(claim, pagePath).flatMap((folder) =>
      manifests.filter((path) => folderOf(path) === folder),
    );
  const holds = async (blob: string | undefined): Promise<boolean> =>
    (await read(blob)).commands.has(name);
  const everIn = async (paths: readonly string[]): Promise<boolean> =>
    (await firstWhere(
      paths.flatMap((path) => timeline.versionsOf(path)).toReversed(),
      ({ after }) => holds(after),
    )) !== undefined;
  // A guide for contributors may say in words which package to run a script in.
  const isAnywhere = isForContributors(page.path) && !(await everIn(around(page.path)));
  const near = isAnywhere ? () => manifests.filter((path) => mayBeAbout(page.path, path)) : around;
  // A sample's scripts count, as the reader may have copied it. Any makefile or justfile may be included by another.
  const asked =
    runner === "package" ? [...near(page.path), ...manifests.filter(isSample)] : manifests;
  for (const path of asked) {
    const { commands, mayAnswer } = await read(timeline.blobAt(path));
    if (commands.has(name) || mayAnswer(name)) return undefined;
  }
  // The page itself shows the reader how to define it.
  if (page.text.includes(`"${name}":`) || page.text.includes(`\n${name}:`)) return undefined;

  // Most commands that no file defines are the reader's own, and that is quicker to learn than their age.
  if (!(await everIn(near(page.path)))) return undefined;
  const home = await whenWritten(claim, inquiry, async ({ revision, page: then }) => {
    for (const path of near(then))
      if (await holds(timeline.blobAt(path, revision))) return { path, revision };
    return undefined;
  });
  if (!home || (await holds(timeline.blobAt(home.path)))) return undefined;
  const writesIt = (path: string): boolean =>
    WRITES_MAKEFILE.test(path) && folderOf(path) === folderOf(home.path);
  if (runner === "make" && !timeline.mayExist(home.path) && timeline.files.some(writesIt))
    return undefined;

  const cause = await causeOfLoss(home.path, home.revision, holds, inquiry);
  const includesAt = async (revision: number): Promise<readonly string[]> =>
    (await textAt(home.path, revision)).match(/^-?(include|import) .*/gm) ?? [];
  // The target may have moved into a file that is included from then on.
  const included = await includesAt(cause.revision - 1);
  if ((await includesAt(cause.revision)).some((line) => !included.includes(line))) return undefined;
  const versions = [cause.revision - 1, cause.revision, timeline.now].map((revision) =>
    read(timeline.blobAt(home.path, revision)),
  );
  return {
    ...claim,
    code: "gone-command",
    message: `The ${MANIFESTS[runner].noun} "${name}" is no longer in ${home.path}.`,
    about: name,
    cause,
    suggestion: successorIn(name, await Promise.all(versions)),
  };
}

export async function goneCommands(
  claims: ClaimsOf<"command">,
  inquiry: Inquiry,
): Promise<readonly Finding[]> {
  const { archive, timeline } = inquiry;
  const findings: Finding[] = [];
  for (const [runner, format] of Object.entries(MANIFESTS)) {
    const manifests = timeline.paths.filter((path) => format.files.test(path) && !isVendored(path));
    const read = memoize(async (blob?: string) => format.read((await archive.text(blob)) ?? ""));
    const own = claims.filter((claim) => claim.runner === runner);
    findings.push(...(await allFound(own, (claim) => judge(claim, manifests, read, inquiry))));
  }
  return findings;
}
