import { showParts } from "../extract/snippet.js";
import type { Recorded } from "../records/drift.js";
import type { Snippet } from "../records/reference.js";
import { digest } from "../text/digest.js";

export function codeOf({ parts }: Snippet): readonly string[] {
  return parts.map(({ code }) => code);
}

export function hashOf(snippet: Snippet): string {
  return digest(showParts(codeOf(snippet)));
}

/** Whether a snippet is the recorded code to the letter. */
export function isAsRecorded(snippet: Snippet, { parts, hash }: Recorded): boolean {
  if (hash !== undefined) return hash === hashOf(snippet);
  return (
    parts.length === snippet.parts.length &&
    snippet.parts.every(({ code }, index) => code === parts[index])
  );
}
