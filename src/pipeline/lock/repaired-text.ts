import { editTraced, traceFile } from "../../markdown/traced-text.js";
import { currentSrc, type ComparedReference, type LockRecord } from "../../records/drift.js";
import { codeOf, isAsRecorded } from "../../records/recorded.js";
import { cutSnippet } from "../../source/snippet.js";
import { viewSource } from "../../source/source-view.js";
import { withoutOverlaps } from "../../text/edits.js";
import type { Runtime } from "../runtime.js";
import type { Repair } from "./fix-plan.js";

/** A record of Markdown that `fix` rewrites gets the same edits, or the repair would show as a change of that Markdown. */
export async function withRepairedText(
  record: LockRecord,
  reference: ComparedReference,
  repairsByFile: ReadonlyMap<string, readonly Repair[]>,
  runtime: Runtime,
): Promise<LockRecord> {
  const src = currentSrc(reference);
  const repairs = repairsByFile.get(src);
  if (!repairs || reference.status === "missing" || reference.options.frozen) return record;
  const file = await runtime.read(src);
  if (!file.ok || record.code.hash !== undefined) return record;

  const edits = withoutOverlaps(repairs.flatMap((repair) => repair.edits));
  const spans = reference.snippet.parts;
  // An offset inside an edit has no place in the new text.
  const isReplaced = (at: number): boolean =>
    edits.some(({ start, end }) => start < at && at < end);
  if (spans.some(({ start, end }) => isReplaced(start) || isReplaced(end))) return record;

  const { text, forth } = editTraced(traceFile(file.value), edits);
  const before = viewSource(file.value, runtime);
  const after = viewSource({ ...file.value, text }, runtime);
  // Some selectors keep marker lines. Neither way gives the record of text that has changed, or that a hook changes.
  for (const show of [undefined, (code: string) => code]) {
    if (!isAsRecorded(cutSnippet(before, { spans, show }), record.code)) continue;
    const cut = cutSnippet(after, {
      spans: spans.map(({ start, end }) => ({ start: forth(start), end: forth(end) })),
      show,
    });
    return { ...record, code: { ...record.code, parts: codeOf(cut) } };
  }
  return record;
}
