import path from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import type { Diagnostic } from "../../records/diagnostic.js";
import { fatal, MddocError } from "../../records/problems.js";
import { describeJsonError, nestsTooDeep } from "../../text/json-errors.js";
import type { Disk } from "../files/disk.js";
import { fileQuestions } from "../files/questions.js";
import { projectPath } from "../files/system.js";
import { isOriginalConfig } from "./find.js";
import type { Config } from "./schema.js";
import { configProblem, validateConfig, type ConfigFile } from "./validate.js";

export interface LoadedConfig {
  readonly config: Config;
  readonly root: string;
  /** Stands for the code of the config and its local plugins. */
  readonly hash: string;
  readonly diagnostics: readonly Diagnostic[];
}

function parseJson(file: ConfigFile): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(nestsTooDeep(file.text) ? "" : file.text, errors, {
    allowTrailingComma: true,
  });
  const [error] = errors;
  if (!error) return value;
  const message = `The config is not valid JSON: ${describeJsonError(error)}.`;
  const hint = "Look for a missing comma, bracket or straight double quote.";
  throw new MddocError([configProblem(file, error, message, hint)]);
}

export async function loadConfig(configFile: string, disk: Disk): Promise<LoadedConfig> {
  const root = path.dirname(configFile);
  // A config is the user's own program, so it may import from anywhere.
  const { source } = fileQuestions({ root, allowed: [path.parse(root).root] });
  const diagnostics: Diagnostic[] = [];
  const read = (name: string): string => {
    const text = disk.ask(source, projectPath(root, name));
    if (!text.ok) throw fatal({ ...text.problem, code: "bad-config" }, projectPath(root, name));
    if (text.value.warning) diagnostics.push(text.value.warning);
    return text.value.text;
  };
  const file = { path: path.basename(configFile), text: read(configFile) };
  const { value, hash } = configFile.endsWith(".json")
    ? { value: parseJson(file), hash: "" }
    : await (await import("./import-module.js")).importModule(configFile, root, read, disk);

  if (isOriginalConfig(configFile))
    return { hash, ...(await (await import("./original.js")).convertOriginal(value, file, root)) };
  return { config: validateConfig(value, file), root, hash, diagnostics };
}
