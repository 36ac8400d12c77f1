import { callPlugin } from "../records/problems.js";
import type { Reference, Spelling, Target } from "../records/reference.js";
import type { ReadingPlugin, Syntax } from "../records/syntax.js";
import type { Span } from "../records/text.js";
import { fragmentOf } from "../source/selectors/spelling.js";
import type { Edit } from "../text/edits.js";
import { formatLineList } from "../text/line-lists.js";
import { dottedPath, folderOf, joinPath, relativePath } from "../text/paths.js";
import { encodePath } from "../text/urls.js";
import { parseAttributes, quote } from "./attributes.js";
import { readTarget, ROOT_MARK, splitTarget, startsAtPage } from "./target.js";

interface Change {
  readonly reference: Reference;
  readonly to: Target;
  readonly written: (span: Span) => string;
}

type Of<K extends Spelling["kind"]> = Spelling & { readonly kind: K };

/** The file from whose folder the relative paths start. */
const pageOf = ({ page, realPage }: Reference): string => realPage ?? page;

const keepsFragment = ({ reference, to }: Change): boolean =>
  fragmentOf(reference.selector) === fragmentOf(to.selector);

function textEdit(
  span: Span | undefined,
  { reference, to }: Change,
  spell: (text: string) => string,
): readonly Edit[] {
  const { text } = to.selector;
  return span && text !== undefined && text !== reference.selector.text
    ? [{ ...span, text: spell(text) }]
    : [];
}

/** The new path, starting where the old one did: at the page or at the root. */
function pathLike(old: string, { reference, to }: Change): string {
  if (to.src === reference.src) return old;
  const folder = folderOf(pageOf(reference));
  const slashed = old.replaceAll("\\", "/");
  const prefix = [ROOT_MARK, "/"].find((mark) => slashed.startsWith(mark)) ?? "";
  const fromRoot = !startsAtPage(old) && joinPath(slashed.slice(prefix.length)) === reference.src;
  const path = fromRoot && !to.src.startsWith("../") ? prefix + to.src : dottedPath(folder, to.src);
  return old.includes("\\") ? path.replaceAll("/", "\\") : path;
}

function respellTag(
  { kind, target, text }: Of<"tag" | "fence">,
  change: Change,
): readonly Edit[] | undefined {
  const written = change.written(target);
  const [path, fragment] = splitTarget(parseAttributes(`x=${written}`)[0]?.value ?? "");
  const value =
    pathLike(path, change) +
    (keepsFragment(change) ? fragment && `#${fragment}` : fragmentOf(change.to.selector));
  const reread = readTarget(value, pageOf(change.reference), kind);
  if (![reread.src, ...(reread.fallbacks ?? [])].includes(change.to.src)) return undefined;
  const mark = /^["'“‘]/.exec(written)?.[0];
  const closing = { "“": "”", "‘": "’" }[mark ?? ""] ?? mark;
  // remark-code-import knows no quotes, only a backslash before a space.
  const bare =
    kind === "fence" && !/^["']|[^\S ]/.test(value)
      ? value.replaceAll(" ", "\\ ")
      : /[\s"'=]/.test(value)
        ? quote(value)
        : value;
  const spelled = mark && closing && !value.includes(closing) ? mark + value + closing : bare;
  const textEdits = textEdit(text, change, quote);
  // A backtick in the info string would stop the line from opening a fence.
  if (kind === "fence" && textEdits.some((edit) => edit.text.includes("`"))) return undefined;
  return [{ ...target, text: spelled }, ...textEdits];
}

function respellJson({ src, key, value, text }: Of<"json">, change: Change): readonly Edit[] {
  const { reference, to } = change;
  const { lines, name = "" } = to.selector;
  const edits: Edit[] = [...textEdit(text, change, JSON.stringify)];
  if (to.src !== reference.src) {
    const dot = change.written(src).startsWith('"./') && !to.src.startsWith("../") ? "./" : "";
    edits.push({ ...src, text: JSON.stringify(dot + to.src) });
  }
  if (key && value && !keepsFragment(change)) {
    const spelled = lines ? formatLineList(lines, "") : name;
    const staysNumber = /^\d+$/.test(change.written(value)) && /^\d+$/.test(spelled);
    edits.push({ ...value, text: staysNumber ? spelled : JSON.stringify(spelled) });
    if (reference.selector.lines && !lines) edits.push({ ...key, text: '"symbol"' });
  }
  return edits;
}

function respellLink({ target }: Of<"link">, change: Change): readonly Edit[] {
  const { reference, to } = change;
  const [, open = "", oldPath = "", query = "", oldFragment = "", close = ""] =
    /^(<?)([^?#]*)([^#]*)(.*?)(>?)$/s.exec(change.written(target)) ?? [];
  const folder = folderOf(pageOf(reference));
  const moved = oldPath.startsWith("/")
    ? `/${to.src}`
    : (oldPath.startsWith("./") ? dottedPath : relativePath)(folder, to.src);
  const encode = (text: string): string =>
    text.replace(open ? /[<>#?%]/g : /[\s<>()#?%\\]/g, encodePath);
  const path = to.src === reference.src ? oldPath : encode(moved);
  const fragment = keepsFragment(change)
    ? oldFragment
    : `#${encode(fragmentOf(to.selector).slice(1))}`;
  return [{ ...target, text: open + path + query + fragment + close }];
}

function callSyntax<T>(
  name: string,
  plugins: readonly ReadingPlugin[],
  call: (syntax: Syntax) => T,
): T | undefined {
  const owner = plugins.find(({ syntaxes }) => syntaxes?.some((syntax) => syntax.name === name));
  const syntax = owner?.syntaxes?.find((candidate) => candidate.name === name);
  return owner && syntax && callPlugin(owner.name, `the syntax "${name}"`, () => call(syntax));
}

function respellInSyntax(
  { syntax: name }: Of<"syntax">,
  { reference, to, written }: Change,
  plugins: readonly ReadingPlugin[],
): readonly Edit[] | undefined {
  const { src, selector, span } = reference;
  const page = pageOf(reference);
  const text = callSyntax(name, plugins, (syntax) =>
    syntax.respell?.(written(span), { page, from: { src, selector }, to }),
  );
  return text === undefined ? undefined : [{ ...span, text }];
}

/** What a plugin's syntax wants changed elsewhere in the page, now that the code is at `to`. */
export function editsAround(
  { spelling, page, span, src, selector }: Reference,
  to: Target,
  pageText: string,
  plugins: readonly ReadingPlugin[],
): readonly Edit[] {
  if (spelling.kind !== "syntax") return [];
  const change = { span, from: { src, selector }, to };
  return (
    callSyntax(spelling.syntax, plugins, (syntax) =>
      syntax.repair?.({ path: page, text: pageText }, change),
    ) ?? []
  );
}

/** The edits that point a reference at `to` in the author's own spelling; undefined if it cannot say that. */
export function respell(
  reference: Reference,
  to: Target,
  pageText: string,
  plugins: readonly ReadingPlugin[],
): readonly Edit[] | undefined {
  const change: Change = { reference, to, written: ({ start, end }) => pageText.slice(start, end) };
  const { spelling } = reference;
  switch (spelling.kind) {
    case "tag":
    case "fence":
      return respellTag(spelling, change);
    case "json":
      return respellJson(spelling, change);
    case "link":
      return respellLink(spelling, change);
    case "syntax":
      return respellInSyntax(spelling, change, plugins)?.concat(
        editsAround(reference, to, pageText, plugins),
      );
    case "reuse":
      return undefined;
  }
}
