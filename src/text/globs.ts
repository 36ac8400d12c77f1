/** Whether a name fits one of the patterns of `ignore`. `api/` stands for all below `api`, and `!` negates nothing. */
export async function globMatcher(globs: readonly string[]): Promise<(name: string) => boolean> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const patterns = globs.flatMap((pattern) => [pattern, pattern.replace(/(?<=.)\/$/, "/**")]);
  return picomatch([...new Set(patterns)], { dot: true, nonegate: true });
}
