import path from "node:path";
import { extract } from "../../pipeline/extract/index.js";
import { keyId, withKeys } from "../../pipeline/lock/keys.js";
import type { PastRecords } from "../../pipeline/run.js";
import type { Runtime } from "../../pipeline/runtime.js";
import type { LockRecord, Recorded } from "../../records/drift.js";
import type { AfterExtract } from "../../records/metadata.js";
import { referenceId, type ExtractedReference, type Reference } from "../../records/reference.js";
import { indexBy } from "../../st/order.js";
import type { Progress } from "../config/options.js";
import type { Project } from "../config/project.js";
import { contains, projectPath, realPathOf, statOf } from "../files/system.js";
import { newest, writingsOf, type LineCommit } from "./dates.js";
import { noteGaps, type Gap } from "./gaps.js";
import { firstPinning, movedAlong, versionsFrom } from "./moves.js";
import { readVersions, recordsOf, runtimeAt, textAt, type CommittedFile } from "./past.js";
import { topOf } from "./repository.js";

/** How many versions of its file are tried for a reference that was written before its code. */
const MOST_VERSIONS = 30;

/** A reference, and the versions of its file that may be its baseline, best first. */
interface Search {
  readonly reference: ExtractedReference;
  readonly versions: AsyncIterator<CommittedFile, undefined>;
}

/** The commit of the repository that holds `file`, for a page that may lie in a submodule of it. */
async function commitFor(
  file: string,
  writing: LineCommit,
  outer: string,
): Promise<CommittedFile | undefined> {
  const { top, commit } = writing;
  if (contains(top, file) || top === outer || !contains(outer, top)) return { top, commit, file };
  const pinning = await firstPinning(outer, { top, path: projectPath(outer, top) }, commit);
  return pinning === undefined ? undefined : { top: outer, commit: pinning, file };
}

/** The file in the commit that wrote the reference, and then its later versions. */
async function* versionsFor(
  file: string,
  writing: LineCommit,
  outer: string,
): AsyncGenerator<CommittedFile, undefined> {
  const written = await commitFor(file, writing, outer);
  if (!written) return;
  const { top, commit } = written;
  const along = path.resolve(
    writing.top,
    movedAlong(projectPath(writing.top, file), writing.pathNow, writing.path),
  );
  // Git may not see that a file moved with its page: it may have changed too much, or the move is only staged.
  if (along !== file && !statOf(along)) yield { ...written, file: along };
  yield written;
  const real = realPathOf(file);
  if (!contains(top, real) || real === top) return;
  const later = await versionsFrom(top, commit, projectPath(top, real));
  for (const version of later.slice(0, MOST_VERSIONS))
    yield { top, commit: version.commit, file: path.resolve(top, version.path) };
}

/** When each reference was last written. Those that share a record all get the latest of their commits. */
async function dated(
  references: readonly ExtractedReference[],
  writings: ReadonlyMap<Reference, readonly LineCommit[]>,
): Promise<readonly (readonly [ExtractedReference, LineCommit | undefined])[]> {
  const definitions = new Map(
    references
      .filter(({ spelling }) => spelling.kind !== "reuse")
      .map((reference) => [reference.options.name, reference]),
  );
  const writingsFor = (reference: Reference): readonly LineCommit[] => {
    const definition =
      reference.spelling.kind === "reuse" ? definitions.get(reference.options.name) : undefined;
    return [reference, ...(definition ? [definition] : [])].flatMap(
      (part) => writings.get(part) ?? [],
    );
  };
  const found: (readonly [ExtractedReference, LineCommit | undefined])[] = [];
  for (const group of indexBy(withKeys(references), ([, key]) => keyId(key)).values()) {
    const writing = await newest(group.flatMap(([reference]) => writingsFor(reference)));
    found.push(...group.map(([reference]) => [reference, writing] as const));
  }
  return found;
}

/**
 * The baseline of each reference is the code as it was in the commit that last wrote that reference.
 * If it selected nothing there, it is the first later version in which it does.
 */
export async function recordsFromHistory(
  project: Project,
  now: AfterExtract,
  runtime: Runtime,
  progress?: Progress,
): Promise<PastRecords> {
  const { root } = project.bounds;
  const outer = topOf(project);
  const writings = await writingsOf(root, now, runtime, progress);
  const records: LockRecord[] = [];
  /** For each record, the runtime that reads the files of its commit. */
  const runtimes = new Map<Recorded, Runtime>();
  const gaps: Gap[] = [];
  let searches: Search[] = [];
  for (const [reference, writing] of await dated(now.references, writings)) {
    const file = path.resolve(root, reference.src);
    if (writing) searches.push({ reference, versions: versionsFor(file, writing, outer) });
    else gaps.push({ reference, reason: "uncommitted" });
  }

  // Each round tries the next version for all references that are left, so that git is asked once for them all.
  while (searches.length > 0) {
    const tries: (Search & CommittedFile)[] = [];
    for (const search of searches) {
      const { value } = await search.versions.next();
      if (value) tries.push({ ...search, ...value });
      else gaps.push({ reference: search.reference, reason: "unseen" });
    }
    const distinct = [...indexBy(tries, ({ commit, file }) => `${commit}\n${file}`).values()];
    const files = await readVersions(distinct.flatMap(([first]) => first ?? []));
    const read = distinct.flatMap((group, index) =>
      group.map((each) => ({ ...each, old: files[index] })),
    );
    for (const { reference, old } of read)
      if (old === "unfetched") gaps.push({ reference, reason: old });
    searches = [];
    const fetched = read.filter(({ old }) => old !== "unfetched");
    for (const group of indexBy(fetched, ({ commit }) => commit).values()) {
      const { top = outer, commit = "" } = group[0] ?? {};
      const known = new Map(group.map(({ reference, old }) => [reference.src, old]));
      const then = runtimeAt({ top, commit, file: root }, known, runtime);
      const references = group.map(({ reference }) => reference);
      const pages = now.pages.filter(({ path: page }) =>
        references.some((each) => each.page === page),
      );
      const extracted = await extract({ ...now, pages, references }, then);
      for (const record of await recordsOf(extracted, then)) {
        records.push(record);
        runtimes.set(record.code, then);
      }
      const failed = new Set(
        extracted.references.filter(({ extraction }) => !extraction.ok).map(referenceId),
      );
      searches.push(...group.filter(({ reference }) => failed.has(referenceId(reference))));
    }
  }
  return {
    records,
    textThen: (code, name) => textAt(runtimes.get(code), name),
    notes: await noteGaps(gaps, now.references, project),
  };
}
