import type { Severity } from "./diagnostic.js";

export interface DiagnosticKind {
  /** `note` never changes the exit code. `fatal` ends the command with exit code 2. */
  readonly severity: Severity | "note" | "fatal";
  /** Its severity in `build` and `watch`, where a site with this problem is still worth having. */
  readonly inBuild?: "warning" | "off";
  /** It can hide a page's references, whose records must then not be taken for unused. */
  readonly hidesReferences?: true;
  /** The site shows it in place of the directive or fence that could not be read. */
  readonly shownOnPage?: true;
  /** The recorded code may still be somewhere else, so it is searched for. */
  readonly mayHaveMoved?: true;
  /** Its cause is in the output folder, which watch mode does not follow. */
  readonly blocksOutput?: true;
  /** Many with one cause are printed as one, with a list of their places. */
  readonly foldsByCause?: true;
  /** Lower ranks are printed first. The default is 0. */
  readonly rank?: number;
}

const ERROR = { severity: "error" } as const;
const WARNING = { severity: "warning" } as const;
const NOTE = { severity: "note" } as const;
const FATAL = { severity: "fatal" } as const;
const DRIFT = { ...ERROR, inBuild: "warning" } as const;
const UNREADABLE = { ...ERROR, hidesReferences: true } as const;
const MISSPELLED = { ...UNREADABLE, shownOnPage: true } as const;
const NOT_FOUND = { ...ERROR, mayHaveMoved: true } as const;

export const DIAGNOSTICS = {
  "stale-mention": { ...DRIFT, rank: -1 },
  changed: { ...DRIFT, rank: 1 },
  moved: DRIFT,
  "stale-copy": DRIFT,
  "dead-link": { ...DRIFT, foldsByCause: true },
  "dead-fragment": { ...DRIFT, foldsByCause: true },
  "generated-target": WARNING,
  missing: NOT_FOUND,
  new: { ...WARNING, inBuild: "off" },
  "cannot-fix": ERROR,
  "cannot-accept": ERROR,

  "gone-path": ERROR,
  "gone-name": ERROR,
  "gone-command": ERROR,
  "diverged-copy": ERROR,

  "unknown-directive": MISSPELLED,
  "unclosed-directive": MISSPELLED,
  "bad-directive": MISSPELLED,
  "bad-json": MISSPELLED,
  "unknown-option": MISSPELLED,
  "bad-option": MISSPELLED,
  "unknown-name": MISSPELLED,
  "duplicate-name": ERROR,
  "bad-front-matter": ERROR,
  "duplicate-address": ERROR,
  "include-cycle": ERROR,
  "bad-nav": WARNING,
  "unknown-generator": WARNING,
  limit: UNREADABLE,

  "missing-file": { ...NOT_FOUND, foldsByCause: true },
  "unreadable-file": UNREADABLE,
  "binary-file": UNREADABLE,
  "path-case": ERROR,
  "outside-project": ERROR,
  encoding: WARNING,
  "missing-name": NOT_FOUND,
  "missing-text": NOT_FOUND,
  "missing-part": ERROR,
  "empty-selection": NOT_FOUND,
  "bad-range": NOT_FOUND,
  "unclosed-region": ERROR,
  "ambiguous-symbol": ERROR,
  "ambiguous-text": WARNING,

  "bad-formula": NOTE,
  "bad-diagram": NOTE,
  "undefined-label": NOTE,
  "idle-update": NOTE,
  "no-baseline": NOTE,
  "links-unchecked": NOTE,
  "generated-link": NOTE,
  "unread-include": NOTE,
  "unread-docs": NOTE,
  "not-audited": NOTE,
  "unproven-link": NOTE,
  "unread-history": NOTE,
  "not-adopted": NOTE,
  unrecorded: NOTE,

  usage: FATAL,
  "bad-config": FATAL,
  "no-pages": FATAL,
  plugin: FATAL,
  "bad-lock": FATAL,
  "newer-lock": FATAL,
  git: FATAL,
  "unsafe-output": { ...FATAL, blocksOutput: true },
  "cannot-write": { ...FATAL, blocksOutput: true },
  "cannot-serve": FATAL,
  "changed-meanwhile": FATAL,
  thread: FATAL,
  internal: FATAL,
} as const satisfies Readonly<Record<string, DiagnosticKind>>;

export type DiagnosticCode = keyof typeof DIAGNOSTICS;

const KINDS: ReadonlyMap<string, DiagnosticKind> = new Map(Object.entries(DIAGNOSTICS));

/** A plugin's own code has no row, and so no effects. */
export function kindOf(code: string): DiagnosticKind {
  return KINDS.get(code) ?? ERROR;
}

/** The codes that the config's `rules` can name, apart from those of plugins. */
export const RULE_CODES: readonly string[] = [...KINDS].flatMap(([code, { severity }]) =>
  severity === "error" || severity === "warning" ? code : [],
);
