import { decodeString } from "micromark-util-decode-string";
import type { Span } from "../records/text.js";

export interface HtmlAttribute extends Span {
  readonly tag: string;
  readonly name: string;
  readonly value: string;
}

const INERT = /<!--[^]*?(?:-->|$)|(<(script|style|pre|code|textarea)\b[^<>]*>)[^]*?(?:<\/\2>|$)/gi;

/** Blanks out comments and the insides of elements that hold no markup. Offsets stay as they are. */
export function withoutInertText(html: string): string {
  return html.replace(INERT, (all, openingTag: string | undefined) =>
    (openingTag ?? "").padEnd(all.length),
  );
}

export function decodeEntities(html: string): string {
  return html.replace(/&#?\w+;/g, decodeString);
}

/** The attributes in a piece of raw HTML. Each span is that of the value. */
export function attributesIn(html: string): readonly HtmlAttribute[] {
  return [...withoutInertText(html).matchAll(/<([a-z][\w-]*)(\s[^<>]*)/gi)].flatMap((element) => {
    const [, tag = "", rest = ""] = element;
    return [...rest.matchAll(/(?<=\s)([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g)].map(
      (match) => {
        const [whole, name = "", double, single, bare] = match;
        const value = double ?? single ?? bare ?? "";
        const end = element.index + 1 + tag.length + match.index + whole.length - (bare ? 0 : 1);
        return {
          tag: tag.toLowerCase(),
          name: name.toLowerCase(),
          value,
          start: end - value.length,
          end,
        };
      },
    );
  });
}
