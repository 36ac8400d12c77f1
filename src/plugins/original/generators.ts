import {
  joinPath,
  relativePath,
  type Output,
  type ProjectFiles,
  type RenderedMetadata,
} from "../../pipeline/plugin/toolkit.js";
import { pageName } from "./page-name.js";

interface Destination {
  /** From the top of the output folder, or of `folder`. */
  readonly prefix: string;
  readonly folder?: string;
}

interface Custom extends Destination {
  readonly type: "custom";
  readonly templateDir: string;
  readonly copyAssets: boolean;
  readonly files: readonly string[];
}

export type Generator = Custom | (Destination & { readonly type: "html-fragment" });

/** Opens a folder of ECT templates, named by its path from the root. */
export type TemplateEngine = (folder: string) => { render(name: string, data: object): string };

const ASSET = /(^|\/)(css|js|images|fonts)\//;

function placed({ prefix, folder }: Destination, name: string): Pick<Output, "path" | "folder"> {
  return { path: joinPath(prefix, name), ...(folder !== undefined && { folder }) };
}

function renderTemplates(
  generator: Custom,
  helpers: object,
  engine: TemplateEngine,
  files: ProjectFiles,
): readonly Output[] {
  const { templateDir, copyAssets } = generator;
  const all = files
    .list(templateDir)
    .map((path) => ({ path, name: relativePath(templateDir, path) }));
  // ECT reads the templates by itself. Looking them up here makes watch mode follow them.
  const templates = all.filter(({ path }) => files.kind(path)).map(({ name }) => name);
  const renderer = engine(templateDir);
  const pages = generator.files.map((name) => {
    if (!templates.includes(`${name}.tpl`))
      throw new Error(`there is no template ${joinPath(templateDir, name)}.tpl`);
    return {
      ...placed(generator, `${name}.html`),
      content: renderer.render(`${name}.tpl`, { mddoc: helpers }),
    };
  });
  const assets = all
    .filter(({ name }) => copyAssets && ASSET.test(name))
    .map(({ path, name }) => ({ ...placed(generator, name), copyOf: path }));
  return [...assets, ...pages];
}

/** Runs the original's built-in generators in the order given. Templates see the fragments written before them. */
export function runGenerators(
  generators: readonly Generator[],
  { pages, settings }: RenderedMetadata,
  engine: TemplateEngine,
  files: ProjectFiles,
): readonly Output[] {
  const fragments = new Map(pages.map(({ path, html }) => [pageName(path, settings), html]));
  return generators.flatMap((generator, position) => {
    if (generator.type === "html-fragment")
      return [...fragments].map(([name, content]) => ({
        ...placed(generator, `${name}.html`),
        content,
      }));
    const hasFragments = generators.slice(0, position).some(({ type }) => type === "html-fragment");
    const listed = Object.fromEntries(
      [...(hasFragments ? fragments.keys() : [])].map((name) => [name, `fragment/${name}.html`]),
    );
    const helpers = {
      getHtml(name: string): string {
        const html = fragments.get(name);
        if (html === undefined)
          throw new Error(`a template asks for the page "${name}", which does not exist`);
        return html;
      },
      exportFragmentJson: (): string => JSON.stringify(listed, null, 3).replaceAll("<", "\\u003c"),
    };
    return renderTemplates(generator, helpers, engine, files);
  });
}
