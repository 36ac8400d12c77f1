interface Window {
  /** Set by search.js. The build's index files call `load` and `add`. */
  mddocSearch?: {
    open(): void;
    load(shards: readonly string[]): void;
    add(index: import("minisearch").AsPlainObject): void;
  };
}
