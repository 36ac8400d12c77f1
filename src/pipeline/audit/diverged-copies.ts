import { distance } from "fastest-levenshtein";
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { plural } from "../../text/lines.js";
import { causeOfLoss } from "./cause.js";
import { isRestyled, leavesWrong, movedElsewhere } from "./copy-evidence.js";
import {
  cachedLineKeys,
  hasLine,
  lineKey,
  sharedLines,
  type CopyLine,
  type LineKeys,
} from "./copy-lines.js";
import { isEnough, likelyOriginals, type Adrift, type Copy } from "./copy-originals.js";
import type { Removals } from "./facts.js";
import { isSample } from "./file-roles.js";
import type { Finding, Inquiry } from "./finding.js";
import { allFound } from "./in-turn.js";
import { successorOf } from "./successor.js";
import { whenWritten } from "./written.js";

/** The new line that is most like one that is gone, if any is much like it. One that starts alike comes first. */
function changedTo({ key }: CopyLine, before: string, today: string): string | undefined {
  const old = new Set(before.split("\n").map(lineKey));
  const opening = /^\w{4,}\W/.exec(key)?.[0];
  const scored = today.split("\n").flatMap((line) => {
    const other = lineKey(line);
    if (old.has(other) || line.length > 300) return [];
    const cost = distance(key, other) / Math.max(key.length, other.length);
    const startsAlike = opening !== undefined && other.startsWith(opening);
    return cost <= (startsAlike ? 0.7 : 0.4) ? { line, cost, startsAlike } : [];
  });
  return qsort(
    scored,
    by(
      ({ startsAlike }) => Number(!startsAlike),
      ({ cost }) => cost,
    ),
  )[0]?.line.trim();
}

async function judge(
  copy: Copy,
  adrift: readonly CopyLine[],
  removals: Removals,
  inquiry: Inquiry,
  keysOf: LineKeys,
): Promise<Finding | undefined> {
  const { timeline, textAt, from } = inquiry;
  const { page } = copy.claim;
  for (const { path, last } of await likelyOriginals(copy, adrift, removals, inquiry, keysOf)) {
    if (last < from) continue;
    const home = (await successorOf(path, inquiry))?.path;
    // An example that was deleted is no less right for that.
    if (home === undefined && isSample(path)) continue;
    const today = home === undefined ? "" : await textAt(home);
    const whole = (await keysOf(home && timeline.blobAt(home))).join("");
    const changed = await allFound(adrift, async (line) => {
      const removal = removals.get(line.key)?.find((each) => each.path === path);
      if (!removal || hasLine(whole, line) || isRestyled(line, today)) return undefined;
      const revision = await whenWritten({ ...line, page }, inquiry, async (writing) => {
        const shared = sharedLines(
          copy.lines,
          await keysOf(timeline.blobAt(path, writing.revision)),
        );
        return isEnough(shared.length, copy) && shared.includes(line)
          ? writing.revision
          : undefined;
      });
      return revision === undefined || (await movedElsewhere(line, removal, inquiry, keysOf))
        ? undefined
        : { line, revision };
    });
    const [first] = changed;
    const lost = changed.map(({ line }) => line);
    if (!first || !(await leavesWrong(lost, copy, home ?? path, home && today, inquiry))) continue;

    const holds = async (blob: string | undefined): Promise<boolean> =>
      hasLine((await keysOf(blob)).join(""), first.line);
    // If the line came along when its file was renamed, it was lost under the new name.
    const movedAt = timeline.lastSeenGoing(path);
    const cameAlong =
      home !== undefined && home !== path && (await holds(timeline.blobAt(home, movedAt)));
    const cause = cameAlong
      ? await causeOfLoss(home, movedAt, holds, inquiry)
      : await causeOfLoss(path, first.revision, holds, inquiry);
    const before = await textAt(path, first.revision);
    const diff = changed.flatMap(({ line }) => {
      const now = changedTo(line, before, today);
      return [`-${line.text}`, ...(now === undefined ? [] : [`+${now}`])];
    });
    return {
      start: first.line.start,
      end: first.line.end,
      page,
      code: "diverged-copy",
      message:
        home === undefined
          ? `This was copied from ${path}, which no longer exists.`
          : `This was copied from ${home}, where ${plural(changed.length, "line")} of it ${changed.length === 1 ? "has" : "have"} since changed or gone.`,
      about: home ?? path,
      cause,
      diff: home === undefined ? undefined : diff.join("\n"),
    };
  }
  return undefined;
}

export function divergedCopies(
  adrift: Adrift,
  removals: Removals,
  inquiry: Inquiry,
): Promise<readonly Finding[]> {
  const keysOf = cachedLineKeys(inquiry.archive);
  return allFound(adrift, ([copy, lines]) => judge(copy, lines, removals, inquiry, keysOf));
}
