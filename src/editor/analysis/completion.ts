import { FLAGS, OPTION_NAMES, readOptions } from "../../markdown/options.js";
import { Routes } from "../../pipeline/routes.js";
import { existingSrc } from "../../pipeline/runtime.js";
import type { Link } from "../../records/page.js";
import type { Directive, Reference } from "../../records/reference.js";
import type { Place } from "../../records/text.js";
import { customNames } from "../../source/selectors/custom.js";
import { namesIn } from "../../source/selectors/name.js";
import { regionNames } from "../../source/selectors/region.js";
import { describeTarget } from "../../source/selectors/spelling.js";
import { viewSource } from "../../source/source-view.js";
import { sortedSet } from "../../st/order.js";
import type { Lines } from "../../text/lines.js";
import { folderOf, isMarkdown, joinPath } from "../../text/paths.js";
import { splitUrl } from "../../text/urls.js";
import { encodeInLink } from "./link-address.js";
import { MARKER, slotAt, type Slot } from "./slot.js";
import {
  addedSelectors,
  extentOf,
  fileAt,
  offsetOf,
  type Replacement,
  type Snapshot,
} from "./snapshot.js";

interface Choice {
  readonly label: string;
  readonly kind: "folder" | "file" | "symbol" | "region" | "key" | "heading" | "option" | "word";
  readonly detail?: string;
}

export interface Completion extends Choice {
  readonly edit: Replacement;
}

const DIRECTIVES: Readonly<Record<Directive, string>> = {
  code_inc: "Show this code",
  code_ref: "The text above describes this code",
  code_warning: "A warning about this code",
  code_todo: "A todo about this code",
};
const JSON_KEYS = ["src", "ref", "line", "symbol", "region"];
const FIXED_VALUES = ["true", "false", "signature", "body"];

const all = (kind: Choice["kind"], labels: readonly string[]): readonly Choice[] =>
  labels.map((label) => ({ label, kind }));

function files(snapshot: Snapshot, folders: readonly string[]): readonly Choice[] {
  return sortedSet(folders.flatMap((folder) => snapshot.namesInFolder(folder))).map((label) => ({
    label,
    kind: label.endsWith("/") ? "folder" : "file",
  }));
}

/** Some syntaxes name code by a key alone, and know all the keys. */
function namesWithoutFile({ runtime }: Snapshot, { spelling }: Reference): readonly string[] {
  const syntax = runtime
    .pluginsWith("syntaxes")
    .flatMap(({ syntaxes = [] }) => syntaxes)
    .find(({ name }) => spelling.kind === "syntax" && name === spelling.syntax);
  return sortedSet(syntax?.names?.() ?? []);
}

async function names(snapshot: Snapshot, reference: Reference): Promise<readonly Choice[]> {
  const file = await fileAt(snapshot, await existingSrc(reference, snapshot.runtime));
  if (!file) return all("region", namesWithoutFile(snapshot, reference));
  const source = viewSource(file, snapshot.runtime);
  const { custom, only } = reference.selector;
  if (custom?.argument.includes(MARKER)) return all("region", customNames(source, custom.name));
  const regions = new Set(regionNames(source));
  const other = source.language.grammar ? "symbol" : isMarkdown(file.path) ? "heading" : "key";
  return (await namesIn(source, only)).map((label) => ({
    label,
    kind: regions.has(label) ? "region" : other,
  }));
}

function headings({ checked }: Snapshot, page: string, link: Link): readonly string[] {
  const routed = checked.pages.map((each) => ({ ...each, urls: each.inDialect?.urls }));
  const { urls, linkFolders = [] } = routed.find(({ path }) => path === page)?.inDialect ?? {};
  const routes = new Routes(routed, checked.settings);
  const target =
    routes.servedTarget(link, urls?.[0]) ??
    routes.pageTarget(link, [folderOf(page), ...linkFolders]);
  return routed.find(({ path }) => path === target?.path)?.anchors ?? [];
}

function options(snapshot: Snapshot, isJson: boolean): readonly string[] {
  const known = [...OPTION_NAMES, ...addedSelectors(snapshot)];
  if (isJson) return [...JSON_KEYS, ...known];
  return known.map((name) => (FLAGS.includes(name) ? name : `${name}=`));
}

/** Those of the fixed values that this option takes. */
function values(key: string): readonly string[] {
  return FIXED_VALUES.filter(
    (value) => readOptions([{ key, value, start: 0, end: 0 }], []).problems.length === 0,
  );
}

function definedNames({ checked }: Snapshot): readonly Choice[] {
  return checked.references.flatMap((reference) => {
    const label = reference.spelling.kind === "reuse" ? undefined : reference.options.name;
    return label === undefined ? [] : { label, kind: "word", detail: describeTarget(reference) };
  });
}

async function choicesFor(
  snapshot: Snapshot,
  page: string,
  slot: Slot,
): Promise<readonly Choice[]> {
  switch (slot.kind) {
    case "path":
      return files(snapshot, slot.folders);
    case "link-path": {
      const { inputDir, publicDir = inputDir } = snapshot.checked.settings;
      const starts = slot.folder.startsWith("/") ? ["", inputDir, publicDir] : [folderOf(page)];
      const folders = starts.map((start) => joinPath(start, slot.folder));
      return files(snapshot, folders);
    }
    case "name":
      return names(snapshot, slot.reference);
    case "heading": {
      const isOwn = splitUrl(slot.link.url).path === "";
      return all("heading", isOwn ? slot.own : headings(snapshot, page, slot.link));
    }
    case "directive":
      return Object.entries(DIRECTIVES).map(([label, detail]) => ({ label, detail, kind: "word" }));
    case "option":
      return all("option", options(snapshot, slot.isQuoted));
    case "value":
      return all("word", values(slot.option));
    case "reused-name":
      return definedNames(snapshot);
  }
}

function spelled(label: string, { spelling, isQuoted }: Slot): string {
  if (spelling === "link") return encodeInLink(label);
  return isQuoted || spelling === "syntax" ? label : label.replaceAll(" ", "\\ ");
}

/** What could be written at a place in a page. `lines` has its text as it is now, which may be newer than the snapshot. */
export async function completionsAt(
  snapshot: Snapshot,
  page: string,
  lines: Lines,
  place: Place,
): Promise<readonly Completion[]> {
  const offset = offsetOf(lines, place);
  const slot = await slotAt(snapshot, page, lines.text, offset);
  if (!slot) return [];
  const [typed = "", rest = ""] = slot.word.split(MARKER);
  const [head, tail] = [lines.text.slice(0, offset), lines.text.slice(offset)];
  // The word may be written with escapes, which reading it has taken out.
  const lengthOf = (part: string, isThere: (text: string) => boolean): number =>
    [spelled(part, slot), part].find(isThere)?.length ?? 0;
  const extent = extentOf(page, lines, {
    start: offset - lengthOf(typed, (text) => head.endsWith(text)),
    end: offset + lengthOf(rest, (text) => tail.startsWith(text)),
  });
  // A folder's `/` or an option's `=` may be there already.
  const next = lines.text.charAt(offsetOf(lines, extent.end));
  return (await choicesFor(snapshot, page, slot)).map((choice) => {
    const text = spelled(choice.label, slot);
    const isDoubled = /[/=]/.test(next) && text.endsWith(next);
    return { ...choice, edit: { ...extent, text: isDoubled ? text.slice(0, -1) : text } };
  });
}
