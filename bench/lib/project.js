import { seededRandom } from "./random.js";

const REGIONS = 5;
const PAGES_PER_SECTION = 25;
const SYLLABLES =
  "ba con de fi gra hu in jo ke lo man ne or pre qui ro sta ti un ver wa xe yo zi".split(" ");

function regionCode(name, word) {
  const [input, result] = [word(), `${word()}Total`];
  return [
    `export async function ${name}(${input}: Request, retries = 3): Promise<Reply> {`,
    `  // ${word()} ${word()} ${word()} ${word()}`,
    `  const ${result} = await load(${input}.${word()}, "${word()}");`,
    `  if (!${result}.ok) {`,
    `    throw new Error(\`${word()} failed: \${${result}.status}\`);`,
    "  }",
    `  const items = ${result}.items.filter((item) => item.${word()} > 10);`,
    "  for (const item of items) {",
    `    item.${word()} = Math.max(item.${word()}, retries * 2);`,
    `    await store.save("${word()}", item);`,
    "  }",
    "  return {",
    `    ${word()}: items.length,`,
    `    ${word()}: ${result}.headers["${word()}"],`,
    "    done: true,",
    "  };",
    "}",
  ].join("\n");
}

/**
 * Pages of about 6 kB, each with five 17-line TypeScript regions, a table and links. `markdown` takes
 * the tool's own way to write an include and a link.
 */
export function generatePages(count) {
  const { below, pick } = seededRandom(1);
  const vocabulary = Array.from(
    { length: 5000 },
    () =>
      Array.from({ length: 1 + below(3) }, () => pick(SYLLABLES)).join("") + pick(["n", "t", "s"]),
  );
  // Low ranks come up more often, as in real text.
  const word = () => vocabulary[below(1 + below(vocabulary.length))];
  const words = (length) => Array.from({ length }, word).join(" ");
  const pathOf = (number) => `section-${Math.floor(number / PAGES_PER_SECTION)}/page-${number}`;

  return Array.from({ length: count }, (_, number) => {
    const source = `code/module-${number}.ts`;
    const title = `${words(3)} ${number}`;
    const regions = Array.from({ length: REGIONS }, (_, index) => ({
      name: `part${index}`,
      code: regionCode(`${word()}Step${index}`, word),
      heading: words(3),
      prose: [
        `${words(40)} \`${word()}\` ${words(20)}.\n${words(15)} **${words(2)}** ${words(8)}.`,
        words(32),
        words(3),
        `${words(28)}.`,
      ],
      linked: pathOf(below(count)),
    }));
    const table = [
      "| Name | Type | Meaning |",
      "| --- | --- | --- |",
      ...Array.from({ length: 5 }, () => `| \`${word()}\` | ${word()} | ${words(6)} |`),
    ].join("\n");
    const markdown = (include, link) => {
      const sections = regions.map(
        ({ name, heading, prose, linked }) =>
          `## ${heading}\n\n${prose[0]}\n\n${include(source, name)}\n\n${prose[1]} [${prose[2]}](${link(linked)}) ${prose[3]}`,
      );
      return `# ${title}\n\n${sections.join("\n\n")}\n\n${table}\n`;
    };
    const code = regions
      .map((region) => `// #region ${region.name}\n${region.code}\n// #endregion ${region.name}\n`)
      .join("\n");
    return { path: pathOf(number), title, source, code, regions, markdown };
  });
}
