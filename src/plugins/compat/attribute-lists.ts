import type { Nodes, Parents, Root } from "mdast";
import { parseAttributes } from "../../pipeline/plugin/toolkit.js";

const LIST = String.raw`\{(?::|(?= *(?:[.#]|[\w-]+=)))([^{}\n]{1,500})\}`;
const AT_HEADING_END = new RegExp(String.raw` {0,9}${LIST}$`);
const ON_LAST_LINE = new RegExp(String.raw`(?:^|\n)${LIST}$`);
const AT_START = new RegExp(`^${LIST}`);

function applyList(node: Nodes, list: string): void {
  const attributes = parseAttributes(list);
  const marked = (mark: string): string[] =>
    attributes
      .filter(({ key, value }) => !key && value.startsWith(mark))
      .flatMap(({ value }) => value.slice(1).split(mark));
  const pairs = Object.fromEntries(
    attributes.flatMap(({ key, value }) => (key ? [[key, value]] : [])),
  );
  const [className, [id]] = [marked("."), marked("#")];
  node.data = {
    ...node.data,
    hProperties: {
      ...node.data?.hProperties,
      ...pairs,
      ...(className.length > 0 && { className }),
      ...(id && { id }),
    },
  };
}

/** Removes the list that `pattern` finds in a text node, and returns it. */
function takeList(text: Nodes | undefined, pattern: RegExp): string | undefined {
  if (text?.type !== "text") return undefined;
  const list = pattern.exec(text.value)?.[1];
  if (list) text.value = text.value.replace(pattern, "");
  return list;
}

function visit(parent: Parents, everywhere: boolean): void {
  const siblings: Nodes[] = parent.children;
  for (let index = 0; index < siblings.length; index++) {
    const [before, node] = [siblings[index - 1], siblings[index]];
    const inline =
      everywhere && before && before.type !== "text" ? takeList(node, AT_START) : undefined;
    if (before && inline) applyList(before, inline);
    if (!node || !("children" in node)) continue;
    const pattern =
      node.type === "heading"
        ? AT_HEADING_END
        : node.type === "paragraph" && everywhere && ON_LAST_LINE;
    visit(node, everywhere);
    const list = pattern ? takeList(node.children.at(-1), pattern) : undefined;
    if (!list) continue;
    // A list that is a paragraph of its own belongs to the block above it.
    const isAlone = node.children.every((child) => child.type === "text" && child.value === "");
    applyList(isAlone && before ? before : node, list);
    if (isAlone) siblings.splice(index--, 1);
  }
}

/** A remark plugin for `{: .alert #id }` and `## Heading {#id}`. */
export function attributeLists(where: "headings" | "everywhere"): (tree: Root) => void {
  return (tree) => {
    visit(tree, where === "everywhere");
  };
}
