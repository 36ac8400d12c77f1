// Whether a file defines a name, as opposed to using one that comes from somewhere else.
import type { SyntaxNode } from "../../records/runtime.js";
import { viewSource, type SourceView } from "../../source/source-view.js";
import { memoize } from "../../st/memoize.js";
import type { Inquiry } from "./finding.js";
import { bare, codeOnly, escapeForPattern, wordsIn } from "./words.js";

const DECLARING_WORD =
  "class|const|def|defmacro|defmodule|defp|enum|fn|fun|func|function|interface|let|message|module|object|proc|protocol|rpc|struct|sub|trait|type|typealias|val|var";
/** Captures the name that a line declares. */
export const DECLARATION = new RegExp(String.raw`\b(?:${DECLARING_WORD})\s+(?:\([^)]*\) )?(\w+)`);
/** Bindings and clients that a tool wrote repeat the names of something else. */
const GENERATED_HEADER = /^[^]{0,1000}?(@generated|(auto(matically)?[- ]?|code )generated\b)/i;
const PARAMETERS = /^(formal_parameters|parameters|parameter_list|method_parameters)$/;
const IMPORTS = /\b(require|import)\s*\(/;

/** The names of the parameters of a file's functions. */
function parametersOf(node: SyntaxNode, text: string): readonly string[] {
  if (!PARAMETERS.test(node.type))
    return node.children.flatMap((child) => parametersOf(child, text));
  const names = (part: SyntaxNode): readonly string[] =>
    /^(type|value|right)$/.test(part.field ?? "")
      ? []
      : /^(identifier|shorthand_property_identifier_pattern)$/.test(part.type)
        ? [text.slice(part.start, part.end)]
        : part.children.flatMap(names);
  return names(node);
}

/** Undefined if the file cannot be parsed. */
async function declaredNames(source: SourceView): Promise<ReadonlySet<string> | undefined> {
  const outline = await source.outline();
  if (!outline?.ok || !source.language.symbols) return undefined;
  const { text } = source.file;
  const declared = [...outline.value.symbols].filter(([, symbols]) =>
    symbols.some(({ local, cursor: { node } }) => {
      // `const { useState } = require("react")` and `{ plugins: [] }` declare nothing of their own.
      const isBorrowed =
        node.type === "pair" ||
        IMPORTS.test(text.slice(node.start, node.end).split(/=>|\{\n/)[0] ?? "");
      return !local && !isBorrowed;
    }),
  );
  // Any plain word may be some function's parameter by chance.
  const parameters = parametersOf(outline.value.root, text).filter((name) => /[A-Z_]/.test(name));
  return new Set([...declared.map(([name]) => name), ...parameters]);
}

/** A name that overrides or extends another by the same name is its base's, which may be another project's. */
function isInherited(name: string, code: string): boolean {
  const word = escapeForPattern(name);
  return new RegExp(
    String.raw`\b[oO]verride\b[^(){};=]{0,80}\b${word}\(|\bsuper(\(\))?\.${word}\b|\bclass ${word}\b.{0,12}\w\.${word}\b`,
  ).test(code);
}

/** How far before a flag the call that declares it may start. */
const REACH = 100;
const BEFORE_OWN_FLAG =
  /(argument|argv|\barg\b|flag|opt(ion)?s?\b|option|\blong|\b(string|bool|u?int|float|duration)\w*\(|\b(includes|contains|equals|indexOf|has|on|strcmp)\()[^;]*$|(\bcase|\bwhen|==)[^;\n]*$/i;
const AFTER_OWN_FLAG = /^["']?\s*(:|=>|==|\||in\b)/;

function readsFlag(name: string, code: string): boolean {
  const quoted = new RegExp(String.raw`["'](-\w, )?--${name}["' =]|(?<![\w-])["']${name}["']`, "g");
  return [...code.matchAll(quoted)].some(({ 0: found, index }) => {
    const before = code.slice(Math.max(0, index - REACH), index).split("\n");
    const end = index + found.length;
    return (
      BEFORE_OWN_FLAG.test(before.slice(-3).join("\n")) ||
      AFTER_OWN_FLAG.test(code.slice(end, end + REACH))
    );
  });
}

function readsVariable(name: string, code: string): boolean {
  const read = String.raw`(?<!set|put)env(?!\w*(\.|::)set)\w*[^\n]{0,20}\b${name}\b(?!["'\]]* ?(=(?!=)|:))`;
  return new RegExp(String.raw`${read}|\$\{${name}:?[-=]|#\s*define\s+${name}\b`, "i").test(code);
}

/**
 * Flags, settings and environment variables are defined by the string that a program reads them with.
 * One that it only hands to another program is that program's.
 */
function definesAsString(written: string, code: string): boolean {
  const name = escapeForPattern(bare(written));
  if (written.startsWith("--")) return readsFlag(name, code);
  if (/^[A-Z\d]+(_[A-Z\d]+)+$/.test(name)) return readsVariable(name, code);
  return new RegExp(
    String.raw`\b(json|yaml|toml|mapstructure):"${name}[",]|\brename = "${name}"|\battr_\w+ .*:${name}\b`,
  ).test(code);
}

export type Defines = (name: string, path: string, blob: string | undefined) => Promise<boolean>;

/** Parses each version of a file at most once, and only if it has the name. */
export function definitionTest({ archive, tools }: Inquiry): Defines {
  const declaredIn = memoize(declaredNames, ({ file }) => file.hash);
  return async (written, path, blob) => {
    const name = bare(written);
    const text = await archive.text(blob);
    if (blob === undefined || !text?.includes(name) || GENERATED_HEADER.test(text)) return false;
    const source = viewSource({ path, text, hash: blob }, tools);
    const code = codeOnly(text, source.language);
    if (!wordsIn(code).has(name) || isInherited(name, code)) return false;
    if (definesAsString(written, code)) return true;
    // A script's `adb() {` stands for a program of that name, and its `GOPATH=` is set for one.
    if (source.language.grammar === "bash" && /^([a-z\d]+|[A-Z\d_]+)$/.test(name)) return false;
    return (
      (await declaredIn(source))?.has(name) ??
      new RegExp(
        String.raw`\b(${DECLARING_WORD})\s+([\w.<>]+[.: ])?${escapeForPattern(name)}\b`,
      ).test(code)
    );
  };
}
