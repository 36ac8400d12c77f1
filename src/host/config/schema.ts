import type { Pluggable } from "unified";
import { z } from "zod";
import type { Plugin } from "../../pipeline/plugin/contract.js";
import { TOOLS } from "../../plugins/compat/tools.js";
import { isObject } from "../../records/freeze.js";
import type { NavItem } from "../../records/settings.js";
import type { Conventions } from "../../records/syntax.js";
import { isCodePage } from "../files/decode.js";

const path = z.string().min(1);
const callable = z.custom((value) => typeof value === "function", "expected a function");
const pluggables = z.array(
  z.custom<Pluggable>(
    (value) => typeof value === "function" || isObject(value),
    "expected a plugin, or [plugin, options]",
  ),
);
const rules = z.record(z.string(), z.enum(["error", "warning", "off"]));
const exclude = z.array(z.union([path, z.instanceof(RegExp)]));

const navItem: z.ZodType<NavItem, NavItem> = z.union([
  path,
  z.strictObject({
    title: z.string().optional(),
    path: path.optional(),
    get items() {
      return z.array(navItem).optional();
    },
  }),
]);

/** A field that is added to the contract does not compile until a config may have it too. */
type ShapeOf<T> = Record<keyof T, z.ZodType>;

const defaultsSchema = z.strictObject({
  inputDir: z.string(),
  publicDir: path,
  ignore: z.array(path),
  title: z.string(),
  nav: z.array(navItem),
  rules,
  exclude,
} satisfies ShapeOf<NonNullable<Plugin["defaults"]>>);

const conventionsSchema = z.strictObject({
  headingId: callable,
  idFor: callable,
  urlsOf: callable,
  generatesIds: callable,
  generatesPages: z.boolean(),
  linkFolders: z.array(z.string()),
  base: z.string(),
  docsUrl: z.string(),
  otherRoutes: z.array(path),
  ignoredLinks: z.array(z.instanceof(RegExp)),
  folderTitles: z.record(z.string(), z.string()),
} satisfies ShapeOf<Conventions>);

export const pluginSchema = z.strictObject({
  name: z.string().min(1),
  cacheKey: z.string().optional(),
  defaults: defaultsSchema.partial().optional(),
  readRefs: callable.optional(),
  extract: callable.optional(),
  render: callable.optional(),
  outputs: callable.optional(),
  tasks: z.array(z.object({ name: z.string(), start: callable })).optional(),
  layout: callable.optional(),
  reads: callable.optional(),
  syntaxes: z.array(z.object({ name: z.string(), find: callable })).optional(),
  conventions: conventionsSchema.partial().optional(),
  selectors: z.record(z.string(), z.object({ select: callable })).optional(),
  remarkPlugins: pluggables.optional(),
  rehypePlugins: pluggables.optional(),
} satisfies ShapeOf<Plugin>);

export const repositorySchema = z
  .strictObject({
    url: z.string().min(1).describe("The repository's web or clone address."),
    forge: z
      .enum(["github", "gitlab", "bitbucket", "gitea", "sourcehut"])
      .describe("Needed only where the host's name does not tell."),
    branch: z.string().min(1).describe('The branch that "edit this page" opens.'),
    revision: z
      .string()
      .min(1)
      .describe("What links to code name, in place of the current commit."),
    directory: z.string().describe("The root's path inside the repository."),
  })
  .partial();

export const configSchema = z
  .strictObject({
    $schema: z.string(),
    inputDir: path.describe("The folder that holds the pages."),
    outputDir: path.describe("Where the site goes."),
    extraOutputDirs: z.array(path).describe("Further folders that plugins may write to."),
    exclude: z
      .union([path, exclude])
      .describe("Globs, or regular expressions, for pages to leave out."),
    allow: z.array(path).describe("Folders outside the project that references may reach into."),
    encoding: z
      .string()
      .refine(isCodePage, "expected a code page such as windows-1251, shift_jis or gbk")
      .describe("The code page of files that are not Unicode."),
    outputs: z
      .array(z.enum(["site", "markdown", "llms.txt", "metadata.json"]))
      .describe("What a build writes."),
    title: z.string().min(1).describe("The site's name."),
    lang: z
      .string()
      .regex(/^[a-z]{2,8}(-\w{1,8})*$/i, "expected a language tag such as en or pt-BR")
      .describe("The language of the pages."),
    url: z
      .url({ protocol: /^https?$/ })
      .describe("Where the site is published. Turns on the sitemap and canonical links."),
    base: z
      .string()
      .describe("The path under which the site is served. Only the 404 page needs it."),
    repository: z
      .union([z.string().min(1), z.literal(false), repositorySchema])
      .describe("Where links to code lead."),
    nav: z.array(navItem).describe("The sidebar, in place of the one made from the folders."),
    logo: path.describe("An image for the header and the browser tab."),
    css: z.union([path, z.array(path)]).describe("Style sheets to load after the theme's."),
    cssVariables: z
      .record(z.string().regex(/^(--)?[\w-]+$/), z.string().regex(/^[^{}]*$/))
      .describe("Values for the theme's CSS variables."),
    publicDir: path.describe("A folder whose files are copied into the site as they are."),
    search: z.boolean().describe("Whether the site has search."),
    freshness: z.boolean().describe("Whether pages mark accepted and stale references."),
    statusPage: z.boolean().describe("Whether the site has a status page."),
    codeMap: z.boolean().describe("Whether the site has a code map."),
    commentsCount: z.boolean().describe("Whether a change to a comment makes a reference stale."),
    ignore: z
      .array(path)
      .describe("Globs for names, paths and link targets that are never reported."),
    rules: rules.describe("The severity of each kind of diagnostic, by its code."),
    compat: z
      .array(z.enum(Object.keys(TOOLS) as (keyof typeof TOOLS)[]))
      .describe("Other tools' includes to read, in place of those detected."),
    plugins: z.array(
      z.custom<Plugin>(isObject, "expected a plugin object, such as { name, render }"),
    ),
    remarkPlugins: pluggables,
    rehypePlugins: pluggables,
    cacheKey: z
      .string()
      .describe(
        "Stands for all that remarkPlugins and rehypePlugins depend on, so that their work can be cached.",
      ),
  })
  .partial();

export type Config = z.infer<typeof configSchema>;
