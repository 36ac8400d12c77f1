import type { LinkTarget } from "../../records/page.js";
import type { Expansion, RenderedSummary } from "../../records/summaries.js";
import { applyEdits } from "../../text/edits.js";
import { isBlank, Lines } from "../../text/lines.js";
import {
  escapeMarkdown,
  fenceMarkFor,
  frontMatterLength,
  keepInContainer,
} from "../../text/markdown-text.js";
import { sourceUrl } from "../../text/repository-urls.js";
import { hrefBetween } from "../../text/urls.js";
import type { TaskContext } from "../runtime.js";
import { codeUrl, langOf, type PageInput, type Shown } from "./page-input.js";

function markdownAddress(address: string): string {
  return address.replace(/\.html$/, ".md");
}

function hrefOf(target: LinkTarget, { page, repository }: PageInput): string | undefined {
  if (target.kind === "repository") return sourceUrl(repository, target.path);
  const { kind, address } = target;
  return hrefBetween(page.address, kind === "page" ? markdownAddress(address) : address);
}

function spelledOut(reference: Shown, url: string | undefined): string {
  if (!reference.snippet) return `**Broken reference.** ${escapeMarkdown(reference.problem)}`;
  const { directive, options, snippet, src, lines } = reference;
  if (directive === "code_inc") {
    const mark = fenceMarkFor(snippet.text);
    const title = options.title === undefined ? "" : ` title=${JSON.stringify(options.title)}`;
    const info = (langOf(reference) + title).replaceAll("`", "'");
    return `${mark}${info}\n${snippet.text}\n${mark}`;
  }
  const label = escapeMarkdown(lines ? `${src}:${lines}` : src);
  const flag = { code_ref: "", code_todo: "**To do:** ", code_warning: "**Warning:** " }[directive];
  return flag + (url ? `[${label}](${url})` : label);
}

/** A page for another site builder: its code filled in, and its links leading to the other Markdown pages. */
export function plainMarkdown(
  expansion: Expansion,
  input: PageInput,
  { keep, open }: TaskContext,
): RenderedSummary["markdown"] {
  const { page } = input;
  const text = expansion.text ?? open(page.text);
  const lines = new Lines(text);
  const targets = new Map(page.targets.map(({ url, target }) => [url, target]));
  const links = expansion.links.flatMap(({ url, ...span }) => {
    const target = url.startsWith("#") ? undefined : targets.get(url);
    if (!target) return [];
    const href = hrefOf(target, input);
    return href ? { ...span, text: href + target.suffix.replaceAll(" ", "%20") } : [];
  });
  const byId = new Map(input.references.map((reference) => [reference.id, reference]));
  const references = expansion.references.flatMap(({ id, start, end }) => {
    const reference = byId.get(id);
    if (!reference) return [];
    const url = codeUrl(reference, input);
    if (reference.node.startsWith("link")) return url ? { start, end, text: url } : [];
    // A fence needs lines of its own.
    const isBlock = reference.directive === "code_inc";
    const before = text.slice(lines.startOf(lines.lineOf(start)), start);
    const after = text.slice(end, lines.endOf(lines.lineOf(end - 1)));
    const above = isBlock && /[^\s>*+\d.)-]/.test(before) ? "\n" : "";
    const below = isBlock && !isBlank(after) ? "\n" : "";
    const filled = above + spelledOut(reference, url) + below;
    return { start, end, text: keepInContainer(filled, text, start) };
  });
  const filled = applyEdits(text, [...links, ...references]);
  const length = frontMatterLength(filled);
  return {
    address: markdownAddress(page.address),
    frontMatter: filled.slice(0, length),
    body: keep(filled.slice(length)),
  };
}
