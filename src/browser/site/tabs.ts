import { create } from "../dom.js";

/** Without this, the blocks of a group simply stand one below the other. */
export function enableTabs(): void {
  document.querySelectorAll(".tabs").forEach((group, number) => {
    const figures = [...group.querySelectorAll<HTMLElement>(":scope > [data-tab]")];
    const tabs = figures.map((figure, index) => {
      const id = `mddoc:tab-${number}-${index}`;
      const button = create(
        "button",
        { type: "button", role: "tab", id, "aria-controls": `${id}-panel` },
        figure.dataset.tab ?? "",
      );
      const panel = create(
        "div",
        { role: "tabpanel", id: `${id}-panel`, "aria-labelledby": id },
        figure,
      );
      return { button, panel };
    });
    const select = (chosen: number): void => {
      tabs.forEach(({ button, panel }, index) => {
        button.setAttribute("aria-selected", String(index === chosen));
        button.tabIndex = index === chosen ? 0 : -1;
        panel.hidden = index !== chosen;
      });
    };

    tabs.forEach(({ button }, index) => {
      button.addEventListener("click", () => select(index));
      button.addEventListener("keydown", (event) => {
        const wanted = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
        if (wanted === undefined) return;
        event.preventDefault();
        const next = (wanted + tabs.length) % tabs.length;
        select(next);
        tabs[next]?.button.focus();
      });
    });
    group.replaceChildren(
      create("div", { role: "tablist" }, ...tabs.map(({ button }) => button)),
      ...tabs.map(({ panel }) => panel),
    );
    const linked = figures.findIndex(({ id }) => id !== "" && `#${id}` === location.hash);
    select(Math.max(0, linked));
  });
}
