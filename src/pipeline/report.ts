import { kindOf } from "../records/diagnostic-table.js";
import type { Diagnostic, Note } from "../records/diagnostic.js";
import { currentSrc, type ComparedReference, type Status } from "../records/drift.js";
import type { AnyMetadata } from "../records/metadata.js";
import type { Directive } from "../records/reference.js";
import type { LineRange } from "../records/text.js";
import { describeTarget } from "../source/selectors/spelling.js";
import { by, indexBy } from "../st/order.js";
import { qsort } from "../st/qsort.js";
import { Lines } from "../text/lines.js";
import type { Runtime, TaskContext } from "./runtime.js";

export interface ReportedReference {
  readonly page: string;
  readonly line: number;
  readonly column: number;
  readonly directive: Directive;
  /** The path and selector that the page gives. */
  readonly target: string;
  readonly status: Status;
  /** This, `lines` and `snippet` say where the code is now. */
  readonly src: string;
  readonly lines: readonly LineRange[];
  /** Absent when the status is `missing`. */
  readonly snippet?: string;
  /** The start of the text that describes the code. */
  readonly prose?: string;
}

export interface Report {
  readonly version: 1;
  readonly references: readonly ReportedReference[];
  readonly diagnostics: readonly Diagnostic[];
  readonly notes: readonly Note[];
}

export interface CountedReport extends Report {
  /** How many references have each status. */
  readonly counts: Readonly<Record<Status, number>>;
}

const PLACES_IN_NOTE = 5;

/** A frame is for pointing at one spot, not for printing a minified file. */
const LONGEST_FRAME = 2000;

export function reportReference(reference: ComparedReference): ReportedReference {
  const { page, line, column, directive, status, prose } = reference;
  const code =
    status === "missing"
      ? { lines: [] }
      : {
          lines: reference.snippet.parts.map(({ lines }) => lines),
          snippet: reference.snippet.text,
        };
  return {
    page,
    line,
    column,
    directive,
    target: describeTarget(reference),
    src: currentSrc(reference),
    status,
    ...code,
    ...(prose && { prose: prose.excerpt }),
  };
}

/** Gives diagnostics their final severity, their code frame and their order. */
export function settleDiagnostics(
  {
    diagnostics,
    settings: { rules },
    pages,
    partials,
  }: Pick<AnyMetadata, "diagnostics" | "settings" | "pages" | "partials">,
  command: "build" | "check",
  { open }: TaskContext,
): readonly Diagnostic[] {
  const texts = new Map([...pages, ...partials].map(({ path, text }) => [path, text]));
  const lines = new Map<string, Lines>();
  const frameOf = ({ file, line }: Diagnostic): { readonly frame?: string } => {
    const kept = texts.get(file);
    if (kept === undefined) return {};
    const known = lines.get(file) ?? new Lines(open(kept));
    lines.set(file, known);
    return {
      frame: known.text.slice(
        known.startOf(line),
        Math.min(known.endOf(line), known.startOf(line) + LONGEST_FRAME),
      ),
    };
  };

  const unique = new Map(
    diagnostics.map((found) => [
      JSON.stringify([found.file, found.line, found.column, found.code, found.message]),
      found,
    ]),
  );
  const settled = [...unique.values()].flatMap((found) => {
    const { code } = found;
    const usual = (command === "build" && kindOf(code).inBuild) || found.severity;
    const severity = (Object.hasOwn(rules, code) ? rules[code] : undefined) ?? usual;
    return severity === "off" || usual === "off" ? [] : { ...frameOf(found), ...found, severity };
  });
  return qsort(
    settled,
    by(
      ({ file }) => file,
      ({ line }) => line,
      ({ column }) => column,
    ),
  );
}

/** Notes that say the same become one. */
export function mergeNotes(notes: readonly Note[]): readonly Note[] {
  return [...indexBy(notes, ({ code, message }) => `${code}\n${message}`).values()].flatMap(
    (same) => {
      const places = same.flatMap((each) => each.places ?? []).slice(0, PLACES_IN_NOTE);
      const count = same.reduce((sum, each) => sum + each.count, 0);
      return same.slice(0, 1).map(({ code, message }) => ({
        code,
        message,
        count,
        ...(places.length > 0 && { places }),
      }));
    },
  );
}

/** `isBrief` lists only the missing references, for a caller that just counts the others. */
export function toReport(
  metadata: AnyMetadata<ComparedReference>,
  command: "build" | "check",
  runtime: Runtime,
  isBrief = false,
): CountedReport {
  const counts = { fresh: 0, new: 0, moved: 0, changed: 0, missing: 0 };
  for (const { status } of metadata.references) counts[status]++;
  for (const { status, count } of metadata.settled) counts[status] += count;
  return {
    version: 1,
    counts,
    references: qsort(
      metadata.references.filter(({ status }) => !isBrief || status === "missing"),
      by(
        ({ page }) => page,
        ({ line }) => line,
        ({ column }) => column,
      ),
    ).map((reference) => runtime.derive(reportReference, reference)),
    diagnostics: settleDiagnostics(metadata, command, runtime),
    notes: mergeNotes(metadata.notes),
  };
}

export function passes({ diagnostics }: Pick<Report, "diagnostics">, strict = false): boolean {
  return !diagnostics.some(({ severity }) => strict || severity === "error");
}
