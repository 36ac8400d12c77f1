import { refreshCopy } from "../../markdown/fence-copy.js";
import { editsAround, respell } from "../../markdown/respell.js";
import type { Diagnostic } from "../../records/diagnostic.js";
import type { ComparedReference, RecordKey } from "../../records/drift.js";
import type { AfterLink } from "../../records/metadata.js";
import { atReference } from "../../records/problems.js";
import { selectorByName, type Target } from "../../records/reference.js";
import { describeTarget, selectorText } from "../../source/selectors/spelling.js";
import { symbolForLines } from "../../source/selectors/symbol-for-lines.js";
import { viewSource } from "../../source/source-view.js";
import { memoize } from "../../st/memoize.js";
import type { Edit } from "../../text/edits.js";
import { isBlank, sameIgnoringLineEnds } from "../../text/lines.js";
import type { Runtime } from "../runtime.js";
import { toolCopyOf } from "../tool-copy.js";
import { keyId, withKeys } from "./keys.js";
import { misread } from "./read-back.js";

export interface RepairOptions {
  readonly fill: boolean;
  readonly preferSymbols: boolean;
}

export interface Repair {
  readonly reference: ComparedReference;
  readonly to?: Target;
  readonly refreshesCopy: boolean;
  readonly edits: readonly Edit[];
  /** The key that the reference's record has afterwards. */
  readonly key: RecordKey;
}

type Targets = Map<ComparedReference, Target>;
type Copies = Map<ComparedReference, { readonly code: string; readonly edits: readonly Edit[] }>;

/** Where moved code is now, and with `preferSymbols`, the symbol that a range of lines is. */
async function wantedTargets(
  references: readonly ComparedReference[],
  { preferSymbols }: RepairOptions,
  runtime: Runtime,
): Promise<Targets> {
  const view = memoize(async (src: string) => {
    const file = await runtime.read(src);
    return file.ok ? viewSource(file.value, runtime) : undefined;
  });
  const targets: Targets = new Map();
  for (const reference of references) {
    if (reference.status === "missing" || reference.spelling.kind === "reuse") continue;
    const { src, selector } = reference.status === "moved" ? reference.to : reference;
    const source =
      preferSymbols && reference.spelling.kind !== "syntax" ? await view(src) : undefined;
    const symbol = source && (await symbolForLines(selector, reference.snippet, source));
    if (symbol || reference.status === "moved")
      targets.set(reference, { src, selector: symbol ?? selector });
  }
  return targets;
}

/** References that would come to have the key of another that has other code. Their records could be mixed up. */
function collisions(
  references: readonly ComparedReference[],
  targets: Targets,
): readonly ComparedReference[] {
  const holders = new Map<string, ComparedReference>();
  const clashing: ComparedReference[] = [];
  const staying = references.filter((reference) => !targets.has(reference));
  for (const reference of [...staying, ...targets.keys()]) {
    if (!reference.record || reference.options.frozen) continue;
    const { src, selector } = targets.get(reference) ?? reference;
    const { page, prose } = reference.key;
    const id = keyId({ page, src, select: selectorText(selector), prose });
    const holder = holders.get(id) ?? reference;
    holders.set(id, holder);
    const isOtherCode = holder.record?.code.parts.join() !== reference.record.code.parts.join();
    if (targets.has(reference) && isOtherCode) clashing.push(reference);
  }
  return clashing;
}

/** The code that each fence with an outdated copy should hold, and the edits that put it there. */
async function staleCopies(
  references: readonly ComparedReference[],
  { fill }: RepairOptions,
  textOf: (page: string) => string,
  runtime: Runtime,
): Promise<Copies> {
  const copies: Copies = new Map();
  for (const reference of references) {
    const { copy, page } = reference;
    if (!copy || reference.status === "missing" || (isBlank(copy.text) && !fill)) continue;
    const toolCopy = await toolCopyOf(reference, runtime);
    const code = toolCopy ?? reference.snippet.text;
    if (sameIgnoringLineEnds(copy.text, code)) continue;
    const indentsBlanks = toolCopy !== undefined;
    copies.set(reference, { code, edits: refreshCopy(copy, code, textOf(page), indentsBlanks) });
  }
  return copies;
}

/** A reference that only gives a `name` goes where the one that defines that name does. */
function followDefinitions(references: readonly ComparedReference[], targets: Targets): void {
  const definitions = new Map([...targets].map(([{ options }, to]) => [options.name, to]));
  for (const reference of references) {
    const { spelling, options, selector } = reference;
    const to = spelling.kind === "reuse" && definitions.get(options.name);
    if (to)
      targets.set(reference, { src: to.src, selector: selectorByName(to.selector, selector) });
  }
}

/** Works out every edit that `fix` will make. */
export async function planRepairs(
  { pages, partials, references }: AfterLink,
  options: RepairOptions,
  runtime: Runtime,
): Promise<{ readonly repairs: readonly Repair[]; readonly diagnostics: readonly Diagnostic[] }> {
  const texts = new Map([...pages, ...partials].map(({ path, text }) => [path, text]));
  const textOf = memoize((page: string) => {
    const text = texts.get(page);
    return text ? runtime.open(text) : "";
  });
  const plugins = runtime.pluginsWith("syntaxes", "selectors");
  const targets = await wantedTargets(references, options, runtime);
  const copies = await staleCopies(references, options, textOf, runtime);

  const diagnostics: Diagnostic[] = [];
  const refuse = (reference: ComparedReference, message: string, hint: string): void => {
    diagnostics.push(atReference({ code: "cannot-fix", message, hint }, reference));
  };
  const giveUp = (reference: ComparedReference, why: string): void => {
    targets.delete(reference);
    if (reference.status !== "moved") return;
    const message = `${describeTarget(reference)} has moved to ${describeTarget(reference.to)}, but ${why}.`;
    refuse(reference, message, "Change the reference by hand.");
  };

  const respelled = new Map<ComparedReference, readonly Edit[]>();
  for (const [reference, to] of targets) {
    const edits = respell(reference, to, textOf(reference.page), plugins);
    if (edits) respelled.set(reference, edits);
    else giveUp(reference, "this spelling cannot say that");
  }
  const editsOf = (reference: ComparedReference): readonly Edit[] => [
    ...(targets.has(reference) ? (respelled.get(reference) ?? []) : []),
    ...(copies.get(reference)?.edits ?? []),
  ];

  const intents = [...new Set([...targets.keys(), ...copies.keys()])].map((reference) => ({
    reference,
    to: targets.get(reference),
    copy: copies.get(reference)?.code,
    edits: editsOf(reference),
  }));
  for (const { reference } of await misread(intents, textOf, plugins)) {
    const why = "writing that here would change more of the page than this reference";
    if (copies.delete(reference) && reference.status !== "moved") {
      const message = `The copy of ${describeTarget(reference)} is out of date, but ${why}.`;
      refuse(reference, message, "Update it by hand.");
    }
    giveUp(reference, why);
  }
  // A reference that stays behind can in turn block another.
  for (let clashing; (clashing = collisions(references, targets)).length > 0;) {
    for (const reference of clashing)
      giveUp(reference, "another reference of this paragraph has that target for other code");
  }
  followDefinitions(references, targets);

  const keys = withKeys(references.map((each) => ({ ...each, ...targets.get(each) })));
  const repairs = references.map((reference, index): Repair => {
    const { page, src, selector } = reference;
    const to = targets.get(reference);
    const refreshesCopy = (copies.get(reference)?.edits.length ?? 0) > 0;
    // `respell` has made these edits already for a reference that moves.
    const around =
      refreshesCopy && !to ? editsAround(reference, { src, selector }, textOf(page), plugins) : [];
    const key = keys[index]?.[1] ?? reference.key;
    return { reference, to, refreshesCopy, edits: [...editsOf(reference), ...around], key };
  });
  return { repairs, diagnostics };
}
