import type { LockRecord, Recorded, RecordKey } from "../../records/drift.js";
import { LIMITS } from "../../records/limits.js";
import { codeOf, snippetHash } from "../../records/recorded.js";
import type { Reference, Selector, Snippet } from "../../records/reference.js";
import { contextOf } from "../../source/context/index.js";
import { nameOf, overlap, similarlyNamed } from "../../source/likeness/by-name.js";
import { LEAST_SCORE } from "../../source/likeness/convincing.js";
import { copiesOf, distinctSides, nearestLines } from "../../source/likeness/copies.js";
import { mostSimilarLines } from "../../source/likeness/similar-lines.js";
import { snippetTokens } from "../../source/likeness/tokens.js";
import type { SourceView } from "../../source/source-view.js";
import { answerEach, askFiles, type FileTask } from "../file-task.js";
import type { Runtime } from "../runtime.js";

/** A rival that is a little below `LEAST_SCORE` is noted too, since a small edit may lift it over. */
const LEAST_RIVAL = LEAST_SCORE - 0.1;

export interface ToRecord {
  readonly reference: Pick<Reference, "src" | "selector" | "options">;
  readonly key: RecordKey;
  readonly snippet: Snippet;
}

interface Selected {
  readonly selector: Selector;
  readonly snippet: Snippet;
}

/** How like the snippet the most similar other code in its file is. */
async function rivalScore({ selector, snippet }: Selected, source: SourceView): Promise<number> {
  if (nameOf(selector) !== undefined) {
    const similar = await similarlyNamed(selector, snippetTokens(snippet), source);
    return similar.find((match) => !overlap(match.snippet, snippet))?.score ?? 0;
  }
  if (!selector.lines && selector.text === undefined) return 0;
  return snippet.parts.reduce(
    (most, { code, lines }) => Math.max(most, mostSimilarLines(code, source, lines)?.score ?? 0),
    0,
  );
}

/** What tells a range of lines from its copies, those that there are and those that may come. */
function placeAmongCopies({ parts }: Snippet, source: SourceView): Omit<Recorded, "parts"> {
  const [first, ...more] = parts;
  const twins = parts.map(({ code, lines }) => distinctSides(code, lines, source));
  // One pair of neighbours cannot speak for several ranges, so there a twin rules out repair.
  if (!first || more.length > 0) return twins.some(Boolean) ? { around: ["", ""] } : {};
  const [around] = twins;
  return {
    between: nearestLines(first.lines, source),
    ...(around && { around, copies: copiesOf(first.code, source).length }),
  };
}

/** What the lock keeps of a snippet: its code, its context, and what a later repair must not mistake for it. */
async function recordCode(selected: Selected, source: SourceView): Promise<Recorded> {
  const { selector, snippet } = selected;
  const parts = codeOf(snippet);
  if (parts.join("\n").length > LIMITS.recordedLength)
    return { parts: [], hash: snippetHash(snippet) };
  const rival = await rivalScore(selected, source);
  return {
    parts,
    context: await contextOf(source, selector, snippet.parts),
    ...(rival >= LEAST_RIVAL && { rival: Math.floor(rival * 100) }),
    ...(selector.lines && placeAmongCopies(snippet, source)),
  };
}

export const recordFiles: FileTask<null, Selected, Recorded> = {
  name: "record",
  label: "Recording",
  start: () => answerEach(recordCode),
};

/** Makes the records for the code that these references select, in their order. */
export async function recordAll(
  items: readonly ToRecord[],
  runtime: Runtime,
): Promise<readonly LockRecord[]> {
  const all = items.map((item) => ({ ...item, src: item.reference.src }));
  const codes = await askFiles(
    recordFiles,
    null,
    all.filter(({ reference }) => !reference.options.frozen),
    ({ reference: { selector }, snippet }) => ({ selector, snippet }),
    runtime,
  );
  return all.map((item) => ({
    ...item.key,
    code: codes.get(item) ?? { parts: codeOf(item.snippet) },
  }));
}
