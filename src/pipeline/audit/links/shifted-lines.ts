import { causeOfLoss } from "../cause.js";
import type { LinkClaim } from "../claims/claim.js";
import { lineKey } from "../copy-lines.js";
import type { Finding, Inquiry, OnPage } from "../finding.js";
import { firstWhere } from "../in-turn.js";
import { wordsIn } from "../words.js";
import { firstWriting, type Writing } from "../written.js";
import type { InwardLink } from "./addresses.js";

/** `#L3-L9`, as GitHub has it, `#L3-9` or `#lines-3:9`. */
const RANGE = /^(L|lines-)(\d+)(?:C\d+)?(?:([-:]L?)(\d+)(?:C\d+)?)?$/;
/** A line such as `return nil` that stands once in a file today need not be the same line. */
const LEAST_LETTERS = 12;
const SHOWN_LINES = 3;

/** A link that landed on a declaration was most likely right when it was written. */
const isDeclaration = ([line = ""]: readonly string[]): boolean =>
  /^(export|pub|func|function|def|class|fn|type|struct)\b/.test(line);

const isTelling = (key: string): boolean => /\w\w/.test(key);

/** Whether a link that showed `old` is still of use if it shows `now`: it starts alike, or half of it is the same. */
function showsSame(old: readonly string[], now: readonly string[]): boolean {
  const [wanted = [], shown = []] = [old, now].map((lines) => lines.map(lineKey).filter(isTelling));
  const opening = (key = ""): string => /^.{8,}?[(={:]/.exec(key)?.[0] ?? key;
  return (
    opening(wanted[0]) === opening(shown[0]) ||
    wanted.filter((key) => shown.includes(key)).length >= wanted.length / 2
  );
}

/** The one line at which these lines begin in a file. */
function onlyPlace(wanted: readonly string[], file: readonly string[]): number | undefined {
  const places = file.flatMap((_, at) =>
    wanted.every((line, index) => line.trim() === file[at + index]?.trim()) ? at + 1 : [],
  );
  const isDistinct = wanted.join("").replace(/\W/g, "").length >= LEAST_LETTERS;
  return isDistinct && places.length === 1 ? places[0] : undefined;
}

/** The file as the link's writer saw it. A branch may have been merged long after the link was written. */
async function blobWhenWritten(
  { text }: LinkClaim,
  { revision, page }: Writing,
  path: string,
  { archive, timeline }: Inquiry,
): Promise<string | undefined> {
  const has = async (blob: string | undefined): Promise<boolean> =>
    (await archive.text(blob))?.includes(text) ?? false;
  const edits = (await archive.merged(revision)).flatMap(({ commit, changes }) =>
    changes.flatMap((change) => (commit && change.path === page ? { commit, change } : [])),
  );
  const first = await firstWhere(edits.toReversed(), ({ change }) => has(change.after));
  return first ? archive.blobIn(first.commit, path) : timeline.blobAt(path, revision);
}

/** Many links to a line are wrong from the start. One is trusted if the text before it names what that line declares. */
function namesItsCode({ page, start }: OnPage<LinkClaim>, [line = ""]: readonly string[]): boolean {
  const named = wordsIn(
    page.text.slice(Math.max(0, start - 200), start).replace(/\w+:\/\/\S+/g, ""),
  );
  const declared = [...wordsIn(line.replace(/[=:<({].*/, ""))].at(-1);
  return declared !== undefined && declared.length > 3 && named.has(declared);
}

/** For a link such as `a.js#L10`: the proof that it showed other code when it was written. */
export async function shiftedLines(
  claim: OnPage<LinkClaim>,
  { fragment }: InwardLink,
  path: string,
  inquiry: Inquiry,
): Promise<Finding | undefined> {
  const { archive, timeline } = inquiry;
  const [, lead = "", from, separator, to = from] = RANGE.exec(fragment) ?? [];
  const writing = from === undefined ? undefined : await firstWriting(claim, inquiry);
  const today = await archive.text(timeline.blobAt(path));
  if (!writing || today === undefined) return undefined;
  const [first, last] = [Number(from), Number(to)];
  const shownBy = async (blob: string | undefined): Promise<readonly string[]> =>
    (await archive.text(blob))?.split("\n").slice(first - 1, last) ?? [];
  const seen = await blobWhenWritten(claim, writing, path, inquiry);
  const old = await shownBy(seen);
  const holds = async (blob: string | undefined): Promise<boolean> =>
    showsSame(old, await shownBy(blob));
  if (!old.map(lineKey).some(isTelling) || (await holds(timeline.blobAt(path)))) return undefined;

  const lines = today.split("\n");
  const whole = onlyPlace(old, lines);
  const place = whole ?? onlyPlace(old.slice(0, 1), lines);
  const range = place && `${lead}${place}${separator ? `${separator}${place + last - first}` : ""}`;
  const now = lines.slice(first - 1, last);
  // If the lines are found nowhere else, and a neighbour has not moved, they were edited in place.
  const then = (await archive.text(seen))?.split("\n") ?? [];
  const keeps = (line: number): boolean =>
    isTelling(then[line - 1] ?? "") && then[line - 1] === lines[line - 1];
  if (!range && (keeps(first - 1) || keeps(last + 1))) return undefined;
  return {
    ...claim,
    code: "moved",
    message: `${path}#${fragment} shows other code than when this link was written.`,
    about: `${path}#${fragment}`,
    cause: await causeOfLoss(path, writing.revision - 1, holds, inquiry),
    diff: [
      ...old.slice(0, SHOWN_LINES).map((line) => `-${line.trim()}`),
      ...now.slice(0, SHOWN_LINES).map((line) => `+${line.trim()}`),
    ].join("\n"),
    suggestion: range ? claim.url.replace(/#.*/, `#${range}`) : undefined,
    certain:
      whole !== undefined &&
      (last > first || namesItsCode(claim, old) || isDeclaration(old)) &&
      claim.text === claim.url,
  };
}
