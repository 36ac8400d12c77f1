/** Strings among `children` become text, never markup. */
export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function loadScript(url: string | URL): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = create("script", { src: String(url) });
    script.addEventListener("load", () => resolve());
    script.addEventListener("error", () => reject(new Error(`${String(url)} did not load`)));
    document.head.append(script);
  });
}

/** The address of the running script. Call it before the script yields. */
export function scriptUrl(): string {
  return document.currentScript instanceof HTMLScriptElement
    ? document.currentScript.src
    : location.href;
}

/** Storage throws where the reader has turned it off. */
export function withStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
