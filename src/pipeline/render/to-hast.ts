import type { Element, ElementContent, Root } from "hast";
import type { Code, Link, LinkReference, Nodes, Paragraph, Parents, PhrasingContent } from "mdast";
import { defaultHandlers, toHast, type State } from "mdast-util-to-hast";
import type { CodeDirective } from "../../markdown/directive-node.js";
import type { Formula } from "../../markdown/formulas.js";
import { walk } from "../../markdown/tree.js";
import { markAlert } from "./alerts.js";
import { codeFigure, fencedBlock, includedBlock, type CodeStyle } from "./code-block.js";
import { element } from "./elements.js";
import { formulaElement, markFormulasIn, type MarkedFormula } from "./formula-marks.js";
import type { PageInput, Shown } from "./page-input.js";
import type { PageTree } from "./page-tree.js";
import { anchorOf, codeLink, errorBox, pointer } from "./reference-marks.js";

const isBlockDirective = (node: Nodes): boolean =>
  node.type === "codeDirective" && !/^\{%\s*code_ref\b/.test(node.value);

/** HTML allows no block in a paragraph, so one written in mid-sentence splits the paragraph in two. */
function paragraph(state: State, node: Paragraph): ElementContent | ElementContent[] {
  if (!node.children.some(isBlockDirective)) return defaultHandlers.paragraph(state, node);
  const runs: PhrasingContent[][] = [[]];
  for (const child of node.children) {
    if (isBlockDirective(child)) runs.push([child], []);
    else runs.at(-1)?.push(child);
  }
  return runs.flatMap((children, index) => {
    const content = state.all({ ...node, children });
    const isEmpty = content.every((child) => child.type === "text" && child.value.trim() === "");
    return index % 2 === 1 || isEmpty ? content : element("p", {}, ...content);
  });
}

/** The page as HTML elements, with each reference drawn and code not yet coloured. */
export function pageToHast(
  source: PageTree,
  input: PageInput,
): {
  readonly tree: Root;
  readonly styles: readonly CodeStyle[];
  readonly formulas: readonly MarkedFormula[];
  readonly hasRawHtml: boolean;
} {
  const styles: CodeStyle[] = [];
  const formulas: MarkedFormula[] = [];
  const found = { rawHtml: false };
  walk(source.tree, (node) => {
    if (node.type === "blockquote") markAlert(node);
    if (node.type !== "html") return;
    found.rawHtml = true;
    node.value = markFormulasIn(node.value, source.placeOf(node), formulas);
  });

  const draw = (reference: Shown, inline: boolean): Element => {
    if (!reference.snippet)
      return errorBox(reference.problem, anchorOf(reference, input), inline ? "span" : "div");
    if (reference.directive !== "code_inc") return pointer(reference, input, inline);
    const place = { file: reference.page, line: reference.line };
    return codeFigure(includedBlock(reference), place, styles, input);
  };
  const link = (state: State, node: Link | LinkReference): ElementContent | ElementContent[] => {
    const reference = source.referenceOf(node);
    if (reference) return [...codeLink(reference, state.all(node), input)];
    return node.type === "link"
      ? defaultHandlers.link(state, node)
      : defaultHandlers.linkReference(state, node);
  };
  const handlers = {
    paragraph,
    link,
    linkReference: link,
    formula: (_state: State, node: Formula) => formulaElement(node, source.placeOf(node), formulas),
    codeDirective(_state: State, node: CodeDirective, parent: Parents | undefined): Element {
      const inline =
        !isBlockDirective(node) &&
        !/^(root|blockquote|listItem|footnoteDefinition)$/.test(parent?.type ?? "");
      const reference = source.referenceOf(node);
      return reference
        ? draw(reference, inline)
        : errorBox(source.errorAt(node)?.message ?? node.value, {}, inline ? "span" : "div");
    },
    code(_state: State, node: Code): Element {
      const reference = source.referenceOf(node);
      if (reference) return draw(reference, false);
      const error = node.lang ? source.errorAt(node) : undefined;
      return error
        ? errorBox(error.message)
        : codeFigure(fencedBlock(node, source.quotedIn(node)), source.placeOf(node), styles, input);
    },
  };
  const tree = toHast(source.tree, { allowDangerousHtml: true, handlers });
  return {
    tree: tree.type === "root" ? tree : { type: "root", children: [] },
    styles,
    formulas,
    hasRawHtml: found.rawHtml,
  };
}
