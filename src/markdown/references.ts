import type { Code, Html, InlineCode, Nodes, Root } from "mdast";
import {
  referenceId,
  type FenceCopy,
  type Reference,
  type Spelling,
} from "../records/reference.js";
import type { ReadingPlugin } from "../records/syntax.js";
import type { Span } from "../records/text.js";
import { firstIndex, type Lines } from "../text/lines.js";
import type { Included } from "./includes.js";
import type { PlacedProblem } from "./options.js";
import type { PageText } from "./page-text.js";
import { freePlaceholders } from "./placeholders.js";
import { proseFinder } from "./prose.js";
import { withoutInertText } from "./raw-html.js";
import { readDirective } from "./spellings/directive.js";
import { fenceCopy, readFence } from "./spellings/fence.js";
import { readLink } from "./spellings/link.js";
import type { PageContext, Spelled } from "./spellings/spelled.js";
import { codeNodesIn, definitionsOf, spanOf, walk } from "./tree.js";

/** Markdown does not look inside an HTML block, so a directive there would be lost without a word. */
function directiveInHtml(node: Html, lines: Lines): Spelled | undefined {
  const { start, end } = spanOf(node);
  const match = /\{%\s*code_\w+/.exec(withoutInertText(lines.text.slice(start, end)));
  if (!match) return undefined;
  const problem = {
    code: "bad-directive",
    message: "This directive is inside an HTML block, where it is not read.",
    hint: "Put a blank line between the HTML tag and the directive.",
    span: { start: start + match.index, end: start + match.index + match[0].length },
  };
  return { problems: [problem] };
}

export interface Placed {
  readonly reference: Reference;
  /** What the Markdown output replaces with the code, or with a link to it. A span of the parsed text. */
  readonly drawnAt?: Span;
}

function spellingAt(spelling: Spelling, written: (span: Span) => Span): Spelling {
  if (spelling.kind === "reuse" || spelling.kind === "syntax") return spelling;
  if (spelling.kind === "link") return { ...spelling, target: written(spelling.target) };
  const text = spelling.text && written(spelling.text);
  if (spelling.kind !== "json") return { ...spelling, target: written(spelling.target), text };
  const { src, key, value } = spelling;
  return {
    ...spelling,
    src: written(src),
    key: key && written(key),
    value: value && written(value),
    text,
  };
}

/** Every reference in a page's tree, whatever its spelling, with the place where it was written. */
export function readReferences(
  tree: Root,
  text: PageText,
  included: readonly Included[],
  plugins: readonly ReadingPlugin[],
): { readonly placed: readonly Placed[]; readonly problems: readonly PlacedProblem[] } {
  const { lines } = text;
  const customSelectors = plugins.flatMap(({ selectors = {} }) => Object.keys(selectors));
  const definitions = definitionsOf(tree);
  const placeholders = new Set(
    included.flatMap(({ at, became }) => (became === "placeholder" ? at.start : [])),
  );
  freePlaceholders(tree, placeholders, lines);
  const proseOf = proseFinder(tree, text);
  const written = (span: Span): Span => {
    const { start, end } = text.originOf(span);
    return { start, end };
  };
  const copyAt = (copy: FenceCopy): FenceCopy => ({
    ...copy,
    span: written(copy.span),
    line: text.placeOf(text.originOf(copy.span)).line,
  });

  const spell = (node: Nodes): Spelled | undefined => {
    const context = (holder: Nodes): PageContext => ({
      page: text.originOf(spanOf(holder)).file.path,
      lines,
      customSelectors,
    });
    if (node.type === "codeDirective")
      return placeholders.has(spanOf(node).start) ? undefined : readDirective(node, context(node));
    if (node.type === "code") return readFence(node, context(node));
    if (node.type === "html") return directiveInHtml(node, lines);
    const holder =
      node.type === "linkReference"
        ? definitions.get(node.identifier)
        : node.type === "link" && node;
    return holder ? readLink(spanOf(node), holder, context(holder)) : undefined;
  };
  const placed: Placed[] = [];
  const problems: PlacedProblem[] = [];
  walk(tree, (node) => {
    const spelled = spell(node);
    problems.push(...(spelled?.problems ?? []));
    if (!spelled?.reference) return;
    const { span, spelling, copy } = spelled.reference;
    const origin = text.originOf(span);
    const own = { page: origin.file.path, ...text.placeOf(origin), ...spelled.reference };
    const reference = {
      ...own,
      span: written(span),
      spelling: spellingAt(spelling, written),
      copy: copy && copyAt(copy),
      prose: proseOf(own, span),
    };
    placed.push({
      reference,
      drawnAt: spelling.kind === "link" ? spelling.target : (copy?.span ?? span),
    });
  });

  const code = included.length > 0 ? codeNodesIn(tree) : [];
  const codeFrom = (offset: number): Code | InlineCode | undefined =>
    code[firstIndex(code, (node) => spanOf(node).end > offset)];
  for (const { at, toFence = 0, became, reference: found } of included) {
    const reference = { ...found, prose: proseOf(found, at) };
    const node = codeFrom(at.start + toFence);
    const isInside = node !== undefined && spanOf(node).start <= at.start;
    if (became === "code" && isInside)
      node.data = { ...node.data, quoted: [...(node.data?.quoted ?? []), referenceId(found)] };
    const isCopy = found.spelling.kind === "syntax" && found.spelling.placement === "fence";
    if (isCopy && node?.type === "code") {
      const options = { ...(node.lang && { lang: node.lang }), ...found.options };
      placed.push({
        reference: { ...reference, options, copy: copyAt(fenceCopy(node, isInside)) },
        drawnAt: spanOf(node),
      });
    } else placed.push({ reference, drawnAt: became === "placeholder" ? at : undefined });
  }
  return { placed, problems };
}
