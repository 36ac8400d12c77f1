import {
  h,
  OWN_PAGES,
  toHtml,
  type AfterRender,
  type NavNode,
  type Output,
  type OutputTask,
  type Plugin,
  type SiteOutput,
} from "../../pipeline/plugin/toolkit.js";
import { codeMap } from "./code-map.js";
import { contentsPage } from "./contents-page.js";
import { drawPages, pageDrawer, type PageToDraw, type SiteFrame } from "./draw-page.js";
import { extraFilesOf, extraOutputs, type Extras } from "./extras.js";
import { OWN_FOLDER, publicUrl } from "./head.js";
import { kept, type OwnPage } from "./own-page.js";
import { tallyCitations } from "./report-rows.js";
import { statusPage } from "./status-page.js";

export interface Theme extends Extras {
  readonly template: string;
  readonly css: string;
  readonly script: string;
}

const notFound: OwnPage = {
  address: OWN_PAGES.notFound,
  title: "Page not found",
  content: h(
    "p",
    {},
    "There is no page at this address. It may have moved: try the ",
    h("a", { href: OWN_PAGES.contents }, "list of all pages"),
    ".",
  ),
};

const drawContents: OutputTask<
  readonly NavNode[],
  Pick<OwnPage, "address" | "title">,
  PageToDraw
> = {
  name: "contents",
  start:
    (navigation) =>
    ({ address, title }, context) =>
      kept(contentsPage(address, title, navigation), context),
};

function sitemap({ settings: { url }, pages }: AfterRender): readonly Output[] {
  if (url === undefined) return [];
  const entries = pages
    .filter(({ address }) => address !== OWN_PAGES.notFound)
    .map(({ address }) => `<url><loc>${toHtml(publicUrl(url, address))}</loc></url>\n`);
  const content = `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join("")}</urlset>\n`;
  return [{ path: "sitemap.xml", content }];
}

function themeOutputs(
  { settings, theme, assets }: AfterRender,
  { css, script }: Theme,
): readonly Output[] {
  const variables = Object.entries(settings.cssVariables)
    .map(([name, value]) => `--${name.replace(/^--/, "")}:${value};`)
    .join("");
  return [
    {
      path: `${OWN_FOLDER}/site.css`,
      content: variables === "" ? css : `${css}:root{${variables}}\n`,
    },
    { path: `${OWN_FOLDER}/site.js`, content: script },
    ...[...theme.assets, ...assets].map(({ path, address }) => ({ path: address, copyOf: path })),
  ];
}

/** The default site. */
export function sitePlugin(theme: Theme): Plugin {
  const extrasFor = extraOutputs(theme);
  return {
    name: "site",
    cacheKey: "",
    async outputs(site, context) {
      const { settings, pages, citations, navigation } = site;
      const tallies = await context.run(tallyCitations, null, citations);
      const isCiting = tallies.length > 0;
      const reports = [
        isCiting && settings.statusPage
          ? await statusPage(tallies, settings.repository, context)
          : [],
        isCiting && settings.codeMap ? await codeMap(tallies, settings.repository, context) : [],
      ];
      const contents = await context.run(drawContents, navigation, [
        { address: OWN_PAGES.contents, title: "All pages" },
        { address: "index.html", title: settings.title },
      ]);
      const frame: SiteFrame = {
        template: theme.template,
        settings,
        navigation,
        theme: { styles: site.theme.styles, logo: site.theme.logo },
        reports: reports.flatMap(([first]) =>
          first ? { address: first.address, title: first.title } : [],
        ),
      };
      const draw = async (due: readonly PageToDraw[]): Promise<readonly SiteOutput[]> => {
        if (!context.layout) return context.run(drawPages, frame, due);
        // A plugin's layout may depend on anything, so it is called every time.
        const drawer = pageDrawer(frame, context.layout);
        return due.map((page) => drawer(page, context));
      };
      const taken = new Set(pages.map(({ address }) => address));
      const own = [...reports.flat(), ...contents, kept(notFound, context)].filter(
        ({ address }) => !taken.has(address),
      );
      const drawn = await draw([
        ...pages.map((page) => {
          const { address, title, html, headings, frontMatter, editUrl } = page;
          return {
            address,
            title,
            html,
            headings,
            frontMatter,
            editUrl,
            extraFiles: extraFilesOf(page),
          };
        }),
        ...own,
      ]);
      const extras = await extrasFor(pages, context);
      // Of two outputs with one path the later wins: the author's pages over their files, and those over mddoc's pages.
      return {
        outputs: [
          ...drawn.slice(pages.length),
          ...sitemap(site),
          ...extras.outputs,
          ...themeOutputs(site, theme),
          ...drawn.slice(0, pages.length),
        ],
        notes: extras.notes,
      };
    },
  };
}
