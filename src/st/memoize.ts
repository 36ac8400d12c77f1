/** Calls `compute` once for each key. The key is the first argument, unless `keyOf` gives another. */
export function memoize<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
  keyOf: (...args: Args) => unknown = (...args) => args[0],
): (...args: Args) => Result {
  const known = new Map<unknown, { readonly result: Result }>();
  return (...args) => {
    const key = keyOf(...args);
    const entry = known.get(key) ?? { result: compute(...args) };
    known.set(key, entry);
    return entry.result;
  };
}
