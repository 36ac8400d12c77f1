import type { Diagnostic } from "../../records/diagnostic.js";
import { diagnostic } from "../../records/problems.js";
import type { PageSummary } from "../../records/summaries.js";
import { by } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import {
  fileNameOf,
  folderOf,
  isIndex,
  isInside,
  joinPath,
  relativePath,
  stemOf,
  titleFromName,
  withoutExtension,
} from "../../text/paths.js";
import type { Runtime } from "../runtime.js";

export type UnplacedPage = Omit<PageSummary, "title" | "address"> & { readonly title?: string };

function addressOf(path: string, inputDir: string): string {
  const inner = isInside(inputDir, path) ? relativePath(inputDir, path) : fileNameOf(path);
  return (
    isIndex(inner) ? joinPath(folderOf(inner), "index.html") : `${withoutExtension(inner)}.html`
  ).normalize();
}

/** The address that a page gets when another has the one that it would have had. */
function spareAddress(path: string, taken: string, isTaken: (address: string) => boolean): string {
  const stem = isIndex(path)
    ? joinPath(folderOf(taken), stemOf(path).toLowerCase())
    : withoutExtension(taken);
  let address = `${stem}.html`;
  for (let count = 2; isTaken(address); count++) address = `${stem}-${count}.html`;
  return address;
}

function toPage(document: UnplacedPage, address: string): PageSummary {
  const name = fileNameOf(
    fileNameOf(address) === "index.html" ? folderOf(address) : withoutExtension(address),
  );
  return { address, ...document, title: document.title ?? (titleFromName(name) || "Home") };
}

/** Of pages that want one address, the lowest rank gets it. */
function rankOf(path: string, inputDir: string): number {
  return (
    (isInside(inputDir, path) ? 0 : 4) +
    (/^readme\./i.test(fileNameOf(path)) ? 2 : 0) +
    (path.endsWith(".md") ? 0 : 1)
  );
}

function claimOf(
  document: UnplacedPage,
  inputDir: string,
): { readonly page: PageSummary; readonly document: UnplacedPage; readonly rank: number } {
  const page = toPage(document, addressOf(document.path, inputDir));
  return { page, document, rank: rankOf(document.path, inputDir) };
}

/** Gives every page its place in the site. */
export function placePages(
  documents: readonly UnplacedPage[],
  inputDir: string,
  derive: Runtime["derive"],
): { readonly pages: readonly PageSummary[]; readonly diagnostics: readonly Diagnostic[] } {
  const owners = new Map<string, PageSummary>();
  const diagnostics: Diagnostic[] = [];
  const claims = documents.map((document) => derive(claimOf, document, inputDir));
  for (const { page, document } of qsort(
    claims,
    by(({ rank }) => rank),
  )) {
    const owner = owners.get(page.address.toLowerCase());
    // The root README yields to a home page in the input folder as a matter of course.
    if (owner && isInside(inputDir, page.path))
      diagnostics.push(clash(page.path, owner, page.address));
    const placed = owner
      ? toPage(
          document,
          spareAddress(page.path, page.address, (address) => owners.has(address.toLowerCase())),
        )
      : page;
    owners.set(placed.address.toLowerCase(), placed);
  }
  return {
    pages: qsort(
      [...owners.values()],
      by(({ path }) => path),
    ),
    diagnostics,
  };
}

function clash(path: string, owner: PageSummary, address: string): Diagnostic {
  const where = owner.address === address ? "" : " on a file system that ignores letter case";
  const problem = {
    code: "duplicate-address",
    message: `${path} and ${owner.path} would both be written to ${address}${where}.`,
    hint: "Rename one of them, or list one under `exclude` in the config.",
  };
  return diagnostic(problem, path);
}
