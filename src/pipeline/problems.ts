import type { Diagnostic, Outcome, Problem, Severity } from "./records/diagnostic.js";
import type { Reference } from "./records/reference.js";
import type { Place } from "./records/text.js";

export function success<T>(value: T): Outcome<T> {
  return { ok: true, value };
}

export function failure(code: string, message: string, hint: string): Outcome<never> {
  return { ok: false, problem: { code, message, hint } };
}

export function diagnostic(
  problem: Problem,
  file: string,
  place: Place & { readonly length?: number } = { line: 1, column: 1 },
  severity: Severity = "error",
): Diagnostic {
  const { line, column, length } = place;
  return { ...problem, severity, file, line, column, ...(length ? { length } : {}) };
}

export function atReference(
  problem: Problem,
  reference: Reference,
  severity?: Severity,
): Diagnostic {
  const { page, line, column, span } = reference;
  return diagnostic(problem, page, { line, column, length: span.end - span.start }, severity);
}

/** mddoc could not run at all: bad usage, config, plugin, lock file or output folder. */
export class MddocError extends Error {
  override readonly name = "MddocError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[], cause?: unknown) {
    super(diagnostics.map(({ message }) => message).join("\n"), { cause });
    this.diagnostics = diagnostics;
  }
}

export function fatal(problem: Problem, file = "", cause?: unknown): MddocError {
  return new MddocError([diagnostic(problem, file)], cause);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function asMddocError(error: unknown): MddocError {
  if (error instanceof MddocError) return error;
  const hint =
    "This is a fault in mddoc. Please report it, with the output of the same command and --verbose.";
  return fatal(
    { code: "internal", message: `Unexpected error: ${messageOf(error)}`, hint },
    "",
    error,
  );
}
