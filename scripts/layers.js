// An ESLint rule that holds the layers of docs/architecture.md.
import path from "node:path";

const SOURCE = path.join(import.meta.dirname, "../src");

/** From the top down. A folder imports from its own row and those below. */
const LAYERS = [
  ["cli", "editor", "index.ts"],
  ["api"],
  ["host"],
  ["plugins"],
  ["pipeline"],
  ["markdown"],
  ["source"],
  ["records", "st", "text"],
];
const STEPS = ["read-refs", "extract", "compare", "link", "render", "audit"];
const TOOLKIT = "pipeline/plugin/toolkit.js";

const layerOf = ([folder]) => LAYERS.findIndex((row) => row.includes(folder));
const stepOf = ([folder, inner]) => folder === "pipeline" && STEPS.includes(inner) && inner;

function objection(from, to) {
  // The search box shares its idea of a word with the plugin that builds the index, and sorts as all else does.
  if (from[0] === "browser")
    return (
      !["browser", "st"].includes(to[0]) &&
      !to.join("/").startsWith("plugins/search/") &&
      "The site's scripts stand apart."
    );
  if (layerOf(from) === -1) return `src/${from[0]} has no place in the layers.`;
  if (layerOf(to) < layerOf(from))
    return `src/${from[0]} cannot import from src/${to[0]}, which is above it.`;
  if (from[0] === "plugins")
    return (
      to[0] !== "plugins" &&
      to.join("/") !== TOOLKIT &&
      "A plugin imports nothing of mddoc but the toolkit."
    );
  const mayCallSteps = from[0] !== "pipeline" || ["run.ts", "settle.ts"].includes(from[1]);
  return (
    stepOf(to) &&
    stepOf(to) !== stepOf(from) &&
    !mayCallSteps &&
    "In the pipeline, only run.ts and settle.ts import a step."
  );
}

export const layers = {
  create(context) {
    const partsOf = (file) => path.relative(SOURCE, file).split(path.sep);
    const check = ({ source, argument }) => {
      const node = source ?? argument?.literal;
      if (typeof node?.value !== "string" || !node.value.startsWith(".")) return;
      const target = path.resolve(path.dirname(context.filename), node.value);
      const message = objection(partsOf(context.filename), partsOf(target));
      if (message) context.report({ node, message });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType":
        check,
    };
  },
};
