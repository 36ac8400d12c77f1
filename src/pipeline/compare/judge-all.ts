import { kindOf } from "../../records/diagnostic-table.js";
import type { Baseline, Drift } from "../../records/drift.js";
import { withIndentOption } from "../../records/recorded.js";
import type { ExtractedReference } from "../../records/reference.js";
import { describeTarget } from "../../source/selectors/spelling.js";
import { askFiles } from "../file-task.js";
import type { Pairing, RecordClaim } from "../lock/pairing.js";
import type { Runtime } from "../runtime.js";
import { judgeFiles } from "./judge-files.js";

/** A reference that has a record, and may differ from it. */
export interface Paired extends RecordClaim, Pairing {
  readonly src: string;
}

/** The record's target, if the author has chosen other code since. A new option, or the new name of a file, is no such choice. */
function oldTargetOf({ key, record }: Paired, runtime: Runtime): string | undefined {
  const { src, select } = record;
  const isSameSelection = select.replace(" doc=false", "") === key.select.replace(" doc=false", "");
  const isSameFile = src === key.src || (runtime.locate(key.src).ok && !runtime.locate(src).ok);
  if (isSameSelection && isSameFile) return undefined;
  return select === "" || select.startsWith("#") ? src + select : `${src} ${select}`;
}

/** A record that may be another paragraph's is no ground for a repair. */
function withheld(moved: Drift & { readonly status: "moved" }, { reference }: Paired): Drift {
  const problem = {
    code: "missing",
    message: `The code that was accepted as ${describeTarget(reference)} is now at ${describeTarget(moved.to)}, and the page has changed too much to tell whether this text is about it.`,
    hint: "If it is, point the reference there. If not, run: mddoc accept --as-written",
  };
  return { status: "missing", problem };
}

/** Code that is not in its own file is looked for in others. */
export async function judgeAll(
  cases: readonly Paired[],
  baseline: Baseline,
  commentsCount: boolean,
  runtime: Runtime,
): Promise<ReadonlyMap<ExtractedReference, Drift>> {
  const oldTargets = new Map(cases.map((each) => [each, oldTargetOf(each, runtime)]));
  const judged = await askFiles(
    judgeFiles,
    { commentsCount, hasHooks: runtime.pluginsWith("extract").length > 0 },
    cases,
    (each) => ({
      selector: each.reference.selector,
      extraction: each.reference.extraction,
      recorded: each.record.code,
      oldTarget: oldTargets.get(each),
    }),
    runtime,
  );
  const driftOf = (each: Paired): Drift => {
    const { extraction } = each.reference;
    return (
      judged.get(each) ??
      (extraction.ok
        ? { status: "changed", snippet: extraction.value }
        : { status: "missing", problem: extraction.problem })
    );
  };
  const lost = cases.filter((each) => {
    const drift = driftOf(each);
    if (oldTargets.get(each) !== undefined) return false;
    if (drift.status === "missing") return kindOf(drift.problem.code).mayHaveMoved;
    // Text that has been rewritten may be about the stand-in. Git dates only the reference, so it cannot tell.
    const isSameText = !baseline.textThen && each.record.prose === each.key.prose;
    return drift.status === "changed" && drift.mayStandIn && isSameText;
  });
  const searches = lost.map((each) => {
    const { page, src, selector } = each.reference;
    const hasStandIn = driftOf(each).status === "changed";
    return { page, src, selector, recorded: each.record.code, hasStandIn };
  });
  const found =
    lost.length > 0
      ? await (await import("./relocate.js")).relocate(searches, baseline, commentsCount, runtime)
      : [];
  const relocated = new Map(lost.map((each, index) => [each, found[index]]));
  return new Map(
    cases.map((each): [ExtractedReference, Drift] => {
      const drift = relocated.get(each) ?? driftOf(each);
      if (drift.status !== "moved") return [each.reference, drift];
      const shown = { ...drift, snippet: withIndentOption(drift.snippet, each.reference) };
      return [each.reference, each.doubtful ? withheld(drift, each) : shown];
    }),
  );
}
