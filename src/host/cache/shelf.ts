import { deepFreeze } from "../../records/freeze.js";
import { diagnostic, MddocError } from "../../records/problems.js";
import type { CacheFolder } from "./folder.js";
import { Pack } from "./pack.js";

/** What one run of a task gave, beside its result. */
export interface Done {
  /** What it asked of the disk, with the answers. */
  readonly trace: readonly string[];
  /** The hashes of the texts that it kept, run together. */
  readonly texts: string;
  /** The results of other tasks that it asked for. They stay in the cache for as long as this one does. */
  readonly inner?: readonly Asked[];
}

/** A task's name, and some of its keys run together. */
export type Asked = readonly [task: string, keys: string];

interface Entry extends Done {
  readonly value: unknown;
  isUsed: boolean;
}

const split = (hashes: string): readonly string[] => hashes.match(/.{32}/g) ?? [];
const hashesIn = ({ texts }: Done): readonly string[] => split(texts);

/** The results of one task, by the hashes of their inputs, and the texts that they name. */
export class Shelf {
  readonly #entries = new Map<string, Entry>();
  /** Apart from the texts, so that loading all results reads one stretch of one file. */
  readonly #results: Pack | undefined;
  #texts: Pack | undefined;
  #dropped: Done[] = [];
  #spared: ReadonlySet<string> = new Set();

  constructor(
    private readonly name: string,
    private readonly folder: CacheFolder | undefined,
  ) {
    this.#results = folder && new Pack(`${name}.results`, folder);
  }

  get texts(): Pack {
    return (this.#texts ??= new Pack(`${this.name}.texts`, this.folder));
  }

  keep(hash: string, text: string): void {
    if (!this.texts.has(hash)) this.texts.set(hash, text);
  }

  /** The result for this key, if there is one and it `holds`. */
  find(key: string, holds: (done: Done) => boolean): unknown {
    const entry = this.#entries.get(key);
    if (entry && holds(entry)) {
      entry.isUsed = true;
      return entry.value;
    }
    const [done, json] = (entry ? undefined : this.#stored(key)) ?? [];
    return done && holds(done) ? this.put(key, JSON.parse(json ?? ""), done) : undefined;
  }

  /** Gives the result as a later run will see it: parsed from its JSON. */
  putJson(key: string, json: string, done: Done): unknown {
    this.#results?.set(key, `${JSON.stringify(done)}\n${json}`);
    return this.put(key, JSON.parse(json), done);
  }

  /** Holds a result in memory only. */
  put(key: string, value: unknown, { trace, texts, inner }: Done): unknown {
    const replaced = this.#entries.get(key);
    if (replaced) this.#dropped.push(replaced);
    this.#entries.set(key, { trace, texts, inner, value: deepFreeze(value), isUsed: true });
    return value;
  }

  /** Ends a run in which the task took part: frees the memory of the results that it had no use for, unless they are `spared`. */
  sweep(spared: string): void {
    this.#spared = new Set(split(spared));
    this.#entries.forEach((entry, key) => {
      if (!entry.isUsed && !this.#spared.has(key)) {
        this.#entries.delete(key);
        this.#results?.withdraw(key);
        this.#dropped.push(entry);
      }
      entry.isUsed = false;
    });
    // With a folder, texts leave memory as they are written.
    const litter = new Set(this.folder ? [] : this.#dropped.flatMap(hashesIn));
    this.#dropped = [];
    if (litter.size === 0) return;
    for (const entry of this.#entries.values())
      for (const hash of hashesIn(entry)) litter.delete(hash);
    for (const hash of litter) this.texts.withdraw(hash);
  }

  save(): void {
    const keys = (): readonly string[] => [...this.#entries.keys(), ...this.#spared];
    const textsOf = (key: string): readonly string[] =>
      split((this.#entries.get(key) ?? this.#stored(key)?.[0])?.texts ?? "");
    const hasLostTexts = this.#texts?.save(() => keys().flatMap(textsOf));
    this.#results?.save(keys, hasLostTexts);
  }

  #stored(key: string): readonly [Done, json: string] | undefined {
    const text = this.#results?.get(key);
    if (text === undefined) return undefined;
    const end = text.indexOf("\n");
    return [JSON.parse(text.slice(0, end)) as Done, text.slice(end)];
  }
}

/** A result names a text that the cache no longer has whole. The run has to start again without it. */
export class LostText extends MddocError {
  static override [Symbol.hasInstance] = Function.prototype[Symbol.hasInstance];

  constructor() {
    const message = "The cache has lost a text that this run needs.";
    super([diagnostic({ code: "internal", message, hint: "Run again with --no-cache." }, "")]);
  }
}
