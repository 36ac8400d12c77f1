import type { Problem } from "../records/diagnostic.js";
import type { ReferenceOptions, Selector } from "../records/reference.js";
import type { LineRange, Span } from "../records/text.js";
import { parseLineList } from "../selector-text.js";
import { didYouMean } from "../text/suggest.js";

export interface PlacedProblem extends Problem {
  readonly span: Span;
  readonly severity?: "warning";
}

/** An option as written. A flag with no value has the value "true". */
export interface WrittenOption extends Span {
  readonly key: string;
  readonly value: string;
}

interface Fields {
  readonly selector?: Selector;
  readonly options?: ReferenceOptions;
}

interface Option {
  readonly expects: string;
  readonly read: (value: string) => Fields | undefined;
}

const textOption = (fields: (value: string) => Fields): Option => ({
  expects: "some text",
  read: (value) => (value.trim() === "" ? undefined : fields(value)),
});

const flagOption = (fields: (on: boolean) => Fields): Option => ({
  expects: "true or false",
  read: (value) => (value === "true" || value === "false" ? fields(value === "true") : undefined),
});

const countOption = (least: number, fields: (count: number) => Fields): Option => ({
  expects: `a whole number from ${least}`,
  read: (value) =>
    /^\d{1,9}$/.test(value) && Number(value) >= least ? fields(Number(value)) : undefined,
});

export function parseHighlight(value: string): readonly LineRange[] | undefined {
  const ranges = parseLineList(value)?.map(([first, last]): LineRange => [
    first,
    last ?? Number.MAX_SAFE_INTEGER,
  ]);
  return ranges?.every(([first, last]) => first >= 1 && first <= last) ? ranges : undefined;
}

const OPTIONS: ReadonlyMap<string, Option> = new Map(
  Object.entries<Option>({
    text: textOption((text) => ({ selector: { text } })),
    from: textOption((from) => ({ selector: { from } })),
    to: textOption((to) => ({ selector: { to } })),
    before: textOption((before) => ({ selector: { before } })),
    occurrence: countOption(1, (occurrence) => ({ selector: { occurrence } })),
    doc: flagOption((on) => (on ? {} : { selector: { doc: false } })),
    part: {
      expects: "signature or body",
      read: (part) =>
        part === "signature" || part === "body" ? { selector: { part } } : undefined,
    },
    lang: textOption((lang) => ({ options: { lang } })),
    title: textOption((title) => ({ options: { title } })),
    name: textOption((name) => ({ options: { name } })),
    tab: textOption((tab) => ({ options: { tab: tab === "true" ? "" : tab } })),
    highlight: {
      expects: "lines of the snippet, such as 2-3,7",
      read(value) {
        const highlight = parseHighlight(value);
        return highlight && { options: { highlight } };
      },
    },
    dedent: flagOption((on) => (on ? {} : { options: { dedent: false } })),
    frozen: flagOption((on) => (on ? { options: { frozen: true } } : {})),
    priority: {
      expects: "a number",
      read: (value) =>
        /^-?\d{1,9}(\.\d+)?$/.test(value) ? { options: { priority: Number(value) } } : undefined,
    },
    referingBlocks: countOption(0, (referingBlocks) => ({ options: { referingBlocks } })),
  }),
);

export const OPTION_NAMES: readonly string[] = [...OPTIONS.keys()];

export const FLAGS: readonly string[] = ["frozen", "tab"];

export function unknownOption(
  { key, start, end }: WrittenOption,
  known: readonly string[],
): PlacedProblem {
  const hint = didYouMean(
    key,
    known,
    `The options are ${known.join(", ")}. Quote a path or value that has spaces.`,
  );
  return {
    code: "unknown-option",
    message: `Unknown option "${key}".`,
    hint,
    span: { start, end },
  };
}

export function badOption(span: Span, message: string, hint: string): PlacedProblem {
  return { code: "bad-option", message, hint, span: { start: span.start, end: span.end } };
}

function conflictIn(selector: Selector): readonly [message: string, hint: string] | undefined {
  const { text, from, to, before, occurrence } = selector;
  if (text && from) return ["`text` and `from` cannot be used together.", "Keep one of them."];
  if (to && before) return ["`to` and `before` cannot be used together.", "Keep one of them."];
  if ((to ?? before) && !from)
    return ["`to` and `before` need a `from`.", 'Add from="…" with text from the first line.'];
  if (occurrence && !text && !from) {
    return [
      "`occurrence` needs `text` or `from`.",
      "It chooses among the places where that text is found.",
    ];
  }
  return undefined;
}

export interface ReadOptions {
  readonly selector: Selector;
  readonly options: ReferenceOptions;
  readonly problems: readonly PlacedProblem[];
}

/** `customSelectors` are the option names that plugins have added. */
export function readOptions(
  written: readonly WrittenOption[],
  customSelectors: readonly string[],
): ReadOptions {
  let selector: Selector = {};
  let options: ReferenceOptions = {};
  const problems: PlacedProblem[] = [];
  const seen = new Set<string>();
  for (const entry of written) {
    const { key, value } = entry;
    const option = OPTIONS.get(key);
    const fields = option?.read(value);
    if (!option && !customSelectors.includes(key)) {
      problems.push(unknownOption(entry, [...OPTION_NAMES, ...customSelectors]));
    } else if (seen.has(key)) {
      problems.push(badOption(entry, `"${key}" is given twice.`, "Keep one of them."));
    } else if (!option) {
      selector = { ...selector, custom: { name: key, argument: value } };
    } else if (!fields) {
      problems.push(
        badOption(entry, `"${key}" cannot be "${value}".`, `It takes ${option.expects}.`),
      );
    } else {
      selector = { ...selector, ...fields.selector };
      options = { ...options, ...fields.options };
    }
    seen.add(key);
  }
  const conflict = problems.length === 0 ? conflictIn(selector) : undefined;
  if (conflict && written[0]) problems.push(badOption(written[0], ...conflict));
  return { selector, options, problems };
}
