import type { Element, ElementContent, Root } from "hast";
import type { Remark } from "../../records/remarks.js";
import { blocksIn, type CodeStyle } from "./code-block.js";
import { eachElement, element, hasClass, HOLDS_CODE, textContent } from "./elements.js";
import type { MarkedFormula, WrittenAt } from "./formula-marks.js";

interface FoundFormula {
  readonly tex: string;
  readonly display: boolean;
  readonly place: WrittenAt;
  /** It stood between plain dollar signs, where GitHub applies Markdown's escapes. */
  readonly isInProse: boolean;
  readonly show: (formula: Element) => void;
  readonly fail: (cause: string) => void;
}

const NOT_TYPESET = "This formula could not be typeset.";
/** More characters of TeX than this may be wider than a phone, with no place to break. */
const LONG_FORMULA = 40;

function replace(node: Element, { tagName, properties, children }: Element): void {
  Object.assign(node, { tagName, properties, children });
}

const asWritten = (node: Element, { mark }: MarkedFormula): string =>
  mark + textContent(node) + (mark === "$`" ? "`$" : mark);

function inFence(figure: Element, pre: Element, { place }: CodeStyle): FoundFormula {
  return {
    tex: textContent(pre).replace(/^\s*\$\$([^]*)\$\$\s*$/, "$1"),
    display: true,
    place,
    isInProse: false,
    show: (formula) => replace(figure.children.length === 1 ? figure : pre, formula),
    fail(cause) {
      const properties = { className: ["notice"], role: "note" };
      figure.children.push(element("div", properties, `${NOT_TYPESET} ${cause}.`));
    },
  };
}

function inText(node: Element, marked: MarkedFormula): FoundFormula {
  const display = hasClass(node, "math-display");
  return {
    tex: textContent(node),
    display,
    place: marked.place,
    isInProse: marked.mark !== "$`",
    show: (formula) => replace(node, formula),
    fail(cause) {
      const title = `${NOT_TYPESET} ${cause}.`;
      const source = element("code", { title }, asWritten(node, marked));
      const note = element("small", {}, display ? ` ${title}` : " (not typeset)");
      const className = ["bad-formula", ...(display ? ["formula-display"] : [])];
      replace(node, element("span", { className }, source, note));
    },
  };
}

function formulasIn(
  tree: Root,
  marked: readonly MarkedFormula[],
  styles: readonly CodeStyle[],
): readonly FoundFormula[] {
  const fences = new Map(blocksIn(tree, styles, "math").map((block) => [block.figure, block]));
  const found: FoundFormula[] = [];
  if (fences.size + marked.length === 0) return found;
  const markOf = (node: Element): MarkedFormula | undefined =>
    marked[Number(node.properties.dataFormula)];
  eachElement(tree, (node) => {
    const [fence, mark] = [fences.get(node), markOf(node)];
    if (fence) found.push(inFence(node, fence.pre, fence.style));
    else if (mark) found.push(inText(node, mark));
    else if (!HOLDS_CODE.test(node.tagName)) return true;
    // The parser cannot know that `<code>$a$</code>` is code.
    else
      eachElement(node, (inner) => {
        const own = markOf(inner);
        if (own) replace(inner, element("span", {}, asWritten(inner, own)));
        return true;
      });
    return false;
  });
  return found;
}

/** Typesets the formulas that no rehype plugin has taken over. Undefined if there are none; else those that failed. */
export async function typesetFormulas(
  tree: Root,
  marked: readonly MarkedFormula[],
  styles: readonly CodeStyle[],
): Promise<readonly Remark[] | undefined> {
  const found = formulasIn(tree, marked, styles);
  if (found.length === 0) return undefined;
  const { typeset, withoutMarkdownEscapes } = await import("./tex.js");
  const results = typeset(
    found.map(({ tex, display, isInProse }) => ({
      tex: isInProse ? withoutMarkdownEscapes(tex) : tex,
      display,
    })),
  );
  return found.flatMap(({ tex, display, place, show, fail }, index) => {
    const result = results[index] ?? { failure: "" };
    if ("failure" in result) {
      fail(result.failure);
      return { detail: result.failure, ...place };
    }
    const mathml: ElementContent = { type: "raw", value: result.mathml };
    // A wide formula scrolls, which a keyboard can do only if it takes focus.
    const className = [display ? "formula-display" : "formula-long"];
    const properties = display || tex.length > LONG_FORMULA ? { className, tabIndex: 0 } : {};
    show(element("span", properties, mathml));
    return [];
  });
}
