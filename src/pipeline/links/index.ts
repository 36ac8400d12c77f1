import { expandPage, documentsIn, type Library, libraryOf } from "../includes.js";
import type { ComparedMetadata, LinkedMetadata } from "../metadata.js";
import { diagnostic } from "../problems.js";
import type { Diagnostic, Problem } from "../records/diagnostic.js";
import type { Document, Link, LinkTarget, Page } from "../records/page.js";
import type { Runtime } from "../runtime.js";
import { folderOf } from "../text/paths.js";
import { likelyMeant, nearest } from "../text/suggest.js";
import { splitUrl } from "../text/urls.js";
import { Routes } from "./routes.js";

function fragmentProblem(
  fragment: string,
  page: Page,
  anchors: ReadonlySet<string>,
): Problem | undefined {
  const isBuiltIn = /^(top|)$|^user-content-fn|^:~:/.test(fragment);
  if (isBuiltIn || anchors.has(fragment) || anchors.has(fragment.normalize())) return undefined;
  const meant = likelyMeant(fragment, anchors);
  const near = nearest(fragment, anchors, 3)
    .map((anchor) => `#${anchor}`)
    .join(", ");
  const hint = meant
    ? `Did you mean "#${meant}"?`
    : near
      ? `The nearest are: ${near}.`
      : "That page has no headings.";
  return { code: "dead-fragment", message: `There is no #${fragment} in ${page.path}.`, hint };
}

function anchorFinder(library: Library): (page: Page) => ReadonlySet<string> {
  const known = new Map<Page, ReadonlySet<string>>();
  return (page) => {
    const anchors =
      known.get(page) ??
      new Set(documentsIn(page, library).flatMap((document) => document.anchors));
    known.set(page, anchors);
    return anchors;
  };
}

/** Finds where each page's links lead, and checks that its includes end. `check` stops after this. */
export function link(compared: ComparedMetadata, runtime: Runtime): LinkedMetadata {
  const routes = new Routes(compared.pages, compared.settings);
  const library = libraryOf(compared);
  const anchorsOf = anchorFinder(library);
  const diagnostics: Diagnostic[] = [...compared.diagnostics];

  const follow = (written: Link, holder: Document, page: Page): LinkTarget | undefined => {
    const { path, fragment, suffix } = splitUrl(written.url);
    const here = {
      ok: true,
      value: { kind: "page", path: page.path, address: page.address, suffix },
    } as const;
    const found =
      path === ""
        ? here
        : routes.resolve(written, [folderOf(page.path), folderOf(holder.path)], runtime);
    const target =
      found.ok && found.value.kind === "page" && found.value.path !== ""
        ? routes.page(found.value.path)
        : undefined;
    const problem = found.ok
      ? target && fragmentProblem(fragment, target, anchorsOf(target))
      : { ...found.problem, code: "dead-link" };
    if (problem)
      diagnostics.push(
        diagnostic(problem, holder.path, {
          ...written,
          length: written.span.end - written.span.start,
        }),
      );
    return found.ok ? found.value : undefined;
  };

  const pages = compared.pages.map((page) => {
    const documents = documentsIn(page, library);
    if (library.includers.has(page.path))
      diagnostics.push(...expandPage(page, library).diagnostics);
    const targets = documents.flatMap((holder) =>
      holder.links.flatMap((written) => {
        const target = follow(written, holder, page);
        return target ? { url: written.url, target } : [];
      }),
    );
    return { ...page, targets };
  });
  return { ...compared, pages, diagnostics };
}
