// The diagnostics of `check --history` that prove a page wrong, each with the commit that caused it.
import type { Diagnostic } from "../../records/diagnostic.js";
import type { ComparedReference } from "../../records/drift.js";
import { describeTarget } from "../../source/selectors/spelling.js";
import { Lines } from "../../text/lines.js";
import { joinPath } from "../../text/paths.js";
import { causeOfDeletion, causeOfLoss, type Holds } from "./cause.js";
import { squeezed } from "./copy-lines.js";
import type { Cause, Finding, Inquiry } from "./finding.js";
import { firstWhere } from "./in-turn.js";
import type { AuditedPage } from "./pages.js";

const PROVES_WRONG = /^(stale-mention|moved|missing)$/;

/** The change that took away the code that a reference had. */
async function causeOf(
  { record, selector, src }: ComparedReference,
  inquiry: Inquiry,
): Promise<Cause> {
  const { archive, timeline, root } = inquiry;
  const path = joinPath(root, record?.src ?? src);
  if (!timeline.mayExist(path)) return causeOfDeletion(path, inquiry);
  const parts = record?.code.parts.map(squeezed) ?? [];
  const [first = 1] = selector.lines?.[0] ?? [];
  const holds: Holds = async (blob) => {
    const lines = (await archive.text(blob))?.split("\n") ?? [];
    const code = squeezed(lines.slice(first - 1).join("\n"));
    return selector.lines
      ? code.startsWith(parts[0] ?? "")
      : parts.every((part) => code.includes(part));
  };
  const last = await firstWhere(timeline.versionsOf(path).toReversed(), ({ after }) =>
    holds(after),
  );
  return causeOfLoss(path, last?.revision ?? timeline.now, holds, inquiry);
}

/** `diagnostics` are those of this page. */
export async function referenceFindings(
  { page, references, silenced }: AuditedPage<ComparedReference>,
  diagnostics: readonly Diagnostic[],
  inquiry: Inquiry,
): Promise<readonly Finding[]> {
  const lines = new Lines(page.text);
  const findings: Finding[] = [];
  for (const { code, message, hint, line, column, length = 1, diff } of diagnostics) {
    if (!PROVES_WRONG.test(code)) continue;
    const isMention = code === "stale-mention";
    const reference = references.find(({ status, prose, ...place }) =>
      isMention
        ? status !== "fresh" && prose && prose.lines[0] <= line && line <= prose.lines[1]
        : place.line === line && place.column === column,
    );
    // Links to lines are judged with all other links, which may be web addresses.
    if (!reference || (reference.spelling.kind === "link" && reference.selector.lines)) continue;
    const start = lines.startOf(line) + column - 1;
    if (silenced.some((span) => span.start <= start && start < span.end)) continue;
    findings.push({
      page,
      start,
      end: start + length,
      code,
      message,
      hint: isMention ? undefined : hint,
      diff,
      about: isMention ? page.text.slice(start, start + length) : describeTarget(reference),
      cause: await causeOf(reference, inquiry),
    });
  }
  return findings;
}
