import type { ExtractedMetadata, ReadMetadata, Source } from "../metadata.js";
import { pluginsKey } from "../plugin.js";
import { failure, success } from "../problems.js";
import type { Outcome } from "../records/diagnostic.js";
import type { Reference, Snippet } from "../records/reference.js";
import type { TextFile } from "../records/text.js";
import type { Runtime } from "../runtime.js";
import { indexBy } from "../st/order.js";
import { showParts } from "./snippet.js";

/** Runs all the selectors that name one file, so that the file is parsed at most once. */
async function extractFrom(
  file: TextFile,
  references: readonly Reference[],
  runtime: Runtime,
): Promise<readonly Outcome<Snippet>[]> {
  const selectors = references.map(({ selector }) => selector);
  const plugins = selectors.some(({ custom }) => custom)
    ? pluginsKey(runtime.plugins, ["selectors"])
    : "[]";
  return runtime.memo(
    "snippets",
    plugins && `${file.path}\n${file.hash}\n${plugins}${JSON.stringify(selectors)}`,
    async () => {
      const [{ selectSnippet }, { viewSource }] = await Promise.all([
        import("./select.js"),
        import("./source-view.js"),
      ]);
      const source = viewSource(file, runtime);
      const results: Outcome<Snippet>[] = [];
      for (const selector of selectors) results.push(await selectSnippet(source, selector));
      return results;
    },
  );
}

export function withIndentOption(snippet: Snippet, { options }: Reference): Snippet {
  return options.dedent === false
    ? {
        ...snippet,
        text: showParts(
          snippet.parts.map(({ code }) => code),
          true,
        ),
      }
    : snippet;
}

/** The first of a reference's possible files that exists. */
export function chooseSrc(
  { src, fallbacks }: Reference,
  exists: (path: string) => boolean,
): string {
  return fallbacks ? ([src, ...fallbacks].find(exists) ?? src) : src;
}

function withPathHint(
  found: Outcome<Snippet>,
  { spelling, fallbacks = [] }: Reference,
): Outcome<Snippet> {
  if (found.ok || found.problem.code !== "missing-file") return found;
  const { code, message, hint } = found.problem;
  const others = fallbacks.length > 0 ? ` Nor does ${fallbacks.join(" or ")}.` : "";
  const needsRule = (spelling.kind === "tag" || spelling.kind === "fence") && !hint.endsWith("?");
  return failure(
    code,
    message + others,
    needsRule ? "A path starts at the root, unless it begins with ./ or ../" : hint,
  );
}

/** Step two: from references and the text of their files to snippets. */
export async function extract(
  read: ReadMetadata,
  sources: readonly Source[],
  runtime: Runtime,
): Promise<ExtractedMetadata> {
  const files = new Map(sources.map(({ path, file }) => [path, file]));
  const references = read.references.map((reference) => {
    const src = chooseSrc(reference, (path) => files.get(path)?.ok === true);
    return src === reference.src ? reference : { ...reference, src };
  });

  const extractions = new Map<Reference, Outcome<Snippet> | undefined>();
  for (const [src, group] of indexBy(references, (reference) => reference.src)) {
    runtime.progress("Extracting", extractions.size, references.length);
    const file = files.get(src);
    const results = file?.ok ? await extractFrom(file.value, group, runtime) : [];
    group.forEach((reference, index) =>
      extractions.set(reference, file?.ok === false ? file : results[index]),
    );
  }

  return {
    ...read,
    sources,
    references: references.map((reference) => {
      const found =
        extractions.get(reference) ??
        failure("missing-file", `${reference.src} was not read.`, "Check the path.");
      const extraction =
        found.ok && reference.options.dedent === false
          ? success(withIndentOption(found.value, reference))
          : withPathHint(found, reference);
      return { ...reference, extraction };
    }),
  };
}
