import type { Definition, Link } from "mdast";
import type { Reference } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import { parseFragment } from "../../source/selectors/spelling.js";
import { fragmentSelectsCode } from "../../text/file-kinds.js";
import { extensionOf, folderOf, joinPath } from "../../text/paths.js";
import { isExternal, splitUrl } from "../../text/urls.js";
import type { PageContext, Spelled } from "./spelled.js";

const isMdx = (path: string): boolean => extensionOf(path) === "mdx";

/** `[a](b.mdx#setup)` is a reference if b.mdx has that region. Otherwise it is a link to a heading. */
export function needsRegion({ spelling, src, selector }: Reference): boolean {
  return spelling.kind === "link" && selector.name !== undefined && isMdx(src);
}

/** Reads a link into code. `holder` has the address: the link itself, or its definition. */
export function readLink(
  span: Span,
  holder: Link | Definition,
  context: PageContext,
): Spelled | undefined {
  const { url } = holder;
  const target = holder.data?.destination;
  const { path, fragment } = splitUrl(url);
  if (!target || path === "" || isExternal(url)) return undefined;
  const mayNameRegion = fragment !== "" && isMdx(path) && !isMdx(context.page);
  if (!mayNameRegion && !fragmentSelectsCode(path, fragment)) return undefined;
  const src = joinPath(path.startsWith("/") ? "" : folderOf(context.page), path);
  const spelling = { kind: "link", target, url } as const;
  const selector = parseFragment(fragment);
  return {
    reference: { directive: "code_ref", src, selector, options: {}, span, spelling },
    problems: [],
  };
}
