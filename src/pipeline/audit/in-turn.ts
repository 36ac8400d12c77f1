// Searches that take one item at a time, so that only a few versions of files are in memory at once.

export async function firstWhere<T>(
  items: readonly T[],
  test: (item: T) => Promise<boolean>,
): Promise<T | undefined> {
  for (const item of items) if (await test(item)) return item;
  return undefined;
}

/** What `find` gives for each item, where it gives anything. */
export async function allFound<T, Found>(
  items: Iterable<T>,
  find: (item: T) => Promise<Found | undefined>,
): Promise<readonly Found[]> {
  const all: Found[] = [];
  for (const item of items) {
    const found = await find(item);
    if (found !== undefined) all.push(found);
  }
  return all;
}
