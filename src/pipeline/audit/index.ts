import { readPage } from "../../markdown/read-page.js";
import type { AuditReport } from "../../records/audit.js";
import type { Note } from "../../records/diagnostic.js";
import type { ComparedReference } from "../../records/drift.js";
import { deepFreeze } from "../../records/freeze.js";
import type { AfterLink } from "../../records/metadata.js";
import { note } from "../../records/problems.js";
import type { Settings } from "../../records/settings.js";
import { indexBy } from "../../st/order.js";
import { globMatcher } from "../../text/globs.js";
import { Lines } from "../../text/lines.js";
import { joinPath, relativePath } from "../../text/paths.js";
import { mergeNotes } from "../report.js";
import { otherRoutesOf } from "../routes.js";
import type { Runtime } from "../runtime.js";
import type { Claim } from "./claims/claim.js";
import { codeFindings } from "./code-rules.js";
import type { Archive } from "./facts.js";
import type { ClaimsOf, Finding, Inquiry, OnPage } from "./finding.js";
import { goneCommands } from "./gone-commands.js";
import { gonePaths } from "./gone-paths.js";
import { ownAddresses } from "./links/addresses.js";
import { judgeLinks, type Site } from "./links/index.js";
import { auditedPages, type AuditedPage } from "./pages.js";
import { referenceFindings } from "./references.js";
import { toDiagnostics } from "./report.js";
import { Timeline } from "./timeline.js";

/** What the host has gathered from git. */
export interface AuditFacts {
  readonly archive: Archive;
  /** The project's root, from the top of the work tree. */
  readonly root: string;
  /** The commit after which something must have broken to be reported. */
  readonly base: string | undefined;
  /** The names by which a web address can mean the main branch. */
  readonly branches: readonly string[];
  /** Only the config's own. A dialect turns link checks off for want of the proof that git gives here. */
  readonly rules: Settings["rules"];
  readonly notes: readonly Note[];
  readonly progress: (step: string, done: number, total: number) => void;
}

function siteOf(
  { pages, settings }: AfterLink,
  { root, branches }: AuditFacts,
  { timeline }: Inquiry,
): Site {
  const byPath = new Map(pages.map((page) => [joinPath(root, page.path), page]));
  return {
    own: settings.repository && ownAddresses(settings.repository, branches),
    startsAnywhere: timeline
      .filesAt(timeline.now)
      .some((path) => path.includes("docusaurus.config.")),
    targetOf({ page, url }) {
      const found = byPath.get(page.path)?.targets.find((link) => link.url === url);
      return found && joinPath(root, found.target.path);
    },
    anchorsIn(path) {
      const page = byPath.get(path);
      return page?.inDialect?.generatesIds ? undefined : (page?.anchors ?? []);
    },
  };
}

function inquiryOf({ archive, root, base }: AuditFacts, runtime: Runtime): Inquiry {
  const plugins = runtime.pluginsWith("syntaxes", "conventions", "selectors", "remarkPlugins");
  return {
    archive,
    root,
    timeline: new Timeline(archive.steps),
    tools: runtime,
    from: base === undefined ? 0 : archive.steps.findIndex(({ commit }) => commit?.id === base) + 1,
    anchorsOf: async (page) =>
      (
        await readPage({ ...page, path: relativePath(root, page.path) }, plugins, () =>
          Promise.resolve(undefined),
        )
      ).anchors,
  };
}

async function findingsOfReferences(
  pages: readonly AuditedPage<ComparedReference>[],
  { diagnostics }: AfterLink,
  inquiry: Inquiry,
): Promise<readonly Finding[]> {
  const byFile = indexBy(diagnostics, ({ file }) => joinPath(inquiry.root, file));
  const findings: Finding[] = [];
  for (const { page, references, silenced } of pages) {
    const found = await referenceFindings(page, references, byFile.get(page.path) ?? [], inquiry);
    findings.push(
      ...found.filter(
        ({ start }) => !silenced.some((span) => span.start <= start && start < span.end),
      ),
    );
  }
  return findings;
}

/** Finds what the pages say that was true of the repository when it was written, and is false now. */
export async function audit(
  linked: AfterLink,
  facts: AuditFacts,
  runtime: Runtime,
): Promise<AuditReport> {
  const { archive, root, progress } = facts;
  const isIgnored = await globMatcher([...linked.settings.ignore, ...otherRoutesOf(runtime)]);
  const inquiry = inquiryOf(facts, runtime);
  const { pages, notes } = auditedPages(linked, root, runtime);
  const all = pages.flatMap(({ page, claims }) => claims.map((claim) => ({ ...claim, page })));
  const of = <Kind extends Claim["kind"]>(kind: Kind): ClaimsOf<Kind> =>
    all.filter((claim): claim is OnPage<Extract<Claim, { kind: Kind }>> => claim.kind === kind);

  progress("Checking links", 0, of("link").length);
  const links = await judgeLinks(of("link"), siteOf(linked, facts, inquiry), inquiry);
  progress("Checking mentions", 0, all.length - of("link").length);
  const findings = [
    ...links.findings,
    ...(await gonePaths(of("path"), inquiry)),
    ...(await goneCommands(of("command"), inquiry)),
    ...(await codeFindings(of("name"), of("copy"), inquiry)),
    ...(await findingsOfReferences(pages, linked, inquiry)),
  ].filter(
    ({ page, start, end, subject, cause }) =>
      cause.step >= inquiry.from &&
      !isIgnored(page.text.slice(start, end)) &&
      !isIgnored(relativePath(root, subject)),
  );

  const unproven = links.unproven
    .filter(({ url }) => inquiry.from === 0 && !isIgnored(url))
    .map(({ page, start }) =>
      note(
        "unproven-link",
        "Some links were not judged, because git never had a file for them. A site may still serve them.",
        {
          file: relativePath(root, page.path),
          line: new Lines(page.text).lineOf(start),
        },
      ),
    );
  const unread = archive
    .unread()
    .map((path) =>
      note(
        "unread-history",
        "The history of some files was not searched, because it is huge or not in this clone.",
        { file: relativePath(root, path), line: 1 },
      ),
    );
  const mentions = [...of("path"), ...of("name"), ...of("command")];
  return deepFreeze({
    version: 1,
    checked: {
      files: pages.length,
      mentions: new Set(mentions.map(({ page, start }) => `${page.path}:${start}`)).size,
      copies: of("copy").length,
      links: links.checked,
      references: linked.references.length,
      changed: linked.references.filter(({ status }) => status === "changed").length,
      commits: archive.steps.length - 1,
    },
    diagnostics: toDiagnostics(findings, root, facts.rules),
    notes: mergeNotes([...facts.notes, ...notes, ...unproven, ...unread]),
  });
}
