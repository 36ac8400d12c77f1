import path from "node:path";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node";
import { findConfig } from "../../host/config/find.js";
import { mergeNotes } from "../../pipeline/report.js";
import { isMarkdown } from "../../text/paths.js";
import type { Underlined } from "../analysis/problems.js";
import type { ServedProject } from "../served-project.js";
import type { Session } from "../session.js";
import type { Client } from "./client.js";

const FIRST_LINE = { line: 1, column: 1, end: { line: 2, column: 1 } };

function toDiagnostic(client: Client, file: string, problem: Underlined): Diagnostic {
  const { code, message, hint, severity, end } = problem;
  return {
    range: client.toRange(file, { start: problem, end }),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "mddoc",
    code,
    message: `${message}\n${hint}`,
  };
}

/** A project that cannot be checked says so in its open pages too, or they would look sound. */
function placed(
  project: ServedProject,
  session: Session,
): readonly (readonly [string, Underlined])[] {
  const { failure, problems, folder } = project;
  if (!failure) return problems.map((problem) => [project.fileOf(problem.file), problem]);
  const config = findConfig(folder);
  const [first] = problems;
  if (!first || !project.isBroken) return [];
  const where = first.file === "" ? "" : ` (${first.file}:${first.line})`;
  const message = `This page is not being checked. ${first.message}${where}`;
  return [
    ...problems.flatMap((problem) => {
      const file = problem.file === "" ? config : path.resolve(folder, problem.file);
      return file === undefined ? [] : [[file, problem] as const];
    }),
    ...[...session.texts.keys()]
      .filter((file) => isMarkdown(file) && session.homeOf(file) === project)
      .map((file) => [file, { ...first, ...FIRST_LINE, message }] as const),
  ];
}

/** What the editor's log gets: what was not checked, and where a plugin or mddoc itself failed. */
function logOf({ failure, snapshot, root }: ServedProject): readonly string[] {
  if (failure) return failure.cause instanceof Error ? [failure.cause.stack ?? ""] : [];
  return mergeNotes(snapshot?.checked.notes ?? []).map(({ message }) => `${root}: ${message}`);
}

/** Tells the editor of the diagnostics of every file, open or not, whenever they differ from what it has. */
export class Publisher {
  #sent = new Map<string, string>();
  #logged = new Set<string>();

  constructor(private readonly client: Client) {}

  publish(session: Session): void {
    const { client } = this;
    const byFile = new Map<string, Map<string, Diagnostic>>();
    for (const file of [...this.#sent.keys(), ...session.texts.keys()]) byFile.set(file, new Map());
    for (const project of session.projects) {
      for (const [file, problem] of placed(project, session)) {
        const diagnostic = toDiagnostic(client, file, problem);
        const known = byFile.get(file) ?? new Map<string, Diagnostic>();
        byFile.set(file, known.set(JSON.stringify(diagnostic), diagnostic));
      }
    }
    for (const [file, found] of byFile) {
      const version = client.documentOf(file)?.version;
      const state = [version, ...found.keys()].join();
      if (state === this.#sent.get(file)) continue;
      // Until its own project's check ends, the diagnostics of an open file are those of an older version.
      if (version !== undefined && session.homeOf(file)?.isChecking) continue;
      if (state === "") this.#sent.delete(file);
      else this.#sent.set(file, state);
      const diagnostics = [...found.values()];
      void client.connection.sendDiagnostics({ uri: client.uriOf(file), version, diagnostics });
    }
    const log = new Set(session.projects.filter(({ isChecking }) => !isChecking).flatMap(logOf));
    for (const line of log) if (!this.#logged.has(line)) client.connection.console.info(line);
    this.#logged = log;
  }
}
