import { digest } from "../text/digest.js";

/** One path in 32 has a hash that is less. */
const FIRST_OF_SHARD = "08";

/** Cuts a list of files into runs. A file's path alone says whether it starts one, so a new file changes only its own. */
export function inShards<T extends { readonly path: string }>(
  files: readonly T[],
): readonly (readonly T[])[] {
  const shards: T[][] = [];
  for (const file of files) {
    if (shards.length === 0 || digest(file.path) < FIRST_OF_SHARD) shards.push([]);
    shards.at(-1)?.push(file);
  }
  return shards;
}
