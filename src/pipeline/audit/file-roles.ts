// What a file is for, as far as its path tells.
import { languageOf } from "../../source/languages/index.js";
import { isMedia } from "../../text/file-kinds.js";
import { extensionOf, fileNameOf, folderOf, isInside } from "../../text/paths.js";

const VENDORED =
  /(^|\/)(_?vendor(ed|s)?|node_modules|bower_components|third[-_]?party|3rd[-_]?party|extern(al)?|deps|Godeps|Pods|\.yarn)\//i;
const FIXTURE = /(^|\/)(_*(test[-_]?)?fixtures?_*|test[-_]?(data|suite|cases)|_*snapshots?_*)\//i;
const TEST_FOLDER = /(^|\/)(_*tests?_*|specs?|e2e|testing|bench(es|marks?)?|playgrounds?)\//i;
const TEST_FILE = /(^|\/)test_[^/]*$|[._-](tests?|spec)\.\w+$|[a-z]Tests?\.\w+$/;
const SAMPLE_FOLDER =
  /(^|\/)_*(examples?|samples?|demos?|tutorials?|cookbooks?|templates?|template-[^/]*|starters?)\//i;
const GENERATED =
  /[.-]min\.\w+$|\.(map|snap|lock|sum|patch|diff|log|pot?)$|[-.]lock\.\w+$|(^|\/)npm-shrinkwrap\.json$/;

const ABOUT_THE_PAST =
  /(^|[/._ -])(change[-_ ]?logs?|changes|changesets?|history|historical|news|release[-_ ]?notes?|relnotes|releases|what-?s[-_ ]?new|blogs?|_?posts|announc\w+|migrat(e|ing|ions?)|upgrad(e|es|ing)|breaking|deprecat\w+|legacy|archived?|old|adrs?|rfcs?|proposals?|decisions|plans|postmortems?|meetings?|minutes)([/._ -]|\d|$)/i;
const OF_ONE_VERSION =
  /(^|\/)(versioned_docs|version-[^/]+|v?\d+(\.[\dx]+)+([-_][^/]*)?|(v\d+|\d{4}-\d\d(-\d\d)?[^/]*))(\/|\.\w+$)/i;

const FOR_CONTRIBUTORS =
  /contribut|develop|hacking|architecture|internals?\b|maintain|codebase|releasing|agents|claude|(^|\/)dev[/.]/i;

/** Languages that mddoc knows nothing else about. */
const OTHER_CODE =
  /^(astro|clj[cs]?|cmake|cr|elm|erl|exs?|fish|fs|gradle|groovy|hs|jl|mm?|mli?|nim|nix|p[lm]|ps1|r|scala|sol|svelte|vue|zig|zsh)$/;
const NOT_A_PROGRAM = /^(css|json|yaml|toml|markdown|xml|dockerfile)$/;

export function isProse(path: string): boolean {
  return /\.(mdx?|markdown|mdoc|rst|adoc|asciidoc|rdoc|txt)$/i.test(path) && !/CMake/.test(path);
}

export function isVendored(path: string): boolean {
  return VENDORED.test(path);
}

export function isSample(path: string): boolean {
  return SAMPLE_FOLDER.test(path);
}

export function isTest(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_FILE.test(path) || FIXTURE.test(path);
}

/** Why an audit leaves a page out, if it does. */
export function reasonToPassOver(page: string): "vendored" | "fixture" | "past" | undefined {
  if (isVendored(page)) return "vendored";
  // Markdown among tests is their input, unless it is there to explain them.
  const explains = /^(readme|contributing|agents|claude)\b/i.test(fileNameOf(page));
  const isInput = /(^|\/)(_*tests?_*|e2e)\//.test(page) && !/^docs?\//.test(page) && !explains;
  if (FIXTURE.test(page) || isInput) return "fixture";
  return ABOUT_THE_PAST.test(page) || OF_ONE_VERSION.test(page) ? "past" : undefined;
}

/** Whether a page is likely to be published on a site. */
export function isInManual(page: string): boolean {
  return /(^|\/)(docs?|documentation|book|guides?|manual|(web)?site|www)\//i.test(page);
}

/** Whether a page is about working on the repository, as opposed to using what it makes. */
export function isForContributors(page: string): boolean {
  return !(/^readme[^/]*$/i.test(page) || isInManual(page)) || FOR_CONTRIBUTORS.test(page);
}

/** Whether a name counts as in use if this file has it: any text but prose and what tools write. */
export function canHoldNames(path: string): boolean {
  return !isProse(path) && !isMedia(path) && !GENERATED.test(path);
}

export function isProgram(path: string): boolean {
  const { name, files } = languageOf(path);
  return OTHER_CODE.test(extensionOf(path)) || (files !== "" && !NOT_A_PROGRAM.test(name));
}

/** Whether the project itself wrote and keeps this file. */
export function isOwn(path: string): boolean {
  return canHoldNames(path) && !isVendored(path) && !FIXTURE.test(path);
}

export function isOwnProgram(path: string): boolean {
  return isProgram(path) && isOwn(path);
}

/** Whether a page may be about this file. A test or an example counts only for a page that stands beside it. */
export function mayBeAbout(page: string, path: string): boolean {
  const home = folderOf(page);
  const isBeside = (isTest(page) || isSample(page)) && isInside(home, path);
  return isBeside || !(isTest(path) || isSample(path));
}
