import type { Root } from "mdast";
import type { Extension as TreeExtension } from "mdast-util-from-markdown";
import { frontmatterFromMarkdown } from "mdast-util-frontmatter";
import { gfmAutolinkLiteralFromMarkdown } from "mdast-util-gfm-autolink-literal";
import { gfmFootnoteFromMarkdown } from "mdast-util-gfm-footnote";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTaskListItemFromMarkdown } from "mdast-util-gfm-task-list-item";
import { frontmatter } from "micromark-extension-frontmatter";
import { gfmAutolinkLiteral } from "micromark-extension-gfm-autolink-literal";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import type { Extension } from "micromark-util-types";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { pluginFailure } from "../records/problems.js";
import type { ReadingPlugin } from "../records/syntax.js";
import type { TextFile } from "../records/text.js";
import { FRONT_MATTER } from "../text/markdown-text.js";
import { directiveFromMarkdown } from "./directive-node.js";
import { directiveSyntax } from "./directive-syntax.js";
import { formulaFromMarkdown, formulaSyntax } from "./formula-syntax.js";
import { tableSyntax } from "./table-syntax.js";

interface Feature {
  /** Matches every text that could use the feature. Leaving out the others saves parsing time. */
  readonly sign: RegExp;
  readonly load: (text: string) => readonly [Extension, TreeExtension];
}

const FEATURES: readonly Feature[] = [
  { sign: FRONT_MATTER, load: () => [frontmatter(), frontmatterFromMarkdown()] },
  { sign: /\{%\s*code_/, load: () => [directiveSyntax, {}] },
  {
    sign: /-[ \t:]*\||\|[ \t:]*-|:-|-:/,
    load: (text) => [tableSyntax(text), gfmTableFromMarkdown()],
  },
  { sign: /\$[^$]+\$/, load: () => [formulaSyntax, formulaFromMarkdown] },
  { sign: /\[\^/, load: () => [gfmFootnote(), gfmFootnoteFromMarkdown()] },
  { sign: /~/, load: () => [gfmStrikethrough(), gfmStrikethroughFromMarkdown()] },
  { sign: /\[[\sxX]\]/, load: () => [gfmTaskListItem(), gfmTaskListItemFromMarkdown()] },
  {
    sign: /www\.|(?<!\]\()https?:\/\/|[\w.+-]@[\w-]/i,
    load: () => [gfmAutolinkLiteral(), gfmAutolinkLiteralFromMarkdown()],
  },
];

/** CommonMark, GFM, front matter and directives, plus whatever syntax the remark plugins add. */
export function parseMarkdown(
  file: Pick<TextFile, "path" | "text">,
  plugins: readonly ReadingPlugin[],
): Root {
  const features = FEATURES.filter(({ sign }) => sign.test(file.text)).map(({ load }) =>
    load(file.text),
  );
  const syntaxes = features.map(([syntax]) => syntax);
  const processor = unified()
    .data("micromarkExtensions", syntaxes)
    .data("fromMarkdownExtensions", [directiveFromMarkdown, ...features.map(([, tree]) => tree)])
    .use(remarkParse);
  const extenders = plugins.filter(({ remarkPlugins }) => remarkPlugins?.length);
  try {
    for (const { remarkPlugins = [] } of extenders) processor.use([...remarkPlugins]);
    processor.freeze();
  } catch (error) {
    throw pluginFailure(extenders.map(({ name }) => name).join(", "), "remarkPlugins", error);
  }
  return processor.parse({ path: file.path, value: file.text });
}
