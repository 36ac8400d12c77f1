import { lockDuringFix } from "../../pipeline/lock/fix-outcome.js";
import { planRepairs, type Repair } from "../../pipeline/lock/fix-plan.js";
import { paragraphId } from "../../pipeline/lock/keys.js";
import { readLock } from "../../pipeline/lock/read-lock.js";
import type { ComparedReference } from "../../records/drift.js";
import { describeTarget, fragmentOf } from "../../source/selectors/spelling.js";
import { plural } from "../../text/lines.js";
import { lockReplacements, replacementsOf } from "./rewrites.js";
import type { Replacement, Snapshot } from "./snapshot.js";

export interface Fix {
  readonly title: string;
  /** `certain` is what `mddoc fix` would do, a `guess` is for the author to judge, and a `tidy` mends no problem. */
  readonly kind: "certain" | "guess" | "tidy";
  /** The codes of the diagnostics that it mends. */
  readonly mends: readonly string[];
  /** Recording a new target takes a search of the whole project, so the edits are made only when asked for. */
  edits(): Promise<readonly Replacement[]>;
}

/** What `mddoc fix` would do on one page, and for the references elsewhere that reuse one of its names. */
async function planFor(
  { checked, runtime }: Snapshot,
  path: string,
  { fill = false, preferSymbols = false } = {},
): Promise<readonly Repair[]> {
  const references = checked.references.filter(
    ({ page, spelling }) => page === path || spelling.kind === "reuse",
  );
  const { repairs } = await planRepairs(
    { ...checked, references },
    { fill, preferSymbols },
    runtime,
  );
  return repairs.filter(({ to, refreshesCopy }) => to !== undefined || refreshesCopy);
}

/**
 * Adds the repairs that must be made along with the chosen ones: those of references that share a record or a
 * name with one, or that are in the lock under the key that one will take.
 */
function withDependents(chosen: readonly Repair[], plan: readonly Repair[]): readonly Repair[] {
  const needed = new Set(chosen);
  for (const { reference, key, to } of needed) {
    const { name } = reference.options;
    for (const other of to ? plan : []) {
      const { record, options } = other.reference;
      const hasKey = [reference.key, key]
        .map(paragraphId)
        .includes(paragraphId(other.reference.key));
      const sharesRecord = record !== undefined && record === reference.record;
      if (hasKey || sharesRecord || (name !== undefined && options.name === name))
        needed.add(other);
    }
  }
  return [...needed];
}

async function editsOf(
  snapshot: Snapshot,
  chosen: readonly Repair[],
  plan: readonly Repair[],
): Promise<readonly Replacement[]> {
  const repairs = withDependents(chosen, plan);
  const rewrites = repairs.map(({ reference, edits }) => ({ path: reference.page, edits }));
  const { checked, runtime } = snapshot;
  const states = repairs.some(({ to }) => to)
    ? await lockDuringFix(checked, await readLock(runtime), repairs, runtime)
    : [];
  return [
    ...(await replacementsOf(snapshot, rewrites)),
    ...(await lockReplacements(snapshot, states.at(-1))),
  ];
}

function titleOf({ reference, to }: Repair): string {
  if (to) return `Point at ${describeTarget(to)}`;
  return reference.copy?.text.trim() ? "Refresh the copy" : "Fill the fence with a copy";
}

/** Repairs a moved reference, refreshes its copy, or turns its lines into a name. */
export async function repairsOf(
  snapshot: Snapshot,
  reference: ComparedReference,
): Promise<readonly Fix[]> {
  const { page, status, selector, copy } = reference;
  if (status !== "moved" && !copy && !selector.lines) return [];
  const isOwn = (repair: Repair): boolean =>
    repair.reference === reference && repair.edits.length > 0;
  const mends = ["moved", "stale-copy"];
  const fixes: Fix[] = [];

  const plan = await planFor(snapshot, page);
  const due = plan.find(isOwn);
  if (due) {
    const edits: Fix["edits"] = () => editsOf(snapshot, [due], plan);
    fixes.push({ title: titleOf(due), kind: "certain", mends, edits });
  }
  const onPage = plan.filter(({ edits }) => edits.length > 0);
  if (due && onPage.length > 1) {
    const title = `Repair all ${plural(onPage.length, "reference")} on this page`;
    fixes.push({ title, kind: "certain", mends, edits: () => editsOf(snapshot, onPage, plan) });
  }

  const filled = copy && !due && (await planFor(snapshot, page, { fill: true })).find(isOwn);
  if (filled) {
    const edits: Fix["edits"] = () => editsOf(snapshot, [filled], []);
    fixes.push({ title: titleOf(filled), kind: "tidy", mends: [], edits });
  }

  const byName = selector.lines ? await planFor(snapshot, page, { preferSymbols: true }) : [];
  const named = byName.find(isOwn);
  if (named?.to?.selector.name !== undefined) {
    const title = `Refer to it by name, as ${fragmentOf(named.to.selector)}`;
    const edits: Fix["edits"] = () => editsOf(snapshot, [named], byName);
    fixes.push({ title, kind: "tidy", mends: status === "moved" ? mends : [], edits });
  }
  return fixes;
}
