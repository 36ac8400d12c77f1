import { folderOf, joinPath, relativePath } from "../../../pipeline/plugin/toolkit.js";
import type { Span } from "../lines.js";
import { stringOf } from "./javascript.js";
import type { JsxAttribute, MdxToken } from "./tokens.js";

/** The folders that a bundler knows by a prefix, such as `@site/`. */
export type Aliases = readonly (readonly [prefix: string, folder: string])[];

/** An imported file. The span is that of its path. */
export interface Imported extends Span {
  readonly path: string;
  /** Imported as text, with `raw-loader` or `?raw`. */
  readonly isRaw: boolean;
}

type Import = Imported & { readonly statement: Span };

export interface Bindings {
  readonly imports: ReadonlyMap<string, Import>;
  readonly strings: ReadonlyMap<string, string>;
}

const IMPORT =
  /import(?<=(?:^|;)[ \t]*import)\s+(?:([\w$]+)(?:\s*,\s*\{[^{}]*\})?|\{\s*(?:default|Content)(?:\s+as\s+([\w$]+))?\s*\})\s*from\s*(["'])(.+?)\3;?/dgm;
const CONSTANT =
  /^[ \t]*export\s+const\s+([\w$]+)\s*=\s*("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`);?[ \t]*$/gm;
const CALL = /^\s*(?:require|useBaseUrl)\(\s*(["'])(.+?)\1\s*\)(?:\.default)?\s*$/d;

/** `!!raw-loader!./a.js` and `./a.js?raw` both name `./a.js`. */
function importedAt(request: string, start: number): Imported {
  const loaders = request.slice(0, request.lastIndexOf("!") + 1);
  const [path = "", query = ""] = request.slice(loaders.length).split("?");
  return {
    path,
    isRaw: /(^|!)raw-loader\b/.test(loaders) || query.split("&").includes("raw"),
    start: start + loaders.length,
    end: start + loaders.length + path.length,
  };
}

/** The names that a page gives to files and to strings. */
export function bindingsOf(tokens: readonly MdxToken[]): Bindings {
  const imports = new Map<string, Import>();
  const strings = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "statements") continue;
    for (const match of token.code.matchAll(IMPORT)) {
      const start = token.start + match.index;
      imports.set(match[1] ?? match[2] ?? "Content", {
        ...importedAt(match[4] ?? "", token.start + (match.indices?.[4]?.[0] ?? 0)),
        statement: { start, end: start + match[0].length },
      });
    }
    for (const [, name = "", literal = ""] of token.code.matchAll(CONSTANT)) {
      const value = stringOf(literal);
      if (value !== undefined) strings.set(name, value);
    }
  }
  return { imports, strings };
}

/** The file that a piece of code at `start` stands for: an imported name, or `require("./a.png").default`. */
export function fileOf(code: string, start: number, { imports }: Bindings): Imported | undefined {
  const call = CALL.exec(code);
  return call
    ? importedAt(call[2] ?? "", start + (call.indices?.[2]?.[0] ?? 0))
    : imports.get(code.trim().replace(/\.src$|\.trim(End)?\(\)$/, ""));
}

/** The text that a piece of code gives, if that can be told without running it. */
export function constantText(code: string, { strings }: Bindings): string | undefined {
  return stringOf(code) ?? strings.get(code.trim()) ?? /^\s*(\d+|true)\s*$/.exec(code)?.[1];
}

/** The text of the first of these attributes that has one. */
export function attributeText(
  attributes: readonly JsxAttribute[],
  bindings: Bindings,
  ...names: readonly string[]
): string | undefined {
  return names
    .flatMap((wanted) => attributes.filter(({ name }) => name === wanted))
    .map(({ value, isCode }) => (isCode ? constantText(value, bindings) : value))
    .find((text) => text !== undefined);
}

/** A path that starts with an alias, as a path from the root. */
export function unaliased(path: string, aliases: Aliases): string | undefined {
  const [prefix, folder = ""] = aliases.find(([start]) => path.startsWith(start)) ?? [];
  return prefix === undefined ? undefined : joinPath(folder, path.slice(prefix.length));
}

/** The file that `page` imports as `path`. Undefined for a package's. */
export function resolveImport(path: string, page: string, aliases: Aliases): string | undefined {
  return /^\.\.?\//.test(path) ? joinPath(folderOf(page), path) : unaliased(path, aliases);
}

/** How `page` imports `src`, in the style of the path that was `written`. */
export function importPath(written: string, src: string, page: string, aliases: Aliases): string {
  const [prefix, folder = folderOf(page)] =
    aliases.find(([start]) => written.startsWith(start)) ?? [];
  const path = relativePath(folder, src);
  if (!path.startsWith("../")) return (prefix ?? "./") + path;
  return prefix === undefined ? path : importPath("./", src, page, []);
}
