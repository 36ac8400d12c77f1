import type { FoundReference, Syntax } from "../../../pipeline/plugin/toolkit.js";
import { snippetBlocks, type Block } from "./blocks.js";
import { keyFinder, type Catalogue, type SnippetPlace } from "./catalogue.js";
import { keyOf, linkedFile, relink, type SourceLinks } from "./source-links.js";

export function snippetSyntax(
  catalogue: Catalogue,
  links: SourceLinks,
  readsPage: (path: string) => boolean,
): Syntax {
  const find = keyFinder(catalogue);

  /** For a key that no file has. Its source link, if it has one, says where it was. */
  const lost = ({ key }: Block, below: string): SnippetPlace & Pick<FoundReference, "problem"> => {
    const selector = { custom: { name: "snippet", argument: key } };
    const src = linkedFile(below, links);
    const message = `No file that MarkdownSnippets searches has the snippet "${key}".`;
    const near = catalogue.snippets.find(
      (each) => each.key.toLowerCase() === key.toLowerCase(),
    )?.key;
    const hint = near
      ? `Did you mean "${near}"?`
      : `Mark it with "begin-snippet: ${key}" and "end-snippet", or correct the key.`;
    return { src: src ?? key, selector, problem: { code: "missing-name", message, hint } };
  };

  const referencesOf = (block: Block, page: string, text: string): readonly FoundReference[] => {
    const { key, span, copies, closing } = block;
    const found = find(key, page);
    const first = found[0] ?? lost(block, text.slice(span.end, closing?.start ?? span.end));
    if (!copies) {
      const message = `The snippet "${key}" has no <!-- endSnippet -->.`;
      const problem = { code: "unclosed-directive", message, hint: "Add it below the fence." };
      return [{ ...first, span, problem, placement: "block" }];
    }
    // "Snippet: how to do it" is a sentence.
    if (!closing && found.length === 0 && /\s/.test(key)) return [];
    if (copies.length === 0) return [{ ...first, span, placement: "block" }];
    const message = `The code has ${found.length} snippets called "${key}", and this block shows ${copies.length}.`;
    const hint = "Run mdsnippets, which writes one fence for each.";
    const miscount = { code: "stale-copy", message, hint };
    // The order of snippets that share a key has changed between versions, so each fence goes by its source link.
    const left = [...found];
    const take = (index: number): SnippetPlace | undefined =>
      index === -1 ? undefined : left.splice(index, 1)[0];
    const paired = copies
      .map(({ below }) => linkedFile(text.slice(below.start, below.end), links))
      .map((linked) => take(left.findIndex(({ src }) => src === linked)))
      .map((linked) => linked ?? take(0));
    const filled = copies.map((copy, index): FoundReference => {
      const extra = found.length > 0 && { ...first, problem: miscount };
      const target =
        paired[index] ?? (extra || lost(block, text.slice(copy.below.start, copy.below.end)));
      return { ...target, span: copy.span, placement: "fence" };
    });
    const [unshown] = left;
    return unshown && closing
      ? [...filled, { ...unshown, span: closing, problem: miscount, placement: "block" }]
      : filled;
  };

  return {
    name: "mdsnippets",
    find: ({ path, text }, code) =>
      readsPage(path)
        ? snippetBlocks(text, code)
            .flatMap((block) => referencesOf(block, path, text))
            .map((found) => ({ ...found, isFoundByName: true }))
        : [],
    names: () => catalogue.snippets.map(({ key }) => key),
    respell(written, { from, to }) {
      const [old, key = to.src] = [keyOf(from), keyOf(to)];
      if (old === key) return written;
      const pattern = /(?<=snippet:\s*)\S.*?(?=\s*(-->)?\s*$)/i;
      return pattern.test(written) ? written.replace(pattern, () => key) : undefined;
    },
    repair: ({ text }, change) => relink(text, change, links),
  };
}
