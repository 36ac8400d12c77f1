import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { blankOut } from "../blank-out.js";
import type { Language, Unreadable } from "../languages/language.js";
import { nodesAt } from "./nodes.js";
import { outlineOf, type Outline } from "./outline.js";

const MOST_PARSES = 4;

/** Whether one node starts and ends with the braces around `body`. */
function pairsBraces(root: SyntaxNode, body: Span): boolean {
  return [root, ...nodesAt(root, body.start - 1)].some(
    ({ start, end }) => start === body.start - 1 && end === body.end + 1,
  );
}

/** Blanks out what the grammar cannot read, and outlines the rest. */
export async function readOutline(
  written: string,
  language: Language,
  parse: (text: string) => Promise<SyntaxNode>,
): Promise<Outline> {
  const unreadable: readonly Unreadable[] =
    (language.unreadable ?? language.markup)?.(written) ?? [];
  const macros = unreadable.filter(({ leads }) => leads);
  let bodies = unreadable.filter(({ isBody }) => isBody);
  let text = blankOut(
    written,
    unreadable.filter(({ isBody }) => !isBody),
  );
  for (let round = 1; ; round++) {
    const root = await parse(text);
    // A macro in a function's body can make that function end too early or too late.
    const misread = new Set(bodies.filter((body) => !pairsBraces(root, body)));
    if (misread.size === 0 || round === MOST_PARSES) return outlineOf(root, text, language, macros);
    text = blankOut(text, [...misread]);
    bodies = bodies.filter((body) => !misread.has(body));
  }
}
