import type { Element, Root } from "hast";

/** A block's code less its marks, and each line's class. A line with the class `omitted` is not shown. */
export interface MarkedCode {
  readonly text: string;
  readonly classes: readonly string[];
}

/** Gives classes to the lines of each code block that has `sign`. It works on HTML, to see included code as well. */
export function classifyLines(
  node: Root | Element,
  sign: string,
  read: (code: string) => MarkedCode,
): void {
  for (const child of node.children) {
    if (child.type !== "element") continue;
    const [code] = child.tagName === "pre" ? child.children : [];
    const [content] = code?.type === "element" ? code.children : [];
    if (content?.type !== "text") classifyLines(child, sign, read);
    else if (content.value.includes(sign)) {
      const { text, classes } = read(content.value);
      content.value = text;
      child.properties.dataLineClasses = classes.join(",");
    }
  }
}
