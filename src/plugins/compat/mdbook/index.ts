import { parse } from "smol-toml";
import { isMarkdown, joinPath, type Plugin } from "../../../pipeline/plugin/toolkit.js";
import { attributeLists } from "../attribute-lists.js";
import { numberedId } from "../heading-ids.js";
import { withLaterForms } from "../later-forms.js";
import { regionSelector } from "../regions.js";
import {
  fieldsOf,
  literalGlob,
  NO_LINK_CHECKS,
  readToolConfig,
  textIn,
  type ToolContext,
} from "../tool.js";
import { hideLines } from "./hidden-lines.js";
import { ANCHOR, mdbookIncludes } from "./includes.js";
import { pathsIn, readSummary } from "./summary.js";

function headingId(text: string, taken: ReadonlySet<string>): string {
  const slug = text
    .trim()
    .toLowerCase()
    .replace(/\s/g, "-")
    .replace(/[^\p{Alphabetic}\p{N}_-]/gu, "");
  return numberedId(slug || "section", taken);
}

export function mdbookPlugin(context: ToolContext): Plugin {
  const { files, folder, config } = context;
  const settings = readToolConfig(context, parse);
  const [book, html] = [fieldsOf(settings.book), fieldsOf(fieldsOf(settings.output).html)];
  const prefixes = fieldsOf(fieldsOf(html.code).hidelines);
  const inputDir = context.inputDir ?? joinPath(folder, textIn(book.src) ?? "src");
  const nav = readSummary(files.read(joinPath(inputDir, "SUMMARY.md")) ?? "");
  // A file that the summary leaves out is no chapter, though a chapter may include it.
  const chapters = new Set(pathsIn(nav).map((path) => joinPath(inputDir, path).normalize()));
  const others =
    chapters.size > 0
      ? files.list(inputDir).filter((path) => isMarkdown(path) && !chapters.has(path.normalize()))
      : [];
  const madeByMdbook = ["index.html", "print.html", ...Object.keys(fieldsOf(html.redirect))];
  const defaults = {
    inputDir,
    title: textIn(book.title),
    nav: chapters.size > 0 ? nav : undefined,
    exclude: others.map(literalGlob),
    ignore: madeByMdbook.map((address) => literalGlob(`/${joinPath(address)}`)),
    rules: NO_LINK_CHECKS,
  };
  return {
    name: "mdbook",
    cacheKey: JSON.stringify(prefixes),
    ...(config !== undefined && { defaults, conventions: { headingId } }),
    syntaxes: withLaterForms(mdbookIncludes, ({ span }, text) =>
      /\n|#playpen/.test(text.slice(span.start, span.end)),
    ),
    selectors: { [ANCHOR]: regionSelector(/ANCHOR(?<end>_END)?:\s*(?<name>[\p{L}\p{N}_-]+)/u) },
    remarkPlugins: [
      [attributeLists, "headings"],
      [hideLines, prefixes],
    ],
  };
}
