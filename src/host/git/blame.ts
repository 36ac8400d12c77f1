import type { LineRange } from "../../records/text.js";
import { git } from "./git.js";
import { unquotePath } from "./output.js";
import { commitOf } from "./repository.js";

export interface Authorship {
  /** All zeros for a line that is not committed yet. */
  readonly commit: string;
  readonly time: number;
  /** What the file was called in that commit, from the top of the repository. */
  readonly path: string;
}

/** Beyond this many ranges, naming them costs more than blaming the whole file. */
const MOST_RANGES = 200;

/** Each run of lines has a header, then facts about its commit if that is new, and last its file's name. */
function readRuns(output: string): ReadonlyMap<number, Authorship> {
  const times = new Map<string, number>();
  const byLine = new Map<number, Authorship>();
  let [commit, first, count] = ["", 0, 0];
  for (const line of output.split("\n")) {
    const header = /^([\da-f]{40,64}) \d+ (\d+) (\d+)$/.exec(line);
    if (header) [commit, first, count] = [header[1] ?? "", Number(header[2]), Number(header[3])];
    else if (line.startsWith("committer-time ")) times.set(commit, Number(line.split(" ")[1]));
    else if (line.startsWith("filename ")) {
      const time = /^0+$/.test(commit) ? Infinity : (times.get(commit) ?? 0);
      const authorship = { commit, time, path: unquotePath(line.slice("filename ".length)) };
      for (let number = first; number < first + count; number++) byLine.set(number, authorship);
    }
  }
  return byLine;
}

async function hasHistory(top: string, path: string): Promise<boolean> {
  return (
    (await commitOf(top, "HEAD")) !== undefined && (await git(top, ["ls-files", "--", path])) !== ""
  );
}

/**
 * The commit that last wrote each line in these ranges, or with none, in the whole file.
 * Empty for a file that git does not track. Any other failure throws.
 */
export async function blame(
  top: string,
  path: string,
  ranges: readonly LineRange[],
): Promise<ReadonlyMap<number, Authorship>> {
  const limits = ranges.length > MOST_RANGES ? [] : ranges;
  try {
    return readRuns(
      await git(top, [
        "blame",
        "--incremental",
        "-w",
        "-M",
        "--no-textconv",
        // `blame.ignoreRevsFile` is often set for all repositories, and git stops where the file is absent.
        "--no-ignore-revs-file",
        ...limits.map(([first, last]) => `-L${first},${last}`),
        "--",
        path,
      ]),
    );
  } catch (error) {
    if (await hasHistory(top, path)) throw error;
    return new Map();
  }
}
