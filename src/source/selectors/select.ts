import type { Outcome } from "../../records/diagnostic.js";
import { failure, success } from "../../records/problems.js";
import type { Selector, Snippet } from "../../records/reference.js";
import { cutSnippet, type Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { describeTarget } from "./spelling.js";
import { SELECTORS, type SelectorField } from "./table.js";

/** What the first field that has an answer gives. */
function firstAnswer<T>(ask: (field: SelectorField) => T | undefined): T | undefined {
  return Object.values(SELECTORS).reduce<T | undefined>(
    (found, field) => found ?? ask(field),
    undefined,
  );
}

async function select(source: SourceView, selector: Selector): Promise<Outcome<Selection>> {
  const { text, name, part } = selector;
  const hasParts =
    source.language.grammar !== undefined ||
    (source.language.name === "markdown" && part === "body");
  if (part && (!hasParts || (name === undefined && text === undefined))) {
    const hint = "Select one with #name or text=, in a language that has symbols.";
    return failure("missing-part", `part=${part} needs a symbol or statement.`, hint);
  }
  const lines = source.lines();
  const area =
    (await firstAnswer(({ pick }) => pick?.(source, selector))) ??
    success({ spans: [lines.spanOf([1, Math.max(1, lines.count)])] });
  if (!area.ok) return area;
  return firstAnswer(({ narrow }) => narrow?.(source, area.value.spans, selector)) ?? area;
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
