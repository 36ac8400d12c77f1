/**
 * In watch mode, returns what `compute` returned last time if `record` and each of `inputs` are the very
 * same values. Unlike `memo` it needs no key, and lasts only as long as the process.
 */
export type Reuse = <T>(
  kind: string,
  record: object,
  inputs: readonly unknown[],
  compute: () => T,
) => T;

/** For a single run, which has nothing to reuse. */
export const computeAlways: Reuse = (_kind, _record, _inputs, compute) => compute();
