import type { Nodes, Root } from "mdast";
import { LIMITS } from "../limits.js";
import type { Plugin } from "../plugin.js";
import { diagnostic } from "../problems.js";
import type { Diagnostic } from "../records/diagnostic.js";
import type { TextFile } from "../records/text.js";
import { Lines } from "../text/lines.js";
import { parseMarkdown } from "./parser.js";
import { spanOf } from "./tree.js";

// The parser takes quadratic time over these, so they are refused before it starts.
const DEEP_CONTAINERS = new RegExp(
  String.raw`^(?: {0,3}(?:>|[-*+] |\d{1,9}[.)] )){${LIMITS.nesting + 1}}(?![-* ]*$)`,
  "m",
);
const DEEP_BRACKETS = new RegExp(String.raw`(?:!?\[){${LIMITS.nesting * 10}}`);

function tooDeepAt(tree: Root): number | undefined {
  let level: readonly Nodes[] = [tree];
  for (let depth = 0; depth <= LIMITS.nesting && level.length > 0; depth++) {
    level = level.flatMap((node): readonly Nodes[] => ("children" in node ? node.children : []));
  }
  return level[0] && spanOf(level[0]).start;
}

/** Parses a page, or says where it nests deeper than the steps that walk its tree can follow. */
export function parseWithinLimits(
  file: Pick<TextFile, "path" | "text">,
  plugins: readonly Plugin[],
): { readonly tree: Root; readonly diagnostics: readonly Diagnostic[] } {
  let offset = (DEEP_CONTAINERS.exec(file.text) ?? DEEP_BRACKETS.exec(file.text))?.index;
  if (offset === undefined) {
    try {
      const tree = parseMarkdown(file, plugins);
      offset = tooDeepAt(tree);
      if (offset === undefined) return { tree, diagnostics: [] };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  const problem = {
    code: "limit",
    message: `This page nests more than ${LIMITS.nesting} levels deep.`,
    hint: "Flatten the lists, quotes or emphasis here.",
  };
  return {
    tree: { type: "root", children: [{ type: "code", value: file.text }] },
    diagnostics: [diagnostic(problem, file.path, new Lines(file.text).placeOf(offset ?? 0))],
  };
}
