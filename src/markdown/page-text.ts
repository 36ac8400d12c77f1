import type { Diagnostic } from "../records/diagnostic.js";
import { diagnostic } from "../records/problems.js";
import type { Place, Span, TextFile } from "../records/text.js";
import { memoize } from "../st/memoize.js";
import { Lines } from "../text/lines.js";
import type { PlacedProblem } from "./options.js";
import type { Origin } from "./traced-text.js";

/** The text that a page's tree is parsed from, and the way back from it to the files that it came from. */
export interface PageText {
  readonly lines: Lines;
  readonly originOf: (span: Span) => Origin;
  readonly placeOf: (origin: Origin) => Place;
}

export function placeFinder(): PageText["placeOf"] {
  const linesOf = memoize(
    (file: TextFile) => new Lines(file.text),
    ({ path }) => path,
  );
  return ({ file, start }) => linesOf(file).placeOf(start);
}

export function diagnosticAt(
  { span, severity, ...problem }: PlacedProblem,
  text: PageText,
): Diagnostic {
  const origin = text.originOf(span);
  return diagnostic(
    problem,
    origin.file.path,
    { ...text.placeOf(origin), length: origin.end - origin.start },
    severity,
  );
}
