import type { FoundReference, Syntax } from "../../pipeline/plugin/toolkit.js";

/**
 * Splits a syntax in two, so that a form such as `{{#playpen}}` has the syntax `mdbook-later`. The mddoc that wrote
 * format 1 of the lock did not read these forms, and the name keeps them from being reported as new in such a lock.
 */
export function withLaterForms(
  syntax: Syntax,
  isLater: (found: FoundReference, text: string) => boolean,
): readonly Syntax[] {
  const only =
    (later: boolean): Syntax["find"] =>
    (document, ...spans) =>
      syntax.find(document, ...spans).filter((found) => isLater(found, document.text) === later);
  return [
    { ...syntax, find: only(false) },
    { ...syntax, name: `${syntax.name}-later`, find: only(true), rewrite: undefined },
  ];
}
