/** Where a text lies in its pack. */
export interface PackRow {
  readonly offset: number;
  readonly length: number;
  readonly checksum: number;
}

/** A row is stored as its id and then those three. */
const ROW = 4;

/** A pack's rows by id. It is plain numbers, since a Map would take longer to fill than a build takes to use it. */
export class PackIndex {
  #numbers: Float64Array;
  #length: number;
  /** A hash table of where each row ends in `#numbers`. An empty slot has 0. */
  #slots = new Int32Array();

  constructor(numbers: Float64Array = new Float64Array()) {
    [this.#numbers, this.#length] = [numbers, numbers.length];
    this.#fillSlots();
  }

  get numbers(): Float64Array {
    return this.#numbers.subarray(0, this.#length);
  }

  /** Where the last text ends. */
  get end(): number {
    const { offset, length } = this.#rowBefore(this.#length);
    return offset + length;
  }

  get(id: number): PackRow | undefined {
    const end = this.#slots[this.#slotOf(id)];
    return end ? this.#rowBefore(end) : undefined;
  }

  /** It takes the place of an earlier row with this id. */
  add(id: number, { offset, length, checksum }: PackRow): void {
    if (this.#length === this.#numbers.length) {
      const earlier = this.#numbers;
      this.#numbers = new Float64Array(2 * (this.#length + ROW));
      this.#numbers.set(earlier);
      this.#fillSlots();
    }
    this.#numbers.set([id, offset, length, checksum], this.#length);
    this.#slots[this.#slotOf(id)] = this.#length += ROW;
  }

  #rowBefore(end: number): PackRow {
    const numbers = this.#numbers;
    return {
      offset: numbers[end - 3] ?? 0,
      length: numbers[end - 2] ?? 0,
      checksum: numbers[end - 1] ?? 0,
    };
  }

  #fillSlots(): void {
    // At least half of the slots stay empty, so a search soon comes to one.
    this.#slots = new Int32Array((2 * this.#numbers.length) / ROW + 1);
    for (let end = ROW; end <= this.#length; end += ROW)
      this.#slots[this.#slotOf(this.#numbers[end - ROW] ?? 0)] = end;
  }

  /** The slot that has this id, or would get it. */
  #slotOf(id: number): number {
    for (
      let slot = (id & 0x3fffffff) % this.#slots.length;
      ;
      slot = (slot + 1) % this.#slots.length
    ) {
      const end = this.#slots[slot];
      if (!end || this.#numbers[end - ROW] === id) return slot;
    }
  }
}
