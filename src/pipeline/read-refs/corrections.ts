import { currentSrc, type ComparedReference } from "../../records/drift.js";
import type { AfterReextract, AnyMetadata } from "../../records/metadata.js";
import { referenceId } from "../../records/reference.js";
import { indexBy } from "../../st/order.js";
import { digest } from "../../text/digest.js";
import type { Correction } from "./page-task.js";

export type Corrections = ReadonlyMap<string, readonly Correction[]>;

/**
 * A page is read with what its includes select as written. These are the includes whose code turns out to have
 * moved, or to be changed by a hook, each with the file that it is written in.
 */
export function wrongIncludes({
  references,
  included,
}: AnyMetadata<ComparedReference>): readonly (readonly [file: string, Correction])[] {
  if (included.length === 0) return [];
  const hashes = new Map(included);
  return references.flatMap((reference): [page: string, Correction][] => {
    const id = referenceId(reference);
    if (!hashes.has(id)) return [];
    const found =
      reference.status === "missing"
        ? null
        : { src: currentSrc(reference), snippet: reference.snippet };
    return hashes.get(id) === (found && digest(found.snippet.text))
      ? []
      : [[reference.page, [id, found]]];
  });
}

/** Gives `earlier` with the wrong includes added, or undefined if there are none, and no page need be read again. */
export function moreCorrections(
  reextracted: AfterReextract,
  earlier: Corrections,
): Corrections | undefined {
  // Each include is corrected only once, so that a hook which never answers the same twice cannot keep this going.
  const corrected = new Set([...earlier.values()].flat().map(([id]) => id));
  const wrong = wrongIncludes(reextracted).filter(([, [id]]) => !corrected.has(id));
  if (wrong.length === 0) return undefined;
  const byFile = indexBy(wrong, ([file]) => file);
  return new Map(
    reextracted.pages.map(({ path, includes }) => [
      path,
      [
        ...(earlier.get(path) ?? []),
        ...[path, ...includes].flatMap(
          (file) => byFile.get(file)?.map(([, correction]) => correction) ?? [],
        ),
      ],
    ]),
  );
}
