import type { Outcome } from "../../records/diagnostic.js";
import { failure, success } from "../../records/problems.js";
import type { Span } from "../../records/text.js";
import { shiftSpan } from "../../text/edits.js";
import { plural } from "../../text/lines.js";
import { nearest } from "../../text/suggest.js";
import type { SourceView } from "../source-view.js";

const LONGEST_LOOSE_TEXT = 500;

/** Matches the text however a formatter has broken its lines, or chosen its quotes, commas and semicolons. */
function loosePattern(wanted: string): RegExp | undefined {
  const tokens = wanted.match(/[\p{L}\p{N}_]+|[^\s,;]/gu) ?? [];
  if (tokens.length < 2 || wanted.length > LONGEST_LOOSE_TEXT) return undefined;
  const isWord = (token = ""): boolean => /^[\p{L}\p{N}_]/u.test(token);
  const parts = tokens.map((token, index) => {
    const gap =
      index === 0 ? "" : isWord(token) && isWord(tokens[index - 1]) ? "[\\s,;]+" : "[\\s,;]*";
    return gap + (/["']/.test(token) ? "[\"']" : token.replace(/[\\^$.*+?()[\]{}|]/, "\\$&"));
  });
  return new RegExp(parts.join(""), "g");
}

function looseMatches(text: string, wanted: string): readonly Span[] {
  const pattern = loosePattern(wanted);
  const matches = pattern ? [...text.matchAll(pattern)] : [];
  return matches.map(({ index, 0: match }) => ({ start: index, end: index + match.length }));
}

function exactMatches(text: string, wanted: string): readonly Span[] {
  const spans: Span[] = [];
  for (let at = text.indexOf(wanted); at !== -1; at = text.indexOf(wanted, at + wanted.length)) {
    spans.push({ start: at, end: at + wanted.length });
  }
  return spans;
}

/** Every place where `wanted` stands inside `area`, marker lines aside. */
export function findText(
  source: SourceView,
  area: readonly Span[],
  wanted: string,
): readonly Span[] {
  const search = (matchesIn: typeof exactMatches): readonly Span[] =>
    area
      .flatMap(({ start, end }) =>
        matchesIn(source.file.text.slice(start, end), wanted).map((span) => shiftSpan(span, start)),
      )
      .filter(({ start }) => !source.markers().has(source.lines().lineOf(start)));
  const exact = search(exactMatches);
  return exact.length > 0 ? exact : search(looseMatches);
}

export function missingText(
  source: SourceView,
  area: readonly Span[],
  wanted: string,
  where = "",
): Outcome<never> {
  const lines = area.flatMap(({ start, end }) => source.file.text.slice(start, end).split("\n"));
  const heads = lines
    .map((line) => line.trim().slice(0, Math.max(40, wanted.length + 10)))
    .filter(Boolean);
  const candidates = nearest(wanted, heads, 3).map((line) => JSON.stringify(line));
  const hint =
    candidates.length > 0
      ? `The nearest lines are: ${candidates.join(", ")}.`
      : "There are no lines to search there.";
  const message = `${JSON.stringify(wanted)} is not found in ${source.file.path}${where}.`;
  return failure("missing-text", message, hint);
}

/** The chosen occurrence, and how many there were if the author did not choose. */
export function chooseMatch(
  source: SourceView,
  area: readonly Span[],
  wanted: string,
  matches: readonly Span[],
  occurrence: number | undefined,
): Outcome<{ readonly match: Span; readonly matches?: number }> {
  const match = matches[(occurrence ?? 1) - 1];
  if (matches.length === 0) return missingText(source, area, wanted);
  if (!match) {
    const message = `${JSON.stringify(wanted)} is found ${plural(matches.length, "time")} in ${source.file.path}, not ${occurrence}.`;
    return failure("missing-text", message, "Lower `occurrence`.");
  }
  const isAmbiguous = occurrence === undefined && matches.length > 1;
  return success({ match, matches: isAmbiguous ? matches.length : undefined });
}
