import { titleOf, type Box } from "../boxes.js";
import type { Span } from "../lines.js";
import { literalsOf } from "../literals.js";
import { fieldsOf, listOf, textIn } from "../tool.js";
import {
  attributeText,
  constantText,
  fileOf,
  unaliased,
  type Aliases,
  type Bindings,
} from "./bindings.js";
import type { JsxAttribute, Tag } from "./tokens.js";

/** New text, or a span of the page. An address stays where it is written, so that it can be reported there. */
export type Piece = string | Span;

export interface PageNames {
  readonly bindings: Bindings;
  readonly aliases: Aliases;
}

const ELEMENTS = new Map(
  Object.entries({ Link: "a", LinkButton: "a", Image: "img", Picture: "img", Details: "details" }),
);
const RENAMED = new Map(Object.entries({ className: "class", htmlFor: "for", to: "href" }));
const VOID = /^(area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

const escaped = (text: string): string =>
  text.replace(/[&<>"|\n]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The HTML element that a tag stands for, if any. */
export function elementOf({ name }: Tag): string | undefined {
  return ELEMENTS.get(name) ?? (/^[a-z][a-z\d-]*$/.test(name) ? name : undefined);
}

/** The label that `<Tabs values={[{ label, value }]}>` has for a tab's value, or else the value. */
function labelIn(tabs: Tag | undefined, value: string | undefined): string | undefined {
  const values = tabs?.attributes.find(({ name }) => name === "values")?.value ?? "";
  const entries = listOf(literalsOf(`{ values: ${values} }`)("values")).map(fieldsOf);
  return textIn(entries.find((entry) => entry.value === value)?.label) ?? value;
}

/** The box that a component of Docusaurus or Starlight draws around its children. */
export function boxOf(
  { name, attributes }: Tag,
  { bindings }: PageNames,
  parent?: Tag,
): Box | undefined {
  const text = (...names: readonly string[]): string | undefined =>
    attributeText(attributes, bindings, ...names);
  if (name === "Tabs") return { kind: "group" };
  if (name === "TabItem" || name === "Tab")
    return {
      kind: "tab",
      title: text("label", "title") ?? labelIn(parent, text("value")) ?? "Tab",
    };
  if (name === "Card") return { kind: "note", title: text("title") };
  if (name !== "Admonition" && name !== "Aside") return undefined;
  const kind = text("type") ?? "note";
  return { kind, title: titleOf({ kind, title: text("title") }) };
}

function valueOf(attribute: JsxAttribute, { bindings, aliases }: PageNames): Piece | undefined {
  const { value, isCode, start, end } = attribute;
  if (!isCode) return /["\n]/.test(value) ? escaped(value) : value && { start, end };
  const file = fileOf(value, start, bindings);
  const inProject = file && unaliased(file.path, aliases);
  const text =
    inProject === undefined ? (file?.path ?? constantText(value, bindings)) : `/${inProject}`;
  return text === undefined || file?.isRaw ? undefined : escaped(text);
}

/** A tag as HTML, on one line, less the attributes that only running it would give. */
export function htmlOf(tag: Tag, element: string, scope: PageNames): readonly Piece[] {
  const closing = VOID.test(element) ? "" : `</${element}>`;
  if (tag.kind === "closing") return [closing];
  const attributes = tag.attributes.flatMap((attribute) => {
    const value = valueOf(attribute, scope);
    const name = RENAMED.get(attribute.name) ?? attribute.name;
    return value === undefined || name.includes("$") ? [] : [` ${name}="`, value, '"'];
  });
  return [`<${element}`, ...attributes, ">", tag.kind === "empty" ? closing : ""];
}

/** What a component that has no children shows of its props. */
export function leafOf(tag: Tag, scope: PageNames): readonly Piece[] | undefined {
  const text = (name: string): string | undefined =>
    attributeText(tag.attributes, scope.bindings, name);
  const only = (name: string): Tag => ({
    ...tag,
    kind: "opening",
    attributes: tag.attributes.filter((attribute) => attribute.name === name),
  });
  if (tag.name === "LinkCard") {
    const [title, description] = [text("title") ?? "", text("description")];
    const rest = `${escaped(title)}</a>${description ? `<br>${escaped(description)}` : ""}</p>`;
    return ["<p>", ...htmlOf(only("href"), "a", scope), rest];
  }
  if (tag.name === "Badge") return [`<small>${escaped(text("text") ?? "")}</small>`];
  // Whatever it is, a link may lead to it.
  return text("id") ? [...htmlOf(only("id"), "span", scope), "</span>"] : undefined;
}
