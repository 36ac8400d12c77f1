import type { Outcome } from "../records/diagnostic.js";
import { LIMITS, megabytes } from "../records/limits.js";
import { failure, success } from "../records/problems.js";
import type { Entry, SourceTools } from "../records/runtime.js";
import type { TextFile } from "../records/text.js";
import { Lines } from "../text/lines.js";
import { languageOf } from "./languages/index.js";
import type { Language } from "./languages/language.js";
import { findMarkers, type Marker } from "./markers.js";
import type { Outline } from "./symbols/outline.js";
import { readOutline } from "./symbols/read-outline.js";

/** One source file, with all that selectors derive from it. Each thing is worked out once, when first asked for. */
export interface SourceView {
  readonly file: TextFile;
  readonly language: Language;
  readonly tools: SourceTools;
  readonly lines: () => Lines;
  /** Region markers, by line. */
  readonly markers: () => ReadonlyMap<number, Marker>;
  /** Undefined for a language with no grammar. */
  readonly outline: () => Promise<Outcome<Outline> | undefined>;
  /** The sections of Markdown, or the keys of JSON and YAML. None in a file that is too large. */
  readonly entries: () => Promise<readonly Entry[]>;
  /** The result of `derive`, which is called once for this file. */
  derived<T>(derive: (source: SourceView) => T): T;
}

async function parseFile(source: SourceView): Promise<Outcome<Outline> | undefined> {
  const { file, language, tools } = source;
  const { grammar } = language;
  if (!grammar) return undefined;
  if (file.text.length > LIMITS.parsedLength) {
    const message = `${file.path} is over the ${megabytes(LIMITS.parsedLength)} limit for finding symbols.`;
    return failure("limit", message, "Select its lines with a range, a region or from=.");
  }
  return success(await readOutline(file.text, language, (text) => tools.syntaxTree(grammar, text)));
}

async function readEntries(source: SourceView): Promise<readonly Entry[]> {
  const { file, tools } = source;
  const { name } = source.language;
  const { length } = file.text;
  if (name === "markdown") return length > LIMITS.pageBytes ? [] : tools.sections(file);
  if ((name !== "json" && name !== "yaml") || length > LIMITS.parsedLength) return [];
  return (await import("./key-paths.js")).keyPathsIn(source.lines(), name);
}

const readLines = ({ file }: SourceView): Lines => new Lines(file.text);
const readMarkers = ({ lines }: SourceView): ReadonlyMap<number, Marker> => findMarkers(lines());

export function viewSource(
  file: TextFile,
  tools: SourceTools,
  language = languageOf(file.path, file.text),
): SourceView {
  const known = new Map<unknown, unknown>();
  const source: SourceView = {
    file,
    tools,
    language,
    lines: () => source.derived(readLines),
    markers: () => source.derived(readMarkers),
    outline: () => source.derived(parseFile),
    entries: () => source.derived(readEntries),
    derived<T>(derive: (source: SourceView) => T): T {
      if (!known.has(derive)) known.set(derive, derive(source));
      return known.get(derive) as T;
    },
  };
  return source;
}
