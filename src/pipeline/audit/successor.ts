// Where a file or folder went.
import { indexBy } from "../../st/order.js";
import { isInside, stemOf, withoutExtension } from "../../text/paths.js";
import { causeOfDeletion } from "./cause.js";
import type { Rename } from "./facts.js";
import type { Inquiry } from "./finding.js";

export interface Successor {
  readonly path: string;
  readonly certain: boolean;
}

/** Git sees a rename where half of the content is the same, which two short files of boilerplate reach by chance. */
const SURE_LIKENESS = 90;
const MOST_RENAMES = 20;

function ofFile(path: string, renames: readonly Rename[]): Successor | undefined {
  const rename = renames.find(({ from }) => from === path);
  return (
    rename && {
      path: rename.to,
      certain: rename.likeness >= SURE_LIKENESS || stemOf(rename.to) === stemOf(path),
    }
  );
}

/** The folder that most of its files went to, each keeping its place within. */
function ofFolder(
  folder: string,
  files: number,
  renames: readonly Rename[],
): Successor | undefined {
  const homes = renames.flatMap(({ from, to }) => {
    const inner = from.slice(folder.length);
    return isInside(folder, from) && to.endsWith(inner) ? to.slice(0, -inner.length) : [];
  });
  const [path, moved] =
    [...indexBy(homes, (home) => home)].find(([, group]) => group.length > files / 2) ?? [];
  return path && moved ? { path, certain: moved.length === files } : undefined;
}

async function nextOf(path: string, inquiry: Inquiry): Promise<Successor | undefined> {
  const { archive, timeline } = inquiry;
  const { revision, commit } = await causeOfDeletion(path, inquiry);
  const changes = timeline.revisions[revision]?.changes ?? [];
  const files = changes.filter((change) => isInside(path, change.path)).length;
  const follow = (renames: readonly Rename[]): Successor | undefined =>
    ofFile(path, renames) ?? ofFolder(path, files, renames);
  const renamed =
    follow(await archive.renames(revision, commit)) ?? follow(await archive.renames(revision));
  if (renamed) return renamed;
  // A file that was ported to another language keeps little but its name.
  const [ported, ...others] = changes.filter(
    (change) =>
      change.before === undefined && withoutExtension(change.path) === withoutExtension(path),
  );
  return ported && others.length === 0 ? { path: ported.path, certain: false } : undefined;
}

/** Follows a path through its renames, to one that is there today. A path that has not gone is its own successor. */
export async function successorOf(path: string, inquiry: Inquiry): Promise<Successor | undefined> {
  const { timeline } = inquiry;
  let found: Successor = { path, certain: true };
  if (timeline.mayExist(path)) return found;
  for (let count = 0; count < MOST_RENAMES; count++) {
    const next = await nextOf(found.path, inquiry);
    if (!next) return undefined;
    found = { path: next.path, certain: found.certain && next.certain };
    if (timeline.kindAt(found.path)) return found;
  }
  return undefined;
}
