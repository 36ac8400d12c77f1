/** These fail `check`, but a site with them is still worth building, so `build` only warns. */
export const WARNINGS_IN_BUILD: readonly string[] = [
  "changed",
  "moved",
  "stale-mention",
  "stale-copy",
  "dead-link",
  "dead-fragment",
];

/** Every code that the config's `rules` can name, apart from those of plugins. */
export const DIAGNOSTIC_CODES: readonly string[] = [
  ...WARNINGS_IN_BUILD,
  ...["new", "missing", "cannot-fix", "cannot-accept"],
  ...[
    "bad-directive",
    "unknown-directive",
    "unclosed-directive",
    "bad-json",
    "unknown-option",
    "bad-option",
  ],
  ...[
    "unknown-name",
    "duplicate-name",
    "bad-front-matter",
    "duplicate-address",
    "include-cycle",
    "limit",
  ],
  ...["missing-file", "path-case", "outside-project", "binary-file", "unreadable-file", "encoding"],
  ...["missing-name", "ambiguous-symbol", "missing-text", "ambiguous-text", "missing-part"],
  ...["bad-range", "unclosed-region", "empty-selection", "bad-nav", "unknown-generator"],
];
