// Bundles the command and its worker. Node loads each module file on its own, and for the few hundred that a
// build needs, that takes longer than a build after one edit does.
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { build } from "esbuild";

/** What nearly every run loads. Other packages are large, rarely needed or find files beside themselves, and stay where they are. */
const BUNDLED =
  /^(commander|diff|fastest-levenshtein|github-slugger|hast-util-|highlight\.js\/lib\/|ignore|jsonc-parser|mdast-util-|micromark-|picocolors|picomatch|remark-parse|smol-toml|unified|yaml|zod)/;

const leaveOtherPackages = {
  name: "leave-other-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path: name, importer, kind }) =>
      kind === "entry-point" || importer.includes("node_modules") || BUNDLED.test(name)
        ? undefined
        : { external: true },
    );
  },
};

/** What every build loads. When each entry point imports all of it, it becomes one file in place of sixty. */
const COMMON = [
  "api/build",
  "api/check",
  "pipeline/run",
  "plugins/site/index",
  "plugins/search/index",
];

const withCommon = {
  name: "with-common",
  setup(bundler) {
    const imports = COMMON.map(
      (file) => `import ${JSON.stringify(path.resolve("src", `${file}.ts`))};`,
    );
    bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => ({
      loader: "ts",
      contents: imports.join("") + fs.readFileSync(file, "utf8"),
    }));
  },
};

/** An `import` of one of Node's own modules also loads all its lazy parts, such as the web's crypto. */
const leanBuiltIns = {
  name: "lean-built-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path: name, kind }) =>
      isBuiltin(name) && kind !== "dynamic-import" ? { path: name, namespace: kind } : undefined,
    );
    const get = (name) => `process.getBuiltinModule("${name}")`;
    bundler.onLoad({ filter: /./, namespace: "require-call" }, ({ path: name }) => ({
      contents: `module.exports = ${get(name)};`,
    }));
    // The bundler drops the names that nothing imports.
    bundler.onLoad({ filter: /./, namespace: "import-statement" }, ({ path: name }) => ({
      contents: [
        `export default ${get(name)};`,
        ...Object.keys(process.getBuiltinModule(name)).map(
          (key, index) =>
            `const _${index} = /* @__PURE__ */ (() => ${get(name)}.${key})(); export { _${index} as ${key} };`,
        ),
      ].join("\n"),
    }));
  },
};

/**
 * The parser copies its context for each token, and adds `sliceSerialize`. V8 gives each such copy a shape of its own,
 * which costs a tenth of a cold build. With the key already in place, they share one.
 */
const oneShapeOfContext = {
  name: "one-shape-of-context",
  setup(bundler) {
    bundler.onLoad({ filter: /mdast-util-from-markdown.lib.index\.js$/ }, ({ path: file }) => {
      const [text, opening] = [fs.readFileSync(file, "utf8"), "const context = {"];
      return {
        contents: text.replace(opening, `${opening} sliceSerialize: undefined,`),
        warnings: text.includes(opening) ? [] : [{ text: `${file} has no "${opening}" any more.` }],
      };
    });
  },
};

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(
    fs.readFileSync(path.join(folder, "package.json"), "utf8"),
  );
  const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? fs.readFileSync(path.join(folder, file), "utf8") : license}`;
}

export async function bundleCommand() {
  const { metafile } = await build({
    entryPoints: { main: "src/cli/main.ts", worker: "src/host/threads/worker.ts" },
    outdir: "dist/bundle",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    // The package gives Node its CommonJS build, whose names `import()` cannot see in a bundle.
    alias: { yaml: "./node_modules/yaml/browser/index.js" },
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
    plugins: [withCommon, oneShapeOfContext, leanBuiltIns, leaveOtherPackages],
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  fs.writeFileSync(
    "dist/bundle/LICENSES.txt",
    [...new Set(packages)].sort().map(licenceOf).join("\n\n"),
  );
}
