import { signatureOf, statOf } from "./system.js";

interface Observation {
  readonly seen: string;
  readonly probe: () => string;
}

/** All that a run learned from the disk, so that watch mode knows what to watch and when to run again. */
export class Observed {
  readonly files = new Map<string, Observation>();
  readonly listings = new Map<string, Observation[]>();

  /** `file` need not exist. */
  file(
    file: string,
    seen = signatureOf(statOf(file)),
    probe = (): string => signatureOf(statOf(file)),
  ): void {
    this.files.set(file, { seen, probe });
  }

  listing(folder: string, seen: string, probe: () => string): void {
    this.listings.set(folder, [...(this.listings.get(folder) ?? []), { seen, probe }]);
  }

  /** `among` narrows the question to some files and folders, where events have pointed at them. */
  hasChanged(among?: Iterable<string>): boolean {
    const differs = (observation: Observation | undefined): boolean =>
      observation !== undefined && observation.probe() !== observation.seen;
    const paths = among ?? new Set([...this.files.keys(), ...this.listings.keys()]);
    return [...paths].some(
      (path) => differs(this.files.get(path)) || this.listings.get(path)?.some(differs),
    );
  }
}
