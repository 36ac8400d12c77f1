import { isObject } from "../../records/freeze.js";
import { digest } from "../../text/digest.js";

/** One call of `run`. The same call in the next run mostly has the same inputs, and need not hash them. */
export interface Call {
  readonly task: object;
  readonly shared: unknown;
  readonly sharedKey: string;
  readonly inputs: readonly unknown[];
  readonly keys: readonly string[];
  started?: unknown;
}

/** Quick where the two share most of their parts, as the records of two runs do. */
function isSame(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (!isObject(left) || !isObject(right) || Array.isArray(left) !== Array.isArray(right))
    return false;
  if (Array.isArray(left) && Array.isArray(right)) {
    let index = 0;
    while (index < left.length && isSame(left[index], right[index])) index++;
    return index === left.length && index === right.length;
  }
  for (const key in left) if (!isSame(left[key], right[key])) return false;
  for (const key in right) if (!(key in left)) return false;
  return true;
}

/** Gives each input its key: the hash of it and of what it shares with the others. */
export class Calls {
  /** By task, in the order that they were made. */
  #now = new Map<string, Call[]>();
  #earlier = this.#now;

  beginRun(): void {
    // A run that was given up has not reached every task.
    this.#earlier = new Map([...this.#earlier, ...this.#now]);
    this.#now = new Map();
  }

  /** The tasks that have been called in this run. */
  names(): Iterable<string> {
    return this.#now.keys();
  }

  add(name: string, task: object, shared: unknown, inputs: readonly unknown[]): Call {
    const calls = this.#now.get(name) ?? [];
    const before = this.#earlier.get(name)?.[calls.length];
    const earlier = before && isSame(before.shared, shared) ? before : undefined;
    const sharedKey = earlier?.sharedKey ?? digest(JSON.stringify([shared]));
    const keys = inputs.map((input, index) => {
      const known =
        earlier && isSame(earlier.inputs[index], input) ? earlier.keys[index] : undefined;
      return known ?? digest(JSON.stringify([sharedKey, input]));
    });
    const call = {
      task,
      shared,
      sharedKey,
      inputs,
      keys,
      started: earlier?.task === task ? earlier.started : undefined,
    };
    calls.push(call);
    this.#now.set(name, calls);
    return call;
  }
}
