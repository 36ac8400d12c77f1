import type { Root } from "mdast";
import type { Document } from "../records/page.js";
import { messageOf } from "../records/problems.js";
import type { PlacedProblem } from "./options.js";

interface FrontMatter {
  readonly data: Document["frontMatter"];
  readonly problems: readonly PlacedProblem[];
}

/** A key and a few words, which YAML could not read as anything but text. */
const PLAIN_ENTRY =
  /^([a-z][\w-]{0,99}): (?!(?:true|false|null)$)([a-z](?:[\w ,.'()/?!-]*[\w.)?!])?)$/i;

/** Most front matter is only such lines, and loading the YAML parser is a tenth of a small build. */
function plainEntries(yaml: string): Document["frontMatter"] | undefined {
  const entries = yaml.split("\n").map((line) => PLAIN_ENTRY.exec(line) ?? []);
  const data = Object.fromEntries(
    entries.flatMap(([, key, value = ""]) =>
      key === undefined || /^(true|false|null|order)$/i.test(key) ? [] : [[key, value] as const],
    ),
  );
  return Object.keys(data).length === entries.length ? data : undefined;
}

const NONE: FrontMatter = { data: {}, problems: [] };

export async function readFrontMatter(tree: Root, text: string): Promise<FrontMatter> {
  const [node] = tree.children;
  if (node?.type !== "yaml") return NONE;
  const plain = plainEntries(node.value);
  if (plain) return { data: plain, problems: [] };
  const refuse = (message: string, hint: string, offset = 0): FrontMatter => {
    const start = text.indexOf("\n") + 1 + Math.max(0, offset);
    return {
      data: {},
      problems: [{ code: "bad-front-matter", message, hint, span: { start, end: start + 1 } }],
    };
  };
  const invalid = (cause: string, offset?: number): FrontMatter =>
    refuse(
      `The front matter is not valid YAML: ${cause}.`,
      "Put quotes around a value that has `: `, `#` or brackets in it.",
      offset,
    );

  const offsetOf = (key: RegExp): number => node.value.search(key);

  const { isMap, isScalar, parseDocument } = await import("yaml");
  try {
    const document = parseDocument(node.value, { prettyErrors: false, logLevel: "silent" });
    const [error] = document.errors;
    if (error) return invalid(error.message, Math.min(error.pos[0], node.value.length - 1));
    if (document.contents === null) return NONE;
    if (!isMap(document.contents)) {
      return refuse(
        "The front matter is not a list of keys and values.",
        "Write lines such as `title: Setup`.",
      );
    }
    const data = JSON.parse(JSON.stringify(document.toJS())) as Document["frontMatter"];
    const title = document.get("title", true);
    if (title !== undefined && !isScalar(title)) {
      return refuse("`title` must be text.", "Put quotes around it.", offsetOf(/^title/m));
    }
    if (data.order !== undefined && typeof data.order !== "number")
      return refuse("`order` must be a number.", "For example: `order: 2`.", offsetOf(/^order/m));
    // The source keeps `title: 1.10` from becoming 1.1.
    const titled = title && title.value !== null ? { ...data, title: title.source ?? "" } : data;
    return { data: titled, problems: [] };
  } catch (error) {
    return invalid(messageOf(error));
  }
}
