import { qsort, type Compare } from "./qsort.js";

type Key = string | number;

/** Orders by each key in turn. Strings go by code unit, so no locale has a say. */
export function by<T>(...keys: readonly ((item: T) => Key)[]): Compare<T> {
  return (left, right) => {
    for (const key of keys) {
      const a = key(left);
      const b = key(right);
      if (a !== b) return a < b ? -1 : 1;
    }
    return 0;
  };
}

/** A copy of `items`, ordered by each key in turn. Ties keep their order. */
export function sortBy<T>(
  items: Iterable<T>,
  ...keys: readonly ((item: T) => Key)[]
): readonly T[] {
  return qsort([...items], by(...keys));
}

/** A key under which `2-b` comes before `10-a`, and letter case does not count. */
export function naturalKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
}

export function sortedSet(texts: Iterable<string>): readonly string[] {
  return sortBy(new Set(texts), (text) => text);
}

export function addToGroup<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Groups items by key, and keeps the order in which keys and items come. Node 20 has no `Map.groupBy`. */
export function groupBy<K, T>(
  items: readonly T[],
  keyOf: (item: T) => K,
): ReadonlyMap<K, readonly T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}

/** Like `groupBy`, with the keys sorted as text: "10" comes before "9". */
export function indexBy<T>(
  items: readonly T[],
  keyOf: (item: T) => string,
): ReadonlyMap<string, readonly T[]> {
  return new Map(sortBy(groupBy(items, keyOf), ([key]) => key));
}
