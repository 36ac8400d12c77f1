import type { Selector, Snippet } from "../../records/reference.js";
import type { Language } from "../languages/language.js";
import { sameMeaning } from "../meaning/same-meaning.js";
import { viewSource, type SourceView } from "../source-view.js";
import { selectSnippet } from "./select.js";

/** The mddoc that wrote format 1 of the lock knew nothing of script blocks, macros and heredocs. */
function languageOfFormatOne(language: Language): Language {
  const { name, files, markup, symbols } = language;
  if (markup) return { name, files };
  return {
    ...language,
    unreadable: undefined,
    symbols: symbols && { ...symbols, hasLooseHeredocs: false },
  };
}

const viewOfFormatOne = ({ file, tools, language }: SourceView): SourceView =>
  viewSource(file, tools, languageOfFormatOne(language));

/**
 * A record in format 1 of the lock may hold less than its selector finds: the first line of a heredoc,
 * or the first part of an anchor. This gives that lesser snippet, if it still means the same as the record.
 */
export async function asFormatOne(
  source: SourceView,
  selector: Selector,
  recorded: readonly string[],
  commentsCount: boolean,
): Promise<Snippet | undefined> {
  const view = source.derived(viewOfFormatOne);
  const { custom } = selector;
  const found = await selectSnippet(view, {
    ...selector,
    custom: custom && { name: custom.name, argument: custom.argument },
  });
  return found.ok && (await sameMeaning(recorded, found.value, view, commentsCount))
    ? found.value
    : undefined;
}
