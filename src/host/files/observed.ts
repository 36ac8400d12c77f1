import { hashOf, isSettled, signatureOf, statOf } from "./system.js";

interface Listing {
  readonly seen: string;
  readonly probe: () => string;
}

/** All that a run learned from the disk: what to watch, and how to tell that its result is out of date. */
export class Observed {
  /** Signatures by path, of files that exist and files that were looked for. */
  readonly files = new Map<string, string>();
  /** Hashes of the files that were saved too recently for their signatures to vouch for them. */
  readonly contents = new Map<string, string>();
  readonly listings = new Map<string, readonly Listing[]>();
  /** A search of the whole project for lost code. That is too much to watch, so only a full check covers it. */
  search: Listing | undefined;

  file(file: string, signature?: string): void {
    if (!this.files.has(file)) this.files.set(file, signature ?? signatureOf(statOf(file)));
  }

  listing(folder: string, seen: string, probe: () => string): void {
    this.listings.set(folder, [...(this.listings.get(folder) ?? []), { seen, probe }]);
  }

  /** `among` narrows the question to the files and folders that events have pointed at. */
  hasChanged(among?: Iterable<string>): boolean {
    const differs = ({ seen, probe }: Listing): boolean => probe() !== seen;
    const paths = [...(among ?? new Set([...this.files.keys(), ...this.listings.keys()]))];
    if (paths.some((path) => this.#fileChanged(path) || this.listings.get(path)?.some(differs)))
      return true;
    return among === undefined && this.search !== undefined && differs(this.search);
  }

  #fileChanged(file: string): boolean {
    if (!this.files.has(file)) return false;
    const stats = statOf(file);
    if (signatureOf(stats) !== this.files.get(file)) return true;
    if (!stats || !this.contents.has(file)) return false;
    const settled = isSettled(stats);
    if (hashOf(file) !== this.contents.get(file)) return true;
    if (settled) this.contents.delete(file);
    return false;
  }
}
