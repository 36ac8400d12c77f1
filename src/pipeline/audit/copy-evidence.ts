// Whether a change to the code makes a fence that was pasted from it wrong. Most changes do not.
import { sortedSet } from "../../st/order.js";
import { fileNameOf, folderOf, isInside } from "../../text/paths.js";
import { hasLine, type CopyLine, type LineKeys } from "./copy-lines.js";
import type { Copy } from "./copy-originals.js";
import { DECLARATION } from "./definitions.js";
import type { Removal } from "./facts.js";
import { isOwnProgram, isSample, mayBeAbout } from "./file-roles.js";
import type { Inquiry } from "./finding.js";
import { keysInCode } from "./present-code.js";
import { successorOf } from "./successor.js";

/** Words that come and go with a change of style. */
const KEYWORD = /^(const|final|function|let|new|private|public|return|this|val|var)$/;

/** A line's words in order and its operators, which is what stays when it is written in a newer style. */
function gistOf(line: string): string {
  const plain = line.replace(/\w+::|'\w+(?!['\w])(?=[ >,])|!!|\| undefined\b/g, "");
  const words = new Set(plain.match(/\w+/g)?.filter((word) => !KEYWORD.test(word)));
  return [...words, ...sortedSet(plain.match(/[-+*/%=|?!&<>]+/g) ?? [])].join(" ");
}

/** Whether today's code says the same in another style, or with another import: `math.floor(x)` as `floor(x)`. */
export function isRestyled({ text }: CopyLine, today: string): boolean {
  const unqualified = (line: string): string => gistOf(line.replace(/\b(\w+\.)+(?=\w)/g, ""));
  const [gist, short] = [gistOf(text), unqualified(text)];
  const [word = ""] = short.split(" ");
  return today
    .split("\n")
    .filter((line) => line.includes(word))
    .some((line) => [gist, short].includes(gistOf(line)) || unqualified(line) === gist);
}

/** In a larger change, reading every file for each line would take too long. */
const MOST_SEARCHED = 200;

/** Whether the change that took a line out of its file put it into another, which still has it. */
export async function movedElsewhere(
  line: CopyLine,
  { revision, path: from }: Removal,
  inquiry: Inquiry,
  keysOf: LineKeys,
): Promise<boolean> {
  const { archive, timeline } = inquiry;
  const has = async (blob: string | undefined): Promise<boolean> =>
    hasLine((await keysOf(blob)).join(""), line) ||
    isRestyled(line, (await archive.text(blob)) ?? "");
  const others = (timeline.revisions[revision]?.changes ?? []).filter(
    ({ path }) => path !== from && isOwnProgram(path) && mayBeAbout(from, path),
  );
  for (const { path, before, after } of others.slice(0, MOST_SEARCHED)) {
    if (!(await has(after)) || (await has(before))) continue;
    const home = (await successorOf(path, inquiry))?.path;
    if (home !== undefined && (await has(timeline.blobAt(home)))) return true;
  }
  return false;
}

const VARIABLE = /^(const|let|val|var)\b(?!.*(=>|\bfunction\b))/;
/** The head of a function or method that no keyword announces, as in C, Java or a class of JavaScript. */
const SIGNATURE =
  /^(?!(?:if|for|while|switch|catch|return|await|else|new)\b)(?:[\w<>[\]*&:]+ +)*[*&]?(\w+)\(.*\)(?:: .+| throws .+| const)? ?\{$/;
const LITERAL = /"[^"\n]*"|'[^'\n]*'|\b\d\w*/g;
/** A variable or parameter that a fence makes up for itself. */
const ASSIGNED = /(?<![.\w])\w+(?= (:?=|in|of) )|(?<=\b(as|const|let|mut|val|var) )\w+/g;

/** The function or type that a line defines. */
function definedBy({ text }: CopyLine): string | undefined {
  if (VARIABLE.test(text)) return undefined;
  const name = (DECLARATION.exec(text.replace(LITERAL, "")) ?? SIGNATURE.exec(text))?.[1];
  return name === "main" ? undefined : name;
}

/** Many examples have a `main.go`, and so has the reader. A page that is not beside one must give its folder too. */
function namesFile({ claim: { page } }: Copy, path: string): boolean {
  const home = folderOf(page.path);
  const isEvident = !isSample(path) || (home !== "" && isInside(home, path));
  return page.text.includes(isEvident ? fileNameOf(path) : path.split("/").slice(-2).join("/"));
}

/** Whether the loss of these lines leaves a fence wrong. `today` is the text of the original, if there still is one. */
export async function leavesWrong(
  lost: readonly CopyLine[],
  copy: Copy,
  path: string,
  today: string | undefined,
  inquiry: Inquiry,
): Promise<boolean> {
  const tokensIn = (text: string): ReadonlySet<string> => new Set(text.match(/\w+/g));
  const anyIsGone = async (words: readonly string[]): Promise<boolean> =>
    (await keysInCode(new Set(words), tokensIn, inquiry)).size < new Set(words).size;
  // Code whose file has gone may live on elsewhere, in another form.
  if (today === undefined) return anyIsGone(lost.flatMap((line) => definedBy(line) ?? []));

  const isNamed = namesFile(copy, path);
  if (!isSample(path) && (isNamed || copy.lines.some(definedBy))) return true;
  const kept = tokensIn(today);
  const lostOf = (text: string): readonly string[] =>
    [...tokensIn(text)].filter((word) => !kept.has(word) && !KEYWORD.test(word));
  const code = lost.map(({ text }) => text).join("\n");
  // An example that the page names may be restyled, but must have the same values.
  if (isNamed && lostOf(code.match(LITERAL)?.join(" ") ?? "").length > 0) return true;
  // Any other fence shows how to use something, and holds for as long as all that it uses is there.
  const own = new Set([
    ...(copy.claim.code.match(ASSIGNED) ?? []),
    ...(isNamed ? [] : copy.lines.map(definedBy)),
  ]);
  return anyIsGone(lostOf(code.replace(LITERAL, "")).filter((word) => !own.has(word)));
}
