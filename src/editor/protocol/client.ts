import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeLensRefreshRequest,
  ShowMessageNotification,
  TextDocuments,
  type ClientCapabilities,
  type Connection,
  type Location,
  type MessageType,
  type Position,
  type Range,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { hasByteOrderMark, hasWindowsLineEnds } from "../../host/editor/disk-views.js";
import { attempt, contains, realPathOf } from "../../host/files/system.js";
import type { Place } from "../../records/text.js";
import type { Extent, Replacement } from "../analysis/snapshot.js";
import type { ServedProject } from "../served-project.js";

const MARK = "\ufeff";

/** The editor: what it can do, what it has open, and its names for files. */
export class Client {
  readonly documents = new TextDocuments(TextDocument);
  capabilities: ClientCapabilities = {};
  /** Projects go by real paths. An editor that came through a symlink must get its own paths back. */
  #folders: readonly { readonly given: string; readonly real: string }[] = [];
  readonly #openUris = new Map<string, string>();
  /** Most editors strip a byte order mark. One that has sent one is taken to count it as a column in closed files too. */
  #countsMarks = false;

  constructor(readonly connection: Connection) {}

  /** Gives the folders' real paths. */
  setFolders(uris: Iterable<string>): readonly string[] {
    this.#folders = [...uris].flatMap((uri) => {
      const given = attempt(() => path.resolve(fileURLToPath(uri)));
      return given === undefined ? [] : { given, real: realPathOf(given) };
    });
    return this.#folders.map(({ real }) => real);
  }

  /** Undefined for what is not a file, such as an untitled buffer or one side of a diff. */
  fileOf(uri: string): string | undefined {
    const file = attempt(() => fileURLToPath(uri));
    if (file === undefined) return undefined;
    const folder = this.#folders.find(({ given }) => contains(given, file));
    return folder
      ? path.join(folder.real, path.relative(folder.given, file))
      : path.join(realPathOf(path.dirname(file)), path.basename(file));
  }

  uriOf(file: string): string {
    const folder = this.#folders.find(({ real }) => contains(real, file));
    const given = folder ? path.join(folder.given, path.relative(folder.real, file)) : file;
    return this.#openUris.get(file) ?? pathToFileURL(given).href;
  }

  /** Editors differ in how they escape a URI, so an open file keeps the one that it came with. */
  setOpen(file: string, uri: string | undefined): void {
    if (uri === undefined) this.#openUris.delete(file);
    else this.#openUris.set(file, uri);
    this.#countsMarks ||= this.documentOf(file)?.getText().startsWith(MARK) === true;
  }

  documentOf(file: string): TextDocument | undefined {
    return this.documents.get(this.#openUris.get(file) ?? "");
  }

  tell(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  /** A source file's lenses change with the pages, which the editor cannot know. */
  refreshLenses(): void {
    if (this.capabilities.workspace?.codeLens?.refreshSupport)
      this.connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  }

  /** Both sides count columns in UTF-16 code units, but mddoc's texts never have a byte order mark. */
  #shiftOf(file: string, line: number): number {
    if (line !== 1 || !this.#countsMarks) return 0;
    return (this.documentOf(file)?.getText().startsWith(MARK) ?? hasByteOrderMark(file)) ? 1 : 0;
  }

  toPlace(file: string, { line, character }: Position): Place {
    return { line: line + 1, column: Math.max(1, character + 1 - this.#shiftOf(file, line + 1)) };
  }

  toRange(file: string, { start, end }: Omit<Extent, "path">): Range {
    const toPosition = ({ line, column }: Place): Position => ({
      line: line - 1,
      character: column - 1 + this.#shiftOf(file, line),
    });
    return { start: toPosition(start), end: toPosition(end) };
  }

  toLocation(project: ServedProject, extent: Extent): Location {
    const file = project.fileOf(extent.path);
    return { uri: this.uriOf(file), range: this.toRange(file, extent) };
  }

  toWorkspaceEdit(edits: readonly (readonly [ServedProject, Replacement])[]): WorkspaceEdit {
    const byFile = new Map<string, Map<string, Replacement>>();
    for (const [project, edit] of edits) {
      const file = project.fileOf(edit.path);
      // Two projects that share a page ask for each of its edits twice.
      const known = byFile.get(file) ?? new Map<string, Replacement>();
      byFile.set(file, known.set(JSON.stringify(edit.start), edit));
    }
    const changes = [...byFile].map(([file, replacements]) => {
      const document = this.documentOf(file);
      const isWindows = document?.getText().includes("\r\n") ?? hasWindowsLineEnds(file);
      return {
        textDocument: { uri: this.uriOf(file), version: document?.version ?? null },
        edits: [...replacements.values()].map(({ text, ...extent }) => ({
          range: this.toRange(file, extent),
          newText: isWindows ? text.replaceAll("\n", "\r\n") : text,
        })),
      };
    });
    // With a version, the editor refuses an edit to a text that has changed since.
    return this.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: changes }
      : { changes: Object.fromEntries(changes.map((each) => [each.textDocument.uri, each.edits])) };
  }
}
