import { isInside } from "../../text/paths.js";
import type { Change } from "./facts.js";
import type { Cause, Inquiry } from "./finding.js";

/** Whether a version of a file still had the thing. */
export type Holds = (blob: string | undefined) => Promise<boolean>;

export function wholeStep(step: number, { timeline }: Inquiry): Cause {
  return { step, commit: timeline.steps[step]?.commit };
}

/** If the step is a merge, finds the merged commit that made the change: it says more than "Merge pull request". */
async function causeWithin(
  step: number,
  didIt: (change: Change) => boolean | Promise<boolean>,
  inquiry: Inquiry,
): Promise<Cause> {
  for (const { commit, changes } of await inquiry.archive.merged(step)) {
    for (const change of changes) if (await didIt(change)) return { step, commit };
  }
  return wholeStep(step, inquiry);
}

export function causeOfDeletion(path: string, inquiry: Inquiry): Promise<Cause> {
  return causeWithin(
    inquiry.timeline.lastSeenGoing(path),
    (change) => change.after === undefined && isInside(path, change.path),
    inquiry,
  );
}

/** The cause of a file's losing something at this step. */
export function causeAt(
  step: number,
  path: string,
  holds: Holds,
  inquiry: Inquiry,
): Promise<Cause> {
  return causeWithin(
    step,
    async (change) =>
      change.path === path && (await holds(change.before)) && !(await holds(change.after)),
    inquiry,
  );
}

/** Bisects the versions of a file that had something at step `since`, and has it no more. */
export async function causeOfLoss(
  path: string,
  since: number,
  holds: Holds,
  inquiry: Inquiry,
): Promise<Cause> {
  const versions = inquiry.timeline.versionsOf(path).filter(({ step }) => step > since);
  let [low, high] = [0, versions.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (await holds(versions[middle]?.after)) low = middle + 1;
    else high = middle;
  }
  return causeAt(versions[low]?.step ?? inquiry.timeline.now, path, holds, inquiry);
}
