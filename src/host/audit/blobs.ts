import fs from "node:fs";
import path from "node:path";
import { LIMITS } from "../../records/limits.js";
import { decode } from "../files/decode.js";
import { attempt } from "../files/system.js";
import { gitProblem, OFFLINE, startGit, streamGit } from "../git/git.js";
import { firstAnswer } from "../git/output.js";
import type { RepositoryState } from "./repository.js";
import { ON_DISK } from "./revisions.js";

/** How much text stays in memory. Claims are taken page by page, so the same versions are wanted in a row. */
const KEPT_LENGTH = 32 * 1024 * 1024;

interface Request {
  readonly resolve: (bytes: Buffer | undefined) => void;
  readonly reject: (error: Error) => void;
}

/**
 * The size of each of these blobs. A partial clone would fetch those that it lacks, so there all the blobs that
 * it has are measured instead.
 */
export async function sizesOf(
  { top, isPartial }: RepositoryState,
  blobs: ReadonlySet<string>,
): Promise<ReadonlyMap<string, number>> {
  const sizes = new Map<string, number>();
  const visit = (line: string): void => {
    const [blob = "", type, size] = line.split(" ");
    if (type === "blob") sizes.set(blob, Number(size));
  };
  const args = ["cat-file", "--batch-check", "--buffer"];
  if (isPartial) await streamGit(top, [...args, "--batch-all-objects", "--unordered"], "\n", visit);
  else await streamGit(top, args, "\n", visit, [...blobs].map((blob) => `${blob}\n`).join(""));
  return sizes;
}

/** Reads any number of blobs through one git process. */
export class Blobs {
  readonly #state: RepositoryState;
  readonly #sizes: ReadonlyMap<string, number>;
  readonly #git: ReturnType<typeof startGit>;
  readonly #waiting: Request[] = [];
  readonly #kept = new Map<string, string | undefined>();
  #keptLength = 0;
  #chunks: Buffer[] = [];
  /** How many more bytes must come before the next answer can be whole. */
  #lacking = 0;
  #failure: Error | undefined;

  constructor(state: RepositoryState, sizes: ReadonlyMap<string, number>) {
    this.#state = state;
    this.#sizes = sizes;
    this.#git = startGit(state.top, ["cat-file", "--batch"], OFFLINE);
    this.#git.stdin.on("error", () => undefined);
    this.#git.stderr.resume();
    this.#git.stdout.on("data", (chunk: Buffer) => this.#receive(chunk));
    this.#git.on("error", () => this.#fail()).on("close", () => this.#fail());
  }

  async text(blob: string): Promise<string | undefined> {
    if (this.#kept.has(blob)) return this.#kept.get(blob);
    const bytes = blob.startsWith(ON_DISK) ? this.#fromDisk(blob) : await this.#fromGit(blob);
    const text = bytes && decode(bytes, this.#state.codePage)?.text;
    // Files with the same content may be asked for at once.
    if (!this.#kept.has(blob)) this.#keptLength += text?.length ?? 0;
    this.#kept.set(blob, text);
    for (const [old, oldText] of this.#kept) {
      if (this.#keptLength <= KEPT_LENGTH) break;
      this.#kept.delete(old);
      this.#keptLength -= oldText?.length ?? 0;
    }
    return text;
  }

  close(): void {
    this.#git.stdin.end();
  }

  #fromDisk(blob: string): Buffer | undefined {
    const file = path.join(this.#state.top, blob.slice(ON_DISK.length));
    return attempt(() => {
      const stats = fs.lstatSync(file);
      return stats.isFile() && stats.size <= LIMITS.sourceBytes ? fs.readFileSync(file) : undefined;
    });
  }

  #fromGit(blob: string): Promise<Buffer | undefined> {
    const size = this.#sizes.get(blob) ?? (this.#state.isPartial ? Infinity : 0);
    if (size > LIMITS.sourceBytes || blob.includes("\n")) return Promise.resolve(undefined);
    if (this.#failure) return Promise.reject(this.#failure);
    this.#git.stdin.write(`${blob}\n`);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  #receive(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#lacking -= chunk.length;
    if (this.#lacking > 0) return;
    let bytes = Buffer.concat(this.#chunks);
    for (;;) {
      const { blob, length } = firstAnswer(bytes);
      this.#lacking = length - bytes.length;
      if (this.#lacking > 0) break;
      this.#waiting.shift()?.resolve(blob);
      bytes = bytes.subarray(length);
    }
    this.#chunks = [bytes];
  }

  #fail(): void {
    const failure = (this.#failure = gitProblem(
      "git cat-file stopped before it had answered.",
      "Run: git fsck",
    ));
    for (const { reject } of this.#waiting.splice(0)) reject(failure);
  }
}
