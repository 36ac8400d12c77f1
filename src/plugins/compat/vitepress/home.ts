import type { ListItem, Paragraph, PhrasingContent, Root, RootContent, Yaml } from "mdast";
import { fieldsOf, listOf, textIn } from "../tool.js";

/** The theme takes these values as HTML. */
const markup = (value: unknown): PhrasingContent[] =>
  textIn(value) ? [{ type: "html", value: String(value) }] : [];

function paragraph(children: PhrasingContent[], name?: string): Paragraph[] {
  const data = { hProperties: { className: name ? [name] : undefined } };
  return children.length === 0 ? [] : [{ type: "paragraph", children, data }];
}

/** A link that is reported where the front matter has its address. */
function linked(children: PhrasingContent[], address: unknown, yaml: Yaml): PhrasingContent[] {
  const url = textIn(address);
  if (url === undefined || children.length === 0) return children;
  const start =
    (yaml.position?.start.offset ?? 0) + "---\n".length + Math.max(0, yaml.value.indexOf(url));
  const destination = { start, end: start + url.length };
  return [{ type: "link", url, children, data: { destination } }];
}

function featureItem(feature: unknown, yaml: Yaml): ListItem {
  const { title, details, link } = fieldsOf(feature);
  const name = linked([{ type: "strong", children: markup(title) }], link, yaml);
  return { type: "listItem", children: [...paragraph(name), ...paragraph(markup(details))] };
}

function homeOf(frontMatter: unknown, yaml: Yaml): readonly RootContent[] {
  const { layout, hero, features } = fieldsOf(frontMatter);
  if (layout !== "home") return [];
  const { name, text, tagline, actions } = fieldsOf(hero);
  const [title, subtitle] = [name, text].flatMap((value) => textIn(value) ?? []);
  const buttons = listOf(actions)
    .map(fieldsOf)
    .flatMap((action): PhrasingContent[] => [
      ...linked([{ type: "text", value: textIn(action.text) ?? "" }], action.link, yaml),
      { type: "text", value: " " },
    ]);
  const items = listOf(features).map((feature) => featureItem(feature, yaml));
  const nodes: RootContent[] = [
    ...paragraph(markup(subtitle), "hero-text"),
    ...paragraph(markup(tagline)),
    ...paragraph(buttons, "hero-actions"),
  ];
  if (title !== undefined) {
    const value = title.replace(/<[^<>]*>/g, "");
    nodes.unshift({ type: "heading", depth: 1, children: [{ type: "text", value }] });
  }
  if (items.length > 0) {
    const data = { hProperties: { className: ["features"] } };
    nodes.push({ type: "list", spread: true, children: items, data });
  }
  return nodes;
}

/** A remark plugin that writes out the `hero` and `features` of a home page, which may have no other text. */
export function homePage(): (tree: Root) => Promise<void> {
  return async (tree) => {
    const [yaml] = tree.children;
    if (yaml?.type !== "yaml" || !/\bhome\b/.test(yaml.value)) return;
    const document = (await import("yaml")).parseDocument(yaml.value, { logLevel: "error" });
    // Front matter that cannot be read has been reported already.
    if (document.errors.length === 0) tree.children.splice(1, 0, ...homeOf(document.toJS(), yaml));
  };
}
