import { joinPath, type NavItem } from "../../../pipeline/plugin/toolkit.js";
import { fieldsOf, listOf, textIn } from "../tool.js";

/** A sidebar is a list of items, or an object with one list for each section of the site. */
export function sidebarItems(
  value: unknown,
  base: string,
  pageAt: (path: string) => string | undefined,
): readonly NavItem[] {
  const entries = Array.isArray(value) ? listOf(value) : Object.values(fieldsOf(value));
  return entries.flatMap((entry): readonly NavItem[] => {
    if (Array.isArray(entry)) return sidebarItems(entry, base, pageAt);
    const fields = fieldsOf(entry);
    const ownBase = textIn(fields.base) ?? base;
    const link = textIn(fields.link)?.replace(/(\.html|\.md)?(#.*)?$/, "");
    const fragment = /#.+/.exec(textIn(fields.link) ?? "")?.[0] ?? "";
    const path =
      link === undefined ? undefined : joinPath(`${(ownBase + link).replace(/\/$/, "/index")}.md`);
    const items = sidebarItems(listOf(fields.items), ownBase, pageAt);
    const title = textIn(fields.text);
    const page = path && pageAt(path);
    return page || (title && items.length > 0)
      ? [{ title, path: page && page + fragment, items }]
      : items;
  });
}
