import { kindOf } from "../records/diagnostic-table.js";
import type { Diagnostic } from "../records/diagnostic.js";
import { groupBy, sortBy } from "../st/order.js";
import { printable } from "./printable.js";

export type Paint = Readonly<
  Record<"red" | "green" | "yellow" | "bold" | "dim", (text: string) => string>
>;

const plain = (text: string): string => text;
const NO_PAINT: Paint = { red: plain, green: plain, yellow: plain, bold: plain, dim: plain };

const FRAME_WIDTH = 110;
const DIFF_LINES = 40;
const DIFF_WIDTH = 200;
const CHANGES_IN_FULL = 20;
const FEWEST_WITH_ONE_CAUSE = 4;
const PLACES_OF_ONE_CAUSE = 5;

/** East Asian letters and emoji take two cells of a terminal; accents take none. */
function widthOf(text: string): number {
  return text
    .replace(/\p{M}|\u200b/gu, "")
    .replace(
      /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu,
      "xx",
    ).length;
}

function codeFrame(
  { frame, line, column, length = 1, label }: Diagnostic,
  paint: Paint,
  accent: Paint["red"],
): readonly string[] {
  if (frame === undefined || frame.trim() === "" || column > frame.length + 1) return [];
  const from = column > FRAME_WIDTH - 20 ? column - 40 : 0;
  const shown = (start: number, end: number): string =>
    printable(frame.slice(start, Math.min(end, from + FRAME_WIDTH))).replaceAll("\t", "  ");
  const cut = from > 0 ? "…" : "";
  const text = cut + shown(from, Infinity) + (frame.length > from + FRAME_WIDTH ? "…" : "");
  const carets = "^".repeat(Math.max(1, widthOf(shown(column - 1, column - 1 + length))));
  const indent = " ".repeat(widthOf(cut + shown(from, column - 1)));
  return [
    `${paint.dim(`${line} │`)} ${text}`,
    `${paint.dim(`${" ".repeat(String(line).length)} │`)} ${indent}${accent(label ? `${carets} ${printable(label)}` : carets)}`,
  ];
}

export function paintDiffLine(line: string, paint: Paint): string {
  const text = printable(line);
  return line.startsWith("-") ? paint.red(text) : line.startsWith("+") ? paint.green(text) : text;
}

export function formatDiff(diff: string, paint: Paint, most = DIFF_LINES): readonly string[] {
  const lines = diff.split("\n");
  const clip = (line: string): string =>
    line.length > DIFF_WIDTH ? `${line.slice(0, DIFF_WIDTH)}…` : line;
  const shown = lines
    .slice(0, most)
    .map((line) =>
      `  ${paintDiffLine(`${line.charAt(0)} ${clip(line.slice(1))}`.trimEnd(), paint)}`.trimEnd(),
    );
  return lines.length > most
    ? [...shown, paint.dim(`    … ${lines.length - most} more lines`)]
    : shown;
}

const accentOf = ({ severity }: Diagnostic, paint: Paint): Paint["red"] =>
  severity === "error" ? paint.red : paint.yellow;

function headingOf(found: Diagnostic, paint: Paint): string {
  const { severity, code, file, line, column, message } = found;
  const kind = paint.bold(accentOf(found, paint)(`${severity}[${printable(code)}]`));
  return `${kind} ${file === "" ? paint.bold(printable(message)) : printable(`${file}:${line}:${column}`)}`;
}

function formatDiagnostic(found: Diagnostic, paint: Paint, withDiff: boolean): string {
  const { file, message, hint, label, diff } = found;
  const frame = codeFrame(found, paint, accentOf(found, paint));
  const saidAlready = file === "" || (label !== undefined && frame.length > 0);
  return [
    headingOf(found, paint),
    ...(saidAlready ? [] : [`  ${paint.bold(printable(message))}`]),
    ...frame,
    ...(diff && withDiff ? ["", ...formatDiff(diff, paint), ""] : []),
    ...(hint === "" ? [] : [`  ${printable(hint)}`]),
  ].join("\n");
}

const rankOf = ({ code }: Diagnostic): number => kindOf(code).rank ?? 0;

/** Stale mentions come first, since they are almost surely wrong docs. Then other errors, warnings, and mere changes. */
export function likeliestFirst(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  return sortBy(diagnostics, rankOf, ({ severity }) => (severity === "error" ? 0 : 1));
}

function formatBriefly(changes: readonly Diagnostic[], paint: Paint): string {
  const lines = changes.map((found) => `${headingOf(found, paint)}  ${printable(found.message)}`);
  const title = `The code of ${changes.length} references has changed, which need not make their text wrong. Add --verbose to see each diff.`;
  return [paint.bold(title), ...lines].join("\n");
}

/** Many links or includes that fail for one reason, as the first of them and a list of the others' places. */
function foldByCause(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const causeOf = (found: Diagnostic): unknown =>
    kindOf(found.code).foldsByCause ? `${found.code} ${found.cause ?? found.message}` : found;
  const groups = groupBy(diagnostics, causeOf);
  return diagnostics.flatMap((first) => {
    const group = groups.get(causeOf(first)) ?? [];
    if (group.length < FEWEST_WITH_ONE_CAUSE) return first;
    if (first !== group[0]) return [];
    const others = group.slice(1);
    const places = others.slice(0, PLACES_OF_ONE_CAUSE).map(({ file, line }) => `${file}:${line}`);
    const more = others.length > places.length ? ", … (--verbose shows all)" : "";
    const hint = `The same in ${others.length} more places: ${places.join(", ")}${more}. ${first.hint}`;
    return { ...first, message: first.cause ?? first.message, hint };
  });
}

/** A page shows each diff once. Unless `inFull`, a flood of mere changes gets a line each, so that it hides no error. */
export function formatDiagnostics(
  diagnostics: readonly Diagnostic[],
  paint: Paint = NO_PAINT,
  inFull = true,
): string {
  const ordered = likeliestFirst(inFull ? diagnostics : foldByCause(diagnostics));
  const changes = ordered.filter((found) => rankOf(found) > 0);
  const brief = inFull || changes.length <= CHANGES_IN_FULL ? [] : changes;
  const printed = new Set<string>();
  const full = ordered.slice(0, ordered.length - brief.length).map((found) => {
    const key = `${found.file}\n${found.diff ?? ""}`;
    const isFirst = !printed.has(key);
    printed.add(key);
    return formatDiagnostic(found, paint, isFirst);
  });
  return [...full, ...(brief.length > 0 ? [formatBriefly(brief, paint)] : [])].join("\n\n");
}
