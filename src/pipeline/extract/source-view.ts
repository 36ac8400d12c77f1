import { languageOf, type Language } from "../languages.js";
import { LIMITS, megabytes } from "../limits.js";
import { failure, success } from "../problems.js";
import type { Outcome } from "../records/diagnostic.js";
import type { TextFile } from "../records/text.js";
import type { Runtime } from "../runtime.js";
import { Lines } from "../text/lines.js";
import { findMarkers, type Marker } from "./markers.js";
import { outlineOf, type Outline } from "./symbols/outline.js";

/** One source file, with all that selectors derive from it. Each thing is worked out once, when first asked for. */
export interface SourceView {
  readonly file: TextFile;
  readonly language: Language;
  readonly runtime: Runtime;
  readonly lines: () => Lines;
  /** Region markers, by line. */
  readonly markers: () => ReadonlyMap<number, Marker>;
  /** Undefined for a language with no grammar. */
  readonly outline: () => Promise<Outcome<Outline> | undefined>;
  /** Keeps any other thing derived from this file. */
  derived<T>(derive: (source: SourceView) => T): T;
}

async function readOutline({
  file,
  language,
  runtime,
}: SourceView): Promise<Outcome<Outline> | undefined> {
  if (!language.grammar) return undefined;
  if (file.text.length > LIMITS.parsedLength) {
    const message = `${file.path} is over the ${megabytes(LIMITS.parsedLength)} limit for finding symbols.`;
    return failure("limit", message, "Select its lines with a range, a region or from=.");
  }
  return success(
    outlineOf(await runtime.syntaxTree(language.grammar, file.text), file.text, language.grammar),
  );
}

const readLines = ({ file }: SourceView): Lines => new Lines(file.text);
const readMarkers = ({ lines }: SourceView): ReadonlyMap<number, Marker> => findMarkers(lines());

export function viewSource(file: TextFile, runtime: Runtime): SourceView {
  const known = new Map<unknown, unknown>();
  const source: SourceView = {
    file,
    runtime,
    language: languageOf(file.path, file.text),
    lines: () => source.derived(readLines),
    markers: () => source.derived(readMarkers),
    outline: () => source.derived(readOutline),
    derived<T>(derive: (source: SourceView) => T): T {
      if (!known.has(derive)) known.set(derive, derive(source));
      return known.get(derive) as T;
    },
  };
  return source;
}
