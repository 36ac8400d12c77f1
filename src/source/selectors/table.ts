import type { Outcome } from "../../records/diagnostic.js";
import type { Selector } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import { countOption, flagOption, textOption, type Option } from "../../text/option-values.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { selectCustom } from "./custom.js";
import { selectFromTo } from "./from-to.js";
import { selectLines, sliceLines } from "./lines.js";
import { selectName } from "./name.js";
import { selectText } from "./text.js";

type Found = Outcome<Selection> | Promise<Outcome<Selection>>;

/** What one field of a selector does. Its functions return undefined when the field is not set. */
export interface SelectorField {
  /** How a directive sets it, as `field=value`. */
  readonly option?: Option<Selector>;
  /** Whether `field=value` is part of the reference's key in the lock. */
  readonly inKey: boolean;
  /** Picks a part of the file. */
  readonly pick?: (source: SourceView, selector: Selector) => Found | undefined;
  /** Picks from within `area`, which is what `pick` gave, or else the whole file. */
  readonly narrow?: (
    source: SourceView,
    area: readonly Span[],
    selector: Selector,
  ) => Found | undefined;
}

/** The first row that picks wins, as does the first that narrows. Keys in the lock have this order, so add rows at the end. */
export const SELECTORS: Readonly<Record<keyof Selector, SelectorField>> = {
  custom: {
    inKey: false,
    pick: (source, { custom }) => custom && selectCustom(source, custom),
  },
  name: {
    inKey: false,
    // With `text`, it is the statement found that has parts, not the symbol around it.
    pick: (source, { name, ...rest }) =>
      name === undefined
        ? undefined
        : selectName(source, name, rest.text ? { only: rest.only } : rest),
  },
  only: { inKey: false },
  lines: {
    inKey: false,
    pick: (source, { lines, lenient }) => lines && selectLines(source, lines, lenient),
  },
  lenient: { inKey: false },
  text: {
    inKey: true,
    option: textOption((text) => ({ text })),
    narrow: (source, area, selector) =>
      selector.text === undefined ? undefined : selectText(source, area, selector.text, selector),
  },
  from: {
    inKey: true,
    option: textOption((from) => ({ from })),
    narrow: (source, area, selector) =>
      selector.from === undefined ? undefined : selectFromTo(source, area, selector.from, selector),
  },
  to: { inKey: true, option: textOption((to) => ({ to })) },
  before: { inKey: true, option: textOption((before) => ({ before })) },
  occurrence: { inKey: true, option: countOption(1, (occurrence) => ({ occurrence })) },
  part: {
    inKey: true,
    option: {
      expects: "signature or body",
      read: (part) => (part === "signature" || part === "body" ? { part } : undefined),
    },
  },
  doc: { inKey: true, option: flagOption((on) => (on ? {} : { doc: false })) },
  slice: {
    inKey: true,
    narrow: (source, area, { slice }) => slice && sliceLines(source, area, slice),
  },
};
