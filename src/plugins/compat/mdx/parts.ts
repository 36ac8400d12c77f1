import type { ReferenceOptions } from "../../../pipeline/plugin/toolkit.js";
import type { Span } from "../lines.js";
import { attributeText, constantText } from "./bindings.js";
import { boxOf, elementOf, htmlOf, leafOf, type PageNames, type Piece } from "./components.js";
import { codeOptions, enclosure } from "./includes.js";
import { markOf } from "./marks.js";
import { isTag, type MdxToken, type Tag } from "./tokens.js";

/** What takes the place of a stretch of JSX. */
export interface JsxStandIn extends Span {
  /**
   * `mark`: it needs a line of its own. `block` and `inline`: HTML. `text`: Markdown.
   * `comment`: it is kept only on a line of its own. `code`: it is dropped there, and elsewhere stays as written.
   */
  readonly kind: "mark" | "block" | "inline" | "text" | "comment" | "code";
  readonly pieces: readonly Piece[];
  /** For the tag that closes a box, where the box was opened. */
  readonly openedAt?: number;
}

const BLOCK_ELEMENT =
  /^(address|article|aside|blockquote|caption|center|col|colgroup|dd|details|dialog|div|dl|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|iframe|legend|li|link|main|menu|nav|ol|p|pre|section|summary|table|tbody|td|textarea|tfoot|th|thead|tr|ul)$/;
const UNSEEN = /^([Hh]ead|script|style)$/;

function codeMark(value: string, { lang, title, highlight }: ReferenceOptions): string {
  const lines = highlight?.map((range) => range.join("-")).join();
  const meta = [title && `title=${JSON.stringify(title)}`, lines && `{${lines}}`];
  const code = value.replace(/^\n+/, "").trimEnd();
  return markOf("code", { lang, meta: meta.join(" ").trim(), value: code });
}

function part(
  { start, end }: Span,
  kind: JsxStandIn["kind"],
  pieces: readonly Piece[] = [],
): JsxStandIn {
  return { start, end, kind, pieces };
}

function expressionPart(span: Span, code: string, { bindings }: PageNames): JsxStandIn {
  const [, comment] = /^\s*\/\*((?:(?!\*\/)[^])*)\*\/\s*$/.exec(code) ?? [];
  const id = /^\s*(#\S+)/.exec(comment ?? "")?.[1];
  if (id) return part(span, "code", [`{${id}}`]);
  if (comment !== undefined)
    return part(span, "comment", [`<!--${comment.replace(/\s+|--+>?/g, " ")}-->`]);
  const text = /^\s*\d/.test(code) ? undefined : constantText(code, bindings);
  if (text === undefined) return part(span, "code", code.includes("\n") ? [] : [span]);
  const plain = text.replace(/[!-/:-@[-`{-~\n]/g, (char) => `&#${char.charCodeAt(0)};`);
  return part(span, "text", [plain]);
}

/** `open` has the tags of the boxes that are open here, and is kept up to date. */
function tagPart(tag: Tag, scope: PageNames, open: Tag[]): JsxStandIn {
  const { kind, name } = tag;
  const box = kind === "empty" ? undefined : boxOf(tag, scope, open.at(-1));
  if (box && kind === "opening") {
    open.push(tag);
    return part(tag, "mark", [markOf("open", { kind: box.kind, title: box.title })]);
  }
  if (box && open.at(-1)?.name === name)
    return { ...part(tag, "mark", [markOf("close")]), openedAt: open.pop()?.start };
  const element = elementOf(tag);
  const htmlKind = BLOCK_ELEMENT.test(element ?? "") ? "block" : "inline";
  if (element) return part(tag, htmlKind, htmlOf(tag, element, scope));
  const code = name === "Code" ? attributeText(tag.attributes, scope.bindings, "code") : undefined;
  if (code !== undefined)
    return part(tag, "mark", [codeMark(code, codeOptions(tag, scope.bindings))]);
  const pieces = leafOf(tag, scope);
  return pieces
    ? part(tag, name === "LinkCard" ? "block" : "inline", pieces)
    : part(tag, "comment");
}

/** Where each `<Head>`, `<script>` and `<style>` ends, by its start. No reader sees what they hold. */
function unseenEnds(tokens: readonly MdxToken[]): ReadonlyMap<number, number> {
  const [ends, closings] = [new Map<number, number>(), new Map<string, number>()];
  for (const token of tokens.toReversed()) {
    if (!isTag(token) || !UNSEEN.test(token.name)) continue;
    const { kind, name, start, end } = token;
    if (kind === "closing") closings.set(name, end);
    ends.set(start, kind === "opening" ? (closings.get(name) ?? end) : end);
  }
  return ends;
}

/** What becomes of each token. A component that is not known here leaves only its children. */
export function partsOf(
  tokens: readonly MdxToken[],
  text: string,
  scope: PageNames,
): readonly JsxStandIn[] {
  const parts: JsxStandIn[] = [];
  const open: Tag[] = [];
  const ends = unseenEnds(tokens);
  const partAt = (token: MdxToken, index: number): JsxStandIn => {
    const inner = tokens[index + 1];
    if (inner?.kind === "expression") {
      const block = enclosure(tokens, index + 1, text);
      const code = block && constantText(inner.code.slice(1, -1), scope.bindings);
      if (block && code !== undefined)
        return part(block, "mark", [codeMark(code, codeOptions(block.tag, scope.bindings))]);
    }
    const end = ends.get(token.start);
    if (end !== undefined) return part({ start: token.start, end }, "comment");
    if (isTag(token)) return tagPart(token, scope, open);
    if (token.kind !== "expression") return part(token, "text");
    return expressionPart(token, token.code.slice(1, -1), scope);
  };
  tokens.forEach((token, index) => {
    if (token.start >= (parts.at(-1)?.end ?? 0)) parts.push(partAt(token, index));
  });
  return parts;
}
