import type { Outcome } from "../../records/diagnostic.js";
import { callPlugin, failure, success } from "../../records/problems.js";
import type { Selector } from "../../records/reference.js";
import type { CustomSelector } from "../../records/syntax.js";
import type { Selection } from "../snippet.js";
import type { SourceView } from "../source-view.js";
import { selectLines } from "./lines.js";
import { missingName } from "./name.js";

/** Calls into the selector of this name. Undefined if no plugin adds one. */
function callSelector<T>(
  source: SourceView,
  name: string,
  call: (selector: CustomSelector) => T,
): T | undefined {
  const owner = source.tools
    .pluginsWith("selectors")
    .findLast(({ selectors = {} }) => Object.hasOwn(selectors, name));
  const selector = owner?.selectors?.[name];
  return (
    selector &&
    callPlugin(owner.name, `the selector "${name}", on ${source.file.path}`, () => call(selector))
  );
}

export function customNames(source: SourceView, name: string): readonly string[] {
  return callSelector(source, name, (selector) => selector.names?.(source.file)) ?? [];
}

export function selectCustom(
  source: SourceView,
  { name, argument, all }: NonNullable<Selector["custom"]>,
): Outcome<Selection> {
  const ranges = callSelector(source, name, (selector) =>
    (
      (all && selector.selectAll?.(source.file, argument)) ??
      selector.select(source.file, argument)
    ).map(([first, last]) => {
      if (!Number.isInteger(first) || !Number.isInteger(last))
        throw new Error("it must return [first, last] pairs of lines");
      return [first, last] as const;
    }),
  );
  if (!ranges) {
    const message = `No plugin adds the selector "${name}".`;
    return failure("unknown-option", message, "Add its plugin to the config.");
  }
  if (ranges.length === 0)
    return missingName(name, argument, source.file.path, customNames(source, name));
  const selected = selectLines(source, ranges);
  if (!selected.ok || !callSelector(source, name, (selector) => "show" in selector))
    return selected;
  const show = (code: string): string =>
    callSelector(source, name, (selector) => selector.show?.(code)) ?? code;
  return success({ ...selected.value, show });
}
