import {
  by,
  folderOf,
  isMarkdown,
  joinPath,
  parseHighlight,
  qsort,
  relativePath,
  type FoundReference,
  type ReferenceOptions,
  type Selector,
  type Syntax,
} from "../../../pipeline/plugin/toolkit.js";
import { pathFromPage, type Repointing } from "../paths.js";
import { quoteBoxes } from "../quote-boxes.js";
import { containers } from "./containers.js";

const SNIPPET_LINE =
  /^((?:[ \t>]|[-*+] |\d+\. ){0,80})(<<<.{1,500})$|^[ \t]*:{3,} *(code-group)?/gm;
const SNIPPET =
  /^(?<head><<<\s*)(?<path>.+?)(?:#(?<region>[\w.-]+))?(?<tail>\s*(?:\{(?<braces>[^{}]*)\})?\s*(?:\[(?<title>.+)\])?\s*)$/;
const INCLUDE_COMMENT = /<!--\s*@include:\s*\S.{0,500}?\s*-->/g;
const INCLUDE =
  /^(?<head><!--\s*@include:\s*)(?<path>.+?)(?:#(?<region>[^\s{]+))?(?:\{(?<first>\d*),(?<last>\d*)\})?(?<tail>\s*-->)$/;

const DOTTED = /^@\.\.?\//;

/** `{1,3-4 c#:line-numbers}`: highlighted lines, then a language. */
function snippetOptions(
  braces: string,
  title: string | undefined,
  inGroup: boolean,
): ReferenceOptions {
  const [, lines = "", lang] = /^\s*([\d\s,-]*)([\w#+]+)?/.exec(braces) ?? [];
  return {
    highlight: parseHighlight(lines.replace(/\s/g, "")),
    lang,
    title,
    tab: inGroup ? "" : undefined,
  };
}

function includeSelector(
  path: string,
  { region, first, last }: Readonly<Record<string, string | undefined>>,
): Selector {
  const range =
    first === undefined ? undefined : ([Number(first || 1), last ? Number(last) : null] as const);
  if (region === undefined) return { ...(range && { lines: [range] }), lenient: true };
  // In Markdown the name may be a heading's, and then the heading itself is left out.
  return {
    name: region,
    ...(isMarkdown(path) ? { part: "body" } : { only: "region" }),
    ...(range && { slice: range }),
  };
}

/** `srcDir` is what `@/` stands for. */
export function vitepressIncludes(srcDir: string): Syntax {
  /** Some projects patch VitePress to read `@./a.ts` and `@../a.ts` as beside the page. */
  const resolve = (path: string, page: string): Pick<FoundReference, "src" | "fallbacks"> => {
    const slashed = path.trim().replaceAll("\\", "/");
    if (!slashed.startsWith("@")) return { src: joinPath(folderOf(page), slashed) };
    const src = joinPath(srcDir, slashed.slice(1));
    const beside = joinPath(folderOf(page), slashed.slice(1));
    return DOTTED.test(slashed) && beside !== src ? { src, fallbacks: [beside] } : { src };
  };
  const newPath = (old: string, change: Repointing): string => {
    const { page, from, to } = change;
    if (!old.startsWith("@") || from.src === to.src) return pathFromPage(old, change);
    const isBeside = DOTTED.test(old) && joinPath(srcDir, old.slice(1)) !== from.src;
    return isBeside
      ? `@${relativePath(folderOf(page), to.src).replace(/^(?!\.\.\/)/, "./")}`
      : `@/${relativePath(srcDir, to.src)}`;
  };

  return {
    name: "vitepress",
    find({ path: page, text }, code, html) {
      // `<<<` is a block of Markdown, so in code, a comment or other raw HTML it is only text.
      // `html` also has each `:::` line, which is rewritten as a comment. Those do not start with `<`.
      const tags = html.filter(({ start }) => text[start] === "<");
      const inert = qsort(
        [...code, ...tags],
        by(({ start }) => start),
      );
      const found: FoundReference[] = [];
      let [inGroup, next] = [false, 0];
      for (const { 1: before = "", 2: line, 3: group, index } of text.matchAll(SNIPPET_LINE)) {
        const start = index + before.length;
        while ((inert[next]?.end ?? Infinity) <= start) next++;
        if ((inert[next]?.start ?? Infinity) <= start) continue;
        if (line === undefined) inGroup = group !== undefined;
        const written = line?.trimEnd() ?? "";
        const { path, region, braces = "", title } = SNIPPET.exec(written)?.groups ?? {};
        if (path === undefined) continue;
        const selector: Selector =
          region === undefined ? { lenient: true } : { name: region, only: "region" };
        found.push({
          span: { start, end: start + written.length },
          ...resolve(path, page),
          selector,
          options: snippetOptions(braces, title, inGroup),
          placement: "block",
        });
      }
      // VitePress fills these in before it parses, so they count inside code as well.
      for (const { 0: written, index: start } of text.matchAll(INCLUDE_COMMENT)) {
        const parts = INCLUDE.exec(written)?.groups;
        if (!parts?.path?.trim()) continue;
        found.push({
          span: { start, end: start + written.length },
          ...resolve(parts.path, page),
          selector: includeSelector(parts.path, parts),
          options: { dedent: false },
          placement: "text",
          ...(!parts.last && text[start + written.length] === "\n" && { keepsLastBreak: true }),
        });
      }
      return found;
    },
    respell(written, change) {
      const parts = (SNIPPET.exec(written) ?? INCLUDE.exec(written))?.groups ?? {};
      const { head = "", path = "", first, last = "", tail = "" } = parts;
      const { name, lines } = change.to.selector;
      const [top, bottom] = lines?.[0] ?? [];
      const range =
        first === undefined
          ? ""
          : top === undefined
            ? `{${first},${last}}`
            : `{${first === "" && top === 1 ? "" : top},${bottom ?? ""}}`;
      return head + newPath(path, change) + (name === undefined ? "" : `#${name}`) + range + tail;
    },
    rewrite: (markdown) => quoteBoxes(markdown, containers),
  };
}
