import type { AuditReport } from "../../records/audit.js";
import type { DiagnosticCode } from "../../records/diagnostic-table.js";
import type { Note } from "../../records/diagnostic.js";
import { deepFreeze } from "../../records/freeze.js";
import type { AfterLink } from "../../records/metadata.js";
import { note } from "../../records/problems.js";
import type { Settings } from "../../records/settings.js";
import { indexBy } from "../../st/order.js";
import { globMatcher } from "../../text/globs.js";
import { Lines } from "../../text/lines.js";
import { joinPath, relativePath } from "../../text/paths.js";
import { readDraft } from "../draft.js";
import { mergeNotes } from "../report.js";
import { otherRoutesOf } from "../routes.js";
import type { Runtime } from "../runtime.js";
import type { Claim } from "./claims/claim.js";
import { codeFindings } from "./code-rules.js";
import type { Archive } from "./facts.js";
import type { ClaimsOf, Inquiry, OnPage } from "./finding.js";
import { goneCommands } from "./gone-commands.js";
import { gonePaths } from "./gone-paths.js";
import { allFound } from "./in-turn.js";
import { ownAddresses } from "./links/addresses.js";
import { judgeLinks, type Site } from "./links/index.js";
import { auditedPages } from "./pages.js";
import { referenceFindings } from "./references.js";
import { toDiagnostics } from "./report.js";
import { Timeline } from "./timeline.js";

const UNPROVEN =
  "Some links were not judged, because git never had a file for them. A site may still serve them.";
const UNREAD =
  "The history of some files was not searched, because it is huge or not in this clone.";

/** What the host has gathered from git. */
export interface AuditFacts {
  readonly archive: Archive;
  /** The project's root, from the top of the work tree. */
  readonly root: string;
  /** The commit after which something must have broken to be reported. */
  readonly base: string | undefined;
  /** The names by which a web address can mean the main branch. */
  readonly branches: readonly string[];
  /** Only the config's own. Some dialects turn link checks off, but here git proves that a link once worked. */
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
    startsAnywhere: timeline.files.some((path) => path.includes("docusaurus.config.")),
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
  const timeline = new Timeline(archive.revisions);
  return {
    archive,
    root,
    timeline,
    textAt: async (path, revision) => (await archive.text(timeline.blobAt(path, revision))) ?? "",
    tools: runtime,
    from:
      base === undefined ? 0 : archive.revisions.findIndex(({ commit }) => commit?.id === base) + 1,
    anchorsOf: async (path, text) =>
      (await readDraft(runtime, relativePath(root, path), text)).anchors,
  };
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
  const byFile = indexBy(linked.diagnostics, ({ file }) => joinPath(root, file));
  const findings = [
    ...links.findings,
    ...(await gonePaths(of("path"), inquiry)),
    ...(await goneCommands(of("command"), inquiry)),
    ...(await codeFindings(of("name"), of("copy"), inquiry)),
    ...(
      await allFound(pages, (each) =>
        referenceFindings(each, byFile.get(each.page.path) ?? [], inquiry),
      )
    ).flat(),
  ].filter(
    ({ page, start, end, about, cause }) =>
      cause.revision >= inquiry.from &&
      !isIgnored(page.text.slice(start, end)) &&
      !isIgnored(relativePath(root, about)),
  );

  const noteAt = (code: DiagnosticCode, message: string, path: string, line = 1): Note =>
    note(code, message, { file: relativePath(root, path), line });
  const unproven = links.unproven
    .filter(({ url }) => inquiry.from === 0 && !isIgnored(url))
    .map(({ page, start }) =>
      noteAt("unproven-link", UNPROVEN, page.path, new Lines(page.text).lineOf(start)),
    );
  const unread = archive.unread().map((path) => noteAt("unread-history", UNREAD, path));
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
      commits: archive.revisions.length - 1,
    },
    diagnostics: toDiagnostics(findings, root, facts.rules),
    notes: mergeNotes([...facts.notes, ...notes, ...unproven, ...unread]),
  });
}
