import { respell } from "../../markdown/respell.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import type { ComparedReference } from "../../records/drift.js";
import type { Target } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import type { Edit } from "../../text/edits.js";
import type { Lines } from "../../text/lines.js";
import { folderOf, joinPath } from "../../text/paths.js";
import { splitUrl } from "../../text/urls.js";
import { encodeInLink, pathEdits, pathLike } from "./link-address.js";
import type { Fix } from "./repairs.js";
import { replacementsOf } from "./rewrites.js";
import { linksOf, spanOfDiagnostic, type Snapshot } from "./snapshot.js";

/** What a diagnostic proposes in place of the word that it objects to. */
function proposalsOf({ message, hint }: Diagnostic): readonly string[] {
  const [, one] =
    /Did you mean "(.*)"\?/.exec(hint) ?? /letter case from the file, (.*)\.$/.exec(message) ?? [];
  const [, several] = /^(?:Choose one of|The nearest are): (.*)\.$/.exec(hint) ?? [];
  return one === undefined ? (several?.split(", ") ?? []) : [one];
}

function targetWith(
  { src, selector }: ComparedReference,
  code: string,
  meant: string,
): Target | undefined {
  if (code === "missing-file" || code === "path-case") return { src: meant, selector };
  const { name, custom } = selector;
  if (custom) return { src, selector: { ...selector, custom: { ...custom, argument: meant } } };
  return name === undefined ? undefined : { src, selector: { ...selector, name: meant } };
}

function inLink(
  snapshot: Snapshot,
  { file, code }: Diagnostic,
  { start, end }: Span,
  meant: string,
  text: string,
): readonly Edit[] {
  const link = linksOf(snapshot, file).find(({ span }) => span.start === start);
  if (!link) return [];
  if (code === "dead-link") {
    const { path } = splitUrl(link.url);
    const folder = path.startsWith("/") ? "" : folderOf(link.page);
    const start = [folder, folder, path.startsWith("/") ? "/" : ""] as const;
    const mended = pathLike(path, [{ path: joinPath(folder, path) }, { path: meant }], [start]);
    return mended === undefined ? [] : (pathEdits(link, text, mended) ?? []);
  }
  const fragment = /#[^>]*/.exec(text.slice(start, end));
  if (!fragment) return [];
  const at = start + fragment.index;
  return [{ start: at, end: at + fragment[0].length, text: `#${encodeInLink(meant.slice(1))}` }];
}

/** An unknown directive, option or name is the first thing that its message quotes. */
function inWord(
  { code, message }: Diagnostic,
  { start, end }: Span,
  meant: string,
  text: string,
): readonly Edit[] {
  const word = /"(.+)"/.exec(message)?.[1] ?? "";
  const written = text.slice(start, end);
  const after = code === "unknown-name" ? /\bname["'\s]*[=:]/.exec(written) : undefined;
  const index = written.indexOf(word, after ? after.index + after[0].length : 0);
  if (word === "" || index === -1) return [];
  return [{ start: start + index, end: start + index + word.length, text: meant }];
}

/** A fix for each thing that a diagnostic proposes. `lines` has the text of its file. */
export function suggestionsFor(
  snapshot: Snapshot,
  found: Diagnostic,
  lines: Lines,
): readonly Fix[] {
  const { file, code } = found;
  const span = spanOfDiagnostic(lines, found);
  const reference = snapshot.checked.references.find(
    (each) => each.page === file && each.span.start === span.start,
  );
  const editsFor = (meant: string): readonly Edit[] => {
    if (reference?.status === "missing" && reference.problem.code === code) {
      const to = targetWith(reference, code, meant);
      return (
        (to && respell(reference, to, lines.text, snapshot.runtime.pluginsWith("syntaxes"))) ?? []
      );
    }
    if (code.startsWith("dead-")) return inLink(snapshot, found, span, meant, lines.text);
    return code.startsWith("unknown-") ? inWord(found, span, meant, lines.text) : [];
  };
  return proposalsOf(found).flatMap((meant): Fix | [] => {
    const rewrite = { path: file, edits: editsFor(meant) };
    const edits: Fix["edits"] = () => replacementsOf(snapshot, [rewrite]);
    if (rewrite.edits.length === 0) return [];
    return { title: `Change to ${meant}`, kind: "guess", mends: [code], edits };
  });
}
