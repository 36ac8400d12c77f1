import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Loader, type Message, type Plugin } from "esbuild";
import type { Diagnostic } from "../../records/diagnostic.js";
import { diagnostic, MddocError } from "../../records/problems.js";
import { digest } from "../../text/digest.js";
import type { Disk } from "../files/disk.js";
import { signatureQuestion } from "../files/questions.js";
import { projectPath } from "../files/system.js";
import { packageUrl } from "../package-files.js";
import { configFailure } from "./validate.js";

const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".json": "json",
};

const OWN_MODULES: ReadonlyMap<string, string> = new Map([
  ["mddoc", "index.js"],
  ["mddoc/toolkit", "pipeline/plugin/toolkit.js"],
]);

/** Local files are bundled. Packages stay where they are, named by their full addresses. */
function localFiles(read: (file: string) => string, disk: Disk): Plugin {
  return {
    name: "mddoc-config",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path: name, kind, resolveDir, pluginData }) => {
        if (kind === "entry-point" || pluginData === "resolving") return undefined;
        if (name.startsWith(".")) disk.ask(signatureQuestion, path.resolve(resolveDir, name));
        if (name.startsWith(".") || path.isAbsolute(name)) return undefined;
        if (/^(file|data):/.test(name)) return { path: name, external: true };
        // Under npx, the project has no mddoc of its own to import.
        const own = OWN_MODULES.get(name);
        if (own && kind !== "require-call") return { path: packageUrl(own).href, external: true };
        const found = await bundler.resolve(name, { kind, resolveDir, pluginData: "resolving" });
        if (found.errors.length > 0 || found.external) return found;
        return {
          path: kind === "require-call" ? found.path : pathToFileURL(found.path).href,
          external: true,
        };
      });
      bundler.onLoad({ filter: /./ }, ({ path: file }) => {
        const loader = LOADERS[path.extname(file)] ?? "js";
        const place = JSON.stringify({
          url: pathToFileURL(file).href,
          filename: file,
          dirname: path.dirname(file),
        });
        const text = read(file);
        // Each file must still see its own place. The line count stays as it is, for error messages.
        const needsPlace = loader !== "json" && /import\.meta|__(dir|file)name/.test(text);
        return {
          contents: needsPlace
            ? `const __mddocPlace = ${place};${text.replace(/^#!.*/, "")}`
            : text,
          loader,
        };
      });
    },
  };
}

function syntaxProblem(
  root: string,
  entry: string,
  { text, location, detail }: Message,
): readonly Diagnostic[] {
  if (detail instanceof MddocError) return detail.diagnostics;
  const problem = {
    code: "bad-config",
    message: `The config cannot be loaded: ${text}.`,
    hint: "Correct it and run again.",
  };
  if (!location) return [diagnostic(problem, projectPath(root, entry))];
  const place = { line: location.line, column: location.column + 1, length: location.length };
  return [
    { ...diagnostic(problem, projectPath(root, location.file), place), frame: location.lineText },
  ];
}

function isBuildFailure(error: unknown): error is { readonly errors: readonly Message[] } {
  return error instanceof Error && "errors" in error;
}

/**
 * Imports a config in TypeScript, ESM or CommonJS. Node never reloads a module, so the config and its
 * local plugins are bundled into a new one whenever they change. `hash` stands for all their code.
 */
export async function importModule(
  file: string,
  root: string,
  read: (file: string) => string,
  disk: Disk,
): Promise<{ readonly value: unknown; readonly hash: string }> {
  const address = JSON.stringify(pathToFileURL(file).href);
  try {
    const { outputFiles } = await build({
      entryPoints: [file],
      absWorkingDir: root,
      bundle: true,
      write: false,
      format: "esm",
      platform: "node",
      target: `node${process.versions.node}`,
      mainFields: ["main"],
      conditions: [],
      define: {
        "import.meta": "__mddocPlace",
        __dirname: "__mddocPlace.dirname",
        __filename: "__mddocPlace.filename",
      },
      logLevel: "silent",
      banner: {
        js: `import { createRequire as __mddocRequire } from "node:module"; const require = __mddocRequire(${address});`,
      },
      footer: { js: `//# sourceURL=${pathToFileURL(file).href}` },
      plugins: [localFiles(read, disk)],
    });
    const code = outputFiles[0]?.text ?? "";
    const module = (await import(
      `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`
    )) as { readonly default?: unknown };
    return { value: await module.default, hash: digest(code) };
  } catch (error) {
    if (isBuildFailure(error))
      throw new MddocError(error.errors.flatMap((message) => syntaxProblem(root, file, message)));
    throw configFailure(projectPath(root, file), error);
  }
}
