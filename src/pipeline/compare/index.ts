import { withIndentOption } from "../extract/index.js";
import { showParts } from "../extract/snippet.js";
import type { SourceView } from "../extract/source-view.js";
import type { ComparedMetadata, ExtractedMetadata } from "../metadata.js";
import { pluginsKey } from "../plugin.js";
import type { ComparedReference, Drift, LockRecord, Recorded } from "../records/drift.js";
import type { ExtractedReference } from "../records/reference.js";
import type { TextFile } from "../records/text.js";
import type { Runtime } from "../runtime.js";
import { indexBy } from "../st/order.js";
import { recordFinder, withKeys } from "./baseline.js";
import { isAsRecorded } from "./recorded.js";

/** The statuses that need no look at the file. */
function evidentDrift(
  { extraction, options }: ExtractedReference,
  recorded: Recorded | undefined,
): Drift | undefined {
  if (recorded && options.frozen) {
    return {
      status: "fresh",
      snippet: { text: showParts(recorded.parts, options.dedent === false), parts: [], shown: [] },
    };
  }
  if (!recorded)
    return extraction.ok
      ? { status: "new", snippet: extraction.value }
      : { status: "missing", problem: extraction.problem };
  const isFresh = extraction.ok && !recorded.around && isAsRecorded(extraction.value, recorded);
  return isFresh ? { status: "fresh", snippet: extraction.value } : undefined;
}

/** Judges the references to one file, which share one view of it. */
function fileJudge(
  file: TextFile,
  commentsCount: boolean,
  runtime: Runtime,
): (reference: ExtractedReference, recorded: Recorded) => Promise<Drift> {
  let source: SourceView | undefined;
  return async (reference, recorded) => {
    const { extraction, selector } = reference;
    const facts = { selector, recorded, commentsCount };
    const plugins = selector.custom ? pluginsKey(runtime.plugins, ["selectors"]) : "[]";
    const key = plugins && JSON.stringify([file.path, file.hash, plugins, facts, extraction]);
    return runtime.memo("drift", key, async () => {
      source ??= (await import("../extract/source-view.js")).viewSource(file, runtime);
      return (await import("./judge.js")).judge(extraction, source, facts);
    });
  };
}

/** Step three: from snippets and their recorded code to statuses. */
export async function compare(
  extracted: ExtractedMetadata,
  baseline: readonly LockRecord[],
  runtime: Runtime,
): Promise<ComparedMetadata> {
  const keyed = withKeys(extracted.references);
  const recordOf = recordFinder(
    keyed.map(([, key]) => key),
    baseline,
  );
  const files = new Map(extracted.sources.map(({ path, file }) => [path, file]));
  const compared = new Map<ExtractedReference, ComparedReference>();

  for (const [src, group] of indexBy(keyed, ([reference]) => reference.src)) {
    runtime.progress("Comparing", compared.size, keyed.length);
    const file = files.get(src);
    const judge = file?.ok
      ? fileJudge(file.value, extracted.settings.commentsCount, runtime)
      : undefined;
    for (const [reference, key] of group) {
      const { extraction, ...written } = reference;
      const record = recordOf(key, extraction.ok ? extraction.value : undefined);
      let drift =
        evidentDrift(reference, record?.code) ??
        (record && (await judge?.(reference, record.code)));
      drift ??= extraction.ok
        ? { status: "changed", snippet: extraction.value }
        : { status: "missing", problem: extraction.problem };
      if (drift.status === "moved")
        drift = { ...drift, snippet: withIndentOption(drift.snippet, reference) };
      compared.set(reference, { ...written, key, ...(record ? { record } : {}), ...drift });
    }
  }
  return {
    ...extracted,
    references: extracted.references.flatMap((reference) => compared.get(reference) ?? []),
  };
}
