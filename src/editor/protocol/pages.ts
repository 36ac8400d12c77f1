import { CompletionItemKind, MarkupKind, type CompletionItem } from "vscode-languageserver/node";
import { Lines } from "../../text/lines.js";
import { isMarkdown } from "../../text/paths.js";
import { completionsAt, type Completion } from "../analysis/completion.js";
import { hoverAt } from "../analysis/hover.js";
import { definitionAt } from "../analysis/navigation.js";
import type { Session } from "../session.js";
import type { Client } from "./client.js";

const ITEM_KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  folder: CompletionItemKind.Folder,
  file: CompletionItemKind.File,
  symbol: CompletionItemKind.Function,
  region: CompletionItemKind.Module,
  key: CompletionItemKind.Field,
  heading: CompletionItemKind.Reference,
  option: CompletionItemKind.Property,
  word: CompletionItemKind.Keyword,
};

function toItem(
  client: Client,
  file: string,
  { label, kind, detail, edit }: Completion,
): CompletionItem {
  return {
    label,
    kind: ITEM_KINDS[kind],
    detail,
    // Editors match what has been typed against this, and that has its escapes.
    ...(edit.text !== label && { filterText: edit.text }),
    textEdit: { range: client.toRange(file, edit), newText: edit.text },
  };
}

/** Completion, hover and go to definition. */
export function servePages(client: Client, session: Session): void {
  const { connection } = client;

  connection.onCompletion(async ({ textDocument, position }, token) => {
    const file = client.fileOf(textDocument.uri) ?? "";
    const text = session.texts.get(file);
    if (text === undefined || !isMarkdown(file)) return [];
    await Promise.all(session.projects.map((each) => each.latest()));
    const project = session.homeOf(file);
    if (!project?.snapshot || token.isCancellationRequested) return [];
    const lines = new Lines(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"));
    const place = client.toPlace(file, position);
    const found = await completionsAt(project.snapshot, project.pathOf(file), lines, place);
    return found.map((completion) => toItem(client, file, completion));
  });

  connection.onHover(async ({ textDocument, position }) => {
    const file = client.fileOf(textDocument.uri);
    if (file === undefined) return null;
    const [found] = await session.askAll(async (snapshot, project) => {
      const hover = await hoverAt(snapshot, project.pathOf(file), client.toPlace(file, position));
      return hover ? [hover] : [];
    });
    if (!found) return null;
    return {
      contents: { kind: MarkupKind.Markdown, value: found.markdown },
      range: client.toRange(file, found.extent),
    };
  });

  connection.onDefinition(async ({ textDocument, position }) => {
    const file = client.fileOf(textDocument.uri);
    if (file === undefined) return [];
    const found = await session.askAll(async (snapshot, project) => {
      const place = client.toPlace(file, position);
      const extent = await definitionAt(snapshot, project.pathOf(file), place);
      return extent ? [client.toLocation(project, extent)] : [];
    });
    return found.slice(0, 1);
  });
}
