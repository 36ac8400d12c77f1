import { diagnostic } from "../problems.js";
import type { Diagnostic } from "../records/diagnostic.js";
import type { Document, Page } from "../records/page.js";
import { by } from "../st/order.js";
import { qsort } from "../st/qsort.js";
import {
  fileNameOf,
  folderOf,
  isInside,
  joinPath,
  relativePath,
  withoutExtension,
} from "../text/paths.js";

const isIndex = (path: string): boolean =>
  /^(index|readme)$/i.test(withoutExtension(fileNameOf(path)));

/** Turns `02-getting_started` into "Getting started". */
export function titleFromName(name: string): string {
  const words = name.replace(/^\d{1,3}[-_. ]+(?=\D)/, "").replace(/[-_]+/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function addressOf(path: string, inputDir: string): string {
  const inner = isInside(inputDir, path) ? relativePath(inputDir, path) : fileNameOf(path);
  return (
    isIndex(inner) ? joinPath(folderOf(inner), "index.html") : `${withoutExtension(inner)}.html`
  ).normalize();
}

/** Gives every page its place in the site. Of two that claim one address, the second keeps its own name. */
export function placePages(
  documents: readonly Document[],
  inputDir: string,
): { readonly pages: readonly Page[]; readonly diagnostics: readonly Diagnostic[] } {
  const owners = new Map<string, Page>();
  const diagnostics: Diagnostic[] = [];
  const claimOrder = by<Document>(
    ({ path }) => (isInside(inputDir, path) ? 0 : 1),
    ({ path }) => (/^readme\./i.test(fileNameOf(path)) ? 1 : 0),
    ({ path }) => (path.endsWith(".md") ? 0 : 1),
  );
  const pages = qsort(documents, claimOrder).map((document): Page => {
    const { path } = document;
    let address = addressOf(path, inputDir);
    const owner = owners.get(address.toLowerCase());
    if (owner) {
      // The root README yields to a home page in the input folder as a matter of course.
      const isRootReadme = !isInside(inputDir, path);
      if (!isRootReadme) diagnostics.push(clash(path, owner, address));
      const stem = joinPath(
        folderOf(address),
        isIndex(path)
          ? withoutExtension(fileNameOf(path)).toLowerCase()
          : withoutExtension(fileNameOf(address)),
      );
      address = `${stem}.html`;
      for (let count = 2; owners.has(address.toLowerCase()); count++)
        address = `${stem}-${count}.html`;
    }
    const name = fileNameOf(
      address.endsWith("index.html") && isIndex(path)
        ? folderOf(address)
        : withoutExtension(address),
    );
    const page = { ...document, address, title: document.title ?? (titleFromName(name) || "Home") };
    owners.set(address.toLowerCase(), page);
    return page;
  });
  return {
    pages: qsort(
      pages,
      by(({ path }) => path),
    ),
    diagnostics,
  };
}

function clash(path: string, owner: Page, address: string): Diagnostic {
  const where = owner.address === address ? "" : " on a file system that ignores letter case";
  const problem = {
    code: "duplicate-address",
    message: `${path} and ${owner.path} would both be written to ${address}${where}.`,
    hint: "Rename one of them, or list one under `exclude` in the config.",
  };
  return diagnostic(problem, path);
}
