import { fieldsOf, textIn, type Fields } from "../tool.js";

type Slugify = (text: string) => string;

/** Python-Markdown's own, which by default keeps only ASCII. */
function standardSlug(separator: string, keepsUnicode: boolean): Slugify {
  const gaps = new RegExp(`[${separator.replace(/[\\\]^-]/g, "\\$&")}\\s]+`, "g");
  return (text) =>
    (keepsUnicode ? text : text.normalize("NFKD").replace(/\P{ASCII}/gu, ""))
      .replace(/[^\p{L}\p{N}_\s-]/gu, "")
      .trim()
      .toLowerCase()
      .replace(gaps, () => separator);
}

/** That of `pymdownx.slugs`, which keeps every letter and joins no gaps. */
function pymdownSlug(separator: string, options: Fields): Slugify {
  const form = /^NFK?[CD]$/.exec(textIn(options.normalize) ?? "")?.[0] ?? "NFC";
  const cased = (text: string): string => {
    if (options.case === "lower") return text.toLowerCase();
    if (options.case === "fold") return text.toUpperCase().toLowerCase().replaceAll("ς", "σ");
    return options.case === "lower-ascii" ? text.replace(/[A-Z]/g, (c) => c.toLowerCase()) : text;
  };
  return (text) => {
    const slug = cased(
      text
        .normalize(form)
        .replace(/<[^<>]*>/g, "")
        .trim(),
    )
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", () => separator);
    return options.percent_encode === true ? encodeURIComponent(slug) : slug;
  };
}

const PYMDOWN_PRESETS: Readonly<Record<string, Fields>> = {
  uslugify: { case: "lower" },
  uslugify_encoded: { case: "lower", percent_encode: true },
  uslugify_cased: {},
  uslugify_cased_encoded: { percent_encode: true },
  gfm: { case: "lower-ascii" },
  gfm_encoded: { case: "lower-ascii", percent_encode: true },
};

/** The function that `toc`'s options choose. Undefined if it is the project's own, which cannot be run here. */
export function slugifyOf(toc: Fields): Slugify | undefined {
  const separator = textIn(toc.separator) ?? "-";
  const { python = "markdown.extensions.toc.slugify", kwds } = fieldsOf(toc.slugify);
  const [, module, name = ""] = /^(.*)\.(\w+)$/.exec(String(python)) ?? [];
  if (module === "markdown.extensions.toc")
    return standardSlug(separator, name === "slugify_unicode");
  return module === "pymdownx.slugs"
    ? pymdownSlug(separator, { ...PYMDOWN_PRESETS[name], ...fieldsOf(kwds) })
    : undefined;
}

/** A second `setup` becomes `setup_1`, and a second `step_1` becomes `step_2`. */
export function uniqueId(slug: string, taken: ReadonlySet<string>): string {
  let id = slug;
  while (id === "" || taken.has(id)) {
    const [, stem = id, count = "0"] = /^(.*)_(\d{1,9})$/.exec(id) ?? [];
    id = `${stem}_${Number(count) + 1}`;
  }
  return id;
}
