import { z } from "zod";
import { isObject } from "../../records/freeze.js";
import type { Kept } from "../../records/kept.js";
import type { Page } from "../../records/page.js";
import { messageOf } from "../../records/problems.js";
import { isPlainPath } from "../../text/paths.js";
import type { AddedOutputs, ReadMetadata } from "./contract.js";
import type { HookName } from "./whole-site.js";

const position = z.number().int().min(1);
const span = z.object({ start: z.number(), end: z.number() });
const lineRange = z.tuple([z.number(), z.number()]);
const problem = z.object({ code: z.string(), message: z.string(), hint: z.string() });
const insideOutput = z.string().refine(isPlainPath, {
  error: (issue) => `${JSON.stringify(issue.input)} is not a plain path inside the output folder`,
});

const diagnostic = problem.extend({
  severity: z.enum(["error", "warning"]),
  hint: z.string().default(""),
  file: z.string().default(""),
  line: position.default(1),
  column: position.default(1),
});

const treeNode: z.ZodType = z
  .looseObject({
    type: z.string(),
    value: z.unknown().optional(),
    get children() {
      return z.array(treeNode).optional();
    },
  })
  .refine(
    ({ type, value }) =>
      !/^(text|code|inlineCode|html|codeDirective)$/.test(type) || typeof value === "string",
    "a node of this type needs a `value`",
  )
  .refine(
    ({ type, children }) =>
      !/^(root|paragraph|heading|list|listItem|blockquote|table|tableRow|link)$/.test(type) ||
      children,
    "a node of this type needs `children`",
  );

function treeProblem(json: string): string | undefined {
  try {
    const tree: unknown = JSON.parse(json);
    const issue = treeNode.and(z.object({ type: z.literal("root") })).safeParse(tree).error
      ?.issues[0];
    return issue && `${["root", ...issue.path].join(".")}: ${issue.message}`;
  } catch (error) {
    return messageOf(error);
  }
}

const tree = z.string().superRefine((json, context) => {
  const cause = treeProblem(json);
  if (cause) context.addIssue(`it must be an mdast tree as JSON (${cause})`);
});

const page = z.object({
  path: z.string(),
  text: z.string(),
  hash: z.string(),
  title: z.string(),
  address: insideOutput,
  tree,
  frontMatter: z.record(z.string(), z.json()),
  anchors: z.array(z.string()),
  links: z.array(z.object({ url: z.string(), span, line: position, column: position })),
});

const renderedPage = page.extend({
  html: z.string(),
  sectionsHash: z.string(),
  headings: z.array(z.object({ depth: z.number(), id: z.string(), text: z.string() })),
  sections: z.array(z.object({ id: z.string(), heading: z.string(), text: z.string() })),
});

const reference = z.object({
  page: z.string(),
  line: position,
  column: position,
  span,
  directive: z.enum(["code_inc", "code_ref", "code_warning", "code_todo"]),
  src: z.string(),
  selector: z.object({}),
  options: z.object({}),
  spelling: z.object({ kind: z.string() }),
});

const snippet = z.object({
  text: z.string(),
  parts: z.array(span.extend({ lines: lineRange, code: z.string() })),
  shown: z.array(lineRange),
});

const extraction = z.discriminatedUnion("ok", [
  z.object({ ok: z.literal(true), value: snippet }),
  z.object({ ok: z.literal(false), problem }),
]);

const comparedReference = reference.and(
  z.discriminatedUnion("status", [
    z.object({ status: z.enum(["new", "fresh", "changed", "moved"]), snippet }),
    z.object({ status: z.literal("missing"), problem }),
  ]),
);

const outputPlace = z.object({ path: insideOutput, folder: z.string().optional() });

const output = outputPlace
  .extend({ content: z.string().optional(), copyOf: z.string().optional() })
  .refine(({ content, copyOf }) => (content === undefined) !== (copyOf === undefined), {
    error: "an output needs either `content` or `copyOf`",
  });

const isHash = (value: unknown): boolean =>
  typeof value === "string" && /^[\da-f]{32}$/.test(value);

const added = z.strictObject({
  outputs: z.array(
    z.union(
      [
        outputPlace.extend({ content: z.string() }),
        outputPlace.extend({ copyOf: z.string() }),
        outputPlace.extend({ kept: z.custom<Kept>(isHash) }),
      ],
      "an output needs a plain `path`, and `content`, `copyOf`, or a `kept` that `keep` gave",
    ),
  ),
  diagnostics: z.array(diagnostic).optional(),
  notes: z
    .array(z.object({ code: z.string(), message: z.string(), count: position.default(1) }))
    .optional(),
});

const FIELDS: { readonly [H in HookName]: ReadonlyMap<string, z.ZodType> } = {
  readRefs: new Map(
    Object.entries({ pages: page, references: reference, diagnostics: diagnostic }),
  ),
  extract: new Map(
    Object.entries({
      pages: page,
      references: reference.extend({ extraction }),
      diagnostics: diagnostic,
    }),
  ),
  render: new Map(
    Object.entries({
      pages: renderedPage,
      references: comparedReference,
      diagnostics: diagnostic,
      outputs: output,
    }),
  ),
};

/**
 * Throws unless `update` fits the stage. New items come back as copies, so that the plugin keeps no
 * handle on the record.
 */
export function checkUpdate(
  hook: HookName,
  metadata: Pick<ReadMetadata, "settings">,
  update: unknown,
): object {
  if (!isObject(update) || Array.isArray(update)) {
    throw new Error("a hook must return an object with the fields to replace, or nothing");
  }
  const current = new Map<string, unknown>(Object.entries(metadata));
  const changed = Object.entries(update).filter(
    ([field, value]) => !current.has(field) || value !== current.get(field),
  );
  return Object.fromEntries(
    changed.map(([field, items]) => {
      const schema = FIELDS[hook].get(field);
      if (!schema) {
        throw new Error(
          `"${field}" cannot be updated here, only ${[...FIELDS[hook].keys()].join(", ")}`,
        );
      }
      if (!Array.isArray(items)) throw new Error(`"${field}" must be an array`);
      const before = current.get(field);
      const known = new Set<unknown>(Array.isArray(before) ? before : []);
      const copies = items.map((item: unknown, index) => {
        if (known.has(item)) return item;
        const parsed = schema.safeParse(item);
        const issue = parsed.error?.issues[0];
        if (issue)
          throw new Error(`${[`${field}[${index}]`, ...issue.path].join(".")}: ${issue.message}`);
        return schema === diagnostic ? parsed.data : structuredClone(item);
      });
      return [field, copies];
    }),
  );
}

export function checkAdded(given: unknown): AddedOutputs {
  const parsed = added.safeParse(given);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new Error(`${issue?.path.join(".") || "its result"}: ${issue?.message ?? ""}`);
}

/** Says what a hook changed to no effect, and what to change instead. */
export function idleUpdate(
  hook: HookName,
  before: readonly Page[],
  after: readonly Page[],
): string | undefined {
  if (before === after) return undefined;
  if (hook === "render") {
    const isSame = JSON.stringify(before) === JSON.stringify(after);
    return isSame
      ? undefined
      : "`pages` in render, when the site was already made from them. To change the site, return `outputs`.";
  }
  const byPath = new Map(before.map((page) => [page.path, page]));
  const isIdle = after.some(
    ({ path, text, tree }) => byPath.get(path)?.tree === tree && byPath.get(path)?.text !== text,
  );
  return isIdle
    ? `a page's \`text\` in ${hook}, when it was already parsed. To change the page, return its \`tree\`.`
    : undefined;
}
