// Which fences are copies of exactly one piece of the code, and the references that would keep them current.
import { parseAttributes, quote } from "../../markdown/attributes.js";
import { OPTION_NAMES } from "../../markdown/options.js";
import type { Adoption } from "../../records/audit.js";
import type { Note } from "../../records/diagnostic.js";
import type { AfterRead } from "../../records/metadata.js";
import { note } from "../../records/problems.js";
import type { Selector } from "../../records/reference.js";
import type { LineRange, TextFile } from "../../records/text.js";
import { namesIn } from "../../source/selectors/name.js";
import { selectSnippet } from "../../source/selectors/select.js";
import { fragmentOf } from "../../source/selectors/spelling.js";
import { viewSource, type SourceView } from "../../source/source-view.js";
import { by, indexBy } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import type { Edit } from "../../text/edits.js";
import { Lines, sameIgnoringLineEnds } from "../../text/lines.js";
import { dottedPath, extensionOf, folderOf, isInside } from "../../text/paths.js";
import type { Runtime } from "../runtime.js";
import type { CopyClaim } from "./claims/claim.js";
import { tellingLines } from "./copy-lines.js";
import { isOwn, reasonToPassOver } from "./file-roles.js";
import type { OnPage } from "./finding.js";
import { auditedPages } from "./pages.js";

/** A fence with fewer lines of substance is like some code by chance. */
const LEAST_LINES = 2;

const REASONS = {
  mkdocs: "MkDocs takes a fence with `file=` for plain text. Use its `--8<--` there",
  ambiguous: "the code has them more than once",
  options: "their opening line has options that mddoc does not know",
  layout: "their indentation is not that of the code",
} as const;

type Fence = OnPage<CopyClaim>;

interface Original {
  readonly file: TextFile;
  readonly lines: LineRange;
}

interface PlannedAdoption extends Adoption {
  readonly edit: Edit;
}

export interface AdoptionPlan {
  readonly adopted: readonly PlannedAdoption[];
  readonly fences: number;
  readonly notes: readonly Note[];
}

const trimmedLines = (text: string): readonly string[] =>
  text.split("\n").map((line) => line.trim());

/** Every place in the project's own files that has a fence's lines, whatever their indent. */
function originalsOf(
  fences: readonly Fence[],
  runtime: Runtime,
): ReadonlyMap<Fence, readonly Original[]> {
  const byFirstLine = indexBy(
    fences.map((fence) => ({ fence, wanted: trimmedLines(fence.code.trim()) })),
    ({ wanted }) => wanted[0] ?? "",
  );
  const originals = new Map<Fence, readonly Original[]>();
  for (const path of fences.length === 0 ? [] : runtime.searchable().filter(isOwn)) {
    const file = runtime.peek(path);
    if (!file) continue;
    const lines = trimmedLines(file.text);
    for (const [at, line] of lines.entries()) {
      for (const { fence, wanted } of byFirstLine.get(line) ?? []) {
        if (!wanted.every((text, index) => text === lines[at + index])) continue;
        const original: Original = { file, lines: [at + 1, at + wanted.length] };
        originals.set(fence, [...(originals.get(fence) ?? []), original]);
      }
    }
  }
  return originals;
}

/** The sturdiest selector that gives this code: the whole file, else a name, else its lines. */
async function selectorOf(
  code: string,
  lines: LineRange,
  source: SourceView,
): Promise<Selector | undefined> {
  const names = qsort(
    await namesIn(source),
    by((name) => name.length),
  );
  const named = names.flatMap((name): readonly Selector[] => [{ name }, { name, doc: false }]);
  for (const selector of [{}, ...named, { lines: [lines] }]) {
    const snippet = await selectSnippet(source, selector);
    if (snippet.ok && sameIgnoringLineEnds(snippet.value.text, code)) return selector;
  }
  return undefined;
}

function hasForeignOptions({ page, start }: Fence): boolean {
  const opening =
    /^[`~]+[ \t]*(.*)/.exec(page.text.slice(start, page.text.indexOf("\n", start)))?.[1] ?? "";
  return (
    opening.startsWith("{") ||
    parseAttributes(opening).some(({ key }) => key !== undefined && !OPTION_NAMES.includes(key))
  );
}

function adoptionOf(
  { page, start, language }: Fence,
  src: string,
  selector: Selector,
): PlannedAdoption {
  const lines = new Lines(page.text);
  const line = lines.lineOf(start);
  const end = lines.startOf(line) + lines.at(line).trimEnd().length;
  // A path that leaves the root has to start at the page.
  const target =
    (isInside("", src) ? src : dottedPath(folderOf(page.path), src)) + fragmentOf(selector);
  // Other tools take the first word for the language.
  const lead = language === "" ? extensionOf(src) || "text" : "";
  const text = `${lead} file=${/[\s"']/.test(target) ? quote(target) : target}${selector.doc === false ? " doc=false" : ""}`;
  return { page: page.path, line, target, edit: { start: end, end, text } };
}

/** `asked` are files or folders. With none, all pages are meant. */
export async function planAdoption(
  read: AfterRead,
  asked: readonly string[],
  runtime: Runtime,
): Promise<AdoptionPlan> {
  const isMeant = (path: string): boolean =>
    asked.includes(path) ||
    (!reasonToPassOver(path) &&
      (asked.length === 0 || asked.some((folder) => isInside(folder, path))));
  const fences = auditedPages(read, "", runtime)
    .pages.filter(({ page }) => isMeant(page.path))
    .flatMap(({ page, claims }) =>
      claims.flatMap((claim) => (claim.kind === "copy" ? { ...claim, page } : [])),
    );
  const originals = originalsOf(
    fences.filter((fence) => tellingLines(fence).length >= LEAST_LINES),
    runtime,
  );
  const adopted: PlannedAdoption[] = [];
  const notes: Note[] = [];
  const isMkDocs = runtime.pluginsWith("syntaxes").some(({ name }) => name === "mkdocs");
  for (const fence of fences) {
    const [original, ...others] = originals.get(fence) ?? [];
    if (!original) continue;
    const leave = (reason: keyof typeof REASONS): void => {
      const place = { file: fence.page.path, line: new Lines(fence.page.text).lineOf(fence.start) };
      notes.push(
        note("not-adopted", `Some copies were left alone, because ${REASONS[reason]}.`, place),
      );
    };
    if (isMkDocs) leave("mkdocs");
    else if (others.length > 0) leave("ambiguous");
    else if (hasForeignOptions(fence)) leave("options");
    else {
      const source = viewSource(original.file, runtime);
      const selector = await selectorOf(fence.code, original.lines, source);
      if (selector) adopted.push(adoptionOf(fence, original.file.path, selector));
      else leave("layout");
    }
  }
  return { adopted, fences: fences.length, notes };
}
