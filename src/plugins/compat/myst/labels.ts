import type { Root } from "mdast";
import {
  fenceTracker,
  folderOf,
  isExternal,
  joinPath,
  walk,
  type ProjectFiles,
} from "../../../pipeline/plugin/toolkit.js";
import { rewriteOnly } from "../tool.js";

const TARGET = /^([ \t>]*)\(([^\s()"<>][^()"<>\n]{0,200})\)=[ \t]*$/;
const LABELS =
  /^[ \t>]*(?:\(([^()\n]{1,200})\)=|\.\. _([^:\n]{1,200}):|:(?:name|label): +(\S.{0,200}?))[ \t]*$|\{#([\w:.-]+)/gm;

/** What a link may name without a file: each label, and each reStructuredText page, with the address that it stands for. */
export function namedPlaces(files: ProjectFiles, sourceDir: string): ReadonlyMap<string, string> {
  const pages = files
    .list(sourceDir)
    .filter((path) => /\.(md|rst|ipynb)$/.test(path) && !path.includes("_build/"));
  return new Map(
    pages.flatMap((path) => [
      ...(path.endsWith(".md") ? [] : [[`/${path.replace(/\.\w+$/, "")}`, `/${path}`] as const]),
      ...[...(files.read(path) ?? "").matchAll(LABELS)].map(([, target, ...others]) => {
        const label = target ?? others.find(Boolean) ?? "";
        return [
          label.toLowerCase(),
          target && path.endsWith(".md") ? `/${path}#${target}` : `/${path}`,
        ] as const;
      }),
    ]),
  );
}

/** `(label)=` becomes an anchor. The comment before it keeps the HTML to one line. */
export const targets = rewriteOnly("myst-targets", (markdown) => {
  const kindOf = fenceTracker();
  return markdown
    .split("\n")
    .map((line) =>
      kindOf(line) === "text" ? line.replace(TARGET, '$1<!----><a id="$2"></a>') : line,
    )
    .join("\n");
});

/** A remark plugin that points `[text](#label)` and `[text](label)` at the page that has the label. */
export function followLabels(
  places: ReadonlyMap<string, string>,
): (tree: Root, file: { readonly path: string }) => void {
  return (tree, { path }) => {
    walk(tree, (node) => {
      if (node.type !== "link" && node.type !== "definition") return;
      if (isExternal(node.url) && node.url.includes("//")) return;
      const place =
        places.get(node.url.replace(/^#/, "").toLowerCase()) ??
        places.get(`/${joinPath(folderOf(path), node.url)}`);
      if (place !== undefined) node.url = place;
    });
  };
}
