import type { Html, Root, RootContent } from "mdast";
import type { Span } from "../records/text.js";
import type { Lines } from "../text/lines.js";
import { PLACEHOLDER } from "./includes.js";
import { withoutInertText } from "./raw-html.js";
import { spanOf, walk } from "./tree.js";

function splitAtPlaceholders(node: Html, starts: ReadonlySet<number>, lines: Lines): RootContent[] {
  const whole = spanOf(node);
  const written = lines.text.slice(whole.start, whole.end);
  const live = withoutInertText(written);
  const placed = ({ start, end }: Span): Pick<Html, "position"> => ({
    position: {
      start: { ...lines.placeOf(start), offset: start },
      end: { ...lines.placeOf(end), offset: end },
    },
  });

  // The node's value lacks the marks of the lists and quotes around it, so the two texts are cut side by side.
  const [first = "", ...values] = node.value.split(PLACEHOLDER);
  const nodes: RootContent[] = [];
  let [value, start, at] = [first, whole.start, -1];
  for (const next of values) {
    at = written.indexOf(PLACEHOLDER, at + 1);
    const span = { start: whole.start + at, end: whole.start + at + PLACEHOLDER.length };
    if (starts.has(span.start) && live.startsWith(PLACEHOLDER, at)) {
      nodes.push(
        { type: "html", value, ...placed({ start, end: span.start }) },
        { type: "codeDirective", value: PLACEHOLDER, ...placed(span) },
      );
      [value, start] = [next, span.end];
    } else value += (starts.has(span.start) ? "" : PLACEHOLDER) + next;
  }
  return [...nodes, { type: "html", value, ...placed({ start, end: whole.end }) }];
}

/**
 * Markdown does not look inside raw HTML, so an include's placeholder would reach the page as text. This makes it
 * a node of its own, or drops it where no block can stand, as in a comment. `starts` are the placeholders' offsets.
 */
export function freePlaceholders(tree: Root, starts: ReadonlySet<number>, lines: Lines): void {
  if (starts.size === 0) return;
  const splits: (() => void)[] = [];
  walk(tree, (node, parent, index) => {
    if (node.type !== "html" || !node.value.includes(PLACEHOLDER)) return;
    const siblings: RootContent[] = parent.children;
    splits.push(() => siblings.splice(index, 1, ...splitAtPlaceholders(node, starts, lines)));
  });
  for (const split of splits.toReversed()) split();
}
