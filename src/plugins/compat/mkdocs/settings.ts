import { isMap, isScalar, isSeq, parse, parseDocument, Scalar, visit, type Node } from "yaml";
import { fatal, folderOf, joinPath } from "../../../pipeline/plugin/toolkit.js";
import {
  fieldsOf,
  listOf,
  readToolConfig,
  textIn,
  type Fields,
  type ToolContext,
} from "../tool.js";

/** What a bare `!relative` reads as: the folder of the page that is being read. */
export const PAGE_FOLDER = "$page_dir";

const PYTHON_TAG = /^tag:yaml\.org,2002:python\/(?:name|object\/apply):(.+)/;

/** `!ENV NAME`, or `!ENV [NAME, OTHER, default]`. */
function fromEnvironment(node: Node, env: ToolContext["env"]): unknown {
  const written: unknown = node.toJSON();
  const names = isSeq(node) ? [...listOf(written)] : [written];
  const fallback = names.length > 1 ? names.pop() : null;
  const value = names.map((name) => env[String(name)]).find((each) => each !== undefined);
  if (value === undefined) return fallback;
  return /^(true|false|\d+)$/i.test(value) ? parse(value) : value;
}

/** Nothing is run. `!!python/name:f` reads as `{ python: "f" }`, and a call has its arguments beside that. */
function readYaml(text: string, env: ToolContext["env"]): unknown {
  const document = parseDocument(text, { logLevel: "error", uniqueKeys: false, merge: true });
  if (document.errors[0]) throw document.errors[0];
  visit(document, {
    Value(_, node) {
      const python = PYTHON_TAG.exec(node.tag ?? "")?.[1];
      const replaced = (value: unknown): Node =>
        Object.assign(new Scalar(value), { anchor: node.anchor });
      if (node.tag === "!ENV") return replaced(fromEnvironment(node, env));
      if (node.tag === "!relative" && isScalar(node) && !node.value) return replaced(PAGE_FOLDER);
      if (python === undefined) return undefined;
      return replaced({ ...(isMap(node) && fieldsOf(node.toJSON())), python });
    },
  });
  return document.toJS();
}

const isMapping = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Mappings are merged key by key. Anything else, a list too, replaces the parent's. */
function merged(parent: Fields, own: Fields): Fields {
  const entries = Object.entries(own).map(([key, value]): [string, unknown] => [
    key,
    isMapping(value) && isMapping(parent[key])
      ? merged(fieldsOf(parent[key]), fieldsOf(value))
      : value,
  ]);
  return { ...parent, ...Object.fromEntries(entries) };
}

/** The settings of `mkdocs.yml`, over those that it inherits. */
export function readSettings(context: ToolContext, heirs: readonly string[] = []): Fields {
  const { config = "", files, env } = context;
  const own = readToolConfig(context, (text) => readYaml(text, env));
  const inherited = textIn(own.INHERIT);
  if (inherited === undefined) return own;
  const parent = joinPath(folderOf(config), inherited);
  const chain = [...heirs, config];
  if (chain.includes(parent)) {
    const message = `INHERIT goes round in a circle: ${[...chain, parent].join(" -> ")}.`;
    throw fatal({ code: "bad-config", message, hint: "Remove one of them." }, config);
  }
  // A parent may be in a submodule that is not checked out, and the pages can be checked without it.
  if (files.kind(parent) !== "file") return own;
  return merged(readSettings({ ...context, config: parent }, chain), own);
}

/** The options of each of `markdown_extensions` or `plugins`, which may be a list or a mapping. */
export function optionsByName(value: unknown): ReadonlyMap<string, Fields> {
  const entries = [value]
    .flat()
    .flatMap((entry): [string, unknown][] =>
      typeof entry === "string" ? [[entry, {}]] : Object.entries(fieldsOf(entry)),
    );
  return new Map(
    entries.map(([name, options]) => [
      name.replace(/^markdown\.extensions\./, ""),
      fieldsOf(options),
    ]),
  );
}

/** Python reads YAML 1.1, where `yes` and `off` are booleans too. */
export function flagIn(value: unknown, otherwise: boolean): boolean {
  if (typeof value === "boolean") return value;
  return typeof value === "string" ? !/^(no|off|false|)$/i.test(value) : otherwise;
}
