import type { Root } from "mdast";
import { callPlugin } from "../records/problems.js";
import type { CodeSpan, FoundReference, ReadingPlugin } from "../records/syntax.js";
import type { Span, TextFile } from "../records/text.js";
import {
  editsByLine,
  editTraced,
  spanBefore,
  type EditedText,
  type TracedText,
} from "./traced-text.js";
import { isFenced, spanAround, spanOf, walk } from "./tree.js";

interface FoundInDialect extends FoundReference {
  readonly syntax: string;
  readonly inCode: boolean;
}

/** What the plugins' syntaxes do to one text: a page, or the part of a file that a page includes. */
export interface Dialect {
  /** Turns the dialect's own blocks into Markdown that the parser knows. */
  rewrite(traced: TracedText, path: string): EditedText;
  /** The references that are written in the plugins' syntaxes, with their spans in this text. */
  find(traced: TracedText, file: TextFile): readonly FoundInDialect[];
}

export function dialectOf(
  plugins: readonly ReadingPlugin[],
  parse: (text: string) => Root,
): Dialect {
  const syntaxes = plugins.flatMap(({ name, syntaxes = [] }) =>
    syntaxes.map((syntax) => ({ name, syntax })),
  );

  const rewrite: Dialect["rewrite"] = (traced, path) =>
    syntaxes.reduce(
      (before, { name, syntax }) => {
        const after = callPlugin(name, `the syntax "${syntax.name}", on ${path}`, () => {
          const result = syntax.rewrite?.(before.text) ?? [];
          return editTraced(
            before,
            typeof result === "string" ? editsByLine(before.text, result) : result,
          );
        });
        return {
          ...after,
          forth: (offset) => after.forth(before.forth(offset)),
          back: (offset) => before.back(after.back(offset)),
        };
      },
      editTraced(traced, []),
    );

  /** Asked of the rewritten text, where the indented body of an admonition is no longer code. */
  const spansIn = (traced: TracedText, path: string): readonly [CodeSpan[], Span[]] => {
    const rewritten = rewrite(traced, path);
    const [code, html]: [CodeSpan[], Span[]] = [[], []];
    walk(parse(rewritten.text), (node) => {
      if (node.type !== "code" && node.type !== "inlineCode" && node.type !== "html") return;
      const span = spanBefore(rewritten, spanOf(node));
      if (node.type === "html") html.push(span);
      else if (node.type === "inlineCode") code.push({ ...span, kind: "inline" });
      else code.push({ ...span, kind: isFenced(node, rewritten.text) ? "fenced" : "indented" });
    });
    return [code, html];
  };

  return {
    rewrite,
    find(traced, { path, hash }) {
      const [code, html] = syntaxes.length > 0 ? spansIn(traced, path) : [[], []];

      return syntaxes.flatMap(({ name, syntax }) =>
        callPlugin(name, `the syntax "${syntax.name}", on ${path}`, () =>
          structuredClone(syntax.find({ path, text: traced.text, hash }, code, html)).map(
            (found) => ({
              ...found,
              syntax: syntax.name,
              inCode: spanAround(code, found.span.start) !== undefined,
            }),
          ),
        ),
      );
    },
  };
}
