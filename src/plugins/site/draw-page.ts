import {
  h,
  hrefBetween,
  toHtml,
  type Layout,
  type NavNode,
  type OutputTask,
  type PageView,
  type RenderedSummary,
  type Settings,
  type SiteOutput,
  type TaskContext,
  type ThemeFiles,
} from "../../pipeline/plugin/toolkit.js";
import type { ExtraFile } from "./extras.js";
import { headTags } from "./head.js";
import { templateLayout } from "./layout.js";
import type { OwnPage } from "./own-page.js";
import { navigator } from "./sidebar.js";

const SEARCH_BUTTON = toHtml(
  h(
    "button",
    {
      class: "search-button",
      type: "button",
      "aria-label": "Search",
      "aria-keyshortcuts": "/ Control+K",
    },
    h("span", {}, "Search"),
    h("kbd", { "aria-hidden": "true" }, "/"),
  ),
);

/** What all pages of a site have around them. */
export interface SiteFrame {
  readonly template: string;
  readonly settings: Settings;
  readonly navigation: readonly NavNode[];
  readonly theme: Omit<ThemeFiles, "assets">;
  readonly reports: readonly Pick<OwnPage, "address" | "title">[];
}

export type PageToDraw = Pick<
  RenderedSummary,
  "address" | "title" | "html" | "headings" | "frontMatter" | "editUrl"
> & { readonly extraFiles?: readonly ExtraFile[] };

export function pageDrawer(
  { template, settings, navigation, theme, reports }: SiteFrame,
  layout: Layout = templateLayout(template),
): (page: PageToDraw, context: TaskContext) => SiteOutput {
  const placeOf = navigator(navigation);
  return ({ html, extraFiles, ...page }, { keep, open }) => {
    const { address } = page;
    const view: PageView = {
      settings,
      ...page,
      ...placeOf(address),
      content: open(html),
      root: "../".repeat(address.split("/").length - 1),
      head: headTags(address, page.frontMatter.description, settings, theme, extraFiles),
      search: settings.search ? SEARCH_BUTTON : "",
      reports: reports.map((report) => ({
        title: report.title,
        href: hrefBetween(address, report.address),
      })),
      logo: theme.logo && hrefBetween(address, theme.logo),
    };
    return { path: address, kept: keep(layout(view)) };
  };
}

export const drawPages: OutputTask<SiteFrame, PageToDraw, SiteOutput> = {
  name: "draw",
  label: "Laying out",
  start: (frame) => pageDrawer(frame),
};
