import { createRequire } from "node:module";
import path from "node:path";
import { z } from "zod";
import type { Generator, TemplateEngine } from "../../plugins/original/generators.js";
import { originalPlugin } from "../../plugins/original/index.js";
import { diagnostic, fatal } from "../../records/problems.js";
import { sortBy } from "../../st/order.js";
import { isInside } from "../../text/paths.js";
import { attempt, projectPath, realPathOf } from "../files/system.js";
import type { LoadedConfig } from "./load.js";
import type { Config } from "./schema.js";
import { configFailure, parseWith, type ConfigFile } from "./validate.js";

const DEFAULT_PRIORITY = 100;

/** ect 1.0 has other default tags than the 0.5 that the original used. */
const ECT_TAGS = { open: "<%", close: "%>" };

const pattern = z.union([
  z.instanceof(RegExp),
  z.string().refine((source) => attempt(() => new RegExp(source)), "expected a regular expression"),
]);

/** The original kept keys that it did not know, so they are no error here either. */
const settingsSchema = z.object({
  inputDir: z.string().default("docs"),
  outputDir: z.string().default("dist"),
  basePath: z.string().default("."),
  verbose: z.boolean().optional(),
  inputExclude: z.union([pattern, z.array(pattern)]).default([]),
  generators: z
    .record(
      z.string(),
      z.object({
        generatorType: z.string().optional(),
        priority: z.number().default(DEFAULT_PRIORITY),
        outputDir: z.string().optional(),
        templateDir: z.string().optional(),
        copyAssets: z.boolean().default(false),
        files: z.array(z.string()).default([]),
      }),
    )
    .default({}),
});

function isFunction(value: unknown): value is (api: object) => unknown {
  return typeof value === "function";
}

/** A Mddocfile either returns its settings, or hands them to the object that it is called with. */
async function settingsOf(exported: unknown, file: ConfigFile): Promise<unknown> {
  if (!isFunction(exported)) return exported;
  let given: { readonly generators?: object } = {};
  const initConfig = (settings: typeof given): void => {
    given = { ...given, ...settings, generators: { ...given.generators, ...settings.generators } };
  };
  const addGenerator = (name: string, options: object = {}): void =>
    initConfig({ generators: { [name]: options } });
  try {
    return (await exported({ initConfig, addGenerator })) ?? given;
  } catch (error) {
    throw configFailure(file.path, error);
  }
}

type Ect = (
  options: Readonly<Record<"root" | "open" | "close", string>>,
) => ReturnType<TemplateEngine>;

function loadEct(root: string): Ect {
  for (const from of [path.join(root, "package.json"), import.meta.url]) {
    const require = createRequire(from);
    if (attempt(() => require.resolve("ect"))) return require("ect") as Ect;
  }
  throw fatal({
    code: "plugin",
    message: "The custom generator needs the ect package for its templates.",
    hint: "Run: npm install --save-dev ect",
  });
}

/** Turns the original mddoc's settings into a config. */
export async function convertOriginal(
  exported: unknown,
  file: ConfigFile,
  folder: string,
): Promise<Omit<LoadedConfig, "hash">> {
  const settings = parseWith(settingsSchema, await settingsOf(exported, file), file);
  // The original read every path from the working folder, and used `basePath` only to find packages.
  const packages = realPathOf(path.resolve(folder, settings.basePath));
  const outputDir = projectPath(folder, settings.outputDir);
  const listed = Object.entries(settings.generators).map(([name, options]) => ({
    ...options,
    name,
    type: options.generatorType ?? name,
  }));

  const generators = sortBy(listed, ({ priority }) => -priority).flatMap(
    ({ type, name, templateDir, copyAssets, files, ...rest }): Generator | [] => {
      const destination = projectPath(folder, rest.outputDir ?? outputDir);
      const place = isInside(outputDir, destination)
        ? { prefix: path.posix.relative(`/${outputDir}`, `/${destination}`) }
        : { prefix: "", folder: destination };
      if (type === "html-fragment") return { type, ...place };
      if (type !== "custom") return [];
      if (templateDir === undefined) {
        const message = `The generator "${name}" has no templateDir.`;
        const hint = "Name the folder with its .tpl files.";
        throw fatal({ code: "bad-config", message, hint }, file.path);
      }
      return { type, ...place, templateDir: projectPath(folder, templateDir), copyAssets, files };
    },
  );
  const foreign = listed.filter(({ type }) => type !== "custom" && type !== "html-fragment");
  const diagnostics = foreign.map(({ type }) => {
    const problem = {
      code: "unknown-generator",
      message: `The generator "${type}" cannot be run, so the default site is built.`,
      hint: "Remove it, or rewrite it as a plugin with a render hook.",
    };
    return diagnostic(problem, file.path, undefined, "warning");
  });

  const needsSite = generators.length === 0 || foreign.length > 0;
  const config: Config = {
    inputDir: settings.inputDir,
    outputDir: settings.outputDir,
    extraOutputDirs: generators.flatMap((generator) => generator.folder ?? []),
    exclude: [settings.inputExclude].flat().map((source) => new RegExp(source)),
    outputs: needsSite ? ["site", "metadata.json"] : ["metadata.json"],
    plugins: [
      originalPlugin(generators, (templates) =>
        loadEct(packages)({ root: path.resolve(folder, templates), ...ECT_TAGS }),
      ),
    ],
  };
  return { config, root: folder, diagnostics };
}
