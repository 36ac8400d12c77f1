import type { Root } from "mdast";
import { walk } from "../../../pipeline/plugin/toolkit.js";
import { textIn, type Fields } from "../tool.js";

/**
 * A remark plugin. In Rust, a line that starts with `# ` is there for the compiler and not for the reader, and `##`
 * stands for a `#` that is. Other languages have the prefix that `prefixes` or the fence's `hidelines=` gives.
 */
export function hideLines(prefixes: Fields): (tree: Root) => void {
  return (tree) => {
    walk(tree, (node) => {
      if (node.type !== "code") return;
      const [lang = "", ...words] = `${node.lang ?? ""} ${node.meta ?? ""}`.split(/[\s,]+/);
      const prefix =
        words.find((word) => word.startsWith("hidelines="))?.slice("hidelines=".length) ??
        textIn(prefixes[lang]);
      const lines = node.value.split("\n");
      if (lang === "rust")
        node.value = lines
          .filter((line) => !/^\s*#( |$)/.test(line))
          .map((line) => line.replace(/^(\s*)##/, "$1#"))
          .join("\n");
      else if (prefix)
        node.value = lines.filter((line) => !line.trimStart().startsWith(prefix)).join("\n");
    });
  };
}
