import { readPage, type ReadPage } from "../markdown/read-page.js";
import { digest } from "../text/digest.js";
import type { Runtime } from "./runtime.js";

/** Reads any text as the project would read a page at `path`, but leaves what it includes unread. */
export function readDraft(runtime: Runtime, path: string, text: string): Promise<ReadPage> {
  return readPage(
    { path, text, hash: digest(text) },
    runtime.pluginsWith("syntaxes", "conventions", "selectors", "remarkPlugins"),
    () => Promise.resolve(undefined),
  );
}
