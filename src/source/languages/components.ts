import type { Span } from "../../records/text.js";
import { javascript, tsx, typescript } from "./javascript.js";
import type { Language } from "./language.js";

interface Script extends Span {
  readonly attributes: string;
}

/** An attribute may hold a `>`, as in Vue's `generic="T extends Array<string>"`. */
const COMMENT_OR_SCRIPT =
  /<!--[^]*?(?:-->|$)|(?<tag><script(?<attributes>(?:\s(?:"[^"]*"|'[^']*'|[^"'<>])*)?)(?<!\/)>)(?<code>[^]*?)(?:<\/script\s*>|$)/g;
/** A block of JSON or of another template language is no script. */
const NOT_CODE =
  /\btype=["']?(?!module|\w+\/(java|type)script)\w|\blang=["']?(?![jt]s|\w+script)\w/;
const FRONT_MATTER = /^(\s*---[ \t]*\n)([^]*?)(?<=\n)---[ \t]*(?:\n|$)/;

function scriptsIn(text: string): readonly Script[] {
  const [header = "", opening = "", code = ""] = FRONT_MATTER.exec(text) ?? [];
  const scripts = [...text.slice(header.length).matchAll(COMMENT_OR_SCRIPT)].flatMap(
    ({ index, groups: { tag, attributes = "", code = "" } = {} }): Script | [] => {
      if (tag === undefined || NOT_CODE.test(attributes)) return [];
      const start = header.length + index + tag.length;
      return { start, end: start + code.length, attributes };
    },
  );
  const top = { start: opening.length, end: opening.length + code.length, attributes: "" };
  return header === "" ? scripts : [top, ...scripts];
}

function markupIn(text: string): readonly Span[] {
  const scripts = scriptsIn(text);
  return [...scripts, { start: text.length }].map(({ start }, index) => ({
    start: scripts[index - 1]?.end ?? 0,
    end: start,
  }));
}

/** Markup with blocks of script in it, which are read as `script`. */
function component(name: string, files: string, script: Language): Language {
  const { grammar, symbols, style } = script;
  return { name, files, grammar, symbols, style, markup: markupIn };
}

export const vue: Language = {
  ...component("xml", "vue svelte", typescript),
  variantFor(text) {
    const lang = scriptsIn(text)
      .map(({ attributes }) => /\blang=["']?(\w+)/.exec(attributes)?.[1])
      .find(Boolean);
    const script = lang === "tsx" ? tsx : lang?.startsWith("t") ? typescript : javascript;
    return component(vue.name, vue.files, script);
  },
};

/** Astro's scripts are always TypeScript, and the one at the top stands between two `---` lines. */
export const astro: Language = component("astro", "astro", typescript);
