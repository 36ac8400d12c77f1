// Names and copies both need a search of the code's history, so they share one.
import { lineKey } from "./copy-lines.js";
import { linesAdrift } from "./copy-originals.js";
import { divergedCopies } from "./diverged-copies.js";
import type { Removals } from "./facts.js";
import { isOwnProgram } from "./file-roles.js";
import type { ClaimsOf, Finding, Inquiry } from "./finding.js";
import { goneNames, namesAbsentFromCode } from "./gone-names.js";
import { bare, wordsIn } from "./words.js";

async function removalsOf(
  wanted: ReadonlySet<string>,
  { archive, timeline, from }: Inquiry,
): Promise<Removals> {
  const paths = timeline.paths.filter(isOwnProgram);
  const keysOf = (line: string): readonly string[] => [lineKey(line), ...wordsIn(line)];
  const search = (keys: ReadonlySet<string>, first: number): ReturnType<typeof removalsOf> =>
    keys.size === 0
      ? Promise.resolve(new Map())
      : archive.removals({ paths, from: first, wanted: keys, keysOf });
  const recent = await search(wanted, from);
  // Most branches remove nothing that the docs mention, and then the older history is not read.
  return from === 0 ? recent : search(new Set(recent.keys()), 0);
}

export async function codeFindings(
  names: ClaimsOf<"name">,
  copies: ClaimsOf<"copy">,
  inquiry: Inquiry,
): Promise<readonly Finding[]> {
  const absent = await namesAbsentFromCode(names, inquiry);
  const adrift = await linesAdrift(copies, inquiry);
  const keys = [
    ...absent.map(({ text }) => bare(text)),
    ...[...adrift.values()].flat().map(({ key }) => key),
  ];
  const removals = await removalsOf(new Set(keys), inquiry);
  return [
    ...(await goneNames(absent, removals, inquiry)),
    ...(await divergedCopies(adrift, removals, inquiry)),
  ];
}
