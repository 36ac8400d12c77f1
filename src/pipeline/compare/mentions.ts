import { currentSrc, type ComparedReference } from "../../records/drift.js";
import { codeOf, isStale } from "../../records/recorded.js";
import type { Mention } from "../../records/reference.js";
import { languageOf } from "../../source/languages/index.js";
import { withoutComments } from "../../source/meaning/text-form.js";
import { by, groupBy, indexBy } from "../../st/order.js";
import { qsort } from "../../st/qsort.js";
import { asSpelledIn, holds, madeUpNames, namesMentioned } from "./mentioned-names.js";

/** A name in a paragraph, and the reference whose code has lost it. */
export interface StaleMention extends Mention {
  readonly reference: ComparedReference;
}

type Paragraph = readonly ComparedReference[];

const bare = (parts: readonly string[], src: string): string =>
  withoutComments(parts.join("\n"), languageOf(src));

const recordedCode = ({ record, src }: ComparedReference): string =>
  bare(record?.code.parts ?? [], src);

/** Code that is missing may be intact somewhere, so it counts as it was recorded. */
function currentCode(reference: ComparedReference): string {
  if (reference.status === "missing") return recordedCode(reference);
  const { snippet, options } = reference;
  return bare(options.frozen ? [snippet.text] : codeOf(snippet), currentSrc(reference));
}

/**
 * Text between two listings may be about either. It is taken to be about a neighbour too if it names something
 * that only the neighbour has, or if its own listing is no code, but what the neighbour prints, say.
 */
function neighbouringCode(
  own: Paragraph,
  neighbours: readonly Paragraph[],
  names: readonly Mention[],
): readonly string[] {
  const ownCode = own.flatMap((reference) => [recordedCode(reference), currentCode(reference)]);
  const foreign = names.filter(({ text }) => !ownCode.some((code) => holds(code, text)));
  const isOutput = own.every(({ src }) => /\.(txt|out|log|std(out|err))$/.test(src));
  return neighbours
    .flat()
    .filter(({ directive }) => directive === "code_inc")
    .map(currentCode)
    .filter((code) => isOutput || foreign.some(({ text }) => holds(code, text)));
}

function staleIn(own: Paragraph, neighbours: readonly Paragraph[]): readonly StaleMention[] {
  const changed = own
    .filter(isStale)
    .map((reference) => ({ reference, before: recordedCode(reference) }));
  if (changed.length === 0) return [];
  const mentions = own.flatMap(({ prose }) => prose?.mentions ?? []);
  const [before, now] = [own.map(recordedCode).join("\n"), own.map(currentCode).join("\n")];
  const madeUp = new Set(mentions.flatMap((mention) => madeUpNames(mention, before)));
  const names = mentions
    .flatMap(namesMentioned)
    .filter(({ text }) => !madeUp.has(text))
    .map((name) => asSpelledIn(before, name));
  const remaining = [now, ...neighbouringCode(own, neighbours, names)];
  return [...indexBy(names, ({ text }) => text).values()].flatMap(([name]) => {
    if (!name || remaining.some((code) => holds(code, name.text))) return [];
    const { reference } = changed.find(({ before: code }) => holds(code, name.text)) ?? {};
    return reference ? { ...name, reference } : [];
  });
}

/** The names in inline code that a paragraph's recorded code had, and that none of its code has now. Comments do not count. */
export function staleMentions(references: readonly ComparedReference[]): readonly StaleMention[] {
  const pages = new Set(references.filter(isStale).map(({ page }) => page));
  const described = qsort(
    references.filter(({ page, prose }) => prose && pages.has(page)),
    by(
      ({ line }) => line,
      ({ column }) => column,
    ),
  );
  return [...indexBy(described, ({ page }) => page).values()].flatMap((onPage) => {
    // With `referingBlocks`, one text may take in another. Both end on the same line.
    const paragraphs = [...groupBy(onPage, ({ prose }) => prose?.lines[1]).values()];
    return paragraphs.flatMap((own, index) =>
      staleIn(own, [paragraphs[index - 1] ?? [], paragraphs[index + 1] ?? []]),
    );
  });
}
