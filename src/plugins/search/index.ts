import {
  digest,
  folderOf,
  OWN_PAGES,
  type Kept,
  type OutputTask,
  type Plugin,
  type RenderedSummary,
  type Section,
} from "../../pipeline/plugin/toolkit.js";
import { hashOf } from "../stable-cuts.js";
import { mergeBucket } from "./bucket.js";
import {
  asScript,
  MOST_GROUPS,
  partFile,
  textFile,
  WORDS_FILE,
  type BucketPart,
  type IndexManifest,
} from "./format.js";
import { indexGroup } from "./group.js";
import { PostingWriter } from "./postings.js";

const PAGES_PER_GROUP = 8;
const GROUPS_PER_BUCKET = 8;

type Listed = Pick<RenderedSummary, "address" | "title" | "sections">;

const indexGroups: OutputTask<
  { readonly bucketCount: number },
  { readonly group: number; readonly pages: readonly Listed[] },
  {
    readonly sectionCount: number;
    readonly texts: readonly Kept[];
    readonly lines: readonly Kept[];
  }
> = {
  name: "groups",
  label: "Indexing",
  start({ bucketCount }) {
    const postings = new PostingWriter(bucketCount);
    return ({ group, pages }, { keep, open }) => {
      const opened = pages.map((page) => ({
        ...page,
        sections: JSON.parse(open(page.sections)) as readonly Section[],
      }));
      const { sectionCount, texts, lines } = indexGroup(group, opened, postings);
      return { sectionCount, texts: texts.map(keep), lines: lines.map(keep) };
    };
  },
};

const mergeBuckets: OutputTask<
  null,
  { readonly bucket: number; readonly lines: readonly Kept[] },
  { readonly parts: readonly BucketPart[]; readonly scripts: readonly Kept[]; readonly words: Kept }
> = {
  name: "buckets",
  start:
    () =>
    ({ bucket, lines }, { keep, open }) => {
      const { parts, words } = mergeBucket(bucket, lines.map(open));
      return {
        parts: parts.map(({ part }) => part),
        scripts: parts.map(({ script }) => keep(script)),
        words: keep(words),
      };
    },
};

const joinWords: OutputTask<null, readonly Kept[], Kept> = {
  name: "words",
  start:
    () =>
    (words, { keep, open }) =>
      keep(asScript(WORDS_FILE, words.map(open).join(""))),
};

/** The number of groups is a power of two, so that it seldom changes as pages come and go. */
function dealt(pages: readonly RenderedSummary[]): readonly (readonly Listed[])[] {
  const wanted = 2 ** Math.ceil(Math.log2(Math.max(1, pages.length / PAGES_PER_GROUP)));
  const groups = Array.from({ length: Math.min(MOST_GROUPS, wanted) }, (): Listed[] => []);
  for (const { address, title, sections } of pages) {
    if (address !== OWN_PAGES.notFound)
      groups[hashOf(address) % groups.length]?.push({ address, title, sections });
  }
  return groups;
}

/** Writes the index that format.ts describes. `script` is the browser's side of it. */
export function searchPlugin(script: string): Plugin {
  return {
    name: "search",
    cacheKey: "",
    tasks: [indexGroups],
    async outputs({ pages }, { run }) {
      const inputs = dealt(pages).map((listed, group) => ({ group, pages: listed }));
      const bucketCount = Math.ceil(inputs.length / GROUPS_PER_BUCKET);
      const groups = await run(indexGroups, { bucketCount }, inputs);
      const buckets = await run(
        mergeBuckets,
        null,
        Array.from({ length: bucketCount }, (_, bucket) => ({
          bucket,
          lines: groups.flatMap(({ lines }) => lines[bucket] ?? []),
        })),
      );
      const words = await run(joinWords, null, [buckets.map((bucket) => bucket.words)]);

      const folder = `${folderOf(OWN_PAGES.contents)}/search`;
      const output = (file: string, kept: Kept): { path: string; kept: Kept } => ({
        path: `${folder}/${file}.js`,
        kept,
      });
      const files = [
        ...groups.flatMap(({ texts }, group) =>
          texts.map((kept, text) => output(textFile(group, text), kept)),
        ),
        ...buckets.flatMap(({ scripts }, bucket) =>
          scripts.map((kept, part) => output(partFile(bucket, part), kept)),
        ),
        ...words.map((kept) => output(WORDS_FILE, kept)),
      ];
      const manifest: IndexManifest = {
        version: digest(files.map(({ kept }) => kept).join()).slice(0, 8),
        sectionCount: groups.reduce((sum, { sectionCount }) => sum + sectionCount, 0),
        buckets: buckets.map(({ parts }) => parts),
      };
      const content = `${script}mddocSearchStart(${JSON.stringify(manifest)});\n`;
      return { outputs: [...files, { path: `${folder}.js`, content }] };
    },
  };
}
