import path from "node:path";
import type { Disk } from "../files/disk.js";
import { signatureQuestion } from "../files/questions.js";
import { ancestry, statOf } from "../files/system.js";

const CONFIG_NAMES = ["ts", "mts", "js", "mjs", "cjs", "json"].map(
  (extension) => `mddoc.config.${extension}`,
);
const ORIGINAL_NAMES = ["Mddocfile.js", ".mddoc.json"];

export function isOriginalConfig(file: string): boolean {
  return ORIGINAL_NAMES.includes(path.basename(file));
}

/** The nearest config in this folder or above, looking no further than the top of the git work tree. */
export function findConfig(cwd: string, disk?: Disk): string | undefined {
  for (const folder of ancestry(cwd)) {
    for (const name of [...CONFIG_NAMES, ...ORIGINAL_NAMES]) {
      const file = path.join(folder, name);
      const exists = statOf(file)?.isFile() === true;
      if (exists || folder === cwd) disk?.ask(signatureQuestion, file);
      if (exists) return file;
    }
    if (statOf(path.join(folder, ".git"))) return undefined;
  }
  return undefined;
}
