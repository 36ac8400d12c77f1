import { digest, type Plugin } from "../../../pipeline/plugin/toolkit.js";
import { drawBoxes } from "../boxes.js";
import { configText, NO_LINK_CHECKS, type ToolContext } from "../tool.js";
import { blockSyntaxes } from "./blocks.js";
import { FILTERS, filterSelector } from "./filters.js";
import { mystIncludes } from "./includes.js";
import { followLabels, namedPlaces, targets } from "./labels.js";
import { pyobject } from "./python-objects.js";

export function mystPlugin(context: ToolContext): Plugin {
  const { files, folder, config, inputDir } = context;
  const sourceDir =
    config === undefined ? (inputDir ?? (files.kind("docs") ? "docs" : "")) : folder;
  const source = configText(context);
  const places = namedPlaces(files, sourceDir);
  // A link may then name any Python object, of this project or another, and only Sphinx knows them.
  const linksToObjects = /autodoc|autoapi|intersphinx/.test(source);
  return {
    name: "myst",
    cacheKey: digest(JSON.stringify([sourceDir, [...places]])),
    defaults: {
      inputDir: sourceDir,
      title: /^project\s*=\s*u?(["'])(.+)\1\s*$/m.exec(source)?.[2],
      exclude: ["**/_build"],
      ...(linksToObjects && { rules: NO_LINK_CHECKS }),
    },
    syntaxes: [mystIncludes(sourceDir), ...blockSyntaxes, targets],
    selectors: {
      pyobject,
      literalinclude: filterSelector(FILTERS.literalinclude),
      include: filterSelector(FILTERS.include),
    },
    conventions: {
      generatesIds: ({ text }) => /[`:]\{(eval-rst|auto[\w-]+|glossary)\}/.test(text),
    },
    remarkPlugins: [drawBoxes, [followLabels, places]],
  };
}
