import type { Span } from "../../records/text.js";
import type { Unreadable } from "../languages/language.js";
import { headsIn, startsName, type Head, type Term } from "./heads.js";
import type { Token } from "./tokens.js";

const BUILT_IN_TYPE =
  /^(void|char|short|int|long|float|double|signed|unsigned|bool|_Bool|auto|decltype|typeof|__typeof__)$/;
const QUALIFIER =
  /^(const|volatile|restrict|static|extern|inline|register|virtual|explicit|friend|mutable|constexpr|consteval|constinit|thread_local|typedef|typename|template\b.*|alignas|noexcept|throw|override|final|try)$/;
/** `SHOP_API`, `PyAPI_FUNC`, `__wur` and `_Check_return_`. Some types look the same, which does no harm. */
const MACRO = /^(_*[A-Z][A-Z\d_]+|\w+_[A-Z]{3,}|__\w+|_[A-Z]\w*_)$/;
const TAG = /^(class|struct|union|enum|namespace)$/;
const STARTS_AFRESH =
  /^(template\b.*|namespace|using|typedef|static_assert|public|protected|private|[;}])$/;
/** On a line of its own, `SHOP_EXPORT` is a part of the declaration below it, and `Q_OBJECT` is not. */
const ATTRIBUTE =
  /API|EXPORT|EXTERN(?!_C)|PUBLIC|INLINE|DEPRECAT|ATTR|CONSTEXPR|NODISCARD|NO_?RETURN|USE|AVAILAB|^__/i;

const isName = ({ text }: Term): boolean =>
  startsName(text) && !BUILT_IN_TYPE.test(text) && !QUALIFIER.test(text) && !TAG.test(text);
const looksLikeMacro = (term: Term): boolean => isName(term) && MACRO.test(term.text);
const isPlainName = (term: Term): boolean => isName(term) && !looksLikeMacro(term);
const isPointer = ({ text }: Term): boolean => text === "*" || text === "&";

/** In `class API Cart final : Base {`, the terms `API` and `Cart`. Undefined if the head is no such thing. */
function afterTag(terms: readonly Term[]): readonly Term[] | undefined {
  const tag = terms.findIndex(({ text }) => TAG.test(text));
  const end = terms.findIndex(({ text }, index) => index > tag && /^([:{]|final)$/.test(text));
  if (tag === -1 || end === -1 || terms.slice(0, tag).some(({ text }) => text === "="))
    return undefined;
  const words = terms
    .slice(tag + 1, end)
    .filter(({ text }) => !TAG.test(text) && !QUALIFIER.test(text) && text !== "[");
  const isFunction = words.some((term) => term.call && !looksLikeMacro(term));
  return words.every(isName) && !isFunction ? words : undefined;
}

const nameAfterTag = (words: readonly Term[]): Term | undefined =>
  words.findLast(isPlainName) ?? words.findLast(({ call }) => !call);

/** The name of the class or namespace that a head opens. That of `extern "C" {` is empty. */
function containerOf(terms: readonly Term[]): string | undefined {
  if (terms.at(-2)?.text.startsWith('"')) return "";
  const words = terms.some(({ text }) => text === "enum") ? undefined : afterTag(terms);
  return words && (nameAfterTag(words)?.text.replace(/<[^]*/, "") ?? "");
}

/** Which term is declared. Macros are not known, so this goes by their place and their capitals. */
function declaredIn(terms: readonly Term[], within: string | undefined): number {
  const isPlainCall = (term: Term): boolean => term.call !== undefined && isPlainName(term);
  // `Export(int) size(void)` starts with a call that is not the function.
  const from = terms.slice(1).some(isPlainCall) ? 1 : 0;
  const call = terms.findIndex(
    (term, index) =>
      term.text === "(" ||
      (term.call && term.text === within) ||
      (index >= from && isPlainCall(term)),
  );
  if (call !== -1) return call;
  const type = terms.findLastIndex(
    (term, index) =>
      isPointer(term) || BUILT_IN_TYPE.test(term.text) || TAG.test(terms[index - 1]?.text ?? ""),
  );
  const plain = terms.findLastIndex(isPlainName);
  const followsType = type !== -1 || terms.slice(0, plain).some(isPlainName);
  const followsMacro =
    terms.slice(0, plain).some(isName) && /^[a-z]/.test(terms[plain]?.text ?? "");
  if (plain > type && (followsType || followsMacro)) return plain;
  const after = type === -1 && plain === -1 ? terms.findIndex(isName) : Math.max(type, plain);
  const macroCall = terms.findIndex((term, at) => at > after && term.call);
  return macroCall === -1 ? terms.findLastIndex(isName) : macroCall;
}

/** Of the words before a name, the grammar can take one for the type. Which one does not matter. */
function surplusBefore(before: readonly Term[], needsType: boolean): readonly Span[] {
  const words = before.filter(
    (term, index) => isName(term) && !TAG.test(before[index - 1]?.text ?? ""),
  );
  if (!needsType || before.some(({ text }) => BUILT_IN_TYPE.test(text) || TAG.test(text)))
    return words;
  const pointer = before.find(isPointer)?.start ?? Infinity;
  const possible = words.filter(({ start }) => start < pointer);
  const type = possible.findLast(isPlainName) ?? possible.at(-1);
  return words.flatMap((word) => (word === type ? (word.call ?? []) : word));
}

/** Parameters declare nothing that can be selected, and are often full of macros. */
const inside = ({ start, end }: Span): Span => ({ start: start + 1, end: end - 1 });

function templateParameters({ text: word, start, end }: Term, text: string): Span | [] {
  return word.startsWith("template<") ? inside({ start: text.indexOf("<", start), end }) : [];
}

/** The `WINAPI` of `int (WINAPI *callback)(void)`. */
function isCallingConvention({ text }: Token, index: number, tokens: readonly Token[]): boolean {
  const at = (offset: number): string => tokens[index + offset]?.text ?? "";
  return at(1) === "*" && at(-1) === "(" && at(3) === ")" && at(4) === "(" && MACRO.test(text);
}

/** What has to go from a head for the grammar to find the name that it declares. */
function surplusIn({ terms, within }: Head): readonly Span[] {
  const tag = terms.findIndex(({ text }) => TAG.test(text));
  const tagged = afterTag(terms);
  if (tagged) {
    const name = nameAfterTag(tagged);
    return [...terms.slice(0, tag).filter(isName), ...tagged.filter((word) => word !== name)];
  }
  const end = terms.findIndex(({ text }) => /^([=,:;{}]|->|requires)$/.test(text));
  const own = end === -1 ? terms : terms.slice(0, end);
  const at = declaredIn(own, within);
  const name = own[at];
  if (!name || own.some(({ text }) => /^(using|namespace)$/.test(text))) return [];
  const [last, outer = within] = name.text.replace(/<.*?>/g, "").split("::").reverse();
  // Constructors, destructors and conversions have no return type.
  const isTypeless = name.call && (last === outer || /^(~|operator\w)/.test(last ?? ""));
  const before = own.slice(0, at);
  const parameters = name.call && (before.length > 0 || isTypeless) ? [inside(name.call)] : [];
  return [
    ...surplusBefore(before, !isTypeless || /^operator(new|delete)/.test(last ?? "")),
    ...parameters,
    ...own.slice(at + 1).filter(isName),
  ];
}

/** How many terms at the start are macros that stand for whole statements, such as `BEGIN_NAMESPACE`. */
function countStatementMacros(terms: readonly Term[], text: string): number {
  return terms.findIndex((term, index) => {
    const next = terms[index + 1];
    if (!looksLikeMacro(term)) return true;
    if (!next) return false;
    const gap = text.slice(term.end, next.start);
    if (!gap.includes("\n") || /^[;{]$/.test(next.text)) return true;
    const standsApart = /\n\s*[\n#/]/.test(gap) || STARTS_AFRESH.test(next.text);
    const mayBeType = !startsName(next.text) || (isPlainName(next) && next.call !== undefined);
    return !standsApart && (mayBeType || ATTRIBUTE.test(term.text));
  });
}

/** The macros in declarations, such as `SHOP_API` and `GUARDED_BY(mutex)`, which the grammar would misread. */
export function macrosIn(tokens: readonly Token[], text: string): readonly Unreadable[] {
  const conventions = new Set(tokens.filter(isCallingConvention));
  const heads = headsIn(
    tokens.filter((token) => !conventions.has(token)),
    containerOf,
  );
  const inHeads = heads.flatMap(({ terms: all, within, body }): readonly Unreadable[] => {
    const count = countStatementMacros(all, text);
    if (count === -1) return all;
    const terms = all.slice(count);
    const surplus = surplusIn({ terms, within });
    const dropped = new Set(surplus);
    const start = terms.find((term) => !dropped.has(term))?.start ?? 0;
    return [
      ...all.slice(0, count),
      ...surplus.map((span) => ({ ...span, leads: span.end <= start })),
      ...terms.flatMap((term) => templateParameters(term, text)),
      ...(body ? [{ ...body, isBody: true }] : []),
    ];
  });
  return [...conventions, ...inHeads];
}
