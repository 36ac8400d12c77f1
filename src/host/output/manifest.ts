import fs from "node:fs";
import path from "node:path";
import { crc32 } from "node:zlib";
import { isPlainPath } from "../../text/paths.js";
import { attempt } from "../files/system.js";

/** Lists the files that a build wrote, so that the next one deletes those and no others. */
export const MANIFEST_FILE = ".mddoc-files.json";

/** Checksums by path. */
export type OutputManifest = ReadonlyMap<string, string>;

export function checksumOf(bytes: Buffer): string {
  return `${bytes.length}-${crc32(bytes).toString(16)}`;
}

/** Anyone may have edited the manifest, so entries that could leave the folder are dropped. */
export function readManifest(folder: string): {
  readonly manifest: OutputManifest;
  readonly text: string | undefined;
  readonly damaged: boolean;
} {
  const text = attempt(() => fs.readFileSync(path.join(folder, MANIFEST_FILE), "utf8"));
  const parsed = attempt((): unknown => JSON.parse(text ?? "{}"));
  const entries = Object.entries(typeof parsed === "object" ? { ...parsed } : {});
  const valid = entries.flatMap(([name, checksum]) =>
    typeof checksum === "string" && isPlainPath(name) ? [[name, checksum] as const] : [],
  );
  return {
    manifest: new Map(valid),
    text,
    damaged: text !== undefined && (valid.length === 0 || valid.length < entries.length),
  };
}

export function formatManifest(manifest: OutputManifest): string {
  const lines: string[] = [];
  manifest.forEach((checksum, name) => lines.push(`${JSON.stringify(name)}: "${checksum}"`));
  return `{\n${lines.join(",\n")}\n}\n`;
}
