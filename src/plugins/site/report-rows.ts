// What the status page and the code map have in common.
import {
  h,
  hrefBetween,
  indexBy,
  sourceUrl,
  type Citation,
  type Content,
  type Kept,
  type OutputTask,
  type Settings,
} from "../../pipeline/plugin/toolkit.js";

export type Repository = Settings["repository"];

/** All that the code map shows of a reference. */
export type Row = Omit<Citation, "src" | "line" | "directive" | "options" | "status">;

/** What the reports need of one list of citations. A part of a report is drawn again only if its share has changed. */
export interface Tally {
  readonly counts: { readonly fresh: number; readonly new: number };
  /** Those that the status page lists. */
  readonly flagged: readonly Citation[];
  /** For each source file, its `Row`s as JSON. */
  readonly bySrc: readonly (readonly [src: string, count: number, rows: Kept])[];
}

export const isAmiss = ({ status }: Citation): boolean => status !== "fresh" && status !== "new";

function rowOf({ page, address, title, anchor, excerpt, name, lines, range }: Citation): Row {
  return { page, address, title, anchor, excerpt, name, lines, range };
}

export const tallyCitations: OutputTask<null, Kept, Tally> = {
  name: "tally",
  start:
    () =>
    (json, { open, keep }) => {
      const all = JSON.parse(open(json)) as readonly Citation[];
      const count = (wanted: string): number =>
        all.filter(({ status }) => status === wanted).length;
      return {
        counts: { fresh: count("fresh"), new: count("new") },
        flagged: all.filter(
          (each) =>
            isAmiss(each) || each.directive === "code_todo" || each.directive === "code_warning",
        ),
        bySrc: [...indexBy(all, ({ src }) => src)].map(([src, own]) => [
          src,
          own.length,
          keep(JSON.stringify(own.map(rowOf))),
        ]),
      };
    },
};

/** A link to the paragraph that a reference belongs to, with its opening words. */
export function paragraphLink(from: string, { address, title, anchor, excerpt }: Row): Content {
  const link = address ? h("a", { href: `${hrefBetween(from, address)}#${anchor}` }, title) : title;
  return [link, excerpt && h("span", { class: "excerpt" }, excerpt)];
}

/** A link to a reference's lines in the repository. With none, only the label. */
export function sourceLink(
  src: string,
  { range }: Row,
  repository: Repository,
  ...label: readonly Content[]
): Content {
  const url = range && sourceUrl(repository, src, range);
  return h(url ? "a" : "span", { class: "source", href: url }, label);
}
