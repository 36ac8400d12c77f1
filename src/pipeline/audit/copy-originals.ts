// Which files a fence may have been pasted from.
import { by, indexBy } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import type { CopyClaim } from "./claims/claim.js";
import {
  hasLine,
  lineKey,
  mayComeFrom,
  tellingLines,
  type CopyLine,
  type LineKeys,
} from "./copy-lines.js";
import type { Removals } from "./facts.js";
import { isOwnProgram, isSample, mayBeAbout } from "./file-roles.js";
import type { ClaimsOf, Inquiry, OnPage } from "./finding.js";
import { eachText } from "./present-code.js";

/** A fence is a copy of a file that has this many of its telling lines, and this share of them. */
const LEAST_LINES = 3;
const LEAST_SHARE = 0.7;
const MOST_LINES = 400;
const MOST_ORIGINALS = 5;

export interface Copy {
  readonly claim: OnPage<CopyClaim>;
  readonly lines: readonly CopyLine[];
}

export const isEnough = (count: number, { lines }: Copy): boolean =>
  count >= Math.max(LEAST_LINES, LEAST_SHARE * lines.length);

/** A project's own config files look like those that its manual suggests, though neither is a copy of the other. */
const SETTINGS =
  /(^|\/)\.[\w-]|[./]config\.\w+$|^(docs?|(web)?site)\/(?!.*\b(examples?|snippets?|src)\/)/;

function canBeOriginal(path: string, { page, language }: OnPage<CopyClaim>): boolean {
  const isSettings = SETTINGS.test(path) && !/^(src|lib|packages)\//.test(path);
  return (
    mayComeFrom(language, path) && !isSettings && (mayBeAbout(page.path, path) || isSample(path))
  );
}

/** For each fence, the lines that are missing from the file which has most of it today. */
export type Adrift = ReadonlyMap<Copy, readonly CopyLine[]>;

export async function linesAdrift(claims: ClaimsOf<"copy">, inquiry: Inquiry): Promise<Adrift> {
  const copies: readonly Copy[] = claims
    .map((claim) => ({ claim, lines: tellingLines(claim) }))
    .filter(({ lines }) => lines.length >= LEAST_LINES && lines.length <= MOST_LINES);
  if (copies.length === 0) return new Map();
  const byKey = indexBy(
    copies.flatMap((copy) =>
      [...new Set(copy.lines.map(({ key }) => key))].map((key) => ({ key, copy })),
    ),
    ({ key }) => key,
  );
  const adrift = new Map(copies.map((copy) => [copy, copy.lines]));
  await eachText(inquiry.timeline.files.filter(isOwnProgram), inquiry, (_, text) => {
    const keys = text.split("\n").map(lineKey);
    const counts = new Map<Copy, number>();
    for (const key of new Set(keys))
      for (const { copy } of byKey.get(key) ?? []) counts.set(copy, (counts.get(copy) ?? 0) + 1);
    let whole: string | undefined;
    for (const [copy, count] of counts) {
      if (count < copy.lines.length / 2) continue;
      const all = (whole ??= keys.join(""));
      const absent = copy.lines.filter((line) => !hasLine(all, line));
      if (absent.length < (adrift.get(copy)?.length ?? 0)) adrift.set(copy, absent);
    }
  });
  return adrift;
}

/** The files that have or once had enough of a fence's lines, best first. `last` is the revision at which one last lost any. */
export async function likelyOriginals(
  copy: Copy,
  adrift: readonly CopyLine[],
  removals: Removals,
  { timeline }: Inquiry,
  keysOf: LineKeys,
): Promise<readonly { readonly path: string; readonly last: number }[]> {
  const losses = adrift.flatMap((line) =>
    (removals.get(line.key) ?? []).map((removal) => ({ ...removal, line })),
  );
  const originals = [];
  for (const [path, group] of indexBy(losses, (loss) => loss.path)) {
    if (!canBeOriginal(path, copy.claim)) continue;
    const keys = new Set(await keysOf(timeline.blobAt(path)));
    const lost = new Set(group.map(({ line }) => line));
    const count = (lines: readonly CopyLine[]): number =>
      lines.filter((line) => lost.has(line) || keys.has(line.key)).length;
    if (isEnough(copy.lines.length - adrift.length + count(adrift), copy))
      originals.push({
        path,
        had: count(copy.lines),
        last: Math.max(...group.map(({ revision }) => revision)),
      });
  }
  return qsort(
    originals,
    by(({ had }) => -had),
  ).slice(0, MOST_ORIGINALS);
}
