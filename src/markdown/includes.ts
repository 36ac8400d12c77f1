import type { Diagnostic } from "../records/diagnostic.js";
import { LIMITS, megabytes } from "../records/limits.js";
import { atReference } from "../records/problems.js";
import { referenceId, type Reference, type Snippet } from "../records/reference.js";
import type { Place, Span, TextFile } from "../records/text.js";
import { sortBy } from "../st/order.js";
import { shiftSpan } from "../text/edits.js";
import { continuationOf, Lines } from "../text/lines.js";
import { frontMatterLength } from "../text/markdown-text.js";
import { isMarkdown } from "../text/paths.js";
import type { Dialect } from "./dialect.js";
import {
  editsByLine,
  editTraced,
  originOf,
  spanAfter,
  traceFile,
  type Origin,
  type TracedEdit,
  type TracedText,
} from "./traced-text.js";

/** Stands in the text where the code of a reference, or the news that it is broken, is to be drawn as a block. */
export const PLACEHOLDER = "{% code_inc %}";

/** The code that an include stands for, and the file that has it. */
export interface Inclusion {
  readonly file: TextFile;
  readonly snippet: Snippet;
}

/** A reference in a plugin's syntax. Its own `span` is in the file where it is written. */
export interface Included {
  readonly reference: Reference;
  /** Where it stands in the expanded text, or what took its place does. */
  readonly at: Span;
  /** The distance from the start of `at` to its fence, if the syntax has said where that is. */
  readonly toFence?: number;
  /** What took its place. `code` is text inside a code block. With `nothing`, the page shows no code of its own for it. */
  readonly became: "text" | "code" | "placeholder" | "nothing";
}

interface ExpandedText extends TracedText {
  readonly found: readonly Included[];
}

/** A snippet's text, traced to the lines that it was cut from. */
function traceSnippet({ file, snippet }: Inclusion, keepsFrontMatter: boolean): TracedText {
  const lines = new Lines(file.text);
  let done = 0;
  const gaps = snippet.shown.flatMap(([first, last]) => {
    const gap = { start: done, end: lines.startOf(first), text: "" };
    done = lines.startOf(last + 1);
    return gap.end > gap.start ? gap : [];
  });
  const shown = editTraced(traceFile(file), [
    ...gaps,
    { start: done, end: file.text.length, text: "" },
  ]);
  const cut = editTraced(shown, editsByLine(shown.text, snippet.text));
  const frontMatterEnd = keepsFrontMatter
    ? 0
    : cut.forth(shown.forth(frontMatterLength(file.text)));
  return editTraced(cut, [{ start: 0, end: frontMatterEnd, text: "" }]);
}

/** Indents all lines but the first, to keep them in the list or quote where the include stands. */
function indented(inner: ExpandedText, indent: string): ExpandedText {
  if (indent === "") return inner;
  const edits = [...inner.text.matchAll(/\n/g)].map(({ index }) => ({
    start: index + 1,
    end: index + 1,
    text: indent,
  }));
  const edited = editTraced(inner, edits);
  return {
    ...edited,
    found: inner.found.map((found) => ({ ...found, at: spanAfter(edited, found.at) })),
  };
}

/** Stops includes that go round in a circle, or grow without bound. */
function includeGuard(
  page: string,
  refusals: Diagnostic[],
): (reference: Reference, chain: readonly Reference[], length: number) => boolean {
  const left: Record<"length" | "count", number> = {
    length: LIMITS.expansionLength,
    count: LIMITS.expansionCount,
  };
  return (reference, chain, length) => {
    if (left.length < 0 || left.count < 0) return false;
    left.length -= length;
    left.count--;
    const refuse = (code: string, message: string, hint: string): false => {
      refusals.push(atReference({ code, message, hint }, reference));
      return false;
    };
    if (chain.some((outer) => referenceId(outer) === referenceId(reference))) {
      const shown = [...chain, reference].map((link) => `${link.page}:${link.line}`).join(" -> ");
      const hint = "Remove one of them, or include only a part of the file.";
      return refuse("include-cycle", `These includes form a cycle: ${shown}.`, hint);
    }
    if (chain.length < LIMITS.includeDepth && left.length >= 0 && left.count >= 0) return true;
    const message = `The includes of ${page} go past the limit of ${LIMITS.includeDepth} levels, ${LIMITS.expansionCount} includes or ${megabytes(LIMITS.expansionLength)}.`;
    return refuse("limit", message, "Split the page, or include less.");
  };
}

/** A page with other tools' includes filled in, as those tools do it: as text, before parsing. */
export async function expandIncludes(
  page: TextFile,
  dialect: Dialect,
  include: (reference: Reference) => Promise<Inclusion | undefined>,
  placeOf: (origin: Origin) => Place,
): Promise<ExpandedText & { readonly diagnostics: readonly Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  const admits = includeGuard(page.path, diagnostics);

  /** Undefined if the include stays as it is written. `chain` has the includes that led here. */
  const replacementOf = async (
    reference: Reference,
    inCode: boolean,
    chain: readonly Reference[],
    keepsLastBreak = false,
  ): Promise<ExpandedText | string | undefined> => {
    const inclusion = await include(reference);
    if (!inclusion) return inCode ? undefined : PLACEHOLDER;
    const { file, snippet } = inclusion;
    if (!admits(reference, chain, snippet.text.length)) return undefined;
    const isPlain = (inCode && !isMarkdown(file.path)) || file.text.length > LIMITS.pageBytes;
    const isToEnd = snippet.parts.at(-1)?.end === file.text.length - 1 && file.text.endsWith("\n");
    const tail = keepsLastBreak && isToEnd ? "\n" : "";
    if (isPlain) return snippet.text + tail;
    const own = traceSnippet(inclusion, inCode);
    const end = own.text.length;
    const ended = editTraced(own, [{ start: end, end, text: tail }]);
    return expand(ended, file, inCode, [...chain, reference]);
  };

  /** `isQuoted` is for a text that is itself included inside a code block. */
  async function expand(
    own: TracedText,
    file: TextFile,
    isQuoted: boolean,
    chain: readonly Reference[],
  ): Promise<ExpandedText> {
    const lines = new Lines(own.text);
    const edits: TracedEdit[] = [];
    const found: Included[] = [];
    let [done, shift] = [0, 0];
    const inOrder = sortBy(dialect.find(own, file), ({ span }) => span.start);
    for (const { span, syntax, placement, fence, ifExists, keepsLastBreak, ...rest } of inOrder) {
      const {
        inCode: isInOwnCode,
        directive = "code_inc",
        options = {},
        problem,
        ...target
      } = rest;
      const inCode = isQuoted || isInOwnCode;
      const origin = originOf(own, span);
      const spelling = { kind: "syntax", syntax, placement, inCode } as const;
      const reference = {
        page: file.path,
        ...placeOf(origin),
        span: { start: origin.start, end: origin.end },
        ...target,
        ...(problem && { defect: problem }),
        directive,
        options,
        spelling,
      };
      if (ifExists && !(await include(reference))) continue;
      const inner =
        span.start < done || placement === "fence"
          ? undefined
          : placement === "block"
            ? PLACEHOLDER
            : await replacementOf(reference, inCode, chain, keepsLastBreak);
      const indent = continuationOf(lines.at(lines.lineOf(span.start)));
      const placed = typeof inner === "object" ? indented(inner, indent) : undefined;
      const text =
        placed?.text ??
        (typeof inner === "string"
          ? inner.replaceAll("\n", `\n${indent}`)
          : own.text.slice(span.start, span.end));
      const start = span.start + shift;
      const became =
        inner === PLACEHOLDER
          ? "placeholder"
          : placement === "fence" || isQuoted
            ? "nothing"
            : inCode
              ? "code"
              : "text";
      const toFence = fence === undefined ? undefined : fence - span.start;
      found.push({ reference, at: { start, end: start + text.length }, toFence, became });
      for (const nested of placed?.found ?? [])
        found.push({ ...nested, at: shiftSpan(nested.at, start) });
      if (inner === undefined) continue;
      edits.push({ ...span, ...placed, text });
      [done, shift] = [span.end, shift + text.length - (span.end - span.start)];
    }
    return { ...editTraced(own, edits), found };
  }

  return { ...(await expand(traceFile(page), page, false, [])), diagnostics };
}
