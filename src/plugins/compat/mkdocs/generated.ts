// What mkdocstrings makes from Python code at build time. mddoc cannot make it, so it shows where it would be.

import type { Edit } from "../../../pipeline/plugin/toolkit.js";
import { linesOutsideFences } from "../lines.js";

const OBJECT = /^([ \t]*)(?:#{1,6} *)?::: ?([\w./:-]+)[ \t]*$/;
const TEMPLATE = /^\s*(?:\{\{ *[\w.]+ *\}\}\s*$|\{%-? *(?:include|for)\b)/;
const DEFINITION = /^[ \t>]*\[([^\]\n]+)\]:/gm;
const CODE = /(?<!`)(`+)(?!`).{1,500}?(?<!`)\1(?!`)/.source;
const CODE_OR_CROSS_REFERENCE = new RegExp(
  String.raw`${CODE}|(?<![\w\\!\]])\[((?:\x60[^\x60]{1,300}\x60|[^[\]\x60]){1,300})\]\[([\w .:-]{0,300})\]`,
  "g",
);

/** Whether a plugin or a hook puts text of its own, and so perhaps headings, into a page. */
export function hasGeneratedPart(markdown: string): boolean {
  if (!/:::|\{[{%]/.test(markdown)) return false;
  return linesOutsideFences(markdown).some(({ line }) => OBJECT.test(line) || TEMPLATE.test(line));
}

/**
 * `::: pkg.Name` and the options below it become a sentence, and `[text][pkg.Name]` becomes its text.
 * With `linksHeadings`, which is the plugin autorefs, a label need not have a dot to be such a reference.
 */
export function describeGenerated(markdown: string, linksHeadings: boolean): readonly Edit[] {
  if (!/:::|\]\[/.test(markdown)) return [];
  const defined = new Set(
    [...markdown.matchAll(DEFINITION)].map(([, label = ""]) => label.toLowerCase()),
  );
  let optionsIndent = Infinity;
  return linesOutsideFences(markdown).flatMap(({ line, start, end }): readonly Edit[] => {
    if (line.search(/\S/) >= optionsIndent) return [{ start, end, text: "" }];
    const [, indent = "", name] = OBJECT.exec(line) ?? [];
    optionsIndent = name === undefined ? Infinity : indent.length + 1;
    if (name !== undefined)
      return [
        { start, end, text: `${indent}*MkDocs generates the reference for \`${name}\` here.*\n` },
      ];
    return [...line.matchAll(CODE_OR_CROSS_REFERENCE)].flatMap((match) => {
      const { 0: written, 2: text, 3: id, index } = match;
      const label = id || text;
      if (text === undefined || label === undefined || defined.has(label.toLowerCase())) return [];
      if (!linksHeadings && !/[a-z]\w*\.\w/i.test(label)) return [];
      const at = start + index;
      return [
        { start: at, end: at + 1, text: "" },
        { start: at + 1 + text.length, end: at + written.length, text: "" },
      ];
    });
  });
}
