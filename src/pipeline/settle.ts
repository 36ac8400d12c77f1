import type { ComparedReference, LockRecord } from "../records/drift.js";
import type { Kept } from "../records/kept.js";
import type { AfterExplain, AfterPages } from "../records/metadata.js";
import type { Settings } from "../records/settings.js";
import { settledFiles, type KeptReferences, type Settled } from "../records/summaries.js";
import { indexBy } from "../st/order.js";
import { explain } from "./compare/explain.js";
import { compare } from "./compare/index.js";
import { extract } from "./extract/index.js";
import { keyId } from "./lock/keys.js";
import { openRecords, readKeptLock, type Lock } from "./lock/read-lock.js";
import { wrongIncludes } from "./read-refs/corrections.js";
import { readRefs } from "./read-refs/index.js";
import { cite, placesOf, type PlaceInSite } from "./render/cite.js";
import type { Runtime, Task } from "./runtime.js";
import { inShards } from "./shards.js";

/** With fewer there is no time to gain. */
const LEAST_REFERENCES = 500;
/** A source file is parsed for each shard that cites it. */
const MOST_SHARDS_FOR_SOURCE = 2;

type ShardFile = KeptReferences & PlaceInSite & { readonly records?: Kept };

interface Common {
  readonly settings: Settings;
  readonly kind: "lock" | "none";
}

/** Whether a file's references have just the records that the lock has for it, each under its own key. */
function isPairedOff(
  references: readonly ComparedReference[],
  records: readonly LockRecord[],
): boolean {
  return (
    records.length === references.length &&
    references.every(({ key, record }) => record && keyId(record) === keyId(key))
  );
}

/** The files that the steps have something to say about, or that another file's reference may take a record from. */
function troubledFiles(explained: AfterExplain): ReadonlySet<string> {
  const named = new Set(explained.diagnostics.map(({ file }) => file));
  return new Set([
    ...named,
    ...explained.references.flatMap(({ page, src }) => (named.has(src) ? page : [])),
    ...wrongIncludes(explained).map(([file]) => file),
  ]);
}

async function settleShard(
  files: readonly ShardFile[],
  { settings, kind }: Common,
  runtime: Runtime,
): Promise<Settled> {
  const records = openRecords(
    files.flatMap((file) => file.records ?? []),
    runtime,
  );
  const alone = { settings, pages: [], partials: [], diagnostics: [], notes: [] };
  const read = await readRefs({ ...alone, stage: "pages", kept: files }, runtime);
  const unjudged = new Set<string>();
  // Judging code that differs from its record may take a search of the whole project, which is best made once.
  const compared = await compare(await extract(read, runtime), { records }, runtime, (cases) => {
    for (const { reference } of cases) unjudged.add(reference.page);
    return Promise.resolve(new Map());
  });
  const explained = await explain(
    { ...compared, stage: "reextracted" },
    { kind, notes: [] },
    runtime,
  );
  const troubled = troubledFiles(explained);
  const byPage = indexBy(explained.references, ({ page }) => page);
  const recordsByPage = indexBy(records, ({ page }) => page);
  const settled = files.flatMap(({ path, address, title }) => {
    const references = byPage.get(path) ?? [];
    const isPaired =
      kind === "none" || isPairedOff(references, recordsByPage.get(path.normalize()) ?? []);
    return isPaired && !unjudged.has(path) && !troubled.has(path)
      ? { path, address, title, references }
      : [];
  });
  return {
    ...cite(settled, runtime),
    status: kind === "lock" ? "fresh" : "new",
    count: settled.reduce((sum, { references }) => sum + references.length, 0),
  };
}

const settleShards: Task<Common, readonly ShardFile[], Settled> = {
  name: "settle",
  label: "Comparing",
  start: (common) => (files, runtime) => settleShard(files, common, runtime),
};

/** Leaves out the files that cite a source which many shards do. The later steps parse that once for all of them. */
function independentShards(
  kept: readonly KeptReferences[],
): readonly (readonly KeptReferences[])[] {
  const shards = inShards(kept);
  const citing = new Map<string, number>();
  for (const shard of shards)
    for (const src of new Set(shard.flatMap(({ sources }) => sources)))
      citing.set(src, (citing.get(src) ?? 0) + 1);
  const isLocal = (src: string): boolean => (citing.get(src) ?? 0) <= MOST_SHARDS_FOR_SOURCE;
  return shards
    .map((shard) => shard.filter(({ sources }) => sources.every(isLocal)))
    .filter((shard) => shard.length > 0);
}

/**
 * Checks a large site shard by shard, and sums up the files in which all is in order. The later steps get only the
 * other files' references, and the `lock` with only the records that are left. Undefined if they must get them all.
 */
export async function settle(
  { kept, pages, settings }: AfterPages,
  runtime: Runtime,
): Promise<{ readonly settled: readonly Settled[]; readonly lock: Lock } | undefined> {
  const hasHooks = runtime.pluginsWith("readRefs", "extract").length > 0;
  if (hasHooks || kept.reduce((sum, { count }) => sum + count, 0) < LEAST_REFERENCES)
    return undefined;
  const { byPage, isOld, ...lock } = await readKeptLock(runtime);
  if (isOld) return undefined;

  const [records, placeOf] = [new Map(byPage), placesOf(pages)];
  const settled = await runtime.run(
    settleShards,
    // Every commit changes `repository`, which these steps have no use for.
    {
      settings: { ...settings, repository: undefined },
      kind: lock.hash === undefined ? "none" : "lock",
    },
    independentShards(kept).map((shard) =>
      shard.map((file) => ({
        ...placeOf(file.path),
        ...file,
        records: records.get(file.path.normalize()),
      })),
    ),
  );
  if (records.size > 0) for (const file of settledFiles(settled)) records.delete(file.normalize());
  return { settled, lock: { ...lock, records: openRecords([...records.values()], runtime) } };
}
