import { withStorage } from "../dom.js";

const KEY = "mddoc-theme";
const system = matchMedia("(prefers-color-scheme: dark)");

export function isDark(): boolean {
  const { theme } = document.documentElement.dataset;
  return theme ? theme === "dark" : system.matches;
}

/** Calls `show` now, and whenever the reader or their system changes the theme. */
export function followTheme(show: () => void): void {
  new MutationObserver(show).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  system.addEventListener("change", show);
  show();
}

export function restoreTheme(): void {
  const chosen = withStorage(() => localStorage.getItem(KEY));
  if (chosen === "dark" || chosen === "light") document.documentElement.dataset.theme = chosen;
}

export function enableThemeButton(): void {
  const button = document.querySelector(".theme-button");
  button?.addEventListener("click", () => {
    const theme = isDark() ? "light" : "dark";
    document.documentElement.dataset.theme = theme;
    withStorage(() => localStorage.setItem(KEY, theme));
  });
  followTheme(() => button?.setAttribute("aria-pressed", String(isDark())));
}

/** A `<picture>` asks the system for its theme. When the reader has chosen the other, it must ask the opposite. */
export function themePictures(): void {
  const sources = document.querySelectorAll<HTMLSourceElement>("source[media*=color-scheme i]");
  const written = new Map(Array.from(sources, (source) => [source, source.media]));
  const opposite = (theme: string): string => (theme.toLowerCase() === "dark" ? "light" : "dark");
  followTheme(() => {
    for (const [source, media] of written)
      source.media = isDark() === system.matches ? media : media.replace(/dark|light/gi, opposite);
  });
}
