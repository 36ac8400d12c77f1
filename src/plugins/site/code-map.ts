import {
  by,
  digest,
  h,
  hrefBetween,
  indexBy,
  OWN_PAGES,
  qsort,
  type Content,
  type Kept,
  type OutputsContext,
  type OutputTask,
  type TaskContext,
} from "../../pipeline/plugin/toolkit.js";
import { cutStably, hashOf, type Cuttable } from "../stable-cuts.js";
import type { PageToDraw } from "./draw-page.js";
import { kept, type OwnPage } from "./own-page.js";
import { paragraphLink, sourceLink, type Repository, type Row, type Tally } from "./report-rows.js";

/** A larger map is cut into parts, so that each stays quick to open. */
const ROWS_PER_PART = 400;

const TITLE = "Code map";
const ABOUT = "Each source file that these pages cite, with the text that describes its parts.";

/** A source file's rows. If they are too many for one part, `run` says which of them are meant, from 0. */
interface MappedFile {
  readonly src: string;
  readonly rows: readonly Kept[];
  readonly run: number;
}

interface Part {
  readonly address: string;
  readonly files: readonly MappedFile[];
}

const span = ({ files }: Part): string =>
  [...new Set([files[0]?.src, files.at(-1)?.src])].join(" to ");

function rowsOf({ rows, run }: MappedFile, { open }: TaskContext): readonly Row[] {
  return qsort(
    rows.flatMap((json) => JSON.parse(open(json)) as Row[]),
    by(
      ({ range }) => range?.[0] ?? 0,
      ({ page }) => page,
    ),
  ).slice(run * ROWS_PER_PART, (run + 1) * ROWS_PER_PART);
}

function partPage(part: Part, repository: Repository, context: TaskContext): OwnPage {
  const { address, files } = part;
  const entry = (src: string, row: Row): Content => {
    const { name, lines } = row;
    const numbers = lines ? h("span", { class: "source-lines" }, `L${lines}`) : !name && "–";
    return [
      h("dt", {}, sourceLink(src, row, repository, name, name && lines && " ", numbers)),
      h("dd", {}, paragraphLink(address, row)),
    ];
  };
  const whole = h("a", { href: hrefBetween(address, OWN_PAGES.codeMap) }, "the code map");
  return {
    address,
    title: TITLE,
    content: [
      h(
        "p",
        {},
        address === OWN_PAGES.codeMap ? ABOUT : ["This part of ", whole, ` has ${span(part)}.`],
      ),
      files.map((file) => [
        h("h2", { id: `file:${file.src}`, class: "file-name" }, file.src),
        h(
          "dl",
          { class: "code-map" },
          rowsOf(file, context).map((row) => entry(file.src, row)),
        ),
      ]),
    ],
  };
}

function listPage(parts: readonly Part[]): OwnPage {
  const address = OWN_PAGES.codeMap;
  const item = (part: Part): Content =>
    h("li", {}, h("a", { href: hrefBetween(address, part.address) }, span(part)));
  return {
    address,
    title: TITLE,
    content: [
      h("p", {}, `${ABOUT} The files are in the order of their paths.`),
      h("ul", { class: "file-ranges" }, parts.map(item)),
    ],
  };
}

const drawParts: OutputTask<Repository, Part, PageToDraw> = {
  name: "code-map",
  start: (repository) => (part, context) => kept(partPage(part, repository, context), context),
};

function partsOf(tallies: readonly Tally[]): readonly Part[] {
  const bySrc = indexBy(
    tallies.flatMap((tally) => tally.bySrc),
    ([src]) => src,
  );
  const runs: (Cuttable & { readonly file: MappedFile })[] = [];
  bySrc.forEach((lists, src) => {
    const rows = lists.map(([, , json]) => json);
    let left = lists.reduce((sum, [, count]) => sum + count, 0);
    for (let run = 0; left > 0; run++, left -= ROWS_PER_PART)
      runs.push({
        file: { src, rows, run },
        size: Math.min(left, ROWS_PER_PART),
        hash: hashOf(src),
      });
  });
  const parts = cutStably(runs, ROWS_PER_PART);
  return parts.map((part) => {
    const name = digest(`${part[0]?.file.run ?? 0} ${part[0]?.file.src ?? ""}`).slice(0, 10);
    return {
      address: OWN_PAGES.codeMap.replace(".html", parts.length === 1 ? ".html" : `/${name}.html`),
      files: part.map(({ file }) => file),
    };
  });
}

/** The code map's own page comes first. */
export async function codeMap(
  tallies: readonly Tally[],
  repository: Repository,
  context: OutputsContext,
): Promise<readonly PageToDraw[]> {
  const parts = partsOf(tallies);
  const drawn = await context.run(drawParts, repository, parts);
  return parts.length === 1 ? drawn : [kept(listPage(parts), context), ...drawn];
}
