import { folderOf, joinPath, type ProjectFiles } from "../../../pipeline/plugin/toolkit.js";
import { literalsOf } from "../literals.js";
import { fieldsOf, type Fields } from "../tool.js";

const EXTENSIONS = ["ts", "mts", "js", "mjs"];

export interface VitepressConfig {
  /** A key of the config file itself, however deep. */
  readonly valueOf: (key: string) => unknown;
  /** The keys at the top of the config, which may come from another file, as `...shared` does. */
  readonly top: Fields;
  /** Whether the project makes heading ids with a function of its own. */
  readonly hasOwnIds: boolean;
}

function moduleAt(stem: string, files: ProjectFiles): string | undefined {
  return [stem, `${stem}/index`]
    .flatMap((name) => EXTENSIONS.map((extension) => `${name}.${extension}`))
    .find((path) => files.kind(path) === "file");
}

/** Reads the config in the folder `.vitepress`, and the files that it imports by a relative path. */
export function readConfig(folder: string | undefined, files: ProjectFiles): VitepressConfig {
  const path = folder === undefined ? undefined : moduleAt(joinPath(folder, "config"), files);
  const own = (path && files.read(path)) ?? "";
  const imported = [...own.matchAll(/\bfrom\s*["'](\.[^"'\n]*?)(?:\.m?[jt]s)?["']/g)]
    .flatMap(([, name = ""]) => moduleAt(joinPath(folderOf(path ?? ""), name), files) ?? [])
    .map((each) => files.read(each) ?? "");
  const exported = own.replace(/export\s+default(?:\s+\w+\()*/, "const exported = ");
  const inAll = literalsOf([exported, ...imported, "{ exported }"].join("\n;"));
  const top = fieldsOf(inAll("exported"));
  const valueOf = literalsOf(own);
  return {
    valueOf,
    top,
    hasOwnIds: "slugify" in fieldsOf(fieldsOf(top.markdown ?? valueOf("markdown")).anchor),
  };
}
