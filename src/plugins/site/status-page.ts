import {
  by,
  h,
  hrefBetween,
  OWN_PAGES,
  qsort,
  type Citation,
  type Content,
  type OutputsContext,
  type OutputTask,
} from "../../pipeline/plugin/toolkit.js";
import type { PageToDraw } from "./draw-page.js";
import { kept, type OwnPage } from "./own-page.js";
import { isAmiss, paragraphLink, sourceLink, type Repository, type Tally } from "./report-rows.js";

/** A longer table goes on in further pages, so that each stays quick to open. */
const ROWS_PER_PAGE = 200;

/** As much of a table as one page has. */
interface Table {
  readonly id: "stale" | "todos" | "warnings";
  /** From 0. */
  readonly page: number;
  readonly pageCount: number;
  readonly rows: readonly Citation[];
}

interface StatusPage {
  /** Only the first page has them. */
  readonly figures?: readonly (readonly [count: number, label: string])[];
  readonly tables: readonly Table[];
}

const HEADINGS = { stale: "Stale references", todos: "To do", warnings: "Warnings" };

const addressOf = (id: string, page: number): string =>
  page === 0 ? OWN_PAGES.status : OWN_PAGES.status.replace(".html", `/${id}-${page + 1}.html`);

function pageLinks({ id, page, pageCount }: Table): Content {
  const link = (_: unknown, other: number): Content => {
    const href = `${hrefBetween(addressOf(id, page), addressOf(id, other))}#${id}`;
    return h("a", { href, "aria-current": other === page && "page" }, String(other + 1));
  };
  const properties = { class: "page-numbers", "aria-label": `Pages of ${HEADINGS[id]}` };
  return pageCount > 1 && h("nav", properties, "Page", Array.from({ length: pageCount }, link));
}

function tableOf({ id, page, rows }: Table, repository: Repository): Content {
  if (rows.length === 0) return h("p", {}, "None.");
  const line = (tag: string, cells: readonly Content[]): Content =>
    h(
      "tr",
      {},
      cells.map((cell) => h(tag, {}, cell)),
    );
  const body = rows.map((row) =>
    line("td", [
      id === "stale"
        ? h("span", { class: `badge badge-${row.status}` }, row.status)
        : String(row.options.priority ?? "–"),
      paragraphLink(addressOf(id, page), row),
      sourceLink(row.src, row, repository, row.src, row.lines && `:${row.lines}`),
    ]),
  );
  const header = line("th", [id === "stale" ? "Status" : "Priority", "Text", "Code"]);
  return h("table", { class: "report" }, h("thead", {}, header), h("tbody", {}, body));
}

function statusPageOf({ figures, tables }: StatusPage, repository: Repository): OwnPage {
  const figure = ([count, label]: readonly [number, string]): Content =>
    h("li", {}, h("strong", {}, String(count)), ` ${label}`);
  return {
    address: addressOf(tables[0]?.id ?? "", tables[0]?.page ?? 0),
    title: "Status",
    content: [
      figures && [
        h(
          "p",
          {},
          "How these pages stand against the code that they describe, counted in references.",
        ),
        h("ul", { class: "figures" }, figures.map(figure)),
      ],
      tables.map((table) => [
        h("h2", { id: table.id }, HEADINGS[table.id]),
        tableOf(table, repository),
        pageLinks(table),
      ]),
    ],
    headings: tables.map(({ id }) => ({ depth: 2, id, text: HEADINGS[id] })),
  };
}

const drawStatus: OutputTask<Repository, StatusPage, PageToDraw> = {
  name: "status",
  start: (repository) => (page, context) => kept(statusPageOf(page, repository), context),
};

const byPriority = by<Citation>(({ options }) => options.priority ?? Infinity);

function paged(id: Table["id"], rows: readonly Citation[]): readonly Table[] {
  const pageCount = Math.max(1, Math.ceil(rows.length / ROWS_PER_PAGE));
  return Array.from({ length: pageCount }, (_, page) => ({
    id,
    page,
    pageCount,
    rows: rows.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE),
  }));
}

/** The status page itself comes first. */
export function statusPage(
  tallies: readonly Tally[],
  repository: Repository,
  { run }: OutputsContext,
): Promise<readonly PageToDraw[]> {
  const flagged = qsort(
    tallies.flatMap((tally) => tally.flagged),
    by(({ page }) => page),
  );
  const marked = (wanted: string): readonly Citation[] =>
    qsort(
      flagged.filter(({ directive }) => directive === wanted),
      byPriority,
    );
  const stale = flagged.filter(isAmiss);
  const tables = [
    ...paged("stale", stale),
    ...paged("todos", marked("code_todo")),
    ...paged("warnings", marked("code_warning")),
  ];
  const count = (status: "fresh" | "new"): number =>
    tallies.reduce((sum, { counts }) => sum + counts[status], 0);
  const figures = [
    [count("fresh"), "true of the code"],
    [stale.length, "stale"],
    [count("new"), "not yet accepted"],
  ] as const;
  return run(drawStatus, repository, [
    { figures, tables: tables.filter(({ page }) => page === 0) },
    ...tables.flatMap((table) => (table.page === 0 ? [] : { tables: [table] })),
  ]);
}
