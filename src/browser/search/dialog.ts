import { create } from "../dom.js";
import { excerpt } from "./excerpt.js";
import type { Hit, ShardedIndex } from "./sharded-index.js";

const REFRESH_MS = 100;

function resultRow(
  { href, title, heading, text, terms }: Hit,
  position: number,
  root: URL,
): HTMLElement {
  const place = title === heading ? [] : [create("span", { class: "result-page" }, `${title} › `)];
  return create(
    "a",
    {
      href: new URL(href, root).href,
      role: "option",
      id: `mddoc:result-${position}`,
      tabindex: "-1",
    },
    create("span", { class: "result-title" }, ...place, ...excerpt(heading, terms)),
    create("span", { class: "result-text" }, ...excerpt(text, terms)),
  );
}

function statusText(index: ShardedIndex, query: string, count: number): string {
  if (index.failed) return "Part of the search index could not be loaded.";
  if (index.pending > 0) return "Loading the index…";
  if (query === "") return "Search the text and the code.";
  return count === 0
    ? `Nothing found for “${query}”.`
    : `${count} ${count === 1 ? "result" : "results"}. ↑ ↓ to choose, Enter to open.`;
}

/** `root` is the top of the site. */
export function createDialog(
  index: ShardedIndex,
  root: URL,
): { readonly open: () => void; readonly refresh: () => void } {
  const input = create("input", {
    type: "search",
    role: "combobox",
    placeholder: "Search",
    "aria-label": "Search",
    "aria-controls": "mddoc:results",
    "aria-autocomplete": "list",
    autocomplete: "off",
    spellcheck: "false",
  });
  const close = create("button", { type: "button" }, "Close");
  const list = create("div", { role: "listbox", id: "mddoc:results", "aria-label": "Results" });
  const status = create("p", { role: "status" });
  const dialog = document.body.appendChild(
    create(
      "dialog",
      { class: "search", "aria-label": "Search" },
      create("div", { class: "search-bar" }, input, close),
      list,
      status,
    ),
  );
  let rows: readonly HTMLElement[] = [];
  let chosen = 0;
  let refreshTimer: number | undefined;

  const choose = (position: number): void => {
    chosen = (position + rows.length) % (rows.length || 1);
    rows.forEach((row, at) => {
      row.setAttribute("aria-selected", String(at === chosen));
    });
    input.setAttribute("aria-activedescendant", rows[chosen]?.id ?? "");
    rows[chosen]?.scrollIntoView({ block: "nearest" });
  };
  const update = (): void => {
    refreshTimer = undefined;
    const query = input.value.trim();
    rows = index.search(query).map((hit, position) => resultRow(hit, position, root));
    list.replaceChildren(...rows);
    list.hidden = rows.length === 0;
    input.setAttribute("aria-expanded", String(rows.length > 0));
    status.textContent = statusText(index, query, rows.length);
    choose(0);
  };

  input.addEventListener("input", update);
  input.addEventListener("keydown", (event) => {
    // While Chinese or Japanese is being composed, these keys belong to the input method.
    if (event.isComposing || !/^(ArrowDown|ArrowUp|Enter|Escape)$/.test(event.key)) return;
    event.preventDefault();
    if (event.key === "Escape") dialog.close();
    else if (event.key === "Enter") rows[chosen]?.click();
    else choose(chosen + (event.key === "ArrowDown" ? 1 : -1));
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || target === close || (target instanceof Element && target.closest("a")))
      dialog.close();
  });

  return {
    open() {
      if (!dialog.open) dialog.showModal();
      input.select();
      update();
    },
    refresh() {
      refreshTimer ??= setTimeout(update, index.pending > 0 ? REFRESH_MS : 0);
    },
  };
}
