const ALERT_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^(tip|hint|success|check)$/, "TIP"],
  [/^(warning|attention)$/, "WARNING"],
  [/^(danger|caution|error|failure|bug)$/, "CAUTION"],
  [/^important$/, "IMPORTANT"],
];

/** The first line of the GitHub alert that is nearest to another tool's callout. */
export function alertLine(kind: string, title: string | undefined): string {
  const alert = ALERT_KINDS.find(([kinds]) => kinds.test(kind))?.[1] ?? "NOTE";
  return `> [!${alert}] ${title || kind.charAt(0).toUpperCase() + kind.slice(1)}`;
}
