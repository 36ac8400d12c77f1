import type { Root } from "hast";
import type { Diagram } from "../../records/summaries.js";
import { blocksIn, type CodeStyle } from "./code-block.js";
import { textContent } from "./elements.js";

/** Marks the Mermaid blocks that no rehype plugin has taken over. The browser draws them, and until then shows their source. */
export function markDiagrams(tree: Root, styles: readonly CodeStyle[]): readonly Diagram[] {
  return blocksIn(tree, styles, "mermaid").map(({ pre, style }) => {
    pre.properties.className = ["diagram"];
    return { source: textContent(pre), ...style.place };
  });
}
