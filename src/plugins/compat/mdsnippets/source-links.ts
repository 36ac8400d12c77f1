import {
  joinPath,
  type Edit,
  type ProjectFiles,
  type Syntax,
} from "../../../pipeline/plugin/toolkit.js";
import { fileLines } from "../lines.js";
import { namedSnippets } from "./snippets.js";

type Repair = Parameters<NonNullable<Syntax["repair"]>>[1];

export interface SourceLinks {
  readonly files: ProjectFiles;
  /** What stands before a file's path in a source link. */
  readonly urlPrefix: string;
}

/** GitHub's, GitLab's and Bitbucket's forms. */
const SOURCE_LINK =
  /(?<=<sup><a href=')([^'#]*)(#L|#lines=)(\d+)(-L|-|:)(\d+)(?=' title='Snippet source file')/;

export function keyOf({ selector }: Repair["to"]): string | undefined {
  return selector.custom?.name === "snippet"
    ? selector.custom.argument.replace(/ \d+$/, "")
    : undefined;
}

/** The file that the first source link in a text leads to. */
export function linkedFile(text: string, { urlPrefix }: SourceLinks): string | undefined {
  const url = SOURCE_LINK.exec(text)?.[1];
  return url?.startsWith(`${urlPrefix}/`)
    ? joinPath(url.slice(urlPrefix.length).replaceAll("%23", "#"))
    : undefined;
}

/** Brings the anchor above a fence and the source link below it up to date. */
export function relink(
  text: string,
  { span, from, to }: Repair,
  { files, urlPrefix }: SourceLinks,
): readonly Edit[] {
  const start = text.lastIndexOf("\n", span.start - 1) + 1;
  const [block = ""] =
    /^[^]*?(?:<\/sup>$|<!-- endSnippet -->)/m.exec(text.slice(start, start + 1_000_000)) ?? [];
  const [old, key] = [keyOf(from), keyOf(to)];
  const source = files.read(to.src);
  const marks =
    source === undefined
      ? undefined
      : key === undefined
        ? [1, fileLines(source).length]
        : namedSnippets(source).get(to.selector.custom?.argument ?? "")?.marks;
  const url = `${urlPrefix}/${to.src.replaceAll("#", "%23")}`;

  return [...block.matchAll(/(?<=^[ \t]*)(<a id='snippet-.*|<sup><a href=.*)/gm)].flatMap(
    ({ 0: line, index }) => {
      const relinked = line.replace(
        SOURCE_LINK,
        (_, was: string, before: string, first: string, between: string, last: string) =>
          [
            was.startsWith(`${urlPrefix}/`) ? url : was,
            before,
            marks?.[0] ?? first,
            between,
            marks?.[1] ?? last,
          ].join(""),
      );
      const renamed =
        old && key ? relinked.replace(`snippet-${old}`, () => `snippet-${key}`) : relinked;
      return renamed === line
        ? []
        : { start: start + index, end: start + index + line.length, text: renamed };
    },
  );
}
