import { folderOf, relativePath } from "./paths.js";

export function isExternal(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Undoes percent-encoding, and leaves alone a `%` that is not part of any. */
export function decodeUrlPart(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (encoded) => {
    try {
      return decodeURIComponent(encoded);
    } catch {
      return encoded;
    }
  });
}

export function encodePath(path: string): string {
  return path.replace(/[^\w./~-]+/g, (run) =>
    [...Buffer.from(run)]
      .map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`)
      .join(""),
  );
}

export interface LocalUrl {
  readonly path: string;
  readonly fragment: string;
  /** The query and fragment, as written. */
  readonly suffix: string;
}

export function splitUrl(url: string): LocalUrl {
  const cut = url.search(/[?#]|$/);
  const suffix = url.slice(cut);
  const fragment = suffix.includes("#") ? suffix.slice(suffix.indexOf("#") + 1) : "";
  const path = decodeUrlPart(url.slice(0, cut)).replaceAll("\\", "/");
  return { path, fragment: decodeUrlPart(fragment), suffix };
}

/** The relative URL from one output address to another. */
export function hrefBetween(from: string, to: string): string {
  return encodePath(relativePath(folderOf(from), to));
}
