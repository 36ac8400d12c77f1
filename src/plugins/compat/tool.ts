import {
  fatal,
  type Plugin,
  type ProjectFiles,
  type Syntax,
} from "../../pipeline/plugin/toolkit.js";

export interface ToolContext {
  readonly files: ProjectFiles;
  /** The folder that holds the tool's config. */
  readonly folder: string;
  /** The tool's config file or folder, if it has one here. */
  readonly config: string | undefined;
  /** The input folder, if mddoc was told one. */
  readonly inputDir: string | undefined;
  /** The environment's variables, which a tool's config may name. */
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** An object of another tool's config or front matter, in which any value may have any type. */
export type Fields = Readonly<Record<string, unknown>>;

/** Another tool's plugins may make pages that mddoc cannot see, so its config has to ask for link checks. `init` does. */
export const NO_LINK_CHECKS: NonNullable<Plugin["defaults"]>["rules"] = {
  "dead-link": "off",
  "dead-fragment": "off",
  "bad-nav": "off",
};

/** For `exclude`, beside a tool that builds no MDX. Such files are there for something else, such as Storybook. */
export const MDX_FILES = "**/*.mdx";

export function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function textIn(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** The texts in a list, less empty ones. */
export function textsIn(value: unknown): readonly string[] {
  return listOf(value).flatMap((each) => (typeof each === "string" && each !== "" ? each : []));
}

/** A glob that matches this path and no other. */
export function literalGlob(path: string): string {
  return path.replace(/[^\p{L}\p{N}_/. -]/gu, "\\$&");
}

/** A syntax that has no references of its own. */
export function rewriteOnly(name: string, rewrite: Syntax["rewrite"]): Syntax {
  return { name, find: () => [], rewrite };
}

export function configText({ files, config }: ToolContext): string {
  return (config === undefined ? undefined : files.read(config)) ?? "";
}

/** Reads another tool's config as data. */
export function readToolConfig(context: ToolContext, parse: (text: string) => unknown): Fields {
  const { config } = context;
  if (config === undefined) return {};
  try {
    return fieldsOf(parse(configText(context)));
  } catch (error) {
    const [cause = ""] = error instanceof Error ? error.message.split("\n") : [];
    const message = `${config} cannot be read: ${cause}`;
    const hint = "Correct it, or set `compat: []` in mddoc's config to ignore it.";
    throw fatal({ code: "bad-config", message, hint }, config);
  }
}
