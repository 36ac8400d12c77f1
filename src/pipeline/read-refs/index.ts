import type { AfterPages, AfterRead } from "../../records/metadata.js";
import { settledFiles, type Settled } from "../../records/summaries.js";
import { applyReadHooks } from "../plugin/hooks.js";
import type { Runtime } from "../runtime.js";
import { openReferences } from "./kept-references.js";

/** Takes the pages' references out of the cache, apart from those that are `settled`. */
export async function readRefs(
  { kept, ...site }: AfterPages,
  runtime: Runtime,
  settled: readonly Settled[] = [],
): Promise<AfterRead> {
  const done = settledFiles(settled);
  const written = await openReferences(
    kept.filter(({ path }) => !done.has(path)),
    runtime,
  );
  return applyReadHooks({ ...site, stage: "read", ...written, settled }, runtime);
}
