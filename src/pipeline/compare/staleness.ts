import type { ComparedReference } from "../records/drift.js";

/** Whether the code differs from what the prose was accepted for, wherever it is now. */
export function isStale(reference: ComparedReference): boolean {
  return reference.status === "changed" || (reference.status === "moved" && reference.edited);
}
