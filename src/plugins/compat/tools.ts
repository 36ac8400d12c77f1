import type { Plugin } from "../../pipeline/plugin/toolkit.js";
import type { ToolContext } from "./tool.js";

export interface Tool {
  /** The files or folders that give it away. */
  readonly signs: readonly string[];
  /** What such a file must hold, if other tools have one of that name. */
  readonly holding?: RegExp;
  /** Where else its config is often kept. */
  readonly folders?: readonly string[];
  /**
   * A project has one `site` tool, and any number of `add-on`s. A `guest` is a site tool that often lives beside other
   * docs, as Docusaurus does in `website/`, so it is used only if that hides no page.
   */
  readonly role: "site" | "guest" | "add-on";
  load(context: ToolContext): Promise<Plugin | readonly Plugin[]>;
}

const scripts = (name: string): readonly string[] =>
  ["js", "ts", "mjs", "mts", "cjs"].map((extension) => `${name}.${extension}`);

const SITE_FOLDERS = ["website", "site", "www", "documentation", "docs-site"];

export const TOOLS = {
  mdbook: {
    signs: ["book.toml"],
    role: "site",
    load: async (context) => (await import("./mdbook/index.js")).mdbookPlugin(context),
  },
  vitepress: {
    signs: [".vitepress"],
    role: "site",
    load: async (context) => (await import("./vitepress/index.js")).vitepressPlugin(context),
  },
  mkdocs: {
    signs: ["mkdocs.yml", "mkdocs.yaml"],
    role: "site",
    load: async (context) => (await import("./mkdocs/index.js")).mkdocsPlugin(context),
  },
  docusaurus: {
    signs: scripts("docusaurus.config"),
    folders: SITE_FOLDERS,
    role: "guest",
    load: async (context) => (await import("./docusaurus/index.js")).docusaurusPlugins(context),
  },
  starlight: {
    signs: scripts("astro.config"),
    holding: /@astrojs\/starlight/,
    folders: SITE_FOLDERS,
    role: "guest",
    load: async (context) => (await import("./starlight/index.js")).starlightPlugins(context),
  },
  myst: {
    signs: ["conf.py", "_toc.yml"],
    holding: /myst_parser|myst_nb|^format: jb-/m,
    folders: ["docs/source", "doc/source", "docs/src", "source"],
    role: "guest",
    load: async (context) => (await import("./myst/index.js")).mystPlugin(context),
  },
  mdsnippets: {
    signs: ["mdsnippets.json"],
    folders: ["src"],
    role: "add-on",
    load: async (context) => (await import("./mdsnippets/index.js")).mdsnippetsPlugin(context),
  },
  "include-variants": {
    signs: ["mkdocs.yml", "mkdocs.yaml", "zensical.toml"],
    holding: /^[^#\n]*markdown_include_variants/m,
    role: "add-on",
    load: async (context) => (await import("./include-variants.js")).includeVariantsPlugin(context),
  },
  embedme: {
    signs: [],
    role: "add-on",
    load: async () => (await import("./embedme.js")).embedmePlugin,
  },
} as const satisfies Readonly<Record<string, Tool>>;
