import {
  folderOf,
  isInside,
  joinPath,
  relativePath,
  type Edit,
  type FoundReference,
  type LineRange,
  type Selector,
  type Syntax,
} from "../../../pipeline/plugin/toolkit.js";
import { covers } from "../lines.js";
import { pathFromPage } from "../paths.js";
import { directivesIn, optionOf, type MystDirective } from "./directives.js";
import { FILTERS, parseLines } from "./filters.js";

const isInclude = ({ name, argument }: MystDirective): boolean =>
  /^(literal)?include$/.test(name) && /^[^<]/.test(argument);

function filtered(
  name: keyof typeof FILTERS,
  values: (option: string) => string | undefined,
): Selector {
  const options = Object.keys(FILTERS[name]).flatMap((option) => {
    // Markers are looked for line by line, so of a text with a line break in it the nearest line counts.
    const value = values(option)
      ?.split("\n")
      .filter(Boolean)
      .at(option.startsWith("start") ? -1 : 0);
    return value ? `${option}: ${value}` : [];
  });
  return options.length > 0
    ? { custom: { name, argument: options.join("\n") } }
    : { lenient: true };
}

function selectorOf(directive: MystDirective): Selector {
  const option = (name: string): string | undefined => optionOf(directive, name);
  if (directive.name === "include") {
    const [start = "", end = ""] = [option("start-line"), option("end-line")];
    const slice = start + end === "" ? undefined : `${start}:${end}`;
    const isRange =
      slice && !slice.includes("-") && !option("start-after") && !option("end-before");
    return isRange
      ? { lines: [[Number(start) + 1, end ? Number(end) : null]], lenient: true }
      : filtered("include", (name) => (name === "line-slice" ? slice : option(name)));
  }
  const [only, ...others] = Object.keys(FILTERS.literalinclude).filter(option);
  if (only === "lines" && others.length === 0)
    return { lines: parseLines(option(only) ?? ""), lenient: true };
  if (only === "pyobject" && others.length === 0)
    return { custom: { name: only, argument: option(only) ?? "" } };
  return filtered("literalinclude", option);
}

function problemOf({ options }: MystDirective): FoundReference["problem"] {
  const bad = options.find(({ name, value }) =>
    name === "lines"
      ? !parseLines(value)
      : /^(start|end)-line$/.test(name) && !/^-?\d+$/.test(value),
  );
  return (
    bad && {
      code: "bad-option",
      message: `"${bad.value}" is no value for :${bad.name}:.`,
      hint: bad.name === "lines" ? "Write it as in 1,3-5,20-" : "Give a whole number.",
    }
  );
}

/** The new values of the options that say which lines are meant. */
function respelledOptions(
  name: string,
  { lines, custom }: Selector,
): Readonly<Record<string, string>> {
  if (custom?.name === "pyobject") return { pyobject: custom.argument };
  const [first, last] = lines?.[0] ?? [];
  if (!lines || first === undefined) return {};
  if (name === "include")
    return {
      ...(first > 1 && { "start-line": String(first - 1) }),
      ...(last && { "end-line": String(last) }),
    };
  return {
    lines: lines.map(([top, bottom]) => (top === bottom ? top : `${top}-${bottom ?? ""}`)).join(),
  };
}

/** A path that starts with `/` starts at `sourceDir`, the folder of conf.py. */
export function mystIncludes(sourceDir: string): Syntax {
  return {
    name: "myst",
    find: ({ path: page, text }, code) =>
      directivesIn(text)
        .filter(isInclude)
        .flatMap((directive): FoundReference | [] => {
          const { name, argument, opening, headEnd, closing } = directive;
          const indented = code.filter(({ kind }) => kind === "indented");
          if (covers(indented, opening.start)) return [];
          const option = (wanted: string): string | undefined => optionOf(directive, wanted);
          const isCode =
            name === "literalinclude" || (option("literal") ?? option("code")) !== undefined;
          const caption = option("caption");
          return {
            span: { start: opening.start, end: closing?.end ?? headEnd },
            src: joinPath(argument.startsWith("/") ? sourceDir : folderOf(page), argument),
            // In an included file, Sphinx starts at the page that includes it.
            ...(!isInside(sourceDir, page) && { fallbacks: [joinPath(sourceDir, argument)] }),
            selector: selectorOf(directive),
            problem: problemOf(directive),
            options: {
              lang: (option("language") ?? option("code")) || undefined,
              title: caption === "" ? argument : caption,
              highlight: parseLines(option("emphasize-lines") ?? "")?.map(
                ([first, last]): LineRange => [first, last ?? Number.MAX_SAFE_INTEGER],
              ),
              dedent: option("dedent") === undefined ? false : undefined,
            },
            placement: isCode ? "block" : "text",
          };
        }),
    respell(written, change) {
      const [directive] = directivesIn(written);
      if (!directive) return undefined;
      const { name, argument, opening, options } = directive;
      const { from, to } = change;
      const isFromTop = argument.startsWith("/") && from.src !== to.src;
      const path = isFromTop
        ? `/${relativePath(sourceDir, to.src)}`
        : pathFromPage(argument, change);
      const isSame = JSON.stringify(from.selector) === JSON.stringify(to.selector);
      const values = isSame ? {} : respelledOptions(name, to.selector);
      const wanted =
        !isSame && name === "include" && optionOf(directive, "start-line")
          ? { "start-line": "0", ...values }
          : values;
      if (Object.keys(wanted).some((key) => optionOf(directive, key) === undefined))
        return undefined;
      const edits: readonly Edit[] = [
        { start: opening.end - argument.length, end: opening.end, text: path },
        ...options.map(({ name: key, value, start, end }) => {
          const line = written.slice(start, end);
          const at = line.lastIndexOf(value);
          const text = Object.hasOwn(wanted, key)
            ? line.slice(0, at) + (wanted[key] ?? "") + line.slice(at + value.length)
            : line;
          return { start, end, text };
        }),
      ];
      return edits.reduceRight(
        (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
        written,
      );
    },
  };
}
