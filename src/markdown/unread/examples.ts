import type { Root } from "mdast";
import type { Span } from "../../records/text.js";
import { spanBefore, type EditedText } from "../traced-text.js";
import { isFenced, spanAround, spanOf, walk } from "../tree.js";

/** Only a fence has a `lang`, which may be empty. */
type Literal = Span & { readonly lang?: string };

/** In a `fence`, a tool may fill in an include, or the page may only show one. */
export type Surroundings = "prose" | "fence" | "example";

/** A fence in one of these languages shows how an include is written. */
const MARKUP =
  /^(md|mdx|markdown|myst|liquid|jinja2?|django|njk|nunjucks|twig|hbs|handlebars|go-html-template|rst|adoc|asciidoc)\b/i;

/** Comments, elements that show code, and what a template is told to leave alone. One that is never closed hides the rest. */
const SHOWN_AS_WRITTEN =
  /<!--[^]*?(?:-->|$)|\{\/\*[^]*?(?:\*\/\}|$)|<(pre|code|script|style)[\s>][^]*?(?:<\/\1>|$)|\{%-? *raw *-?%\}[^]*?(?:\{%-? *endraw|$)/g;

/** Code and front matter, by their places in the text before it was rewritten. */
function literalsIn(text: string, rewritten: EditedText, tree: Root): readonly Literal[] {
  const literals: Literal[] = [];
  walk(tree, (node) => {
    if (node.type !== "code" && node.type !== "inlineCode" && node.type !== "yaml") return;
    const span = spanBefore(rewritten, spanOf(node));
    const isFence = node.type === "code" && isFenced(node, rewritten.text);
    // MyST runs what such a fence holds. Its dialect renames the fence, so the text is asked.
    if (isFence && /^\W+\{eval-rst\}/.test(text.slice(span.start, span.start + 30))) return;
    literals.push(isFence ? { ...span, lang: node.lang ?? "" } : span);
  });
  return literals;
}

/** Tells what an offset of `text` stands in. `tree` is that of `rewritten`, which a dialect has made of the text. */
export function surroundingsFinder(
  text: string,
  rewritten: EditedText,
  tree: Root,
): (offset: number) => Surroundings {
  const literals = literalsIn(text, rewritten, tree);
  const withoutLiterals = [...literals, { start: text.length, end: text.length }]
    .map(({ start, end }, index) => {
      const from = literals[index - 1]?.end ?? 0;
      return text.slice(from, start).padEnd(end - from);
    })
    .join("");
  // Each leaves out its first character, since many includes are themselves comments.
  const shown = [...withoutLiterals.matchAll(SHOWN_AS_WRITTEN)].map(({ index, 0: all }) => ({
    start: index + 1,
    end: index + all.length,
  }));
  return (offset) => {
    if (text.charAt(offset - 1) === "\\" || spanAround(shown, offset)) return "example";
    const literal = spanAround(literals, offset);
    if (!literal) return "prose";
    if (literal.lang === undefined || MARKUP.test(literal.lang)) return "example";
    // MyST's include is the opening line of a fence.
    return literal.start === offset ? "prose" : "fence";
  };
}
