import { withStorage } from "../dom.js";

const KEY = "mddoc-theme";

export function restoreTheme(): void {
  const chosen = withStorage(() => localStorage.getItem(KEY));
  if (chosen === "dark" || chosen === "light") document.documentElement.dataset.theme = chosen;
}

export function enableThemeButton(): void {
  const button = document.querySelector(".theme-button");
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const show = (): void => button?.setAttribute("aria-pressed", String(isDark()));
  button?.addEventListener("click", () => {
    const theme = isDark() ? "light" : "dark";
    dataset.theme = theme;
    withStorage(() => {
      localStorage.setItem(KEY, theme);
    });
    show();
  });
  system.addEventListener("change", show);
  show();
}
