// Which pages an audit reads.
import type { Note } from "../../records/diagnostic.js";
import { note } from "../../records/problems.js";
import { isInside, isMarkdown, relativePath } from "../../text/paths.js";
import { reasonToPassOver } from "./file-roles.js";

const REASONS = {
  past: "they tell of the past or of one version",
  vendored: "they are vendored",
  fixture: "they are test input",
  outside: "they lie outside this project's root",
} as const;

export interface AuditedPages {
  /** From the top of the work tree. */
  readonly pages: readonly string[];
  readonly notes: readonly Note[];
}

/** All paths start at the top of the work tree. A page that is asked for by name is read whatever it is. */
export function scopeOf(
  tracked: readonly string[],
  asked: readonly string[],
  root: string,
): AuditedPages {
  const pages: string[] = [];
  const notes: Note[] = [];
  for (const path of tracked.filter(isMarkdown)) {
    if (asked.length > 0 && !asked.some((folder) => isInside(folder, path))) continue;
    const isOutside = asked.length === 0 && !isInside(root, path);
    // A project may itself lie in a folder such as `vendor`.
    const reason = isOutside ? "outside" : reasonToPassOver(relativePath(root, path));
    if (!reason || asked.includes(path)) pages.push(path);
    else {
      const message = `Some files were not audited, because ${REASONS[reason]}.`;
      notes.push(note("not-audited", message, { file: relativePath(root, path), line: 1 }));
    }
  }
  return { pages, notes };
}
