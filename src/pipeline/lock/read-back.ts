import type { Nodes } from "mdast";
import { readPage, type ReadPage } from "../../markdown/read-page.js";
import { walk } from "../../markdown/tree.js";
import type { ComparedReference } from "../../records/drift.js";
import type { Reference, Target } from "../../records/reference.js";
import type { ReadingPlugin } from "../../records/syntax.js";
import { selectorText } from "../../source/selectors/spelling.js";
import { groupBy, indexBy } from "../../st/order.js";
import { digest } from "../../text/digest.js";
import { applyEdits, type Edit } from "../../text/edits.js";
import { sameIgnoringLineEnds } from "../../text/lines.js";

/** Edits to one reference, and what they are meant to make of it. */
interface Intent {
  readonly reference: ComparedReference;
  readonly edits: readonly Edit[];
  readonly to?: Target;
  readonly copy?: string;
}

function nodesOf({ tree }: ReadPage): readonly Nodes[] {
  const nodes: Nodes[] = [];
  walk(tree, (node) => nodes.push(node));
  return nodes;
}

function contentOf(node: Nodes): string {
  if ("value" in node) return node.value;
  return "children" in node ? `${"url" in node ? node.url : ""} ${node.children.length}` : "";
}

function isAsIntended(before: Reference, after: Reference | undefined, intent?: Intent): boolean {
  const { src, selector } = intent?.to ?? before;
  const restOf = ({ directive, spelling, options }: Reference): string =>
    // Some tools name a block after its file, and number its lines as the file does.
    JSON.stringify([
      directive,
      spelling.kind,
      spelling.kind === "syntax" ? spelling.syntax : { ...options, lang: undefined },
    ]);
  return (
    after !== undefined &&
    restOf(after) === restOf(before) &&
    [after.src, ...(after.fallbacks ?? [])].includes(src) &&
    selectorText(after.selector) === selectorText(selector) &&
    sameIgnoringLineEnds(
      (after.copy?.text ?? "").trim(),
      (intent?.copy ?? before.copy?.text ?? "").trim(),
    )
  );
}

async function misreadIn(
  path: string,
  text: string,
  intents: readonly Intent[],
  plugins: readonly ReadingPlugin[],
): Promise<readonly Intent[]> {
  const read = (content: string): Promise<ReadPage> =>
    readPage({ path, text: content, hash: digest(content) }, plugins, () =>
      Promise.resolve(undefined),
    );
  const before = await read(text);
  const oldNodes = nodesOf(before);

  const readsAsIntended = async (some: readonly Intent[]): Promise<boolean> => {
    const edits = some.flatMap((intent) => intent.edits);
    const after = await read(applyEdits(text, edits));
    const byStart = new Map(some.map((intent) => [intent.reference.span.start, intent]));
    const nodes = nodesOf(after);
    const isEdited = ({ written: [, from, to] = [0, 0, 0] }: Nodes): boolean =>
      edits.some(({ start, end }) => start <= to && from <= end);
    return (
      after.diagnostics.length <= before.diagnostics.length &&
      after.references.length === before.references.length &&
      before.references.every((each, index) =>
        isAsIntended(each, after.references[index], byStart.get(each.span.start)),
      ) &&
      nodes.length === oldNodes.length &&
      oldNodes.every((old, index) => {
        const node = nodes[index];
        return node?.type === old.type && (contentOf(node) === contentOf(old) || isEdited(old));
      })
    );
  };
  // Halving finds the few that fail without a parse for each. If each half reads well alone, both are refused.
  const failing = async (groups: readonly (readonly Intent[])[]): Promise<readonly Intent[]> => {
    if (await readsAsIntended(groups.flat())) return [];
    const half = groups.length >> 1;
    const found =
      half > 0
        ? [...(await failing(groups.slice(0, half))), ...(await failing(groups.slice(half)))]
        : [];
    return found.length > 0 ? found : groups.flat();
  };
  // Links that share a definition share their edit.
  return failing([...groupBy(intents, ({ edits }) => edits[0]?.start).values()]);
}

/** Reads each page back as it would be written, and gives the intents whose edits do more, or less, than is meant. */
export async function misread(
  intents: readonly Intent[],
  textOf: (page: string) => string,
  plugins: readonly ReadingPlugin[],
): Promise<readonly Intent[]> {
  const found: Intent[] = [];
  const byPage = indexBy(intents, ({ reference }) => reference.realPage ?? reference.page);
  for (const [path, group] of byPage) {
    const text = group[0] ? textOf(group[0].reference.page) : "";
    found.push(...(await misreadIn(path, text, group, plugins)));
  }
  return found;
}
