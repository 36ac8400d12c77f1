import { hash } from "node:crypto";
import {
  indexBy,
  type AfterRender,
  type ComparedReference,
  type Plugin,
  type Selector,
  type TaskContext,
} from "../../pipeline/plugin/toolkit.js";
import { pageName } from "./page-name.js";

const VERSION = "0.0.1";

const md5 = (text: string): string => hash("md5", text);

function queryOf({ lines, name, only, text, from, to, custom }: Selector): object {
  const line = lines
    ?.map(([first, last]) => (first === last ? first : `${first}-${last ?? ""}`))
    .join();
  return {
    line,
    [only ?? "symbol"]: name,
    text,
    from,
    to,
    ...(custom && { [custom.name]: custom.argument }),
  };
}

function foundFacts(reference: ComparedReference): object {
  if (reference.status === "missing") return {};
  const { text, parts } = reference.snippet;
  return {
    snippetHash: md5(text),
    char: { from: parts[0]?.start ?? 0, to: parts.at(-1)?.end ?? 0 },
  };
}

function originalMetadata(
  { pages, references, settings }: AfterRender,
  { open, files }: TaskContext,
): object {
  const texts = new Map(pages.map(({ path, text }) => [path, open(text)]));
  const entries = references.map((reference) => {
    const { page, line, span } = reference;
    // The original hashed what stands between a directive's name and its `%}`.
    const written = texts.get(page)?.slice(span.start, span.end);
    const refhash = md5(written?.replace(/^\{%\s*\w+|%\}$/g, "") ?? `${page}:${line}`);
    return {
      reference,
      refhash,
      query: queryOf(reference.selector),
      loc: { file: page, md: pageName(page, settings), line },
    };
  });

  const byPage = indexBy(entries, ({ reference }) => reference.page);
  const hrMd = [...texts].map(([path, text]) => {
    const refs = (byPage.get(path) ?? []).map(({ reference, refhash, query }) => {
      const { options, src, line, status, directive } = reference;
      return {
        name: options.name ?? false,
        src,
        ref: query,
        lineNumber: line,
        refhash,
        status: status === "missing" ? "not-found" : "found",
        directive,
        ...foundFacts(reference),
      };
    });
    return [pageName(path, settings), { version: VERSION, filehash: md5(text), refs }] as const;
  });

  const notFound: object[] = [];
  const hrCode = [...indexBy(entries, ({ reference }) => reference.src)].map(([src, inFile]) => {
    const refs = [...indexBy(inFile, ({ refhash }) => refhash)].flatMap(([refhash, same]) => {
      if (!same[0]) return [];
      const { reference, query } = same[0];
      const { directive } = reference;
      const loc = same.map((entry) => entry.loc);
      if (reference.status === "missing")
        notFound.push({ loc, src, query, refhash, reason: reference.problem.message });
      const snippet = reference.status === "missing" ? undefined : reference.snippet.text;
      const facts = { found: snippet !== undefined, snippet, ...foundFacts(reference) };
      return [[refhash, { loc, query, refhash, directive, ...facts }] as const];
    });
    const file = files.read(src);
    const filehash = file === undefined ? undefined : md5(file);
    return [src, { version: VERSION, refs: Object.fromEntries(refs), filehash }] as const;
  });
  return { hrMd: Object.fromEntries(hrMd), hrCode: Object.fromEntries(hrCode), notFound };
}

/** `metadata.json` in the original mddoc's shape, which its editor extension reads. */
export const metadataPlugin: Plugin = {
  name: "metadata.json",
  cacheKey: "",
  outputs(site, context) {
    const content = `${JSON.stringify(originalMetadata(site, context), null, 4)}\n`;
    return { outputs: [{ path: "metadata.json", content }] };
  },
};
