import type { Element, Root } from "hast";
import type { Code } from "mdast";
import { parseAttributes } from "../../markdown/attributes.js";
import type { ReferenceOptions } from "../../records/reference.js";
import type { LineRange } from "../../records/text.js";
import { parseHighlight } from "../../text/line-lists.js";
import { dedent } from "../../text/lines.js";
import { fileNameOf } from "../../text/paths.js";
import { eachElement, element } from "./elements.js";
import type { WrittenAt } from "./formula-marks.js";
import { langOf, type PageInput, type Shown, type ShownCode } from "./page-input.js";
import { anchorOf, freshnessMark, sourceLink, staleNotice } from "./reference-marks.js";

/** What the highlighter needs to know of a block, once rehype plugins have had their turn. */
export interface CodeStyle {
  readonly lang: string;
  readonly highlight: readonly LineRange[];
  /** Gives the line numbers. Absent for code that is no file's. */
  readonly snippet?: ShownCode;
  readonly place: WrittenAt;
}

export interface CodeBlock {
  readonly code: string;
  readonly options: ReferenceOptions;
  readonly references: readonly Shown[];
  readonly snippet?: ShownCode;
  readonly meta?: string;
}

export function includedBlock(reference: Shown & { readonly snippet: ShownCode }): CodeBlock {
  const { snippet, options } = reference;
  const lang = langOf(reference);
  return { code: snippet.text, options: { ...options, lang }, references: [reference], snippet };
}

/** An ordinary fence. `quoted` are the includes that put text into it. */
export function fencedBlock({ lang, meta, value }: Code, quoted: readonly Shown[]): CodeBlock {
  const info = `${lang ?? ""} ${meta ?? ""}`;
  const attributes = parseAttributes(info);
  const valueOf = (wanted: string): string | undefined =>
    attributes.find(({ key }) => key === wanted)?.value;
  const options = {
    lang: /^[\w+#.-]*(?![\w=])/.exec(info)?.[0] ?? "",
    title: valueOf("title"),
    tab:
      valueOf("tab") ??
      (attributes.some(({ key, value: word }) => !key && word === "tab") ? "" : undefined),
    highlight: parseHighlight(
      valueOf("highlight") ??
        valueOf("hl_lines")?.replaceAll(" ", ",") ??
        /\{([\d, -]+)\}/.exec(info)?.[1] ??
        "",
    ),
  };
  const [only, ...others] = quoted;
  const code = only ? dedent(value.replace(/^\n+/, "").trimEnd()) : value;
  const snippet =
    only?.snippet && others.length === 0 && dedent(only.snippet.text) === code
      ? only.snippet
      : undefined;
  return { code, options, references: quoted, snippet, meta: meta ?? undefined };
}

/** A figure around a plain `pre` and `code`, which is what rehype plugins expect. `styles` gains its entry. */
export function codeFigure(
  { code, references, snippet, meta, options }: CodeBlock,
  place: WrittenAt,
  styles: CodeStyle[],
  input: PageInput,
): Element {
  const { lang = "", title, tab, highlight = [] } = options;
  const [first, ...others] = references;
  const label = tab === "" ? (title ?? (first ? fileNameOf(first.src) : lang || "Code")) : tab;
  const heading = title ?? (first ? undefined : label);
  const sources = references.flatMap((reference) => [
    sourceLink(reference, input),
    freshnessMark(reference, input),
  ]);
  const titleClasses = heading === label ? ["code-title", "tab-title"] : ["code-title"];
  const captionTitle =
    heading !== undefined && element("span", { className: titleClasses }, heading);
  const caption =
    (heading !== undefined || first) && element("figcaption", {}, captionTitle, ...sources);

  const className = lang === "" ? undefined : [`language-${lang}`];
  const content = { ...element("code", { className }, `${code}\n`), data: { meta } };
  const dataStyle = String(styles.push({ lang, highlight, snippet, place }) - 1);
  const pre = element("pre", { dataStyle }, content);
  const anchors = others.map((reference) => element("span", anchorOf(reference, input)));
  const notices = references.map((reference) => staleNotice(reference, input));
  const properties = { ...(first && anchorOf(first, input)), className: ["code"], dataTab: label };
  return element("figure", properties, caption, ...anchors, pre, ...notices);
}

interface DrawnBlock {
  readonly figure: Element;
  readonly pre: Element;
  readonly style: CodeStyle;
}

/** The code blocks in one language that are still as `codeFigure` made them. */
export function blocksIn(
  tree: Root,
  styles: readonly CodeStyle[],
  lang: string,
): readonly DrawnBlock[] {
  const blocks: DrawnBlock[] = [];
  if (!styles.some((style) => style.lang.toLowerCase() === lang)) return blocks;
  eachElement(tree, (figure) => {
    for (const pre of figure.children) {
      if (pre.type !== "element") continue;
      const style = styles[Number(pre.properties.dataStyle)];
      if (style?.lang.toLowerCase() === lang) blocks.push({ figure, pre, style });
    }
    return true;
  });
  return blocks;
}
