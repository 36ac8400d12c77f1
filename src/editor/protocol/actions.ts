import {
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type Diagnostic,
  type Range,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { z } from "zod";
import { isMarkdown } from "../../text/paths.js";
import { bestReferences } from "../analysis/best-reference.js";
import { pageActions, type PageActions } from "../analysis/page-actions.js";
import type { Fix } from "../analysis/repairs.js";
import type { Extent, Snapshot } from "../analysis/snapshot.js";
import type { ServedProject } from "../served-project.js";
import type { Session } from "../session.js";
import type { Client } from "./client.js";
import { ACCEPT, COPY_REFERENCE, rangeSchema } from "./commands.js";

export const ACTION_KINDS = [
  CodeActionKind.QuickFix,
  CodeActionKind.RefactorRewrite,
  CodeActionKind.Refactor,
];

/** Some editors ask for a fix's edit only once it is chosen. This goes with the fix, to find it again then. */
const fixData = z.object({ folder: z.string(), uri: z.string(), range: rangeSchema });

function extentIn(
  client: Client,
  project: ServedProject,
  file: string,
  { start, end }: Range,
): Extent {
  return {
    path: project.pathOf(file),
    start: client.toPlace(file, start),
    end: client.toPlace(file, end),
  };
}

async function editOf(client: Client, project: ServedProject, fix: Fix): Promise<WorkspaceEdit> {
  return client.toWorkspaceEdit((await fix.edits()).map((edit) => [project, edit]));
}

async function inPage(
  client: Client,
  project: ServedProject,
  { fixes, acceptable }: PageActions,
  { textDocument: { uri }, range, context }: CodeActionParams,
): Promise<readonly CodeAction[]> {
  const withCodes = (codes: readonly string[]): Diagnostic[] =>
    context.diagnostics.filter(
      ({ source, code }) => source === "mddoc" && codes.includes(String(code)),
    );
  const { dataSupport, resolveSupport } = client.capabilities.textDocument?.codeAction ?? {};
  const asksLater = dataSupport === true && resolveSupport?.properties.includes("edit") === true;
  const actions: CodeAction[] = [];
  for (const fix of fixes) {
    const { title, kind, mends } = fix;
    actions.push({
      title,
      kind: mends.length > 0 ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite,
      isPreferred: kind === "certain" && actions.length === 0,
      diagnostics: withCodes(mends),
      ...(asksLater && kind !== "guess"
        ? { data: { folder: project.folder, uri, range } }
        : { edit: await editOf(client, project, fix) }),
    });
  }
  for (const each of acceptable) {
    const title = `Accept: the text is true of ${each.target}`;
    actions.push({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: withCodes(["changed", "stale-mention", "new"]),
      command: { title, command: ACCEPT, arguments: [project.folder, each] },
    });
  }
  return actions;
}

async function resolve(client: Client, session: Session, action: CodeAction): Promise<CodeAction> {
  const { data } = fixData.safeParse(action.data);
  if (!data) return action;
  const project = session.projectIn(data.folder);
  const edit = await project?.ask(async (snapshot) => {
    const extent = extentIn(client, project, client.fileOf(data.uri) ?? "", data.range);
    const fix = (await pageActions(snapshot, extent)).fixes.find(
      ({ title }) => title === action.title,
    );
    return fix && editOf(client, project, fix);
  });
  if (edit) return { ...action, edit };
  throw new ResponseError(
    LSPErrorCodes.RequestFailed,
    "The text has changed since this was offered.",
  );
}

async function inSource(
  { lastPage }: Session,
  project: ServedProject,
  snapshot: Snapshot,
  extent: Extent,
): Promise<readonly CodeAction[]> {
  const page = lastPage === undefined ? undefined : project.pathOf(lastPage);
  return (await bestReferences(snapshot, extent, page)).map((reference) => {
    const title = `Copy reference: ${reference}`;
    const command = { title, command: COPY_REFERENCE, arguments: [reference] };
    return { title, kind: CodeActionKind.Refactor, command };
  });
}

/** Quick fixes in pages, and references to what is selected in other files. */
export function serveActions(client: Client, session: Session): void {
  client.connection.onCodeActionResolve((action) => resolve(client, session, action));
  client.connection.onCodeAction(async (params, token) => {
    const { textDocument, range, context } = params;
    const file = client.fileOf(textDocument.uri);
    if (file === undefined) return [];
    const wants = (kind = ""): boolean =>
      context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
    // An action wherever the cursor rests would keep the editor's light bulb on in every source file.
    const isResting =
      context.triggerKind === CodeActionTriggerKind.Automatic &&
      range.start.line === range.end.line &&
      range.start.character === range.end.character;
    const wantsReference = !isMarkdown(file) && !isResting && wants(CodeActionKind.Refactor);
    const actions = await session.askAll(async (snapshot, project) => {
      if (token.isCancellationRequested) return [];
      const extent = extentIn(client, project, file, range);
      // The reference is for the page that the author came from, so it starts at that page's root.
      const home = session.homeOf(session.lastPage ?? file) ?? session.homeOf(file);
      const isSource = wantsReference && (home ?? session.projects[0]) === project;
      return [
        ...(await inPage(client, project, await pageActions(snapshot, extent), params)),
        ...(isSource ? await inSource(session, project, snapshot, extent) : []),
      ];
    });
    const wanted = actions.filter(({ kind }) => wants(kind));
    // An editor that knows no actions takes bare commands.
    return client.capabilities.textDocument?.codeAction?.codeActionLiteralSupport
      ? wanted
      : wanted.flatMap(({ command }) => command ?? []);
  });
}
