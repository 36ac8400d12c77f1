import { isInside } from "../../text/paths.js";
import type { Change } from "./facts.js";
import type { Cause, Inquiry } from "./finding.js";

/** Whether a version of a file still had the thing. */
export type Holds = (blob: string | undefined) => Promise<boolean>;

export function wholeRevision(revision: number, { timeline }: Inquiry): Cause {
  return { revision, commit: timeline.revisions[revision]?.commit };
}

/** If the revision is a merge, finds the merged commit that made the change: it says more than "Merge pull request". */
async function causeWithin(
  revision: number,
  didIt: (change: Change) => boolean | Promise<boolean>,
  inquiry: Inquiry,
): Promise<Cause> {
  for (const { commit, changes } of await inquiry.archive.merged(revision)) {
    for (const change of changes) if (await didIt(change)) return { revision, commit };
  }
  return wholeRevision(revision, inquiry);
}

export function causeOfDeletion(path: string, inquiry: Inquiry): Promise<Cause> {
  return causeWithin(
    inquiry.timeline.lastSeenGoing(path),
    (change) => change.after === undefined && isInside(path, change.path),
    inquiry,
  );
}

/** The cause of a file's losing something at this revision. */
export function causeAt(
  revision: number,
  path: string,
  holds: Holds,
  inquiry: Inquiry,
): Promise<Cause> {
  return causeWithin(
    revision,
    async (change) =>
      change.path === path && (await holds(change.before)) && !(await holds(change.after)),
    inquiry,
  );
}

/** Bisects the versions of a file that had something at revision `since`, and has it no more. */
export async function causeOfLoss(
  path: string,
  since: number,
  holds: Holds,
  inquiry: Inquiry,
): Promise<Cause> {
  const versions = inquiry.timeline.versionsOf(path).filter(({ revision }) => revision > since);
  let [low, high] = [0, versions.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (await holds(versions[middle]?.after)) low = middle + 1;
    else high = middle;
  }
  return causeAt(versions[low]?.revision ?? inquiry.timeline.now, path, holds, inquiry);
}
