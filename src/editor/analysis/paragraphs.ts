import { currentSrc, type ComparedReference } from "../../records/drift.js";
import { isStale } from "../../records/recorded.js";
import type { LineRange } from "../../records/text.js";
import { indexBy } from "../../st/order.js";
import { extentOf, linesAt, type Extent, type Snapshot } from "./snapshot.js";

/** The text that describes some code. A reference with no text above it stands for its own paragraph. */
export interface Paragraph extends Extent {
  readonly excerpt: string;
  readonly isStale: boolean;
}

/** The paragraphs about the code that starts at a line. */
export interface DescribedCode {
  readonly line: number;
  readonly paragraphs: readonly Paragraph[];
}

function linesOfCode(reference: ComparedReference): readonly LineRange[] {
  return reference.status === "missing" ? [] : reference.snippet.parts.map(({ lines }) => lines);
}

function referencesTo({ checked }: Snapshot, path: string): readonly ComparedReference[] {
  return checked.references.filter((reference) => currentSrc(reference) === path);
}

async function paragraphsOf(
  snapshot: Snapshot,
  references: readonly ComparedReference[],
): Promise<readonly Paragraph[]> {
  const paragraphs = new Map<string, Paragraph>();
  for (const [page, onPage] of indexBy(references, (reference) => reference.page)) {
    const lines = await linesAt(snapshot, page);
    for (const reference of onPage) {
      const { prose, span } = reference;
      const at = prose ? lines.spanOf(prose.lines) : span;
      const id = `${page}:${at.start}`;
      paragraphs.set(id, {
        ...extentOf(page, lines, at),
        excerpt: prose?.excerpt ?? "",
        isStale: isStale(reference) || paragraphs.get(id)?.isStale === true,
      });
    }
  }
  return [...paragraphs.values()];
}

/** The paragraphs whose code takes in this line of a source file. */
export function paragraphsAt(
  snapshot: Snapshot,
  path: string,
  line: number,
): Promise<readonly Paragraph[]> {
  return paragraphsOf(
    snapshot,
    referencesTo(snapshot, path).filter((reference) =>
      linesOfCode(reference).some(([first, last]) => first <= line && line <= last),
    ),
  );
}

/** All the code in a source file that the docs describe. */
export async function describedCode(
  snapshot: Snapshot,
  path: string,
): Promise<readonly DescribedCode[]> {
  const placed = referencesTo(snapshot, path).filter((each) => linesOfCode(each).length > 0);
  const described: DescribedCode[] = [];
  for (const [line, references] of indexBy(placed, (each) => String(linesOfCode(each)[0]?.[0])))
    described.push({ line: Number(line), paragraphs: await paragraphsOf(snapshot, references) });
  return described;
}
