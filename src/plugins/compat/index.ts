import {
  folderOf,
  isInside,
  isMarkdown,
  joinPath,
  type Plugin,
  type ProjectFiles,
} from "../../pipeline/plugin/toolkit.js";
import { mdxPlugins } from "./mdx/index.js";
import type { ToolContext } from "./tool.js";
import { TOOLS, type Tool } from "./tools.js";

interface FoundTool extends Pick<ToolContext, "folder" | "config"> {
  readonly tool: Tool;
}

const foldersUp = (folder: string): readonly string[] =>
  folder === "" ? [] : [folder, ...foldersUp(folderOf(folder))];

/** The configs of other tools, nearest first. */
function findTools(files: ProjectFiles, inputDir: string | undefined): readonly FoundTool[] {
  const docs = files.kind("docs") ? ["docs"] : ["doc", "book", "guide"];
  const usual = ["", ...(inputDir === undefined ? docs : [inputDir, joinPath(inputDir, "..")])];
  const tools: readonly Tool[] = Object.values(TOOLS);
  const foundIn = (folder: string, tool: Tool): readonly FoundTool[] =>
    (folder === "" || files.kind(folder) ? tool.signs : [])
      .map((sign) => ({ tool, folder, config: joinPath(folder, sign) }))
      .filter(({ config }) => files.kind(config))
      .filter(({ config }) => tool.holding?.test(files.read(config) ?? "") ?? true);
  return [
    ...usual.flatMap((folder) => tools.flatMap((tool) => foundIn(folder, tool))),
    ...tools.flatMap((tool) =>
      (tool.folders ? [...foldersUp(inputDir ?? ""), ...tool.folders] : []).flatMap((folder) =>
        foundIn(folder, tool),
      ),
    ),
  ];
}

/** Whether the lock has records for a page that is no longer read once `guestDir` takes the place of `usualDir`. */
function dropsRecordedPage(files: ProjectFiles, guestDir: string, usualDir?: string): boolean {
  const recorded = (files.read("mddoc.lock") ?? "").matchAll(/^ref \{"page":"([^"]+)"/gm);
  const isUsual = (page: string): boolean =>
    usualDir === undefined
      ? !page.includes("/")
      : isInside(usualDir, page) || /^readme\./i.test(page);
  return [...recorded].some(
    ([, page = ""]) => isUsual(page) && !isInside(guestDir, page) && !/(^|\/)_/.test(page),
  );
}

/** A guest's plugins, if its folder of pages holds the one that mddoc would read anyway, or lies in it. */
function asGuest(
  plugins: readonly Plugin[],
  files: ProjectFiles,
  inputDir: string | undefined,
): readonly Plugin[] | undefined {
  const guestDir = plugins.at(-1)?.defaults?.inputDir ?? "";
  const usualDir = inputDir ?? (files.kind("docs") === "folder" ? "docs" : undefined);
  if (usualDir !== undefined && isInside(guestDir, usualDir))
    return plugins.map((plugin) => ({ ...plugin, defaults: { ...plugin.defaults, inputDir } }));
  const hasPages =
    isInside(usualDir ?? "", guestDir) &&
    files.kind(guestDir) &&
    files.list(guestDir).some(isMarkdown);
  if (!hasPages) return undefined;
  return inputDir === undefined && dropsRecordedPage(files, guestDir, usualDir)
    ? undefined
    : plugins;
}

/** The plugins for other tools: those that the config names, else the first site tool that is found and all add-ons. */
export async function compatPlugins(
  files: ProjectFiles,
  chosen: readonly (keyof typeof TOOLS)[] | undefined,
  inputDir: string | undefined,
  env: ToolContext["env"],
): Promise<readonly Plugin[]> {
  const found = findTools(files, inputDir);
  const load = async ({ tool, folder, config }: FoundTool): Promise<readonly Plugin[]> =>
    [await tool.load({ files, folder, config, inputDir, env })].flat();
  const first = (wanted: Tool): FoundTool =>
    found.find(({ tool }) => tool === wanted) ?? { tool: wanted, folder: "", config: undefined };
  const ofRole = (role: Tool["role"]): readonly FoundTool[] =>
    found.filter(({ tool }) => tool.role === role);

  const findSite = async (): Promise<readonly Plugin[]> => {
    const [site] = ofRole("site");
    if (site) return load(site);
    for (const guest of ofRole("guest")) {
      const plugins = asGuest(await load(guest), files, inputDir);
      if (plugins) return plugins;
    }
    return [];
  };
  const tools = chosen?.map((name) => TOOLS[name]) ?? ofRole("add-on").map(({ tool }) => tool);
  const plugins = [
    ...(chosen ? [] : await findSite()),
    ...(await Promise.all([...new Set<Tool>(tools)].map(first).map(load))).flat(),
  ];
  return plugins.some(({ name }) => name === "mdx") ? plugins : [...mdxPlugins, ...plugins];
}
