import { loadScript } from "../dom.js";

/** The search code and its index are fetched only when someone opens search. */
export function enableSearch(script: URL): void {
  const button = document.querySelector(".search-button");
  if (!button) return;
  let loading: Promise<void> | undefined;
  const open = (): void => {
    loading ??= loadScript(script);
    loading.then(
      () => window.mddocSearch?.open(),
      () => (loading = undefined),
    );
  };
  button.addEventListener("click", open);
  document.addEventListener("keydown", (event) => {
    const { key, target, ctrlKey, metaKey } = event;
    const isTyping =
      target instanceof HTMLElement &&
      (target.isContentEditable || target.matches("input, textarea, select"));
    if (ctrlKey || metaKey ? key.toLowerCase() !== "k" : key !== "/" || isTyping) return;
    event.preventDefault();
    open();
  });
}
