// A manual speaks of its reader's project, which may well have files by the same names as ours.
import { fileNameOf, joinPath } from "../../text/paths.js";
import type { PathClaim } from "./claims/claim.js";
import { isForContributors, isInManual, isOwnProgram, isTest } from "./file-roles.js";
import type { Inquiry, OnPage } from "./finding.js";
import { keysInCode } from "./present-code.js";

/** Paths that any project may have: the settings of tools, usual entry points, and usual folders. */
const COMMONPLACE = [
  /(^|\/)\.[\w-]/,
  /(^|\/)(package|[jt]sconfig[\w.]*|composer|deno)\.json$|[.-]lock(\.\w+)?$|\.config\.\w+$/,
  /^[^/]+\.(toml|ya?ml|cfg|ini|txt)$|^(setup\.py|MANIFEST\.in|[A-Z][a-z]+file)$/,
  /^((src|lib|app|docs?|tests?|config)\/)?(index|main|app|setup|config)\.\w+$/i,
  /^(src|lib|app|docs?|tests?|specs?|config|bin|build|dist|out|assets|static|vendor)$/,
  /(^|\/)(public|node_modules)\//,
];

/** Words that hand the file to the reader, or offer it as one example among others. */
const INVITATION =
  /\b(your|create|creating|called|named|e\.g\.|for example|for instance|such as|say|suppose)[^.;]{0,60}$/i;

function isInvited({ page, start, inProse }: OnPage<PathClaim>): boolean {
  const paragraph =
    page.text
      .slice(Math.max(0, start - 100), start)
      .split(/\n\s*[\n*-]/)
      .at(-1) ?? "";
  return inProse && INVITATION.test(paragraph);
}

/** A fence whose lines start with bare names shows a folder, and in a manual that is the reader's. */
function isListed({ page, start, text, inProse }: OnPage<PathClaim>): boolean {
  const before = page.text.slice(page.text.lastIndexOf("\n", start) + 1, start);
  return !inProse && !/\w/.test(before) && !/\/./.test(text);
}

/** Those of these claims that are likely about the reader's own files. */
export async function aboutReadersFiles(
  claims: readonly OnPage<PathClaim>[],
  inquiry: Inquiry,
): Promise<ReadonlySet<PathClaim>> {
  const spelled = ({ text }: PathClaim): string => joinPath(text);
  const isForUsers = ({ page }: OnPage<PathClaim>): boolean => !isForContributors(page.path);
  const names = claims
    .map(spelled)
    .filter((path) => fileNameOf(path) === path && path.includes("."));
  // If our program has a file's name in its code, it looks for that file in the reader's project.
  const sought = await keysInCode(
    new Set(names),
    (text) => names.filter((name) => text.includes(name)),
    inquiry,
    (path) => isOwnProgram(path) && !isTest(path),
  );
  // A page that hands a file to its reader once means the same file throughout.
  const onPage = (claim: OnPage<PathClaim>): string => `${claim.page.path}\n${spelled(claim)}`;
  const invited = new Set(
    claims
      .filter((claim) => isInvited(claim) && (isInManual(claim.page.path) || isForUsers(claim)))
      .map(onPage),
  );
  return new Set([
    ...claims.filter((claim) => sought.has(spelled(claim)) || invited.has(onPage(claim))),
    ...claims
      .filter(isForUsers)
      .filter(
        (claim) => isListed(claim) || COMMONPLACE.some((pattern) => pattern.test(spelled(claim))),
      ),
  ]);
}
