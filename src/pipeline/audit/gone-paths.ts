import { folderOf, foldersAround, isInside, joinPath, relativePath } from "../../text/paths.js";
import { causeOfDeletion } from "./cause.js";
import type { PathClaim } from "./claims/claim.js";
import { isForContributors } from "./file-roles.js";
import type { ClaimsOf, Finding, Inquiry, OnPage } from "./finding.js";
import { allFound } from "./in-turn.js";
import { aboutReadersFiles } from "./readers-files.js";
import { successorOf } from "./successor.js";
import { whenWritten } from "./written.js";

/** After `cd my-app`, a fence is in a project of the reader's, unless that folder is ours or comes from a clone. */
export function isElsewhere(
  { folder, page }: OnPage<{ readonly folder?: string }>,
  { timeline }: Inquiry,
): boolean {
  if (folder === undefined || /\bclon(e|ing)\b/i.test(page.text)) return false;
  return !foldersAround(page.path).some(
    (base) => timeline.everExisted(joinPath(base, folder)) || joinPath(base, folder) === "",
  );
}

/** The folders that a path on this page may start in. */
function basesOf({ text, folder }: PathClaim, page: string, root: string): readonly string[] {
  const bases = text.startsWith("/") ? [root, ""] : [folderOf(page), root, ""];
  return folder === undefined ? bases : [...bases.map((base) => joinPath(base, folder)), ...bases];
}

/** `to`, in the manner in which the claim wrote its own path. */
function spelledLike({ text }: PathClaim, base: string, to: string, root: string): string {
  const start = isInside(base, to) || text.startsWith("../") ? base : root;
  const path = relativePath(start, to);
  const lead = path.startsWith("../") ? "" : (/^\.?\//.exec(text)?.[0] ?? "");
  return lead + path + (text.endsWith("/") ? "/" : "");
}

/** A claim whose path was there when it was written, and has gone. `base` is the folder that it started in. */
interface Suspect {
  readonly claim: OnPage<PathClaim>;
  readonly base: string;
  readonly path: string;
}

async function suspectOf(claim: OnPage<PathClaim>, inquiry: Inquiry): Promise<Suspect | undefined> {
  const { timeline, root, from } = inquiry;
  const { text, page } = claim;
  if (isElsewhere(claim, inquiry)) return undefined;
  const today = [...basesOf(claim, page.path, root), ...foldersAround(page.path)];
  if (today.some((base) => timeline.mayExist(joinPath(base, text)))) return undefined;
  if (!today.some((base) => timeline.everExisted(joinPath(base, text)))) return undefined;
  return whenWritten(claim, inquiry, ({ revision, page: then }) =>
    basesOf(claim, then, root)
      .map((base) => ({ claim, base, path: joinPath(base, text) }))
      .find(
        ({ path }) =>
          timeline.kindAt(path, revision) &&
          !timeline.mayExist(path) &&
          timeline.lastSeenGoing(path) >= from,
      ),
  );
}

/** `parse.js` is still a fair name for what has moved to `src/parse.js`. */
function stillNames(
  claim: OnPage<PathClaim>,
  successor: string | undefined,
  { timeline }: Inquiry,
): boolean {
  const spelled = joinPath(claim.text);
  const isFromTop =
    spelled.includes("/") &&
    (isForContributors(claim.page.path) || /^(src|lib|tests?)\//.test(spelled));
  if (!claim.inProse || isFromTop || /^\.*\//.test(claim.text)) return false;
  const candidates = successor === undefined ? timeline.files : [successor];
  return candidates.some((path) => `/${path}/`.includes(`/${spelled}/`));
}

export async function gonePaths(
  claims: ClaimsOf<"path">,
  inquiry: Inquiry,
): Promise<readonly Finding[]> {
  const { archive, root } = inquiry;
  const suspects = await allFound(claims, (claim) => suspectOf(claim, inquiry));

  const ignored = await archive.ignored(suspects.map(({ path }) => path));
  const readers = await aboutReadersFiles(
    suspects.map(({ claim }) => claim),
    inquiry,
  );

  const findings: Finding[] = [];
  for (const { claim, base, path } of suspects) {
    if (ignored.has(path) || readers.has(claim)) continue;
    const successor = await successorOf(path, inquiry);
    if (stillNames(claim, successor?.path, inquiry)) continue;
    findings.push({
      ...claim,
      code: "gone-path",
      message: `${path} no longer exists.`,
      about: path,
      cause: await causeOfDeletion(path, inquiry),
      suggestion: successor && spelledLike(claim, base, successor.path, root),
      // In a manual, a bare name may yet be the reader's.
      certain:
        successor?.certain && (isForContributors(claim.page.path) || /\w\/\w/.test(claim.text)),
    });
  }
  return findings;
}
