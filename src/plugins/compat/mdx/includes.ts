import {
  isMarkdown,
  parseAttributes,
  parseHighlight,
  type FoundReference,
  type ReferenceOptions,
  type Syntax,
} from "../../../pipeline/plugin/toolkit.js";
import type { Span } from "../lines.js";
import {
  attributeText,
  bindingsOf,
  fileOf,
  importPath,
  resolveImport,
  type Aliases,
  type Bindings,
  type Imported,
} from "./bindings.js";
import { isTag, tokensOf, type MdxToken, type Tag } from "./tokens.js";

/** A place where a page shows a file that it imports. */
interface Use extends Pick<FoundReference, "span" | "placement" | "options" | "directive"> {
  readonly file: Imported;
}

/** The props of Docusaurus's `<CodeBlock>` and of Starlight's `<Code>`. */
export function codeOptions({ attributes }: Tag, bindings: Bindings): ReferenceOptions {
  const text = (...names: readonly string[]): string | undefined =>
    attributeText(attributes, bindings, ...names);
  const meta = text("metastring", "meta") ?? "";
  const marked = attributes.find(({ name }) => name === "mark")?.value.replace(/[[\]\s]/g, "");
  return {
    lang: text("language", "lang") ?? /\blanguage-(\S+)/.exec(text("className") ?? "")?.[1],
    title: text("title") ?? parseAttributes(meta).find(({ key }) => key === "title")?.value,
    highlight: parseHighlight(/(?<!=)\{([\d, -]+)\}/.exec(meta)?.[1] ?? marked ?? ""),
  };
}

/** The tags around the expression at `index`, if it is all that they hold. */
export function enclosure(
  tokens: readonly MdxToken[],
  index: number,
  text: string,
): (Span & { readonly tag: Tag }) | undefined {
  const [tag, inner, closing] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (tag?.kind !== "opening" || closing?.kind !== "closing" || !inner) return undefined;
  const around = text.slice(tag.end, inner.start) + text.slice(inner.end, closing.start);
  return /Code(Block)?$/.test(tag.name) && around.trim() === ""
    ? { tag, start: tag.start, end: closing.end }
    : undefined;
}

function usesIn(text: string): readonly Use[] {
  if (!/raw|\.mdx?["']/.test(text)) return [];
  const tokens = tokensOf(text);
  const bindings = bindingsOf(tokens);
  const uses = tokens.flatMap((token, index): Use | [] => {
    if (token.kind === "expression") {
      const file = fileOf(token.code.slice(1, -1), token.start + 1, bindings);
      const block = enclosure(tokens, index, text);
      const { start, end } = block ?? token;
      const options = block && codeOptions(block.tag, bindings);
      return file?.isRaw ? { file, span: { start, end }, options, placement: "block" } : [];
    }
    if (!isTag(token) || token.kind === "closing") return [];
    const span = { start: token.start, end: token.end };
    const partial = bindings.imports.get(token.name);
    if (partial && !partial.isRaw && isMarkdown(partial.path))
      return { file: partial, span, options: { dedent: false }, placement: "text" };
    const file = token.attributes
      .map(({ value, start, isCode }) => (isCode ? fileOf(value, start, bindings) : undefined))
      .find((each) => each?.isRaw);
    return file && token.kind === "empty"
      ? { file, span, options: codeOptions(token, bindings), placement: "block" }
      : [];
  });
  // What code does with a file cannot be shown, but the page still depends on that file.
  const shown = new Set(uses.map(({ file }) => file));
  const others = [...bindings.imports.values()].filter((file) => file.isRaw && !shown.has(file));
  return [
    ...uses,
    ...others.map((file): Use => ({
      file,
      span: file.statement,
      directive: "code_ref",
      placement: "block",
    })),
  ];
}

/** Code that a page imports as text, and Markdown that it imports as a component. */
export function importedFiles(aliases: Aliases): Syntax {
  return {
    name: "mdx",
    find: ({ path: page, text }) =>
      usesIn(text).flatMap(({ file, ...use }) => {
        const src = resolveImport(file.path, page, aliases);
        return src === undefined ? [] : { ...use, src, selector: { lenient: true } };
      }),
    respell(written, { page, from, to }) {
      if (/["'!?\\]/.test(to.src)) return undefined;
      return written.replace(/(?<=["'!])[^"'!?\n]+(?=["'?])/g, (path) =>
        resolveImport(path, page, aliases) === from.src
          ? importPath(path, to.src, page, aliases)
          : path,
      );
    },
    repair({ path: page, text }, { span, to }) {
      const file = usesIn(text).find((use) => use.span.start === span.start)?.file;
      // A path inside the span is `respell`'s to change.
      return file && (file.start < span.start || file.end > span.end)
        ? [{ start: file.start, end: file.end, text: importPath(file.path, to.src, page, aliases) }]
        : [];
    },
  };
}
