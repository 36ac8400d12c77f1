import type { z } from "zod";
import { RULE_CODES } from "../../records/diagnostic-table.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import { diagnostic, fatal, MddocError, messageOf } from "../../records/problems.js";
import { Lines } from "../../text/lines.js";
import { didYouMean, likelyMeant } from "../../text/suggest.js";
import { configSchema, pluginSchema, repositorySchema, type Config } from "./schema.js";

export interface ConfigFile {
  readonly path: string;
  readonly text: string;
}

type Path = readonly PropertyKey[];

/** For a config that is a program, and has thrown. */
export function configFailure(path: string, error: unknown): MddocError {
  const message = `The config failed as it ran: ${messageOf(error).slice(0, 500)}`;
  const hint = "Run again with --verbose to see where.";
  return fatal({ code: "bad-config", message, hint }, path, error);
}

export function configProblem(
  file: ConfigFile,
  { offset, length }: { readonly offset: number; readonly length: number },
  message: string,
  hint: string,
): Diagnostic {
  const lines = new Lines(file.text);
  const place = lines.placeOf(offset);
  return {
    ...diagnostic({ code: "bad-config", message, hint }, file.path, { ...place, length }),
    frame: lines.at(place.line),
  };
}

/** The config may be a program, so a key's place is found by looking for each step of its path in turn. */
function problemAt(file: ConfigFile, path: Path, message: string, hint: string): Diagnostic {
  let [offset, length] = [0, 0];
  for (const key of path.filter((step) => typeof step === "string")) {
    const found = file.text
      .slice(offset)
      .search(new RegExp(`(?<![\\w-])${key.replace(/\W/g, ".")}["']?\\s*[:(,]`));
    if (found !== -1) [offset, length] = [offset + found, key.length];
  }
  return configProblem(file, { offset, length }, message, hint);
}

function keysAt(path: Path): readonly string[] {
  if (path[0] === "nav") return ["title", "path", "items"];
  if (path[0] === "plugins") return Object.keys(pluginSchema.shape);
  return Object.keys((path[0] === "repository" ? repositorySchema : configSchema).shape);
}

function explainIssue(
  file: ConfigFile,
  issue: z.core.$ZodIssue,
  prefix: Path,
): readonly Diagnostic[] {
  const path = [...prefix, ...issue.path];
  // Of a union's branches, the one that got past the type check is the one the author meant.
  const meant =
    issue.code === "invalid_union"
      ? issue.errors.find((branch) =>
          branch.some((inner) => inner.path.length > 0 || inner.code === "unrecognized_keys"),
        )
      : undefined;
  if (meant) return meant.flatMap((inner) => explainIssue(file, inner, path));
  const name = (steps: Path): string => steps.map(String).join(".");
  if (issue.code === "unrecognized_keys") {
    const known = keysAt(path).filter((key) => key !== "$schema");
    // A plugin may keep things of its own beside its hooks, so there only a likely slip is an error.
    const keys = issue.keys.filter(
      (key) => path[0] !== "plugins" || path.length > 2 || likelyMeant(key, known),
    );
    return keys.map((key) => {
      const message = `Unknown config key "${name([...path, key])}".`;
      const hint = didYouMean(key, known, `The keys are ${known.join(", ")}.`);
      return problemAt(file, [...path, key], message, hint);
    });
  }
  const cause =
    issue.code === "invalid_union"
      ? "it has the wrong type"
      : issue.message.replace(/^Invalid \w+: /, "");
  if (path.length === 0) {
    const hint = "It must be an object, or export one as its default.";
    return [problemAt(file, path, `The config is not valid: ${cause}.`, hint)];
  }
  const described = Object.entries(configSchema.shape)
    .find(([key]) => key === path[0])?.[1]
    .unwrap().description;
  const hint = described ? `${String(path[0])}: ${described}` : "See the config reference.";
  return [problemAt(file, path, `"${name(path)}" is not valid: ${cause}.`, hint)];
}

/** Throws with every problem in the value at once. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, file: ConfigFile): T {
  const parsed = schema.safeParse(value);
  if (!parsed.success)
    throw new MddocError(parsed.error.issues.flatMap((issue) => explainIssue(file, issue, [])));
  return parsed.data;
}

export function validateConfig(value: unknown, file: ConfigFile): Config {
  const config = parseWith(configSchema, value, file);
  const { plugins = [], rules = {} } = config;
  const pluginProblems = plugins.flatMap((plugin, index) =>
    (pluginSchema.safeParse(plugin).error?.issues ?? []).flatMap((issue) =>
      explainIssue(file, issue, ["plugins", plugin.name || index]),
    ),
  );
  // A plugin may have codes of its own.
  const unknownRules =
    plugins.length > 0 ? [] : Object.keys(rules).filter((code) => !RULE_CODES.includes(code));
  const ruleProblems = unknownRules.map((code) => {
    const where = "A diagnostic's code stands in brackets after `error` or `warning`.";
    const hint = didYouMean(code, RULE_CODES, where);
    return problemAt(file, ["rules", code], `There is no diagnostic "${code}".`, hint);
  });
  if (pluginProblems.length + ruleProblems.length > 0)
    throw new MddocError([...pluginProblems, ...ruleProblems]);
  return config;
}
