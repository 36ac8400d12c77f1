import type { Code, InlineCode, Link, Nodes, Root } from "mdast";
import { attributesIn } from "../../../markdown/raw-html.js";
import { textOf, walk } from "../../../markdown/tree.js";
import type { Span } from "../../../records/text.js";
import { Lines } from "../../../text/lines.js";
import { isExternal } from "../../../text/urls.js";
import type { Claim, PageClaims, Written } from "./claim.js";
import { claimsOfInlineCode } from "./inline-code.js";
import { claimsOfShell } from "./shell.js";

const SILENCER = /^(<!--|\{\s*\/\*)\s*mddoc-ignore\s*(-->|\*\/\s*\})/;
const SHELL = /^((ba|z|fi)?sh|shell(-?session|script)?|sh-session|console|terminal|powershell|)$/;
const PAST_SECTION =
  /\b(change ?log|release notes|breaking changes|what's new|migrat\w+ (from|to|guide)|upgrad\w+ (from|to|guide)|(version|release) history|removed|deprecat\w+)\b|^(history|changes|migrat\w+|upgrading)$|^\[?v?\d+\.\d+\.\d+\b/i;
/** "For version 0.16" or "Before v2", but not "For version 0.18+". */
const SECTION_OF_A_VERSION =
  /\b(for|before|prior to|until|up to) ((versions?|releases?) v?|v)\d(?![\w.]*(\+| (and|or) (later|newer|above|up)))|\d (and|or) (earlier|older|below)\b/i;
const ABOUT_THE_PAST =
  /\b((was|were|been|is|are|got|now) (\w+ )?(removed|renamed|replaced|dropped|deleted|moved|superseded)|(removed|renamed) (in|to|from)|no longer|not (yet )?(supported|implemented)|formerly|previously|used to be|(older|earlier|previous|prior) (versions?|releases?)|(prior to|before|until|up to) (version |v)?\d)/i;

/** Empty for a node that a plugin made, or that was included from another file. */
function spanInPage({ written }: Nodes): Span {
  const [, start = 0, end = 0, file] = written ?? [];
  return file === undefined ? { start, end } : { start: 0, end: 0 };
}

function inlineCode(node: InlineCode, page: string): readonly Claim[] {
  const { start, end } = spanInPage(node);
  const text = node.value.trim();
  // Code that runs over two lines is not written as it reads.
  const at = page.slice(start, end).replaceAll("\n", " ").indexOf(text.replaceAll("\n", " "));
  if (at === -1 || text.length > 300) return [];
  const code = { text, start: start + at, end: start + at + text.length, inProse: true };
  return [...claimsOfInlineCode(code), ...(/\s/.test(text) ? claimsOfShell([code]) : [])];
}

function fence(node: Code, lines: Lines): readonly Claim[] {
  const span = spanInPage(node);
  if (span.end === 0) return [];
  const isFenced = /^(```|~~~)/.test(lines.text.slice(span.start, span.start + 3));
  const first = lines.lineOf(span.start) + Number(isFenced);
  const written = node.value.split("\n").flatMap((line, index): Written | [] => {
    const text = line.trim();
    const column = lines.at(first + index).lastIndexOf(text);
    const start = lines.startOf(first + index) + column;
    return text === "" || column === -1
      ? []
      : { text, start, end: start + text.length, inProse: false };
  });
  const language = /^[\w+#-]*/.exec(node.lang ?? "")?.[0].toLowerCase() ?? "";
  const copy = { kind: "copy", language, code: node.value, lines: written, ...span } as const;
  return [...(SHELL.test(language) ? claimsOfShell(written) : []), ...(isFenced ? [copy] : [])];
}

function links(node: Nodes, page: string): readonly Claim[] {
  const link = (url: string, { start, end }: Span): Claim => ({
    kind: "link",
    url,
    text: page.slice(start, end),
    start,
    end,
    inProse: false,
  });
  const { start, end } = spanInPage(node);
  if (node.type === "html") {
    return attributesIn(page.slice(start, end))
      .filter(({ name, value }) => /^(href|src)$/.test(name) && value !== "")
      .map((found) => link(found.value, { start: start + found.start, end: start + found.end }));
  }
  if (!("url" in node) || node.url === "") return [];
  const source = page.slice(start, end);
  // A title may repeat the address, and so may the text.
  const at = source.indexOf(
    node.url,
    Math.max(0, source.lastIndexOf("]("), node.type === "definition" ? source.indexOf("]:") : 0),
  );
  if (at !== -1) return [link(node.url, { start: start + at, end: start + at + node.url.length })];
  return source === "" ? [] : [link(node.url, { start, end })];
}

/** Code in a link to another site is about that site, unless it is the path of a `…/blob/main/…` link. */
function isAnotherSites(link: Link): boolean {
  const path = /\/(?:blob|tree)\/(?:main|master)\/(.+\/.+)/.exec(link.url)?.[1];
  return isExternal(link.url) && path !== textOf(link);
}

/** An item such as "- [ ] `stream`" lists what the project does not have. */
function isOpenBox(node: Nodes): boolean {
  const [first] = node.type === "listItem" && node.checked === false ? node.children : [];
  return first?.type === "paragraph" && first.children.every(({ type }) => type === "inlineCode");
}

/** Whether the sentence around a piece of inline code says that it is about an earlier time. */
function tellsOfThePast(node: InlineCode, block: Nodes, page: string): boolean {
  const [inner, outer] = [spanInPage(node), spanInPage(block)];
  const sentenceEnd = /[.!?]\s+(?=[A-Z])/;
  const before = page.slice(Math.max(outer.start, inner.start - 300), inner.start);
  const after = page.slice(inner.end, Math.min(outer.end, inner.end + 300));
  const sentence = `${before.split(sentenceEnd).at(-1) ?? ""} ${after.split(sentenceEnd)[0] ?? ""}`;
  return ABOUT_THE_PAST.test(sentence.replace(/\s+/g, " "));
}

/** All that one page says of the repository, except in text about the past and below `<!-- mddoc-ignore -->`. */
export function readClaims(tree: Root, page: string): PageClaims {
  const lines = new Lines(page);
  const claims: Claim[] = [];
  const silenced: Span[] = [];
  const labels = new Set<string>();
  walk(tree, (node) => {
    if (node.type === "linkReference" || node.type === "imageReference")
      labels.add(node.identifier);
  });
  /** The depth of the heading that opened a section about the past. */
  let pastDepth = Infinity;

  const visit = (node: Nodes, block: Nodes): void => {
    if (node.type === "heading" && node.depth <= pastDepth) {
      const isPast = [PAST_SECTION, SECTION_OF_A_VERSION].some((kind) => kind.test(textOf(node)));
      pastDepth = isPast ? node.depth : Infinity;
    }
    const isCurrent = pastDepth === Infinity;
    if (node.type === "code" && isCurrent) claims.push(...fence(node, lines));
    if (node.type === "inlineCode" && isCurrent && !tellsOfThePast(node, block, page))
      claims.push(...inlineCode(node, page));
    // No reader meets a definition that no link uses.
    if (node.type !== "definition" || labels.has(node.identifier))
      claims.push(...links(node, page));
    if (isOpenBox(node)) return;
    if (!("children" in node) || (node.type === "link" && isAnotherSites(node))) return;
    let isSilenced = false;
    for (const child of node.children) {
      const { start, end } = spanInPage(child);
      const source = /^(html|paragraph|mdx\w+)$/.test(child.type) ? page.slice(start, end) : "";
      const silencer = SILENCER.exec(source)?.[0];
      if (isSilenced || silencer) silenced.push({ start, end });
      else visit(child, /^(paragraph|heading|tableRow)$/.test(child.type) ? child : block);
      isSilenced = silencer === source.trim();
    }
  };
  visit(tree, tree);
  return { claims, silenced };
}
