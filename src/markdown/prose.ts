import type { Nodes, Parents, Root } from "mdast";
import type { Mention, Prose, Reference } from "../records/reference.js";
import type { Span } from "../records/text.js";
import { memoize } from "../st/memoize.js";
import { firstIndex } from "../text/lines.js";
import type { PageText } from "./page-text.js";
import { spanOf, textOf, walk } from "./tree.js";

const EXCERPT_LENGTH = 160;
const HOLDS_TEXT = /^(paragraph|heading|tableRow)$/;
const HOLDS_BLOCKS = /^(root|blockquote|list|listItem|table|footnoteDefinition)$/;

/** A reference inside a sentence belongs to its paragraph; one on its own, to the blocks above. */
function proseBlocks(
  tree: Root,
  { spelling, options }: Reference,
  span: Span,
  isOwn: (node: Nodes) => boolean,
): readonly Nodes[] {
  let parent: Parents = tree;
  for (;;) {
    const index: number = firstIndex<Nodes>(
      parent.children,
      (child) => spanOf(child).end > span.start,
    );
    const node: Nodes | undefined = parent.children[index];
    const holdsIt =
      node &&
      (spelling.kind === "link" || spanOf(node).start < span.start || spanOf(node).end > span.end);
    if (holdsIt && "children" in node && HOLDS_BLOCKS.test(node.type)) parent = node;
    else if (holdsIt && HOLDS_TEXT.test(node.type) && isOwn(node)) return [node];
    else return blocksAbove(parent.children, index, options.referingBlocks ?? 1, isOwn);
  }
}

/** Code blocks and other references stand between a paragraph and its code without taking its place. */
const SKIPPED_AT_MOST = 20;

function blocksAbove(
  siblings: readonly Nodes[],
  index: number,
  count: number,
  isOwn: (node: Nodes) => boolean,
): readonly Nodes[] {
  const blocks: Nodes[] = [];
  const first = Math.max(0, index - count - SKIPPED_AT_MOST);
  for (let at = index - 1; at >= first && blocks.length < count; at--) {
    const node = siblings[at];
    const isProse = node && !/^(codeDirective|code|html|yaml|definition)$/.test(node.type);
    if (isProse && isOwn(node)) blocks.unshift(node);
  }
  return blocks;
}

function describe(
  blocks: readonly Nodes[],
  { lines, originOf, placeOf }: PageText,
): Prose | undefined {
  const [first, last] = [blocks[0], blocks.at(-1)];
  if (!first || !last) return undefined;
  const [top, bottom] = [originOf(spanOf(first)), originOf(spanOf(last))];
  const mentions: Mention[] = [];
  for (const block of blocks) {
    walk(block, (node) => {
      if (node.type !== "inlineCode") return;
      const { start, end } = spanOf(node);
      const inside = Math.max(0, lines.text.slice(start, end).indexOf(node.value));
      const origin = originOf({ start: start + inside, end });
      if (origin.file.path === top.file.path)
        mentions.push({ text: node.value, ...placeOf(origin) });
    });
  }
  const text = blocks
    .map(textOf)
    .join(" ")
    .slice(0, 2 * EXCERPT_LENGTH)
    .replace(/\s+/g, " ")
    .trim();
  const excerpt =
    text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH).replace(/ \S*$/, "")}…` : text;
  const lastCharacter = { ...bottom, start: Math.max(bottom.start, bottom.end - 1) };
  return { lines: [placeOf(top).line, placeOf(lastCharacter).line], excerpt, mentions };
}

/** Finds the prose of the reference that stands at `span` in the tree. Only text from its own file counts. */
export function proseFinder(
  tree: Root,
  text: PageText,
): (reference: Reference, span: Span) => Prose | undefined {
  // Many references may share a paragraph.
  const proseOf = memoize(
    (blocks: readonly Nodes[]) => describe(blocks, text),
    (blocks) => blocks.map((block) => spanOf(block).start).join(),
  );
  return (reference, span) => {
    const isOwn = (node: Nodes): boolean =>
      text.originOf(spanOf(node)).file.path === reference.page;
    return proseOf(proseBlocks(tree, reference, span, isOwn));
  };
}
