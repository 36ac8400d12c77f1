import { MessageType, type CodeLens } from "vscode-languageserver/node";
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { plural } from "../../text/lines.js";
import { describedCode, paragraphsAt } from "../analysis/paragraphs.js";
import { planRename, type Move } from "../analysis/rename.js";
import type { Session } from "../session.js";
import type { Client } from "./client.js";
import { SHOW_PARAGRAPHS, type ShownParagraph } from "./commands.js";

type LensParagraph = ShownParagraph & { readonly isStale: boolean };

function toLens(uri: string, line: number, paragraphs: readonly LensParagraph[]): CodeLens {
  const stale = paragraphs.filter(({ isStale }) => isStale).length;
  const title = plural(paragraphs.length, "paragraph") + (stale > 0 ? `, ${stale} stale` : "");
  const start = { line: line - 1, character: 0 };
  return {
    range: { start, end: start },
    command: { title, command: SHOW_PARAGRAPHS, arguments: [paragraphs, uri, start] },
  };
}

/** Code lenses, find references, and the edits that go with a file's new name. */
export function serveSources(client: Client, session: Session): void {
  const { connection } = client;

  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    const file = client.fileOf(uri);
    if (file === undefined) return [];
    const found = await session.askAll(async (snapshot, project) =>
      (await describedCode(snapshot, project.pathOf(file))).flatMap(({ line, paragraphs }) =>
        paragraphs.map((paragraph) => {
          const { path, start, excerpt, isStale } = paragraph;
          const title = `${path}:${start.line} ${excerpt}`.trim();
          return { line, shown: { ...client.toLocation(project, paragraph), title, isStale } };
        }),
      ),
    );
    // Several projects may describe the same code.
    const byLine = new Map<number, readonly LensParagraph[]>();
    for (const { line, shown } of qsort(
      found,
      by(({ line }) => line),
    ))
      byLine.set(line, [...(byLine.get(line) ?? []), shown]);
    return [...byLine].map(([line, paragraphs]) => toLens(uri, line, paragraphs));
  });

  connection.onReferences(async ({ textDocument, position }) => {
    const file = client.fileOf(textDocument.uri);
    if (file === undefined) return [];
    return session.askAll(async (snapshot, project) => {
      const paragraphs = await paragraphsAt(snapshot, project.pathOf(file), position.line + 1);
      return paragraphs.map((paragraph) => client.toLocation(project, paragraph));
    });
  });

  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const plans = await session.askAll(async (snapshot, project) => {
      const moves = files.flatMap(({ oldUri, newUri }): readonly Move[] => {
        const [from, to] = [client.fileOf(oldUri), client.fileOf(newUri)];
        return from && to ? [[project.pathOf(from), project.pathOf(to)]] : [];
      });
      // A project that moves as a whole keeps its paths.
      const inner = moves.filter(([from]) => !/^(\.\.(\/|$))*$/.test(from));
      return [{ project, ...(await planRename(snapshot, inner)) }];
    });
    const left = [
      ...plans.flatMap(({ leftBehind }) => leftBehind),
      ...session.projects.flatMap(({ isBroken, root }) =>
        isBroken ? `those in ${root}, which cannot be checked now` : [],
      ),
    ];
    if (left.length > 0)
      client.tell(
        MessageType.Warning,
        `Some references or links could not follow the new name: ${left.join(", ")}.`,
      );
    const edits = plans.flatMap((plan) => plan.edits.map((edit) => [plan.project, edit] as const));
    return edits.length > 0 ? client.toWorkspaceEdit(edits) : null;
  });
}
