import type { ComparedReference } from "../../records/drift.js";
import { isStale } from "../../records/recorded.js";
import { referenceId, type Snippet } from "../../records/reference.js";
import type { Citation, Cited, PageSummary } from "../../records/summaries.js";
import type { LineRange } from "../../records/text.js";
import { formatRanges } from "../../text/lines.js";
import type { TaskContext } from "../runtime.js";
import type { Shown, ShownCode } from "./page-input.js";

export type PlaceInSite = Pick<Citation, "address" | "title">;

export interface CitingFile extends PlaceInSite {
  readonly path: string;
  readonly references: readonly ComparedReference[];
}

export function placesOf(pages: readonly PageSummary[]): (path: string) => PlaceInSite {
  const byPath = new Map(pages.map((page) => [page.path, page]));
  return (path) => {
    const page = byPath.get(path);
    return { address: page?.address, title: page?.title ?? path };
  };
}

function factsOf(reference: ComparedReference): Pick<Citation, keyof Citation & keyof Shown> {
  const { page, line, column, directive, options, status } = reference;
  const { src, selector } = status === "moved" ? reference.to : reference;
  const ranges = status === "missing" ? [] : reference.snippet.parts.map(({ lines }) => lines);
  const range = ranges.reduce<LineRange | undefined>(
    (all, own) => (all ? [Math.min(all[0], own[0]), Math.max(all[1], own[1])] : own),
    undefined,
  );
  const anchor = column === 1 ? `ref:${line}` : `ref:${line}:${column}`;
  return {
    page,
    line,
    anchor,
    directive,
    options,
    status,
    src,
    name: selector.name,
    lines: formatRanges(ranges),
    range,
  };
}

function shownCode({ text, parts, shown, lang }: Snippet): ShownCode {
  const gaps: number[] = [];
  let before = 0;
  parts.slice(0, -1).forEach(({ code, lines }, index) => {
    before += code.split("\n").length;
    if (parts[index + 1]?.lines[0] !== lines[1] + 1) gaps.push(before);
  });
  return { text, shown, lang, gaps };
}

function shownOf(reference: ComparedReference): Shown {
  const { copy, spelling, span, record } = reference;
  const type = copy ? "code" : spelling.kind === "link" ? "link" : "codeDirective";

  const code =
    reference.status === "missing"
      ? { problem: reference.problem.message }
      : { snippet: shownCode(reference.snippet) };
  return {
    id: referenceId(reference),
    node: `${type} ${(copy?.span ?? span).start}`,
    isStale: isStale(reference),
    isRecorded: record !== undefined,
    ...factsOf(reference),
    ...code,
  };
}

/** Leaves in the cache all that the site shows of some files' references. */
export function cite(files: readonly CitingFile[], { keep }: TaskContext): Cited {
  const citations = files.flatMap(({ address, title, references }) =>
    references.map((reference): Citation => ({
      address,
      title,
      excerpt: reference.prose?.excerpt,
      ...factsOf(reference),
    })),
  );
  return {
    shown: files.map(({ path, references }) => [
      path,
      keep(JSON.stringify(references.map(shownOf))),
    ]),
    citations: keep(JSON.stringify(citations)),
  };
}
