import {
  folderOf,
  isInside,
  isMarkdown,
  relativePath,
  withoutExtension,
} from "../../../text/paths.js";
import { encodePath } from "../../../text/urls.js";
import { causeOfDeletion, wholeRevision } from "../cause.js";
import type { LinkClaim } from "../claims/claim.js";
import { isInManual, isProgram } from "../file-roles.js";
import type { Finding, Inquiry, OnPage } from "../finding.js";
import { successorOf } from "../successor.js";
import { whenWritten } from "../written.js";
import { namesLines, targetsOf, type InwardLink, type LinkEnd } from "./addresses.js";

/** A link to `to`, in the manner of the one that is dead. */
function spelledLike(
  address: InwardLink,
  { base, isLiteral }: LinkEnd,
  file: string,
  page: string,
): string {
  const { path, prefix, suffix } = address;
  const ending = /\.\w+$/.exec(path)?.[0] ?? "";
  const to = isLiteral ? file : withoutExtension(file) + ending;
  const end = (path.endsWith("/") ? "/" : "") + suffix;
  if (prefix !== undefined) return prefix + encodePath(to) + end;
  if (path.startsWith("/") && isInside(base, to))
    return `/${encodePath(relativePath(base, to))}${end}`;
  const relative = encodePath(relativePath(folderOf(page), to));
  return (path.startsWith("./") && !relative.startsWith("../") ? "./" : "") + relative + end;
}

/**
 * Whether a link may be an address on a site, as opposed to a file's path. It is a path if it names a Markdown
 * file, stands outside any manual, or climbs out of one.
 */
function mayBeRoute({ path, prefix }: InwardLink, target: LinkEnd, page: string): boolean {
  if (prefix !== undefined || isMarkdown(path)) return false;
  const isAsset = !isProgram(path) && isInManual(target.path);
  return !target.isLiteral || (isInManual(page) && (path.startsWith("/") || isAsset));
}

/** For a link that leads nowhere: the proof that it once did, if there is any. */
export async function deadLink(
  claim: OnPage<LinkClaim>,
  address: InwardLink,
  mayBeServed: (route: string) => Promise<boolean>,
  inquiry: Inquiry,
): Promise<Finding | undefined> {
  const { timeline } = inquiry;
  let movedAt = timeline.now;
  const target = await whenWritten(claim, inquiry, ({ revision, page }) => {
    const found = targetsOf(address, page).find(({ path }) => timeline.kindAt(path, revision));
    if (!found) movedAt = revision;
    return found;
  });
  if (!target) return undefined;
  const { path } = target;
  const isThere = timeline.mayExist(path);
  if (mayBeRoute(address, target, claim.page.path)) {
    // Only a file can have given the site a page. If the path was a folder, the page came from elsewhere.
    const wasServed = timeline.versionsOf(path).length > 0;
    if (!wasServed || (await mayBeServed(address.path))) return undefined;
  }
  const successor = await successorOf(path, inquiry);
  return {
    ...claim,
    code: "dead-link",
    message: isThere
      ? `This link was written in another folder. From here it does not lead to ${path}.`
      : `${path} no longer exists.`,
    about: path,
    cause: isThere ? wholeRevision(movedAt, inquiry) : await causeOfDeletion(path, inquiry),
    suggestion: successor && spelledLike(address, target, successor.path, claim.page.path),
    // Its lines or its heading need not have come along.
    certain:
      successor?.certain && target.isLiteral && claim.text === claim.url && !namesLines(address),
  };
}
