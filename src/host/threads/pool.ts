import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../cache/tasks.js";
import type { Learned } from "../files/disk.js";
import type { Batch, Briefing } from "./messages.js";
import { Thread } from "./thread.js";

/** A worker takes as long to start as this many pages take to read. */
const JOBS_PER_WORKER = 100;
/** Past this the main thread cannot hand out work and store results any faster, and each worker costs memory. */
const MOST_THREADS = 6;
const LARGEST_BATCH = 12;
/** A worker has its next batch at hand, since the main thread is busy with jobs of its own. */
const BATCHES_AHEAD = 2;
const HASH = /(?<=")[\da-f]{32}(?=")/g;

export interface PoolHost {
  readonly briefing: Briefing;
  /** The main thread included. The default is one for each core. */
  readonly threads?: number;
  findText(hash: string): string | undefined;
  adopt(line: string, learned: Learned): void;
}

/** The worker threads of one run. They start when a task has enough to do, and help the main thread with its queue. */
export class Pool {
  readonly #threads: Thread[] = [];
  /** By task: how many jobs it has had in this run. */
  readonly #jobs = new Map<string, number>();

  constructor(private readonly host: PoolHost) {}

  /** Resolves when the queue is empty and all that the workers took is finished, or has been put back. */
  share(task: string, shared: unknown, queue: Job[]): Promise<void> | undefined {
    const most = (this.host.threads ?? Math.min(availableParallelism(), MOST_THREADS)) - 1;
    const jobs = (this.#jobs.get(task) ?? 0) + queue.length;
    this.#jobs.set(task, jobs);
    while (this.#threads.length < Math.min(most, Math.floor(jobs / JOBS_PER_WORKER)))
      this.#threads.push(new Thread(this.host.briefing));
    if (this.#threads.length === 0 || queue.length < 2) return undefined;
    const helping = Promise.all(
      this.#threads.map((thread) => this.#help(thread, task, shared, queue)),
    );
    return helping.then(
      (failed) => void queue.push(...failed.flat()),
      (error: unknown) => {
        queue.length = 0;
        throw error;
      },
    );
  }

  stop(): void {
    this.#jobs.clear();
    for (const thread of this.#threads.splice(0)) thread.stop();
  }

  /** Gives the jobs that failed. */
  async #help(
    thread: Thread,
    task: string,
    shared: unknown,
    queue: Job[],
  ): Promise<readonly Job[]> {
    // The main thread may finish the queue before a worker has even started.
    while (
      queue.length > 0 &&
      !(await Promise.race([thread.ready.then(() => true), sleep(10, false)]))
    );
    const failed: Job[] = [];
    let isFirst = true;
    const lane = async (): Promise<void> => {
      while (queue.length > 0 && failed.length === 0 && thread.tasks.includes(task)) {
        // Batches shrink towards the end, so that all threads finish together.
        const size = Math.min(
          LARGEST_BATCH,
          Math.ceil(queue.length / (4 * (this.#threads.length + 1))),
        );
        const jobs = queue.splice(-size).reverse();
        const inputs = jobs.map(({ input }) => JSON.stringify(input));
        const texts = this.#textsNamedIn(isFirst ? [JSON.stringify([shared]), ...inputs] : inputs);
        const sent = thread.send({ task, inputs, texts, ...(isFirst && { shared: [shared] }) });
        isFirst = false;
        const results = await sent;
        jobs.forEach((job, index) => {
          const made = results[index];
          if (!made) return void failed.push(job);
          for (const [line, learned] of made.trace) if (learned) this.host.adopt(line, learned);
          job.finish(
            made.json,
            made.trace.map(([line]) => line),
            made.texts,
          );
        });
      }
    };
    await Promise.all(Array.from({ length: BATCHES_AHEAD }, lane));
    return failed;
  }

  #textsNamedIn(jsons: readonly string[]): Batch["texts"] {
    return new Map(
      jsons
        .flatMap((json) => json.match(HASH) ?? [])
        .flatMap((hash) => {
          const text = this.host.findText(hash);
          return text === undefined ? [] : [[hash, text]];
        }),
    );
  }
}
