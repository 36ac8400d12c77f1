import { slug } from "github-slugger";
import type { Html, Nodes, Root } from "mdast";
import { addToGroup } from "../st/order.js";
import { applyEdits, type Edit } from "../text/edits.js";
import { attributesIn, decodeEntities, withoutInertText } from "./raw-html.js";
import { textOf, walk } from "./tree.js";

/** A heading that is written in HTML. Its text may run on through many nodes. */
export interface RawHeading {
  readonly depth: number;
  /** The node that has its opening tag, and the offsets in that node's value where the tag's name and the tag end. */
  readonly node: Html;
  readonly nameEnd: number;
  readonly tagEnd: number;
  readonly id: string | undefined;
  readonly text: string;
  /** What its first image shows. */
  readonly alt?: string;
}

const TAG = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][\w-]*)(?:\s[^<>]*)?\/?>/gi;

const attributeOf = (tag: string, wanted: string): string | undefined =>
  attributesIn(tag).find(({ name }) => name === wanted)?.value;

/** By the node that opens them, in the order of the page. */
export function rawHeadingsIn(tree: Root): ReadonlyMap<Nodes, readonly RawHeading[]> {
  const headings = new Map<Nodes, RawHeading[]>();
  let open: { -readonly [K in keyof RawHeading]: RawHeading[K] } | undefined;
  walk(tree, (node) => {
    // A heading with no end tag must not take the rest of the page for its text.
    if (node.type === "heading") open = undefined;
    if (open && !("children" in node)) open.text += textOf(node);
    if (open && node.type === "image") open.alt ??= node.alt ?? undefined;
    if (node.type !== "html" || !(open ?? /<h[1-6]/i.test(node.value))) return;
    const markup = withoutInertText(node.value);
    let done = 0;
    for (const { 0: tag, 1: slash, 2: name = "", index } of node.value.matchAll(TAG)) {
      if (open) open.text += decodeEntities(node.value.slice(done, index));
      done = index + tag.length;
      if (markup[index] !== "<") continue;
      if (open && /^img$/i.test(name)) open.alt ??= attributeOf(decodeEntities(tag), "alt");
      if (!/^h[1-6]$/i.test(name)) continue;
      open = undefined;
      if (slash) continue;
      const [depth, id] = [Number(name[1]), attributeOf(tag, "id")];
      open = { depth, id, node, nameEnd: index + "<h1".length, tagEnd: done, text: "" };
      addToGroup(headings, node, open);
    }
    if (open) open.text += decodeEntities(node.value.slice(done));
  });
  return headings;
}

/** Its words as a reader sees them. */
export const wordsOf = ({ text }: RawHeading): string => text.replace(/\s+/g, " ").trim();

/**
 * Writes ids into raw headings, and adds them to `ids`. Each comes with the id that GitHub gives it, which
 * is `--widget-` for one that is spread over several lines. That stays as a second anchor.
 */
export function nameRawHeadings(
  headings: readonly (readonly [RawHeading, onGitHub: string])[],
  ids: Set<string>,
): void {
  const claim = (id: string): string => {
    if (id === "" || ids.has(id)) return "";
    ids.add(id);
    return id;
  };
  for (const [{ id }] of headings) claim(id ?? "");
  const named = headings
    .map(([heading, onGitHub]) => ({ heading, anchor: claim(onGitHub) }))
    .map((each) => ({ ...each, id: each.heading.id ?? claim(slug(wordsOf(each.heading))) }));
  const edits = new Map<Html, Edit[]>();
  for (const { heading, id, anchor } of named) {
    const { node, nameEnd, tagEnd } = heading;
    const insert = (at: number, text: string): void =>
      addToGroup(edits, node, { start: at, end: at, text });
    if (heading.id === undefined && (id || anchor)) insert(nameEnd, ` id="${id || anchor}"`);
    if (id && anchor) insert(tagEnd, `<span id="${anchor}"></span>`);
  }
  for (const [node, own] of edits) node.value = applyEdits(node.value, own);
}
