// What an audit knows of a repository. Every path here starts at the top of the git work tree.

export interface Commit {
  readonly id: string;
  /** As `2026-01-31`. */
  readonly date: string;
  readonly subject: string;
}

/** What one revision did to one file. A blob names a content, and is undefined where there is no file. */
export interface Change {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
  /** A symlink or submodule: it has no text, and what lies below it is unknown. */
  readonly opaque?: true;
}

/** One state of the repository. A merge is one revision, with all that it brought in. */
export interface Revision {
  /** Undefined for the work tree, which is the last revision. */
  readonly commit: Commit | undefined;
  readonly changes: readonly Change[];
}

export interface Rename {
  readonly from: string;
  readonly to: string;
  /** How much of the content stayed, in percent. */
  readonly likeness: number;
}

/** At this revision, a line that held something was taken out of this file, or rewritten. */
export interface Removal {
  readonly revision: number;
  readonly path: string;
}

/** By key, newest first. */
export type Removals = ReadonlyMap<string, readonly Removal[]>;

export interface RemovalSearch {
  readonly paths: readonly string[];
  /** The first revision to look at. */
  readonly from: number;
  readonly wanted: ReadonlySet<string>;
  /** All the keys that a line holds, wanted or not. */
  readonly keysOf: (line: string) => Iterable<string>;
}

/** What the host lends to an audit. Each answer depends on its arguments alone. */
export interface Archive {
  /** Oldest first. */
  readonly revisions: readonly Revision[];
  /** Undefined for a blob that is binary, huge or not in this clone. */
  text(blob: string | undefined): Promise<string | undefined>;
  /** The blob of a file in any commit, also one that is no revision. */
  blobIn(commit: Commit, path: string): string;
  /** One search reads the whole history, so ask for all keys at once. */
  removals(search: RemovalSearch): Promise<Removals>;
  /** The commits that a merge brought in, newest first. Empty for any other revision. */
  merged(revision: number): Promise<readonly Revision[]>;
  /** The files that a revision renamed, or one of the commits that it merged. */
  renames(revision: number, commit?: Commit): Promise<readonly Rename[]>;
  /** Files that were wanted, of which some version is huge or not in this clone. */
  unread(): readonly string[];
  /** Those of these files or folders that git is told to ignore. They need not exist. */
  ignored(paths: readonly string[]): Promise<ReadonlySet<string>>;
}
