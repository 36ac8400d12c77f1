import fs from "node:fs";
import path from "node:path";
import { applyEdits, modify, parse, type ParseError } from "jsonc-parser";
import { findConfig } from "../host/config/find.js";
import { Disk } from "../host/files/disk.js";
import { fileQuestions, projectFiles } from "../host/files/questions.js";
import { attempt, realPathOf } from "../host/files/system.js";
import { writeUserFiles } from "../host/files/user-files.js";
import { cannotWrite } from "../host/files/writing.js";
import { packageFile } from "../host/package-files.js";
import type { Plugin } from "../pipeline/plugin/contract.js";
import { compatPlugins } from "../plugins/compat/index.js";
import { fatal } from "../records/problems.js";
import { digest } from "../text/digest.js";
import { isMarkdown } from "../text/paths.js";

const SCRIPTS = {
  "docs:build": "mddoc build",
  "docs:watch": "mddoc watch",
  "docs:check": "mddoc check",
};

export interface InitAction {
  readonly did: "created" | "added" | "kept";
  readonly what: string;
}

function create(root: string, name: string, content: string): InitAction {
  const file = path.join(root, name);
  if (attempt(() => fs.lstatSync(file))) return { did: "kept", what: name };
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, { flag: "wx" });
  } catch (error) {
    throw cannotWrite(name, error);
  }
  return { did: "created", what: name };
}

/** Edits the text of package.json, so that its layout stays as its owner keeps it. */
function addScripts(root: string): readonly InitAction[] {
  const bytes = attempt(() => fs.readFileSync(path.join(root, "package.json")));
  if (!bytes)
    return [
      create(
        root,
        "package.json",
        `${JSON.stringify({ private: true, scripts: SCRIPTS }, null, 2)}\n`,
      ),
    ];
  let text = bytes.toString();
  const errors: ParseError[] = [];
  const manifest: unknown = parse(text.replace(/^\ufeff/, ""), errors);
  const { scripts = {} }: { scripts?: unknown } = {
    ...(typeof manifest === "object" ? manifest : {}),
  };
  if (
    errors.length > 0 ||
    !/^\ufeff?\s*\{/.test(text) ||
    typeof scripts !== "object" ||
    scripts === null ||
    Array.isArray(scripts)
  ) {
    throw fatal(
      {
        code: "bad-config",
        message: "package.json is not valid, so nothing was added.",
        hint: "Correct it, then run: mddoc init",
      },
      "package.json",
    );
  }
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length };
  const actions = Object.entries(SCRIPTS).map(([name, command]): InitAction => {
    if (name in scripts) return { did: "kept", what: `the script ${name}` };
    text = applyEdits(text, modify(text, ["scripts", name], command, { formattingOptions }));
    return { did: "added", what: `the script ${name}` };
  });
  if (actions.some(({ did }) => did === "added"))
    writeUserFiles(root, [
      { path: "package.json", expected: digest(bytes), bytes: Buffer.from(text) },
    ]);
  return actions;
}

/** Beside another tool, links are checked only if the config asks for it, so a new one does. */
function starterConfig(tools: readonly NonNullable<Plugin["defaults"]>[]): string {
  const text = packageFile("assets/starter/mddoc.config.json");
  if (!tools.some(({ rules }) => rules?.["dead-link"] === "off")) return text;
  const rules = { "dead-link": "error", "dead-fragment": "error" };
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  return applyEdits(text, modify(text, ["rules"], rules, { formattingOptions }));
}

/** Adds a config, a first page and npm scripts, wherever the project lacks them. */
export async function init(cwd: string): Promise<readonly InitAction[]> {
  const root = realPathOf(path.resolve(cwd));
  const files = projectFiles(new Disk(), fileQuestions({ root, allowed: [root] }));
  const scripts = addScripts(root);
  const tools = (await compatPlugins(files, undefined, undefined, process.env)).flatMap(
    ({ defaults }) => defaults ?? [],
  );
  const existing = findConfig(root);
  const config: InitAction =
    existing && path.dirname(existing) === root
      ? { did: "kept", what: path.basename(existing) }
      : create(root, "mddoc.config.json", starterConfig(tools));
  const hasPages =
    files.list("docs").some(isMarkdown) || tools.some(({ inputDir }) => inputDir !== undefined);
  const page: InitAction = hasPages
    ? { did: "kept", what: "the pages" }
    : create(root, "docs/index.md", packageFile("assets/starter/index.md"));
  return [config, page, ...scripts];
}
