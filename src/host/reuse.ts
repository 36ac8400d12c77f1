import type { Reuse } from "../pipeline/reuse.js";

interface Entry {
  readonly inputs: readonly unknown[];
  readonly value: unknown;
}

/**
 * Records are frozen, so the same object is the same data. Watch mode gets its speed from that: what
 * was made from unchanged records is handed out again, and is freed together with them.
 */
export function createReuse(): Reuse {
  const kinds = new Map<string, WeakMap<object, Entry>>();
  return <T>(kind: string, record: object, inputs: readonly unknown[], compute: () => T): T => {
    let entries = kinds.get(kind);
    if (!entries) kinds.set(kind, (entries = new WeakMap()));
    const known = entries.get(record);
    if (
      known?.inputs.length === inputs.length &&
      known.inputs.every((input, index) => input === inputs[index])
    )
      return known.value as T;
    const value = compute();
    entries.set(record, { inputs, value });
    return value;
  };
}
