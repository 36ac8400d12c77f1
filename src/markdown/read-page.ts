import type { Root } from "mdast";
import type { Diagnostic } from "../records/diagnostic.js";
import type { Document } from "../records/page.js";
import { callPlugin } from "../records/problems.js";
import { referenceId, type Reference } from "../records/reference.js";
import type { Remark } from "../records/remarks.js";
import type { Expansion, InDialect } from "../records/summaries.js";
import type { ReadingPlugin } from "../records/syntax.js";
import type { TextFile } from "../records/text.js";
import { memoize } from "../st/memoize.js";
import { Lines } from "../text/lines.js";
import { dialectOf } from "./dialect.js";
import { readFrontMatter } from "./front-matter.js";
import { applyConventions } from "./ids.js";
import { expandIncludes, type Inclusion } from "./includes.js";
import { readLinks } from "./links.js";
import { diagnosticAt, placeFinder, type PageText } from "./page-text.js";
import { readReferences, type Placed } from "./references.js";
import { needsRegion } from "./spellings/link.js";
import { titlesOf, type Titles } from "./title.js";
import { originOf, spanAfter, spanBefore } from "./traced-text.js";
import { spanOf, walk } from "./tree.js";
import { undefinedLabels } from "./undefined-labels.js";
import { transformTree } from "./unified-plugins.js";
import { findUnreadIncludes, type UnreadInclude } from "./unread/find-unread.js";
import { parseWithinLimits } from "./within-limits.js";

export interface ReadPage extends Titles, Pick<Document, "frontMatter" | "anchors" | "links"> {
  /** Each node has `written`, in place of a position. */
  readonly tree: Root;
  /** Those of the Markdown that it includes, too. */
  readonly references: readonly Reference[];
  readonly diagnostics: readonly Diagnostic[];
  readonly unread: readonly UnreadInclude[];
  readonly expansion: Expansion;
  readonly undefinedLabels: readonly Remark[];
  readonly inDialect?: InDialect;
}

/** Trades each node's position in the parsed text for the place where it was written. */
function markOrigins(tree: Root, page: TextFile, text: PageText): void {
  tree.position = undefined;
  walk(tree, (node) => {
    if (node.data?.destination) node.data.destination = undefined;
    if (!node.position) return;
    const origin = text.originOf(spanOf(node));
    const { file, start, end } = origin;
    const { line } = text.placeOf(origin);
    node.written = file.path === page.path ? [line, start, end] : [line, start, end, file.path];
    node.position = undefined;
  });
}

async function withoutHeadingLinks(
  candidates: readonly Placed[],
  hasCode: ((reference: Reference) => Promise<boolean>) | undefined,
): Promise<readonly Placed[]> {
  const kept: Placed[] = [];
  for (const candidate of candidates) {
    const { reference } = candidate;
    const selector = { name: reference.selector.name, only: "region" } as const;
    if (!needsRegion(reference) || (await hasCode?.({ ...reference, selector })))
      kept.push(candidate);
  }
  return kept;
}

/**
 * The one reading of a page. Its includes are put in place and its dialect is rewritten, and all that is checked
 * or published comes from the tree of that text. `include` gives what an include stands for, and `hasCode`
 * says whether a reference selects anything.
 */
export async function readPage(
  page: TextFile,
  allPlugins: readonly ReadingPlugin[],
  include: (reference: Reference) => Promise<Inclusion | undefined>,
  hasCode?: (reference: Reference) => Promise<boolean>,
): Promise<ReadPage> {
  const plugins = allPlugins.filter(
    ({ name, reads }) => !reads || callPlugin(name, `reads, on ${page.path}`, () => reads(page)),
  );
  // Syntaxes are told where the code blocks are, which takes a tree. With no includes, that tree is the page's.
  const parse = memoize((text: string) => parseWithinLimits({ path: page.path, text }, plugins));
  const placeOf = placeFinder();
  const dialect = dialectOf(plugins, (text) => parse(text).tree);
  const expanded = await expandIncludes(page, dialect, include, placeOf);
  const rewritten = dialect.rewrite(expanded, page.path);
  const text: PageText = {
    lines: new Lines(rewritten.text),
    originOf: (span) => originOf(rewritten, span),
    placeOf,
  };
  const parsed = parse(rewritten.text);

  const frontMatter = await readFrontMatter(parsed.tree, rewritten.text);
  const included = expanded.found.map((found) => ({
    ...found,
    at: spanAfter(rewritten, found.at),
  }));
  const { placed: candidates, problems } = readReferences(parsed.tree, text, included, plugins);
  const placed = await withoutHeadingLinks(candidates, hasCode);
  const references = placed.map(({ reference }) => reference);
  const unread = findUnreadIncludes(expanded, rewritten, parsed.tree, references, plugins);
  const parsedFile = { path: page.path, text: rewritten.text };
  const tree = await transformTree(parsed.tree, parsedFile, plugins, "remarkPlugins");
  const read = readLinks(tree, text.lines);
  const codeLinks = new Set(
    references.map(({ spelling }) => spelling.kind === "link" && spelling.url),
  );
  const links = read.links.filter(({ url, embedded }) => embedded || !codeLinks.has(url));
  const document = { path: page.path, text: expanded.text, frontMatter: frontMatter.data };
  const { ids, inDialect } = applyConventions(tree, document, plugins);
  const titles = await titlesOf(tree, frontMatter.data);
  const labels = undefinedLabels(tree, text);
  markOrigins(tree, page, text);

  return {
    tree,
    frontMatter: frontMatter.data,
    ...titles,
    anchors: [...ids, ...read.ids],
    ...(inDialect && { inDialect }),
    links: links.map(({ url, span, embedded }) => {
      const origin = text.originOf(span);
      const { file, start, end } = origin;
      return {
        url,
        span: { start, end },
        embedded,
        ...placeOf(origin),
        ...(file.path !== page.path && { file: file.path }),
      };
    }),
    references,
    diagnostics: [
      ...expanded.diagnostics,
      ...[...parsed.problems, ...frontMatter.problems, ...problems].map((problem) =>
        diagnosticAt(problem, text),
      ),
    ],
    undefinedLabels: labels,
    unread,
    expansion: {
      ...(expanded.text !== page.text && { text: expanded.text }),
      references: placed.flatMap(({ reference, drawnAt }) =>
        drawnAt ? { id: referenceId(reference), ...spanBefore(rewritten, drawnAt) } : [],
      ),
      links: links.flatMap(({ url, span }) =>
        span.end > span.start ? { url, ...spanBefore(rewritten, span) } : [],
      ),
    },
  };
}
