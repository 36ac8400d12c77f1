import type { Runtime, Task } from "../../pipeline/runtime.js";
import type { Kept } from "../../records/kept.js";
import { digest } from "../../text/digest.js";
import { encodePath } from "../../text/urls.js";
import type { Progress } from "../config/options.js";
import { Calls } from "./calls.js";
import type { CacheFolder } from "./folder.js";
import { LostText, Shelf, type Asked, type Done } from "./shelf.js";

/** A line of a trace that is never true, so that the work is done every time. */
export const NEVER = "never:\0";

/** What a task has used so far. */
export interface Use {
  readonly trace: Set<string>;
  readonly keep: (text: string) => Kept;
  /** Only for one of several inputs, which may be passed over in a run that does the others. */
  readonly inner?: Asked[];
}

/** One input that needs work. */
export interface Job {
  readonly input: unknown;
  /** Stores what another thread made of it. */
  finish(json: string, trace: readonly string[], texts: ReadonlyMap<string, string>): void;
}

export interface TaskHost {
  /** Whether a line of a trace is still true. */
  confirms(line: string): boolean;
  runtimeFor(use: Use): Runtime;
  readonly progress?: Progress;
  /** Has other threads take jobs from the queue while this one does, and resolves when theirs are done. */
  share(task: string, shared: unknown, queue: Job[]): Promise<void> | undefined;
}

/** Runs tasks, and keeps their results. The disk cache, watch mode and the editor all work through this. */
export class Tasks {
  readonly #shelves = new Map<string, Shelf>();
  readonly #calls = new Calls();
  /** Texts that were kept outside any task. They last for one run. */
  readonly #loose = new Map<string, string>();

  /** By task: the keys that this run would have asked for, if it had not found the results that they went into. */
  readonly #spared = new Map<string, string>();

  #redoes = false;

  constructor(
    private readonly folder: CacheFolder | undefined,
    private readonly host: TaskHost,
  ) {}

  /** Makes the next run do the first job of each long task again, which loads all that a change will need. */
  redoOneOfEach(): void {
    this.#redoes = true;
  }

  /** Starts a run. */
  begin(): Runtime {
    this.#loose.clear();
    this.#spared.clear();
    this.#calls.beginRun();
    return this.host.runtimeFor({
      trace: new Set(),
      keep: keeper((hash, text) => this.#loose.set(hash, text)),
    });
  }

  /** `outer` is the task that asks, which depends on all that these results do. */
  async run<S, I, R>(
    task: Task<S, I, R>,
    shared: S,
    inputs: readonly I[],
    outer: Use,
  ): Promise<readonly R[]> {
    const name = encodePath(task.name).replace(/[/.]/g, "-");
    const shelf = this.#shelf(name, task.inMemory);
    const call = this.#calls.add(name, task, shared, inputs);
    outer.inner?.push([name, call.keys.join("")]);
    const holds = ({ trace, inner }: Done): boolean => {
      if (!trace.every((line) => this.host.confirms(line))) return false;
      for (const line of trace) outer.trace.add(line);
      inner?.forEach(([other, keys]) =>
        this.#spared.set(other, (this.#spared.get(other) ?? "") + keys),
      );
      return true;
    };
    const isRedone = (index: number): boolean =>
      this.#redoes && index === 0 && task.label !== undefined;
    const results = call.keys.map((key, index) =>
      isRedone(index) ? undefined : shelf.find(key, holds),
    );
    let done = 0;
    const store = (index: number, made: Done, put: (key: string) => unknown): void => {
      if (task.label && !outer.inner) this.host.progress?.(task.label, ++done, total);
      for (const line of made.trace) outer.trace.add(line);
      results[index] = put(call.keys[index] ?? "");
    };
    const due = inputs.flatMap((input, index) => {
      if (results[index] !== undefined) return [];
      const finish: Job["finish"] = (json, trace, texts) => {
        for (const [hash, text] of texts) shelf.keep(hash, text);
        const made = { trace, texts: [...texts.keys()].join("") };
        store(index, made, (key) => shelf.putJson(key, json, made));
      };
      return { input, index, finish };
    });
    const total = due.length;
    // Jobs are taken from the end.
    due.reverse();
    const sharing = task.label ? this.host.share(task.name, shared, due) : undefined;
    const drain = async (): Promise<void> => {
      for (let job = due.pop(); job; job = due.pop()) {
        const work = (call.started ??= await task.start(shared)) as Awaited<
          ReturnType<typeof task.start>
        >;
        const [trace, texts] = [new Set<string>(), new Set<string>()];
        const keep = keeper((hash, text) => {
          texts.add(hash);
          shelf.keep(hash, text);
        });
        const inner: Use["inner"] = inputs.length > 1 ? [] : undefined;
        const value = await work(job.input, this.host.runtimeFor({ trace, keep, inner }));
        const isJson = !task.inMemory && !trace.has(NEVER);
        const made = {
          trace: [...trace],
          texts: [...texts].join(""),
          inner: inner?.length ? inner : undefined,
        };
        store(job.index, made, (key) =>
          isJson
            ? shelf.putJson(key, JSON.stringify(value ?? null), made)
            : shelf.put(key, value, made),
        );
        if (sharing) await new Promise(setImmediate);
      }
    };
    await Promise.all([sharing, drain()]);
    // A job that failed on another thread is back in the queue, to fail here with its own error.
    await drain();
    return results as R[];
  }

  /** The text with this hash, if a task of this run has kept one. */
  find(hash: string): string | undefined {
    return [...this.#shelves.values()].reduce(
      (text, shelf) => text ?? shelf.texts.get(hash),
      this.#loose.get(hash),
    );
  }

  open(kept: Kept): string {
    let text = this.find(kept);
    if (text === undefined) {
      // A result may name a text of a task that had no need to run.
      this.#loadAll();
      text = this.find(kept);
    }
    if (text === undefined) throw new LostText();
    return text;
  }

  /** Ends a run that went well. */
  sweep(): void {
    this.#redoes = false;
    for (const name of this.#calls.names())
      this.#shelves.get(name)?.sweep(this.#spared.get(name) ?? "");
  }

  save(): void {
    for (const shelf of this.#shelves.values()) shelf.save();
  }

  #shelf(name: string, inMemory = false): Shelf {
    const shelf =
      this.#shelves.get(name) ?? new Shelf(`task-${name}`, inMemory ? undefined : this.folder);
    this.#shelves.set(name, shelf);
    return shelf;
  }

  #loadAll(): void {
    for (const file of this.folder?.names() ?? []) {
      const name = /^task-(.*)\.texts\.index$/.exec(file)?.[1];
      if (name !== undefined) this.#shelf(name);
    }
  }
}

export function keeper(store: (hash: string, text: string) => void): Use["keep"] {
  return (text) => {
    const hash = digest(text);
    store(hash, text);
    return hash as Kept;
  };
}
