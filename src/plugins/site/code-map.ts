import { codePlace } from "../../pipeline/links/reference-links.js";
import { OWN_PAGES } from "../../pipeline/links/routes.js";
import type { RenderedMetadata } from "../../pipeline/metadata.js";
import type { ComparedReference } from "../../pipeline/records/drift.js";
import type { Page } from "../../pipeline/records/page.js";
import { indexByCode } from "../../pipeline/st/code-index.js";
import { h, toHtml, type Content } from "../../pipeline/text/html.js";
import { paragraphLink, type OwnPage } from "./own-page.js";

export function codeMap(
  { references, settings }: RenderedMetadata,
  pages: ReadonlyMap<string, Page>,
): OwnPage {
  const address = OWN_PAGES.codeMap;
  const entry = (reference: ComparedReference): Content => {
    const { lines, url } = codePlace(reference, settings.repository);
    const { name } = reference.status === "moved" ? reference.to.selector : reference.selector;
    const part = h(
      url ? "a" : "span",
      { class: "source", href: url },
      name,
      name && lines && " ",
      lines ? h("span", { class: "source-lines" }, `L${lines}`) : !name && "–",
    );
    return [h("dt", {}, part), h("dd", {}, paragraphLink(address, reference, pages))];
  };
  const files = [...indexByCode(references)].map(([src, group]) => ({
    html: toHtml([
      h("h2", { id: `file:${src}`, class: "file-name" }, src),
      h("dl", { class: "code-map" }, group.map(entry)),
    ]),
  }));
  return {
    address,
    title: "Code map",
    content: [
      h("p", {}, "Each source file that these pages cite, with the text that describes its parts."),
      files,
    ],
  };
}
