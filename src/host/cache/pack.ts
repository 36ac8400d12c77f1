import { crc32 } from "node:zlib";
import type { CacheFolder } from "./folder.js";
import { PackIndex } from "./pack-index.js";

/** Texts wait in memory until there are about this many characters of them. */
const WAITING_LENGTH = 2 * 1024 * 1024;
/** Results are mostly asked for in the order that they were written, so a read takes in their neighbours. */
const READ_AHEAD = 32 * 1024;
/** A pack may grow to twice the size of what it held when it was new, and this much more. */
const SLACK = 4 * 1024 * 1024;

/** As much of a hash as a number holds. The checksum starts from another part of it. */
const idOf = (hash: string): number => parseInt(hash.slice(0, 13), 16);
const checksumOf = (hash: string, bytes: Buffer): number =>
  crc32(bytes, parseInt(hash.slice(-8), 16));

/** One task's texts, by hash, in a file that is only appended to. */
export class Pack {
  readonly #waiting = new Map<string, string>();
  #index: PackIndex;
  #sizeWhenNew: number;
  #waitingLength = 0;
  #isUnsaved = false;
  #window = Buffer.alloc(0);
  #windowSpan: readonly [start: number, end: number] = [0, 0];

  /** With no `folder`, texts stay in memory. */
  constructor(
    private readonly name: string,
    private readonly folder: CacheFolder | undefined,
  ) {
    const index = folder?.readChecked(`${name}.index`) ?? new Uint8Array();
    const numbers = new Float64Array(new Uint8Array(index).buffer);
    this.#sizeWhenNew = numbers[0] ?? 0;
    this.#index = new PackIndex(numbers.subarray(1));
  }

  has(hash: string): boolean {
    return this.#waiting.has(hash) || this.#index.get(idOf(hash)) !== undefined;
  }

  set(hash: string, text: string): void {
    this.#waiting.set(hash, text);
    this.#waitingLength += text.length;
    if (this.#waitingLength > WAITING_LENGTH) this.#flush();
  }

  /** Undefined if the text is not here, or is damaged. */
  get(hash: string): string | undefined {
    return this.#waiting.get(hash) ?? this.#bytesOf(hash)?.toString();
  }

  /** Drops a text that has not been written yet. */
  withdraw(hash: string): void {
    this.#waiting.delete(hash);
  }

  /** If the pack has grown too large, or `mustCompact`, only the hashes `inUse` stay. True if it came to that. */
  save(inUse: () => Iterable<string>, mustCompact = false): boolean {
    this.#flush();
    if (!this.folder || !(this.#isUnsaved || mustCompact)) return false;
    const compacts =
      mustCompact || (this.#sizeWhenNew > 0 && this.#index.end > 2 * this.#sizeWhenNew + SLACK);
    if (compacts) this.#compact(this.folder, inUse());
    this.#sizeWhenNew ||= this.#index.end;
    const { numbers } = this.#index;
    const index = new Float64Array(1 + numbers.length);
    index[0] = this.#sizeWhenNew;
    index.set(numbers, 1);
    this.folder.writeChecked(`${this.name}.index`, new Uint8Array(index.buffer));
    this.#isUnsaved = false;
    return compacts;
  }

  /** The bytes are good until the next call. */
  #bytesOf(hash: string): Buffer | undefined {
    const row = this.#index.get(idOf(hash));
    if (!row || !this.folder) return undefined;
    const { offset, length, checksum } = row;
    if (offset < this.#windowSpan[0] || offset + length > this.#windowSpan[1]) {
      const wanted = Math.max(length, READ_AHEAD);
      if (wanted > this.#window.length) this.#window = Buffer.allocUnsafeSlow(wanted);
      const read = this.folder.readPack(this.name, offset, this.#window.subarray(0, wanted));
      this.#windowSpan = [offset, offset + read];
    }
    const from = offset - this.#windowSpan[0];
    const bytes = this.#window.subarray(from, from + length);
    return checksumOf(hash, bytes) === checksum ? bytes : undefined;
  }

  #flush(): void {
    this.#waitingLength = 0;
    if (!this.folder || this.#waiting.size === 0) return;
    // A UTF-16 code unit takes three bytes at most.
    const most = 3 * [...this.#waiting.values()].reduce((sum, { length }) => sum + length, 0);
    const bytes = this.folder.scratch(most);
    let end = 0;
    const rows = [...this.#waiting].map(([hash, text]) => {
      const start = end;
      end += bytes.write(text, start);
      return [
        idOf(hash),
        start,
        end - start,
        checksumOf(hash, bytes.subarray(start, end)),
      ] as const;
    });
    const base = this.folder.appendToPack(this.name, bytes.subarray(0, end));
    if (base === undefined) return;
    for (const [id, start, length, checksum] of rows)
      this.#index.add(id, { offset: base + start, length, checksum });
    this.#waiting.clear();
    this.#isUnsaved = true;
  }

  #compact(folder: CacheFolder, hashes: Iterable<string>): void {
    const fresh = new Pack(`${this.name}.new`, folder);
    folder.removePack(fresh.name);
    for (const hash of hashes) {
      const text = fresh.has(hash) ? undefined : this.get(hash);
      if (text !== undefined) fresh.set(hash, text);
    }
    fresh.#flush();
    if (fresh.#waiting.size > 0 || !folder.renamePack(fresh.name, this.name)) return;
    [this.#index, this.#sizeWhenNew, this.#windowSpan] = [fresh.#index, 0, [0, 0]];
  }
}
