import type { Recorded } from "../../records/drift.js";
import type { Selector } from "../../records/reference.js";
import { sortBy } from "../../st/order.js";
import { selectSnippet } from "../selectors/select.js";
import type { SourceView } from "../source-view.js";
import { locateCode } from "./by-lines.js";
import { LEAST_SCORE } from "./convincing.js";
import { likeness, likenessTo, snippetTokens, tokensOf } from "./tokens.js";

const LINES_TRIED = 5;
const LONGEST_TEXT = 200;

/** When the text that a selector looks for was edited, finds the code and picks new text from it. */
export async function withNewText(
  selector: Selector,
  recorded: Recorded,
  source: SourceView,
): Promise<Selector | undefined> {
  const [code] = recorded.parts;
  if (selector.text === undefined || selector.occurrence !== undefined || code === undefined)
    return undefined;
  const found = await locateCode(
    { code, recorded, scope: recorded.context?.within[0] },
    source,
    false,
  );
  if (!found) return undefined;

  const lines = source.lines().textOf(found.range).split("\n");
  const toOldText = likenessTo(tokensOf(selector.text));
  const usable = lines
    .map((line) => line.trim())
    .filter((line) => line !== "" && line.length <= LONGEST_TEXT)
    .map((text) => ({ text, score: toOldText(tokensOf(text)) }));
  for (const { text } of sortBy(usable, ({ score }) => -score).slice(0, LINES_TRIED)) {
    const candidate = { ...selector, text };
    const snippet = await selectSnippet(source, candidate);
    if (!snippet.ok || snippet.value.matches) continue;
    if (likeness(tokensOf(code), snippetTokens(snippet.value)) >= LEAST_SCORE) return candidate;
  }
  return undefined;
}
