import type { Problem } from "../records/diagnostic.js";
import type { ReferenceOptions, Selector } from "../records/reference.js";
import type { Span } from "../records/text.js";
import { SELECTORS } from "../source/selectors/table.js";
import { parseHighlight } from "../text/line-lists.js";
import { countOption, flagOption, textOption, type Option } from "../text/option-values.js";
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

const SELECTOR_OPTIONS: ReadonlyMap<string, Option<Selector>> = new Map(
  Object.entries(SELECTORS).flatMap(([name, { option }]) => (option ? [[name, option]] : [])),
);

const OTHER_OPTIONS: ReadonlyMap<string, Option<ReferenceOptions>> = new Map(
  Object.entries<Option<ReferenceOptions>>({
    lang: textOption((lang) => ({ lang })),
    title: textOption((title) => ({ title })),
    name: textOption((name) => ({ name })),
    tab: textOption((tab) => ({ tab: tab === "true" ? "" : tab })),
    highlight: {
      expects: "lines of the snippet, such as 2-3,7",
      read(value) {
        const highlight = parseHighlight(value);
        return highlight && { highlight };
      },
    },
    dedent: flagOption((on) => (on ? {} : { dedent: false })),
    frozen: flagOption((on) => (on ? { frozen: true } : {})),
    priority: {
      expects: "a number",
      read: (value) =>
        /^-?\d{1,9}(\.\d+)?$/.test(value) ? { priority: Number(value) } : undefined,
    },
    referingBlocks: countOption(0, (referingBlocks) => ({ referingBlocks })),
  }),
);

export const OPTION_NAMES: readonly string[] = [
  ...SELECTOR_OPTIONS.keys(),
  ...OTHER_OPTIONS.keys(),
];

export const FLAGS: readonly string[] = ["frozen", "tab"];

export function unknownOption(
  { key, start, end }: WrittenOption,
  known: readonly string[],
): PlacedProblem {
  const listed = `The options are ${known.join(", ")}. Quote a path or value that has spaces.`;
  const [message, hint] = [`Unknown option "${key}".`, didYouMean(key, known, listed)];
  return { code: "unknown-option", message, hint, span: { start, end } };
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
    const option = SELECTOR_OPTIONS.get(key) ?? OTHER_OPTIONS.get(key);
    if (!option && !customSelectors.includes(key)) {
      problems.push(unknownOption(entry, [...OPTION_NAMES, ...customSelectors]));
    } else if (seen.has(key)) {
      problems.push(badOption(entry, `"${key}" is given twice.`, "Keep one of them."));
    } else if (!option) {
      selector = { ...selector, custom: { name: key, argument: value } };
    } else if (!option.read(value)) {
      problems.push(
        badOption(entry, `"${key}" cannot be "${value}".`, `It takes ${option.expects}.`),
      );
    } else {
      selector = { ...selector, ...SELECTOR_OPTIONS.get(key)?.read(value) };
      options = { ...options, ...OTHER_OPTIONS.get(key)?.read(value) };
    }
    seen.add(key);
  }
  const conflict = problems.length === 0 ? conflictIn(selector) : undefined;
  if (conflict && written[0]) problems.push(badOption(written[0], ...conflict));
  return { selector, options, problems };
}
