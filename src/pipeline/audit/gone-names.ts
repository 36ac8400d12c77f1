import { languageOf } from "../../source/languages/index.js";
import { indexBy } from "../../st/order.js";
import { causeAt } from "./cause.js";
import type { NameClaim } from "./claims/claim.js";
import { definitionTest, type Defines } from "./definitions.js";
import type { Removal, Removals } from "./facts.js";
import { mayBeAbout } from "./file-roles.js";
import type { ClaimsOf, Finding, Inquiry, OnPage } from "./finding.js";
import { allFound, firstWhere } from "./in-turn.js";
import { keysInCode } from "./present-code.js";
import { bare, codeOnly, escapeForPattern, folded, wordsIn } from "./words.js";
import { whenWritten } from "./written.js";

// A name is looked for in the code by keys of three kinds, which their first character keeps apart:
// `parseOrder` is the word itself, `-dryrun` is any spelling of `--dry-run`, and `"AWSSD` is the string "aws-sd".

/** Programs derive `--dry-run` from `dryRun` or `dry_run`, so for it any of those will do. */
function keysOf({ text }: NameClaim): readonly string[] {
  return text.includes("-") ? [`-${folded(text)}`] : [bare(text), `"${text}`];
}

/** A text may write the value `"aws-sd"` as `AWSSD`, whether or not a constant has that name. */
const STRING_OF_WORDS = /(?<=["'])[a-z\d]+(?:-[a-z\d]+)+(?=["'])/g;
const labelKey = (text: string): string => `"${text.replaceAll("-", "").toUpperCase()}`;

function keysIn(code: string): readonly string[] {
  return [
    ...[...wordsIn(code)].flatMap((word) => [word, `-${folded(word)}`]),
    ...(code.match(STRING_OF_WORDS) ?? []).map(labelKey),
  ];
}

export async function namesAbsentFromCode(
  claims: ClaimsOf<"name">,
  inquiry: Inquiry,
): Promise<ClaimsOf<"name">> {
  const present = await keysInCode(new Set(claims.flatMap(keysOf)), keysIn, inquiry);
  // A module or a package is named by its path alone.
  const inPaths = wordsIn(inquiry.timeline.files.join("\n"));
  return claims.filter(
    (claim) => !keysOf(claim).some((key) => present.has(key)) && !inPaths.has(bare(claim.text)),
  );
}

/** A page whose example assigns a name, as in `const store = …`, speaks of that variable. */
function isMadeUp(name: string, page: string): boolean {
  const word = escapeForPattern(name);
  // A setting is written `name = value` too, but its value is no call.
  const assignment = String.raw`(const|let|var) ${word} =|${word} (:=|= [\w.]+\()`;
  return new RegExp(String.raw`^[ \t>]*(${assignment})`, "m").test(page);
}

const LISTS_DEPENDENCIES =
  /(^|\/)(package\.json|go\.mod|Cargo\.toml|pyproject\.toml|setup\.py|requirements[\w-]*\.txt|Gemfile|[^/]+\.gemspec)$/;
/** A larger change is a release or a merge, which may delete a file and touch a dependency for unrelated reasons. */
const MOST_FILES = 60;

const TELLS_OF_A_MOVE =
  /\b(mov|extract|split)\w* .*\b(own|separate|external|another) (repo\w*|package|crate|gem|plugin|library|module)|\b(un)?vendor/i;

/** A file has likely moved to another project, with its names, if its commit says so, or adds or upgrades a dependency. */
async function wentToDependency(
  { revision, path }: Removal,
  { archive, timeline }: Inquiry,
): Promise<boolean> {
  const { changes = [], commit } = timeline.revisions[revision] ?? {};
  if (timeline.blobAt(path, revision) !== undefined) return false;
  if (TELLS_OF_A_MOVE.test(commit?.subject ?? "")) return true;
  if (changes.length > MOST_FILES) return false;
  for (const { before, after } of changes.filter((change) =>
    LISTS_DEPENDENCIES.test(change.path),
  )) {
    const old = (await archive.text(before)) ?? "";
    const added = (await archive.text(after))
      ?.split("\n")
      .filter((line) => !old.includes(line.replace(/,$/, "")));
    if (added?.some((line) => /\d\.\d/.test(line) && !/^\W*version\b/.test(line))) return true;
  }
  return false;
}

/** `Promise.settle` is not the `settle` of a file that never says `Promise`. `x.settle` may be any `settle`. */
async function knowsOwner(
  { owner = "" }: NameClaim,
  { revision, path }: Removal,
  { textAt }: Inquiry,
): Promise<boolean> {
  return (
    !/^[A-Z]/.test(owner) ||
    folded(path + (await textAt(path, revision - 1))).includes(folded(owner))
  );
}

/** A line with less than this around the name, such as `name,`, looks like too many others. */
const LEAST_CONTEXT = 8;

/** The one new name that took the place of `written` in otherwise unchanged lines, if it is still defined there. */
async function renamedTo(
  written: string,
  { revision, path }: Removal,
  defines: Defines,
  { timeline, textAt }: Inquiry,
): Promise<string | undefined> {
  const name = bare(written);
  const before = await textAt(path, revision - 1);
  const after = await textAt(path, revision);
  const oldWords = wordsIn(before);
  const whole = new RegExp(String.raw`(?<!\w)${escapeForPattern(name)}(?![\w-])`);
  const candidates = before.split("\n").flatMap((line) => {
    const parts = line.trim().split(whole);
    if (parts.length < 2 || line.length > 300 || parts.join("").length < LEAST_CONTEXT) return [];
    const same = parts.map(escapeForPattern).join(String.raw`([\w-]+)`);
    return [...after.matchAll(new RegExp(String.raw`^[ \t]*${same}[ \t]*$`, "gm"))]
      .map(([, word = ""]) => word)
      .filter((word) => !oldWords.has(word));
  });
  const [only, ...others] = new Set(candidates);
  if (only === undefined || others.length > 0) return undefined;
  const successor = written.slice(0, written.length - name.length) + only;
  return (await defines(successor, path, timeline.blobAt(path))) ? successor : undefined;
}

async function judge(
  claim: OnPage<NameClaim>,
  removals: readonly Removal[],
  defines: Defines,
  inquiry: Inquiry,
): Promise<Finding | undefined> {
  const { timeline, textAt, from } = inquiry;
  const name = bare(claim.text);
  if (isMadeUp(name, claim.page.text)) return undefined;
  const own = removals.filter(({ path }) => mayBeAbout(claim.page.path, path));
  const definedAt = (revision: number, path: string): Promise<boolean> =>
    defines(claim.text, path, timeline.blobAt(path, revision));
  const usedBefore = async ({ revision, path }: Removal): Promise<boolean> => {
    const text = await textAt(path, revision - 1);
    return wordsIn(codeOnly(text, languageOf(path, text))).has(name);
  };
  const lastUse = await firstWhere(removals, usedBefore);
  if (!lastUse || lastUse.revision < from) return undefined;
  const lost = await firstWhere(own, ({ revision, path }) => definedAt(revision - 1, path));
  if (!lost) return undefined;
  const home = await whenWritten(claim, inquiry, ({ revision }) =>
    firstWhere(
      [...new Set(own.filter((removal) => removal.revision > revision).map(({ path }) => path))],
      (path) => definedAt(revision, path),
    ),
  );
  if (home === undefined || (await wentToDependency(lost, inquiry))) return undefined;
  if (!(await knowsOwner(claim, lost, inquiry))) return undefined;

  const holds = (blob: string | undefined): Promise<boolean> =>
    defines(claim.text, lost.path, blob);
  return {
    ...claim,
    code: "gone-name",
    message: `No code has ${claim.text} now. It was defined in ${lost.path}.`,
    about: claim.text,
    cause: await causeAt(lost.revision, lost.path, holds, inquiry),
    suggestion: await renamedTo(claim.text, lost, defines, inquiry),
  };
}

/** Of names that no code has, those that the code defined when they were written. */
export async function goneNames(
  absent: ClaimsOf<"name">,
  removals: Removals,
  inquiry: Inquiry,
): Promise<readonly Finding[]> {
  const defines = definitionTest(inquiry);
  // Claims of one name read the same versions of files, so they are judged in a row.
  const byName = [...indexBy(absent, ({ text }) => bare(text)).values()].flat();
  const findings = await allFound(byName, (claim) =>
    judge(claim, removals.get(bare(claim.text)) ?? [], defines, inquiry),
  );
  // If `Cart` has gone, `add` in `Cart.add` is not reported as well.
  return findings.filter(
    ({ page, start }) =>
      !findings.some(
        (other) =>
          other.page === page &&
          other.end < start &&
          /^(\(\))?(\.|::|#|->)$/.test(page.text.slice(other.end, start)),
      ),
  );
}
