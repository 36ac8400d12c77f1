import type { Note } from "../records/diagnostic.js";
import type { Baseline } from "../records/drift.js";
import type { AfterExtract, AfterLink, AfterRender, Start } from "../records/metadata.js";
import { explain, type BaselineKind } from "./compare/explain.js";
import { compare } from "./compare/index.js";
import { extract } from "./extract/index.js";
import { reextract } from "./extract/reextract.js";
import { link } from "./link/index.js";
import { withFrozen } from "./lock/keys.js";
import { datesFromFormatOne, readLock, type Lock } from "./lock/read-lock.js";
import { excuseUnseenPages } from "./lock/unseen.js";
import type { Plugin } from "./plugin/contract.js";
import { addOutputs, applyRenderHooks } from "./plugin/hooks.js";
import { moreCorrections, type Corrections } from "./read-refs/corrections.js";
import { readRefs } from "./read-refs/index.js";
import { readPages } from "./read-refs/pages.js";
import { render } from "./render/index.js";
import type { Runtime } from "./runtime.js";
import { settle } from "./settle.js";

export interface PastRecords extends Baseline {
  /** Which references git has no baseline for. */
  readonly notes: readonly Note[];
}

/** Takes the baseline from git, in place of the lock. `flags` selects the same one again. */
export interface Past {
  readonly flags: string;
  records(extracted: AfterExtract): Promise<PastRecords>;
}

export interface Checking {
  readonly past?: Past;
  /** Stands in for the lock on the disk. */
  readonly lock?: Lock;
  /** The caller only counts the references that are in order, so they may stay in the cache. */
  readonly isBrief?: boolean;
}

/** The steps of `check`, in order. */
export async function runCheck(
  start: Start,
  runtime: Runtime,
  checking: Checking = {},
  corrections: Corrections = new Map(),
): Promise<AfterLink> {
  const paged = await readPages(start, corrections, runtime);
  const brief = checking.isBrief ? await settle(paged, runtime) : undefined;
  const lock = brief?.lock ?? checking.lock ?? (await readLock(runtime));
  const read = await readRefs(paged, runtime, brief?.settled);
  const extracted = await extract(read, runtime);
  const baseline = await baselineOf(lock, checking.past, extracted);
  const compared = await compare(extracted, baseline, runtime);
  const reextracted = await reextract(read, compared, runtime);
  const corrected = moreCorrections(reextracted, corrections);
  if (corrected) return runCheck(start, runtime, checking, corrected);
  const explained = await explain(reextracted, baseline, runtime);
  const linked = await link(explained, runtime);
  return baseline.kind === "lock" && baseline.formatOne
    ? excuseUnseenPages(linked, baseline.formatOne)
    : linked;
}

/** `build` goes on from there. `builtIn` are the plugins for the outputs that the config names. */
export async function runBuild(
  start: Start,
  runtime: Runtime,
  builtIn: readonly Plugin[],
  isBrief = false,
): Promise<AfterRender> {
  const listsReferences =
    start.settings.outputs.includes("metadata.json") ||
    runtime.pluginsWith("outputs", "render").length > 0;
  const linked = await runCheck(start, runtime, { isBrief: isBrief && !listsReferences });
  const rendered = await render(linked, runtime);
  const withOutputs = await addOutputs(rendered, builtIn, runtime);
  return applyRenderHooks(withOutputs, runtime);
}

async function baselineOf(
  lock: Lock,
  past: Past | undefined,
  extracted: AfterExtract,
): Promise<BaselineKind & PastRecords> {
  if (!past) {
    const kind = lock.hash === undefined ? "none" : "lock";
    return {
      kind,
      formatOne: datesFromFormatOne(lock) ? lock.records : undefined,
      records: lock.records,
      notes: [],
    };
  }
  const { records, ...rest } = await past.records(extracted);
  return { kind: "git", flags: past.flags, records: withFrozen(records, lock.records), ...rest };
}
