import type { Scope } from "../../records/drift.js";
import type { SyntaxNode } from "../../records/runtime.js";
import type { Span } from "../../records/text.js";
import { withoutComments } from "../meaning/text-form.js";
import type { SourceView } from "../source-view.js";
import { isComment, nodesAt } from "../symbols/nodes.js";
import { blockStep, ruleStep, structureOf, type Structure } from "./blocks.js";

/** The last step of code that does not run: it is in a comment, a string or an `#if 0`. */
export const INERT = "(comment)";

const HAS_SECTIONS = /^(toml|ini|cfg|conf)$/;
const HAS_KEYS = /^(json|yaml)$/;

export function isSameScope(left: Scope, right: Scope): boolean {
  return left.length === right.length && left.every((step, index) => step === right[index]);
}

/** Whether a file's scopes are made of keys or CSS selectors, which are a part of what its values say. */
export function isKeyed({ language: { name } }: SourceView): boolean {
  return name === "css" || HAS_KEYS.test(name) || HAS_SECTIONS.test(name);
}

function isInert(node: SyntaxNode, offset: number, text: string): boolean {
  if (isComment(node) || /^(raw_)?string(_literal)?$/.test(node.type)) return true;
  const otherwise = node.children.find(({ field }) => field === "alternative");
  return (
    node.type === "preproc_if" &&
    /^#\s*if\s+0\b/.test(text.slice(node.start, node.start + 20)) &&
    offset < (otherwise?.start ?? node.end)
  );
}

function scopeInTree({ root, text, declared }: Structure, offset: number): Scope {
  const steps: string[] = [];
  let outer: SyntaxNode | undefined;
  for (const node of nodesAt(root, offset).filter(({ start }) => start < offset)) {
    if (isInert(node, offset, text)) return [...steps, INERT];
    const symbol = declared.get(node);
    const name =
      symbol && !symbol.local ? symbol.path.findLast(({ optional }) => !optional) : undefined;
    const step =
      name && name.name !== steps.at(-1)
        ? name.name
        : (blockStep(node) ?? ruleStep(node, offset, text));
    // A branch of an `else if` chain is no deeper for the branches before it.
    const continues =
      node.field === "alternative" || (step === "(if)" && outer && blockStep(outer) === "(else)");
    if (continues && /^\((if|else)\)$/.test(steps.at(-1) ?? "")) steps.pop();
    const own =
      step ?? (node.field === "alternative" && outer && blockStep(outer) ? "(else)" : undefined);
    if (own !== undefined) steps.push(own);
    outer = node;
  }
  return steps;
}

/** The section or the keys around an offset. Places in lists are left out, since they change whenever an item is added. */
async function keysAround(source: SourceView, offset: number): Promise<Scope> {
  const { text } = source.file;
  if (HAS_SECTIONS.test(source.language.name)) {
    const section = [...text.slice(0, offset + 1).matchAll(/^\[+([^\]\n]*)/gm)].at(-1);
    return section?.[1] ? [section[1].trim()] : [];
  }
  const lines = source.lines();
  const lineStart = lines.startOf(lines.lineOf(offset));
  const holder = (await source.entries()).findLast(
    ({ start, end }) => start < lineStart && offset < end,
  );
  return holder?.names[0].split(".").filter((key) => !/^\d+$/.test(key)) ?? [];
}

/** False if an offset is surely in no block comment, docstring or `#if 0`. It takes no parse. */
function mayBeInert({ file: { text }, language }: SourceView, offset: number): boolean {
  const before = text.slice(0, offset);
  const isMarkup = /^(xml|markdown)$/.test(language.name);
  const [open, close] = language.blockComment ?? (isMarkup ? ["<!--", "-->"] : []);
  if (open && close && before.lastIndexOf(open) > before.lastIndexOf(close)) return true;
  if (language.grammar === "python")
    return ['"""', "'''"].some((quotes) => before.split(quotes).length % 2 === 0);
  return language.grammar === "cpp" && /^#\s*if\s+0\b/m.test(before);
}

function firstNonBlank({ file: { text } }: SourceView, { start, end }: Span): number {
  return start + Math.max(0, text.slice(start, end).search(/\S/));
}

/** The scope in which a stretch of a file starts. */
export async function scopeOf(source: SourceView, span: Span): Promise<Scope> {
  const offset = firstNonBlank(source, span);
  const structure = await source.derived(structureOf);
  if (structure) return scopeInTree(structure, offset);
  const { file, language } = source;
  // A sign that is put at the offset is lost with the comments only if it stands in one.
  const isLive = (): boolean =>
    withoutComments(`${file.text.slice(0, offset)}\0`, language).endsWith("\0");
  if (mayBeInert(source, offset) && !(language.blockComment && isLive())) return [INERT];
  return isKeyed(source) ? keysAround(source, offset) : [];
}

export function scopeAt(line: number, source: SourceView): Promise<Scope> {
  return scopeOf(source, source.lines().spanOf([line, line]));
}

/** A region goes wherever its markers are put, so all that counts is whether it runs. Most files need no parsing for that. */
export async function regionScopeOf(source: SourceView, span: Span): Promise<Scope> {
  if (!mayBeInert(source, firstNonBlank(source, span))) return [];
  return (await scopeOf(source, span)).filter((step) => step === INERT);
}
