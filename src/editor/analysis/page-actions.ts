import { keyId } from "../../pipeline/lock/keys.js";
import { settleDiagnostics } from "../../pipeline/report.js";
import type { ComparedReference } from "../../records/drift.js";
import { snippetHash } from "../../records/recorded.js";
import type { Span } from "../../records/text.js";
import { describeTarget } from "../../source/selectors/spelling.js";
import { repairsOf, type Fix } from "./repairs.js";
import {
  linesAt,
  offsetOf,
  spanOfDiagnostic,
  spansOf,
  touches,
  type Extent,
  type Snapshot,
} from "./snapshot.js";
import { suggestionsFor } from "./suggestions.js";

/** A selection may take in a whole page, and a menu of more would not be read. */
const MOST_SUBJECTS = 5;

/** A record that the author could accept, for the code as they have seen it. */
export interface Acceptable {
  readonly page: string;
  readonly src: string;
  readonly target: string;
  readonly key: string;
  readonly codeHash: string;
}

export interface PageActions {
  readonly fixes: readonly Fix[];
  readonly acceptable: readonly Acceptable[];
}

export function acceptableOf(reference: ComparedReference): Acceptable | undefined {
  if (reference.status !== "changed" && reference.status !== "new") return undefined;
  const { page, src, key, snippet } = reference;
  const target = describeTarget(reference);
  return { page, src, target, key: keyId(key), codeHash: snippetHash(snippet) };
}

/** What can be done about the references and problems in a stretch of a page. */
export async function pageActions(snapshot: Snapshot, extent: Extent): Promise<PageActions> {
  const { checked, runtime } = snapshot;
  const references = checked.references.filter(({ page }) => page === extent.path);
  const diagnostics = checked.diagnostics.filter(({ file }) => file === extent.path);
  if (references.length + diagnostics.length === 0) return { fixes: [], acceptable: [] };
  const lines = await linesAt(snapshot, extent.path);
  const selection = { start: offsetOf(lines, extent.start), end: offsetOf(lines, extent.end) };
  const isSelected = (span: Span | undefined): boolean =>
    span !== undefined && touches(span, selection);

  const fixes = settleDiagnostics({ ...checked, diagnostics }, "check", runtime)
    .filter((found) => isSelected(spanOfDiagnostic(lines, found)))
    .slice(0, MOST_SUBJECTS)
    .flatMap((found) => suggestionsFor(snapshot, found, lines));

  // An author who has just corrected a paragraph has the cursor there, and not on its reference.
  const written = references.filter((each) => [...spansOf(each), each.copy?.span].some(isSelected));
  const inProse = references.filter(({ prose }) => isSelected(prose && lines.spanOf(prose.lines)));
  const near = (written.length > 0 ? written : inProse).slice(0, MOST_SUBJECTS);
  for (const reference of near) fixes.push(...(await repairsOf(snapshot, reference)));
  const acceptable = near.flatMap((reference) => acceptableOf(reference) ?? []);
  return {
    fixes: [...new Map(fixes.map((fix) => [fix.title, fix])).values()],
    acceptable: [...new Map(acceptable.map((each) => [each.key, each])).values()],
  };
}
