// Finds out what is being typed without knowing any syntax. A marker is put at the cursor, what is open is
// closed, and the page is read as usual. Where the marker turns up says what belongs there, in any dialect.

import type { ReadPage } from "../../markdown/read-page.js";
import { readDraft } from "../../pipeline/draft.js";
import type { Link } from "../../records/page.js";
import type { Reference } from "../../records/reference.js";
import { fileNameOf, folderOf } from "../../text/paths.js";
import { splitUrl } from "../../text/urls.js";
import type { Snapshot } from "./snapshot.js";
import { closersOf, isQuote } from "./unclosed.js";

export const MARKER = "mddoccursor";
/** A directive has no blank line in it, and is not longer than this. */
const LOOK_BACK = 2000;

type Wanted =
  | { readonly kind: "path"; readonly folders: readonly string[] }
  | { readonly kind: "name"; readonly reference: Reference }
  | { readonly kind: "link-path"; readonly folder: string }
  | { readonly kind: "heading"; readonly link: Link; readonly own: readonly string[] }
  | { readonly kind: "directive" | "option" | "reused-name" }
  | { readonly kind: "value"; readonly option: string };

type Marked = Wanted & {
  /** The word that is being typed, with the marker at the cursor. */
  readonly word: string;
  readonly spelling?: Reference["spelling"]["kind"];
};

export type Slot = Marked & { readonly isQuoted: boolean };

const isMarked = (text: string | undefined): text is string => text?.includes(MARKER) === true;

function inReference(reference: Reference): Marked | undefined {
  const { src, fallbacks = [], selector, options } = reference;
  const spelling = reference.spelling.kind;
  const name = [selector.name, selector.custom?.argument].find(isMarked);
  if (name !== undefined) return { kind: "name", reference, word: name, spelling };
  if (spelling === "reuse" && isMarked(options.name))
    return { kind: "reused-name", word: options.name, spelling };
  if (!isMarked(src)) return undefined;
  const paths = [src, ...fallbacks].filter(isMarked).map(cutAtMarkedName);
  return { kind: "path", folders: paths.map(folderOf), word: fileNameOf(paths[0] ?? ""), spelling };
}

/** The path up to the end of the file or folder name that has the cursor. */
function cutAtMarkedName(path: string): string {
  const slash = path.indexOf("/", path.indexOf(MARKER));
  return slash === -1 ? path : path.slice(0, slash);
}

function inLink(link: Link, own: readonly string[]): Marked | undefined {
  const { path, fragment } = splitUrl(link.url);
  if (isMarked(fragment)) return { kind: "heading", link, own, word: fragment, spelling: "link" };
  if (!isMarked(path)) return undefined;
  const cut = cutAtMarkedName(path);
  const word = fileNameOf(cut);
  return { kind: "link-path", folder: cut.slice(0, -word.length), word, spelling: "link" };
}

function inProblems({ diagnostics }: ReadPage, line: string): Marked | undefined {
  const [, option = "", word = ""] =
    new RegExp(String.raw`(?:(\w+)"?\s*[=:]\s*"?)?(\w*${MARKER}\w*)`).exec(line) ?? [];
  const code = diagnostics.find(({ message }) => isMarked(message))?.code;
  if (code === "unknown-directive") return { kind: "directive", word };
  if (code === "unknown-option") return { kind: "option", word };
  return code === "bad-option" ? { kind: "value", option, word } : undefined;
}

/** What to try after the marker, likeliest first. `before` is the paragraph up to it, and `line` its last line. */
function endings(before: string, line: string, after: string): readonly string[] {
  const closers = closersOf(line);
  const closed = [closers.join(""), closersOf(before).join("")];
  const plain = /^[ \t]*\n/.test(after) ? [...closed, ""] : ["", ...closed];
  // Some words are read only in a certain shape: a fence's option, a JSON key, a file with an extension.
  const fillers = [
    /\sfile=\S+\s/.test(line) && "=x",
    before.includes("{%") && isQuote(closers[0]) && '": "x',
    ".x",
  ].filter((filler) => filler !== false);
  return [...new Set(["", ...fillers].flatMap((filler) => plain.map((end) => filler + end)))];
}

/** What belongs at an offset of a page's text, if anything of mddoc's does. */
export async function slotAt(
  snapshot: Snapshot,
  path: string,
  text: string,
  offset: number,
): Promise<Slot | undefined> {
  const [head, tail] = [text.slice(0, offset), `${text.slice(offset)}\n`];
  const before =
    head
      .slice(-LOOK_BACK)
      .split(/\n[ \t]*\n/)
      .at(-1) ?? "";
  const line = before.slice(before.lastIndexOf("\n") + 1);
  const isQuoted = isQuote(closersOf(line)[0]);
  // A tag is mddoc's only once it begins with `code_`.
  const begun = /\{%\s*(\w*)$/.exec(line)?.[1];
  const lead = begun !== undefined && "code_".startsWith(begun) ? "code_".slice(begun.length) : "";
  for (const ending of endings(before, line, tail)) {
    const read = await readDraft(snapshot.runtime, path, head + lead + MARKER + ending + tail);
    const found = [
      ...read.references.map(inReference),
      ...read.links.map((link) => inLink(link, read.anchors)),
      inProblems(read, line + MARKER + tail.slice(0, tail.indexOf("\n"))),
    ].find((slot) => slot !== undefined);
    if (found) return { ...found, isQuoted };
  }
  return undefined;
}
