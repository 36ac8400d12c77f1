import { leadOf, linesOf, type Line, type Span } from "../lines.js";

/** Its span is that of the whole line, from the colon or the name. */
interface Option extends Span {
  readonly name: string;
  readonly value: string;
}

/** A fence of backticks, tildes or colons whose first line is `{name} argument`. */
export interface MystDirective {
  readonly name: string;
  readonly argument: string;
  readonly options: readonly Option[];
  readonly mark: string;
  /** Its first line, from the mark. */
  readonly opening: Span;
  /** The end of its options, or else of its first line. */
  readonly headEnd: number;
  /** The mark that closes it. */
  readonly closing?: Span;
  readonly holdsMarkdown: boolean;
}

const HOLDS_MARKDOWN =
  /^(admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|todo|versionadded|versionchanged|deprecated|dropdown|toggle|tab-set|tab-item|tabs|tab|group-tab|grid|grid-item|grid-item-card|card|container|div|only|topic|sidebar|margin|epigraph)$/;
const HOLDS_TEXT =
  /^(literalinclude|include|code|code-block|code-cell|sourcecode|eval-rst|toctree|math|mermaid|raw|csv-table|auto\w+)$/;
const FENCE = /^(`{3,}(?=[^`]*$)|~{3,}|`{3,}(?=\{)|:{3,})\s*(?:\{([\w:-]+)\})?\s*(.*)$/;

/** A line less its indent, the marks of lists and quotes, and the spaces at its end. */
function bare({ line, start }: Line): Line {
  const lead = leadOf(line).length;
  const rest = line.slice(lead).trimEnd();
  return { line: rest, start: start + lead, end: start + lead + rest.length };
}

function unquoted(value: string): string {
  const [, double, single] =
    /^(?:"((?:\\.|[^"\\])*)"|'((?:''|[^'])*)')(?:\s+#.*)?$/.exec(value) ?? [];
  const unescaped = double?.replace(/\\(.)/g, (_, char: string) => (char === "n" ? "\n" : char));
  return unescaped ?? single?.replaceAll("''", "'") ?? value.replace(/\s#.*/, "").trimEnd();
}

/** The options from the line `first` on: lines of `:name: value`, or YAML between two lines of dashes. */
function optionsAt(
  lines: readonly Line[],
  first: number,
): { options: readonly Option[]; end?: number } {
  const isYaml = lines[first]?.line.startsWith("---") === true;
  let at = first + (isYaml || lines[first]?.line === "" ? 1 : 0);
  const options: Option[] = [];
  for (let next = lines[at]; next; next = lines[++at]) {
    const { line, start, end } = next;
    if (isYaml && line.startsWith("---")) return { options, end };
    const [, name, value = ""] =
      (isYaml ? /^([\w-]+):\s*(.*)/ : /^:([\w-]+):(?:\s+(.*)|$)/).exec(line) ?? [];
    if (name !== undefined) options.push({ start, end, name, value: unquoted(value) });
    else if (!isYaml || FENCE.test(line)) break;
  }
  return { options, end: options.at(-1)?.end };
}

/** The directives of a page, less those that are only shown as code. */
export function directivesIn(text: string): readonly MystDirective[] {
  if (!/[`~:]\s*\{/.test(text)) return [];
  const lines = linesOf(text).map(bare);
  const directives: MystDirective[] = [];
  // The fences that are open. `index` is that of the directive, for a fence that is one.
  const open: { mark: string; holdsMarkdown: boolean; index?: number }[] = [];
  lines.forEach(({ start, end, line }, at) => {
    const [, mark, name, argument = ""] = FENCE.exec(line) ?? [];
    if (mark === undefined) return;
    const inner = open.at(-1);
    if (inner && line === mark && mark.startsWith(inner.mark)) {
      const closed = directives[open.pop()?.index ?? -1];
      if (closed && inner.index !== undefined)
        directives[inner.index] = { ...closed, closing: { start, end } };
    } else if (inner && !inner.holdsMarkdown) return;
    else if (name === undefined) open.push({ mark, holdsMarkdown: mark.startsWith(":") });
    else {
      const holdsMarkdown =
        HOLDS_MARKDOWN.test(name) || (mark.startsWith(":") && !HOLDS_TEXT.test(name));
      const { options, end: headEnd = end } = optionsAt(lines, at + 1);
      open.push({ mark, holdsMarkdown, index: directives.length });
      const opening = { start, end };
      directives.push({ name, argument, options, mark, opening, headEnd, holdsMarkdown });
    }
  });
  return directives;
}

export function optionOf({ options }: MystDirective, wanted: string): string | undefined {
  return options.findLast(({ name }) => name === wanted)?.value;
}
