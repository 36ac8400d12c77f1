const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

export function escapeHtml(text: string): string {
  // Most text has none of these, and a test is quicker than a replace.
  return /[&<>"]/.test(text)
    ? text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character)
    : text;
}

/** Markup that is safe to write as it is. Any plain string is text, and gets escaped. */
export interface Html {
  readonly html: string;
}

export type Content = Html | string | undefined | false | readonly Content[];

type Attributes = Readonly<Record<string, string | boolean | undefined>>;

export function toHtml(content: Content): string {
  if (!content) return "";
  if (typeof content === "string") return escapeHtml(content);
  return "html" in content
    ? content.html
    : content.reduce<string>((html, child) => html + toHtml(child), "");
}

export function h(tag: string, attributes: Attributes = {}, ...children: readonly Content[]): Html {
  let open = `<${tag}`;
  for (const name in attributes) {
    const value = attributes[name];
    if (value === true) open += ` ${name}`;
    else if (typeof value === "string") open += ` ${name}="${escapeHtml(value)}"`;
  }
  const isVoid = /^(base|img|link|meta|input)$/.test(tag);
  return { html: isVoid ? `${open}>` : `${open}>${toHtml(children)}</${tag}>` };
}
