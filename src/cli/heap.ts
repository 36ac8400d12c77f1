import { setFlagsFromString } from "node:v8";

/**
 * The Markdown parser makes many objects that die young. V8 guesses that they will last and puts them
 * where they are collected late, which on 1,000 pages costs about 150 MB.
 */
export function tuneHeap(): void {
  setFlagsFromString("--no-allocation-site-pretenuring");
}
