import type { Kept } from "../../records/kept.js";
import type { AfterRead } from "../../records/metadata.js";
import { referenceId } from "../../records/reference.js";
import type { KeptReferences } from "../../records/summaries.js";
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import type { Runtime, Task } from "../runtime.js";

export type FileReferences = Pick<AfterRead, "references" | "included">;

/** Markdown that is included several times has its references once. */
export function inOrder(references: FileReferences["references"]): FileReferences["references"] {
  const unique = new Map(references.toReversed().map((each) => [referenceId(each), each]));
  return qsort(
    [...unique.values()].reverse(),
    by(
      ({ page }) => page,
      ({ span }) => span.start,
    ),
  );
}

export function keepReferences(
  path: string,
  { references, included }: FileReferences,
  keep: Runtime["keep"],
): KeptReferences {
  const written: FileReferences = { references: inOrder(references), included };
  const sources = [...new Set(written.references.map(({ src }) => src))];
  return { path, count: written.references.length, sources, json: keep(JSON.stringify(written)) };
}

/** In watch mode and the editor, an unchanged file's references stay the very same objects. */
const parseReferences: Task<null, Kept, FileReferences> = {
  name: "references",
  inMemory: true,
  start:
    () =>
    (json, { open }) =>
      JSON.parse(open(json)) as FileReferences,
};

export async function openReferences(
  files: readonly KeptReferences[],
  runtime: Runtime,
): Promise<FileReferences> {
  const each = await runtime.run(
    parseReferences,
    null,
    files.map(({ json }) => json),
  );
  return {
    references: each.flatMap(({ references }) => references),
    included: each.flatMap(({ included }) => included),
  };
}
