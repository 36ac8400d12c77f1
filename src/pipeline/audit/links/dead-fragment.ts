import { folderOf, isMarkdown, relativePath } from "../../../text/paths.js";
import { encodePath } from "../../../text/urls.js";
import { causeOfLoss, wholeRevision, type Holds } from "../cause.js";
import type { LinkClaim } from "../claims/claim.js";
import type { Finding, Inquiry, OnPage } from "../finding.js";
import { whenWritten } from "../written.js";
import { targetsOf, type InwardLink } from "./addresses.js";
import type { Site } from "./index.js";
import { letters, pastAnchors } from "./past-anchors.js";

type FragmentJudge = (
  claim: OnPage<LinkClaim>,
  address: InwardLink,
  path: string,
) => Promise<Finding | undefined>;

export function fragmentJudge(site: Site, inquiry: Inquiry): FragmentJudge {
  const { timeline } = inquiry;
  const anchors = pastAnchors(inquiry);

  /** The heading that took this one's place, with all the others left as they were. */
  const renamedAt = async (
    revision: number,
    path: string,
    fragment: string,
  ): Promise<string | undefined> => {
    const [before = [], after = [], now = []] = await Promise.all(
      [revision - 1, revision, timeline.now].map((each) =>
        anchors.of(path, timeline.blobAt(path, each)),
      ),
    );
    const added = after.filter((anchor) => !before.includes(anchor) && now.includes(anchor));
    const isSwap =
      added.length === 1 &&
      before.length === after.length &&
      before[after.indexOf(added[0] ?? "")] === fragment;
    return isSwap ? added[0] : added.find((anchor) => letters(anchor) === letters(fragment));
  };

  /** The one page that gained the heading at this revision, and has it today. */
  const homeAfter = async (revision: number, fragment: string): Promise<string | undefined> => {
    const homes: string[] = [];
    for (const { path, before } of timeline.revisions[revision]?.changes ?? [])
      if (
        isMarkdown(path) &&
        !(await anchors.has(fragment, path, before)) &&
        (await anchors.has(fragment, path, timeline.blobAt(path)))
      )
        homes.push(path);
    return homes.length === 1 ? homes[0] : undefined;
  };

  return async (claim, address, path) => {
    const fragment = address.fragment.replace(/^user-content-/, "");
    const isKnown = site
      .anchorsIn(path)
      ?.some((anchor) => anchor.toLowerCase() === fragment.toLowerCase());
    if (/^(top|readme|)$/.test(fragment) || isKnown !== false) return undefined;
    if (await anchors.mayHave(fragment, path, timeline.blobAt(path))) return undefined;

    /** The later writings, at which the link was already dead. Newest first. */
    const moves: number[] = [];
    const home = await whenWritten(claim, inquiry, async ({ revision, page }) => {
      for (const file of new Set([path, ...targetsOf(address, page).map((target) => target.path)]))
        if (await anchors.has(fragment, file, timeline.blobAt(file, revision)))
          return { file, revision };
      moves.push(revision);
      return undefined;
    });
    if (!home) return undefined;
    const movedAt = home.file === path ? undefined : moves.at(-1);
    const file = movedAt === undefined ? home.file : path;
    const holds: Holds = (blob) => anchors.has(fragment, file, blob);
    // An address such as `/#usage` may mean several files, and one that has the heading will do.
    if (await holds(timeline.blobAt(file))) return undefined;
    const since = movedAt ?? home.revision;
    const cause = (await holds(timeline.blobAt(file, since)))
      ? await causeOfLoss(file, since, holds, inquiry)
      : wholeRevision(since, inquiry);

    const renamed = await renamedAt(cause.revision, path, fragment);
    const page = renamed ? undefined : await homeAfter(cause.revision, fragment);
    const base = address.prefix === undefined ? folderOf(claim.page.path) : "";
    return {
      ...claim,
      code: "dead-fragment",
      message: `There is no longer a #${fragment} in ${path}.`,
      about: `${path}#${fragment}`,
      cause,
      suggestion: renamed
        ? claim.url.replace(/#.*/, () => `#${renamed}`)
        : page && (address.prefix ?? "") + encodePath(relativePath(base, page)) + address.suffix,
    };
  };
}
