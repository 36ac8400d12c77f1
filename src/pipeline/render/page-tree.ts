import type { Code, Nodes, Root } from "mdast";
import type { Diagnostic } from "../../records/diagnostic.js";
import { indexBy } from "../../st/order.js";
import type { WrittenAt } from "./formula-marks.js";
import type { PageInput, Shown } from "./page-input.js";

/** A page's tree, and the way from its nodes back to the references that they were read as. */
export interface PageTree {
  readonly tree: Root;
  referenceOf(node: Nodes): Shown | undefined;
  placeOf(node: Nodes): WrittenAt;
  errorAt(node: Nodes): Diagnostic | undefined;
  /** The includes whose text stands in a code block. */
  quotedIn(node: Code): readonly Shown[];
}

export function pageTree(json: string, { page, references, errors }: PageInput): PageTree {
  const byNode = new Map(
    references.map((reference) => [`${reference.page} ${reference.node}`, reference]),
  );
  const byId = new Map(references.map((reference) => [reference.id, reference]));
  const byLine = indexBy(errors, ({ file, line }) => `${file}:${line}`);
  return {
    tree: JSON.parse(json) as Root,
    referenceOf({ type, written }) {
      if (!written) return undefined;
      const [, start, , file = page.path] = written;
      return byNode.get(`${file} ${type === "linkReference" ? "link" : type} ${start}`);
    },
    placeOf: ({ written }) => ({ file: written?.[3] ?? page.path, line: written?.[0] ?? 1 }),
    errorAt(node) {
      const [line = 0, , , file = page.path] = node.written ?? [];
      const height = node.type === "codeDirective" ? node.value.split("\n").length : 1;
      return Array.from(
        { length: height },
        (_, below) => byLine.get(`${file}:${line + below}`)?.[0],
      ).find(Boolean);
    },
    quotedIn: ({ data }) => data?.quoted?.flatMap((id) => byId.get(id) ?? []) ?? [],
  };
}
