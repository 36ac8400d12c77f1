export const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null;

/** Freezes a record all the way down. A frozen object is taken to be so throughout; a frozen array, as qsort returns, is not. */
export function deepFreeze<T>(value: T): T {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) value.forEach(deepFreeze);
  else if (Object.isFrozen(value)) return value;
  else for (const key in value) deepFreeze(value[key]);
  return Object.freeze(value);
}
