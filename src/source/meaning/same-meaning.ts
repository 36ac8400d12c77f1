import { LIMITS } from "../../records/limits.js";
import type { Snippet, SnippetPart } from "../../records/reference.js";
import type { Grammar } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { dedent, indentOf, isBlank } from "../../text/lines.js";
import { blankOut } from "../blank-out.js";
import type { SourceView } from "../source-view.js";
import { hasError } from "../symbols/nodes.js";
import { lineForm, textForm } from "./text-form.js";
import { treeForm } from "./tree-form.js";

const ENDS_STATEMENT = /;[ \t]*(\/\/.*)?$/;

/** Markup is compared line by line, as far as it lies in `within`. */
function markupForm(text: string, { start, end }: Span, within: Span): string {
  return lineForm(text.slice(Math.max(start, within.start), Math.min(end, within.end)));
}

/**
 * A snippet may be half a function or a method without its class, so it cannot be parsed alone. It is
 * put in the place of the current code instead, and read in the context of the file.
 */
async function formInPlace(
  code: string,
  part: SnippetPart,
  source: SourceView,
  grammar: Grammar,
  commentsCount: boolean,
): Promise<string | undefined> {
  const { text } = source.file;
  const span = { start: part.start, end: part.start + code.length };
  // Without the semicolon that ends the current code, a next line that starts with `(` would continue it.
  const needsGuard =
    /script$|^tsx$/.test(grammar) && ENDS_STATEMENT.test(part.code) && !ENDS_STATEMENT.test(code);
  const written =
    text.slice(0, part.start) + code + (needsGuard ? "\n;" : "") + text.slice(part.end);
  const markup = source.language.markup?.(written) ?? [];
  const variant = blankOut(written, markup);
  const root =
    code === part.code
      ? await source.tools.syntaxTree(grammar, variant)
      : await source.tools.partialTree(grammar, variant, span);
  const { style = {} } = source.language;
  if (style.layoutMatters && hasError(root, span)) return undefined;
  // Where there is nothing but comments, they are what the reference is about.
  const form =
    treeForm(root, variant, span, style, commentsCount) ||
    treeForm(root, variant, span, style, true);
  return [form, ...markup.map((piece) => markupForm(written, piece, span))].join("\0");
}

function indentedLike(code: string, model: string): string {
  const margin = indentOf(model.split("\n").find((line) => !isBlank(line)) ?? "");
  return dedent(code).replace(/^(?=.)/gm, margin);
}

async function samePart(
  recorded: string,
  part: SnippetPart,
  source: SourceView,
  commentsCount: boolean,
): Promise<boolean> {
  if (dedent(recorded) === dedent(part.code)) return true;
  const { language } = source;
  const { grammar } = language;
  if (!grammar || source.file.text.length > LIMITS.parsedLength) {
    return (
      (await textForm(recorded, language, commentsCount)) ===
      (await textForm(part.code, language, commentsCount))
    );
  }
  const current = await formInPlace(part.code, part, source, grammar, commentsCount);
  if (current === undefined) return false;
  const matches = async (code: string): Promise<boolean> =>
    (await formInPlace(code, part, source, grammar, commentsCount)) === current;
  if (await matches(recorded)) return true;
  // Python reads code at another depth as belonging to another block, so it gets a second try.
  const reindented = grammar === "python" ? indentedLike(recorded, part.code) : recorded;
  return reindented !== recorded && matches(reindented);
}

/** Whether recorded code and a snippet differ only in layout, quote style, optional punctuation and comments. */
export async function sameMeaning(
  recorded: readonly string[],
  snippet: Snippet,
  source: SourceView,
  commentsCount: boolean,
): Promise<boolean> {
  if (recorded.length !== snippet.parts.length) return false;
  for (const [index, part] of snippet.parts.entries()) {
    if (!(await samePart(recorded[index] ?? "", part, source, commentsCount))) return false;
  }
  return true;
}
