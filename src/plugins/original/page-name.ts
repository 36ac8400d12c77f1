import type { Settings } from "../../pipeline/records/settings.js";
import { isInside, relativePath, withoutExtension } from "../../pipeline/text/paths.js";

/** What the original mddoc called a page: its path in the input folder, without `.md`. */
export function pageName(path: string, { inputDir }: Settings): string {
  return withoutExtension(isInside(inputDir, path) ? relativePath(inputDir, path) : path);
}
