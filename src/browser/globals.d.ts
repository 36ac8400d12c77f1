interface Window {
  /** Set by search.js, which ends with a call to it. */
  mddocSearchStart?: (manifest: import("../plugins/search/format.js").IndexManifest) => void;
  /** The files of the index call `add`. */
  mddocSearch?: {
    open(): void;
    add(file: string, content: string | import("../plugins/search/format.js").Text): void;
  };
  /** Set by mermaid.js. */
  mermaid?: Pick<import("mermaid").Mermaid, "initialize" | "parse" | "render">;
}
