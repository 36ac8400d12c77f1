import { parseTree, type Node, type ParseError } from "jsonc-parser";
import type { Selector } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import { describeJsonError, nestsTooDeep } from "../../text/json-errors.js";
import { parseLineList } from "../../text/line-lists.js";
import { joinPath } from "../../text/paths.js";
import {
  badOption,
  OPTION_NAMES,
  readOptions,
  unknownOption,
  type PlacedProblem,
  type WrittenOption,
} from "../options.js";
import type { DirectiveBody, PageContext } from "./spelled.js";

interface Property extends WrittenOption {
  readonly node: Node;
  readonly valueSpan: Span;
}

const NAMING_KEYS = ["line", "symbol", "region"];

function parse(json: string): { tree: Node | undefined; error: ParseError | undefined } {
  const errors: ParseError[] = [];
  // A lone backslash in a path is a folder separator. The swap keeps every offset.
  const slashed = json.replace(/"src"\s*:\s*"[^"\n]*"/, (src) =>
    src.replace(/\\(?!u[\da-f]{4})/gi, "/"),
  );
  const tree = parseTree(nestsTooDeep(slashed) ? "" : slashed, errors, {
    allowTrailingComma: true,
  });
  return { tree, error: errors[0] };
}

function propertiesOf(object: Node | undefined, offset: number): readonly Property[] {
  const spanOf = (node: Node): Span => ({
    start: offset + node.offset,
    end: offset + node.offset + node.length,
  });
  return (object?.type === "object" ? (object.children ?? []) : []).flatMap((property) => {
    const [key, node] = property.children ?? [];
    if (!key || !node) return [];
    const value = node.children || node.value === null ? "" : String(node.value);
    return { ...spanOf(key), key: String(key.value), value, node, valueSpan: spanOf(node) };
  });
}

function readNaming({ key, value }: Property): Selector | undefined {
  if (key === "symbol" || key === "region")
    return value === "" ? undefined : { name: value, only: key };
  const lines = parseLineList(value);
  return lines && { lines };
}

/** Reads the original mddoc's form: the members of a JSON object, without its braces. */
export function readJsonBody(
  body: string,
  bodyOffset: number,
  context: PageContext,
): DirectiveBody {
  const braced = /^\s*\{/.test(body);
  const json = braced ? body : `{${body}}`;
  const offset = braced ? bodyOffset : bodyOffset - 1;
  const asWritten = parse(json);
  const straightened = asWritten.error ? parse(json.replace(/[“”]/g, '"')) : asWritten;
  const reuse = { src: "", selector: {}, options: {}, spelling: { kind: "reuse" } } as const;
  if (straightened.error) {
    const start = offset + straightened.error.offset;
    const problem = {
      code: "bad-json",
      message: `This directive is not valid JSON: ${describeJsonError(straightened.error)}.`,
      hint: 'Write it as "src": "path", "ref": { "text": "…" }, with commas between the entries.',
      span: { start, end: start + straightened.error.length },
    };
    return { reference: reuse, problems: [problem] };
  }

  const outer = propertiesOf(straightened.tree, offset);
  const src = outer.find(({ key }) => key === "src");
  const ref = outer.find(({ key }) => key === "ref");
  const rest = [
    ...outer.filter((entry) => entry !== src && entry !== ref),
    ...propertiesOf(ref?.node, offset),
  ];
  const [naming, extraNaming] = rest.filter(({ key }) => NAMING_KEYS.includes(key));
  const named = naming && readNaming(naming);
  const known = [...OPTION_NAMES, ...context.customSelectors];
  const read = readOptions(
    rest.filter(({ key }) => known.includes(key)),
    context.customSelectors,
  );

  const problems: PlacedProblem[] = [...read.problems];
  const allKeys = ["src", "ref", ...NAMING_KEYS, ...known];
  for (const entry of rest) {
    if (!known.includes(entry.key) && !NAMING_KEYS.includes(entry.key))
      problems.push(unknownOption(entry, allKeys));
  }
  if (src && src.node.type !== "string")
    problems.push(badOption(src, '"src" must be a string.', "Give a path from the root."));
  if (ref && ref.node.type !== "object")
    problems.push(badOption(ref, '"ref" must be an object.', 'For example: { "line": "2-24" }.'));
  if (naming && !named) {
    const message = `"${naming.key}" cannot be "${naming.value}".`;
    problems.push(badOption(naming, message, 'Give a name, or lines such as "2-24".'));
  }
  if (extraNaming) {
    const message = 'Only one of "line", "symbol" and "region" can be given.';
    problems.push(badOption(extraNaming, message, "Keep one of them."));
  }

  const selector = { ...named, ...read.selector };
  if (!src) return { reference: { ...reuse, selector, options: read.options }, problems };
  const text = rest.find(({ key }) => key === "text")?.valueSpan;
  const spelling = {
    kind: "json",
    src: src.valueSpan,
    ...(naming ? { key: { start: naming.start, end: naming.end }, value: naming.valueSpan } : {}),
    ...(text ? { text } : {}),
  } as const;
  return {
    reference: { src: joinPath(src.value), selector, options: read.options, spelling },
    problems,
  };
}
