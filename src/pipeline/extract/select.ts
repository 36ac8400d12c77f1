import { failure, success } from "../problems.js";
import type { Outcome } from "../records/diagnostic.js";
import type { Selector, Snippet } from "../records/reference.js";
import { describeTarget } from "../selector-text.js";
import type { Selection } from "./selection.js";
import { selectCustom } from "./selectors/custom.js";
import { selectFromTo } from "./selectors/from-to.js";
import { selectLines, sliceLines } from "./selectors/lines.js";
import { selectName } from "./selectors/name.js";
import { selectText } from "./selectors/text.js";
import { cutSnippet } from "./snippet.js";
import type { SourceView } from "./source-view.js";

async function selectScope(source: SourceView, selector: Selector): Promise<Outcome<Selection>> {
  const { custom, name, lines, lenient } = selector;
  if (custom) return selectCustom(source, custom.name, custom.argument);
  // With `text`, it is the statement found that has parts, not the symbol around it.
  if (name !== undefined)
    return selectName(source, name, selector.text ? { only: selector.only } : selector);
  if (lines) return selectLines(source, lines, lenient);
  return success({ spans: [source.lines().spanOf([1, Math.max(1, source.lines().count)])] });
}

async function select(source: SourceView, selector: Selector): Promise<Outcome<Selection>> {
  const { text, from, name, part } = selector;
  const hasParts =
    source.language.grammar !== undefined ||
    (source.language.name === "markdown" && part === "body");
  if (part && (!hasParts || (name === undefined && text === undefined))) {
    return failure(
      "missing-part",
      `part=${part} needs a symbol or statement.`,
      "Select one with #name or text=, in a language that has symbols.",
    );
  }
  const scope = await selectScope(source, selector);
  if (!scope.ok) return scope;
  if (selector.slice) return sliceLines(source, scope.value.spans, selector.slice);
  if (text !== undefined) return selectText(source, scope.value.spans, text, selector);
  return from === undefined ? scope : selectFromTo(source, scope.value.spans, from, selector);
}

/** The code that a selector means in a file. Never an empty snippet in place of an error. */
export async function selectSnippet(
  source: SourceView,
  selector: Selector,
): Promise<Outcome<Snippet>> {
  const selection = await select(source, selector);
  if (!selection.ok) return selection;
  const snippet = cutSnippet(source, selection.value);
  if (snippet.text !== "" || selector.lenient) return success(snippet);
  const message = `${describeTarget({ src: source.file.path, selector })} is empty.`;
  return failure("empty-selection", message, "Point the reference at lines that hold code.");
}
