/** On a narrow screen the sidebar is a drawer. While it is open, the page behind it takes no focus. */
export function enableMenu(): void {
  const button = document.querySelector<HTMLElement>(".menu-button");
  const sidebar = document.querySelector<HTMLElement>(".sidebar");
  if (!button || !sidebar) return;
  const isOpen = (): boolean => document.body.classList.contains("menu-open");
  const setOpen = (open: boolean): void => {
    document.body.classList.toggle("menu-open", open);
    button.setAttribute("aria-expanded", String(open));
    document.querySelector("main")?.toggleAttribute("inert", open);
  };

  button.addEventListener("click", () => setOpen(!isOpen()));
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Element && !target.closest(".sidebar, .menu-button")) setOpen(false);
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !isOpen()) return;
    setOpen(false);
    button.focus();
  });
  matchMedia("(min-width: 60rem)").addEventListener("change", () => setOpen(false));

  const current = sidebar.querySelector<HTMLElement>("[aria-current]");
  if (current && current.offsetTop > sidebar.clientHeight * 0.8)
    sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}
