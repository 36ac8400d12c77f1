import fs from "node:fs";

/** Reads a file that ships with mddoc, by its path from `dist/`. */
export function packageFile(name: string): string {
  return fs.readFileSync(new URL(`../${name}`, import.meta.url), "utf8");
}

export function packageVersion(): string {
  return (JSON.parse(packageFile("../package.json")) as { readonly version: string }).version;
}
