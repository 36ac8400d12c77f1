import type { AuditDiagnostic } from "../../records/audit.js";
import { diagnostic } from "../../records/problems.js";
import type { Settings } from "../../records/settings.js";
import type { TextFile } from "../../records/text.js";
import { memoize } from "../../st/memoize.js";
import { by, indexBy } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { Lines } from "../../text/lines.js";
import { relativePath } from "../../text/paths.js";
import type { Finding } from "./finding.js";

/** The likeliest to be wrong, and to mislead, come first. */
const ORDER = [
  "gone-command",
  "gone-path",
  "dead-link",
  "stale-mention",
  "gone-name",
  "missing",
  "diverged-copy",
  "moved",
  "dead-fragment",
];
const LONGEST_FRAME = 2000;

const rankOf = ({ code }: Finding): number => ORDER.indexOf(code);

/** One place may be found by two rules, as `parse.js` is both a file and a member. */
function onePerPlace(findings: readonly Finding[]): readonly Finding[] {
  return [...indexBy(qsort(findings, by(rankOf)), ({ page }) => page.path).values()].flatMap(
    (onPage) =>
      onPage.filter(
        ({ start, end }, index) =>
          !onPage.slice(0, index).some((other) => other.start < end && start < other.end),
      ),
  );
}

function hintOf({ hint, suggestion, certain }: Finding): string {
  if (hint !== undefined) return hint;
  if (suggestion === undefined)
    return "Update the text, or silence it with <!-- mddoc-ignore --> above its block.";
  return certain
    ? `It is now ${suggestion}. Run: mddoc audit --fix`
    : `It seems to be ${suggestion} now. If so, write that.`;
}

/** Gives findings their severity, their place from the root, and their order. */
export function toDiagnostics(
  findings: readonly Finding[],
  root: string,
  rules: Settings["rules"],
): readonly AuditDiagnostic[] {
  const ordered = qsort(
    onePerPlace(findings.filter(({ code }) => rules[code] !== "off")),
    by(
      rankOf,
      ({ page }) => page.path,
      ({ start }) => start,
    ),
  );
  const linesOf = memoize(({ text }: TextFile) => new Lines(text));
  return ordered.map((finding) => {
    const { page, start, end, code, message, diff, about, cause, suggestion, certain } = finding;
    const lines = linesOf(page);
    const place = { ...lines.placeOf(start), length: end - start };
    const problem = { code, message, hint: hintOf(finding) };
    const severity = rules[code] === "warning" ? "warning" : "error";
    return {
      ...diagnostic(problem, relativePath(root, page.path), place, severity),
      frame: lines.at(place.line).slice(0, LONGEST_FRAME),
      diff,
      about,
      commit: cause.commit?.id,
      date: cause.commit?.date,
      subject: cause.commit?.subject,
      suggestion,
      fixable: certain === true && suggestion !== undefined,
    };
  });
}
