import { parseTree, type Node } from "jsonc-parser";
import { isMap, isNode, isScalar, isSeq, parseAllDocuments } from "yaml";
import type { Entry } from "../records/runtime.js";
import type { Span } from "../records/text.js";
import { nestsTooDeep } from "../text/json-errors.js";
import { indentOf, isBlank, type Lines } from "../text/lines.js";
import { toLineStart } from "./symbols/extent.js";

type Path = readonly (string | number)[];
type Add = (path: Path, span: Span) => void;

function walkJson(node: Node | undefined, path: Path, add: Add): void {
  node?.children?.forEach((child, index) => {
    const [key, value] = node.type === "object" ? (child.children ?? []) : [undefined, child];
    const childPath = [...path, key ? String(key.value) : index];
    add(childPath, { start: child.offset, end: child.offset + child.length });
    walkJson(value, childPath, add);
  });
}

function walkYaml(node: unknown, path: Path, text: string, add: Add): void {
  if (isMap(node)) {
    for (const { key, value } of node.items) {
      if (!isScalar(key) || !key.range) continue;
      const childPath = [...path, key.source ?? String(key.value)];
      add(childPath, {
        start: key.range[0],
        end: (isNode(value) ? value.range?.[1] : undefined) ?? key.range[1],
      });
      walkYaml(value, childPath, text, add);
    }
  } else if (isSeq(node)) {
    node.items.forEach((item, index) => {
      if (!isNode(item) || !item.range) return;
      const [start, end] = item.range;
      add([...path, index], { start: node.flow ? start : text.lastIndexOf("-", start - 1), end });
      walkYaml(item, [...path, index], text, add);
    });
  }
}

/** To the YAML parser, a key with no value takes in the comments above the next key. This leaves them out. */
function ownEnd({ start, end }: Span, lines: Lines): number {
  const depth = start - toLineStart(start, lines);
  const isOwn = (line: string): boolean =>
    !isBlank(line) && !(line.trimStart().startsWith("#") && indentOf(line).length <= depth);
  const all = lines.text.slice(start, end).split("\n");
  const own = all.slice(0, all.findLastIndex(isOwn) + 1);
  return start + own.join("\n").trimEnd().length;
}

/** Every key and list item of a JSON or YAML file, named as `jobs.test.steps.0` or `jobs.test.steps[0]`. */
export function keyPathsIn(lines: Lines, format: "json" | "yaml"): readonly Entry[] {
  const { text } = lines;
  if (nestsTooDeep(text)) return [];
  const entries: Entry[] = [];
  const add: Add = (path, span) => {
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    entries.push({
      names: [path.join("."), steps.join("").replace(/^\./, "")],
      start: toLineStart(span.start, lines),
      end: ownEnd(span, lines),
    });
  };
  if (format === "json") walkJson(parseTree(text), [], add);
  const documents = format === "yaml" ? parseAllDocuments(text, { uniqueKeys: false }) : [];
  for (const { contents } of documents) walkYaml(contents, [], text, add);
  // Several documents are also a list, so that `[1].spec` can tell two keys apart.
  for (const [index, { contents }] of documents.entries()) {
    if (documents.length === 1 || !isMap(contents)) continue;
    add([index], { start: contents.range[0], end: contents.range[1] });
    walkYaml(contents, [index], text, add);
  }
  return entries;
}
