import assert from "node:assert/strict";
import { test } from "node:test";
import { config, FENCE, page, project } from "./support/project.js";

const fence = (lang, body, mark = FENCE) => `${mark}${lang}\n${body}\n${mark}`;

async function placesOf(wanted, p) {
  const { notes } = await p.check();
  return notes
    .filter(({ code }) => code === wanted)
    .flatMap(({ places }) => places.map(({ file, line }) => `${file}:${line}`));
}
const unread = (files) => placesOf("unread-include", project(files));

const INCLUDES = [
  "{{#include ../a.rs:main}}",
  "<<< @/a.ts#main",
  "<!--@include: ./a.md-->",
  '--8<-- "a.py"',
  "--8<--\na.py\n--8<--",
  "<!-- embedme a.ts -->",
  "<!-- snippet: https://example.com/a.cs -->",
  "include: intro",
  "{* ../a.py hl[1] *}",
  ":::{literalinclude} a.py\n:::",
  "{!> a.py ln:1-3 !}",
  ".. literalinclude:: a.py",
  "include::a.java[tag=main]",
  "{% include_relative a.md %}",
  '{%\n  include-markdown "a.md"\n%}',
  "{{code_block('user-guide/io','read',[])}}",
  '{{% code_sample file="a.yaml" %}}',
  '{{< readfile "a.go" >}}',
  "[!code-csharp[Main](a.cs)]",
  "[!INCLUDE [intro](a.md)]",
  ':::code language="csharp" source="a.cs":::',
  "<!--codeinclude-->",
  "<!-- AUTO-GENERATED-CONTENT:START (CODE:src=./a.js) -->",
  '<!-- docs CODE src="./a.js" -->',
  "<!--SNIPSTART hello-->",
  "[embedmd]:# (a.go)",
  "[import:1-3](a.js)",
  "@[code{1-3}](./a.js)",
  "[a](a.js ':include :type=code')",
  '<include lang="ts">\n  ./a.ts\n</include>',
  '!INCLUDE "a.md"',
  'import Intro from "./intro.mdx"',
];
const pagesOf = (wrap) => INCLUDES.map((text, index) => [`docs/${index}.md`, `${wrap(text)}\n`]);

test("each syntax is noted at its line", async () => {
  for (const [file, text] of pagesOf((include) => `Text.\n\n${include}`))
    assert.deepEqual(await unread({ [file]: text }), [`${file}:3`], text);
});

for (const [setting, wrap] of Object.entries({
  "inline code": (text) => `Write \`${text}\`.`,
  "indented code": (text) => text.replace(/^/gm, "    "),
  "a fence of Markdown": (text) => fence("md", fence("rust", text), "````"),
  "a pre element": (text) => `<pre>\n${text}\n</pre>`,
  "a raw block": (text) => `{% raw %}\n\n${text}\n\n{% endraw %}`,
})) {
  test(`an example in ${setting} is no include, though its file exists`, async () => {
    const files = { ...Object.fromEntries(pagesOf(wrap)), "a.rs": "", "a.py": "", "a.md": "" };
    assert.deepEqual(await unread(files), []);
  });
}

test("what is escaped, commented out or only alike is no include", async () => {
  const body = [
    "\\{{#include a.rs}}",
    ';--8<-- "a.py"',
    "{{</* readfile a.go */>}}",
    "<!-- {% include a.md %} -->",
    "[import](https://example.com/import.html)",
    "<<<<<<< HEAD",
    "Its features include: speed",
    '{{< figure src="a.png" >}}',
  ];
  assert.deepEqual(await unread(page(body.join("\n\n"))), []);
});

test("MyST's include is the fence itself", async () => {
  assert.deepEqual(await unread(page(fence("{literalinclude} a.py", ":lines: 1"))), [
    "docs/index.md:3",
  ]);
});

test("what MyST's dialect leaves unread is noted", async () => {
  const body = [fence("{eval-rst}", ".. include:: a.rst"), fence("rst", ".. include:: a.rst")];
  const p = project({
    ...page(body.join("\n\n")),
    ...config({ compat: ["myst"], inputDir: "docs" }),
  });
  assert.deepEqual(await placesOf("unread-include", p), ["docs/index.md:4"]);
});

test("in a fence of code, a line counts if its file exists", async () => {
  const body = ["../src/a.rs:main", "absent.rs"].map((to) => fence("rust", `{{#include ${to}}}`));
  assert.deepEqual(await unread({ ...page(body.join("\n\n")), "src/a.rs": "" }), [
    "docs/index.md:4",
  ]);
});

test("the note names the setting that reads the syntax, and with that it is gone", async () => {
  const files = { ...page("{{#include ../a.txt}}\n\n\\{{#include ../a.txt}}"), "a.txt": "A.\n" };
  const { ok, notes } = await project(files).check({ strict: true });
  assert.deepEqual([ok, notes.map(({ count }) => count)], [true, [1]]);
  assert.match(notes[0].message, /add "mdbook" to `compat`/);
  assert.deepEqual(
    await unread({ ...files, ...config({ compat: ["mdbook"], inputDir: "docs" }) }),
    [],
  );
});

test("Markdown that two pages include is noted once, and included code not at all", async () => {
  const text = `{{#include ../part.md}}\n\n${fence("html", "{{#include ../a.html}}")}\n`;
  const files = {
    ...config({ compat: ["mdbook"], inputDir: "docs" }),
    "docs/a.md": text,
    "docs/b.md": text,
    "part.md": "Text.\n\n{% include a.html %}\n",
    "a.html": "{% include a.html %}\n",
  };
  assert.deepEqual(await unread(files), ["part.md:3"]);
});

test("an import that an MDX page reads elsewhere is not noted", async () => {
  const text =
    'import A from "../a.md";\nimport b from "../b.js?raw";\n\n<A />\n\n<Code code={b} />\n';
  assert.deepEqual(await unread({ "docs/a.mdx": text, "a.md": "A.\n", "b.js": "b();\n" }), []);
});

const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

test("other docs projects are noted, but not samples, or what is ignored, excluded or covered", async () => {
  const p = project({
    ...page("Text."),
    ...config({ exclude: ["old"], compat: [] }),
    ...empty("guide/book.toml", "packages/a/docs/.vitepress/config.ts"),
    ...empty("site/astro.config.mjs", "site/src/content/docs/a.md", "app/astro.config.mjs"),
    ...empty("docs/book.toml", "mkdocs.yml", "website/docusaurus.config.js"),
    ...empty("tests/a/book.toml", "old/book.toml", "clone/book.toml"),
    ...empty("documentation/docs/start/a.md", "documentation/docs/b.md", "api/doc/a.html"),
    ...empty("packages/a/docs/index.md", "lib/site_template/book.toml"),
    ".gitignore": "clone\n",
  });
  p.commit();
  assert.deepEqual(await placesOf("unread-docs", p), [
    "guide/book.toml:1",
    "site/astro.config.mjs:1",
    "documentation/docs/b.md:1",
    "packages/a/docs/.vitepress:1",
  ]);
  assert.ok((await p.check({ strict: true })).ok);
});

test("a project whose pages are the input folder is covered", async () => {
  const p = project({ ...empty("web/mkdocs.yml"), "web/docs/a.md": "A.\n", "README.md": "B.\n" });
  assert.deepEqual(await placesOf("unread-docs", p), ["web/mkdocs.yml:1"]);
  p.write("mddoc.config.json", '{ "inputDir": "web/docs" }');
  assert.deepEqual(await placesOf("unread-docs", p), []);
});

test("Docusaurus's other versions and translations are noted", async () => {
  const p = project({
    ...empty("website/docusaurus.config.js", "website/docs/a.md"),
    ...empty(
      "website/versioned_docs/version-1.0/guide/a.md",
      "website/api_versioned_docs/version-2/a.md",
    ),
    ...empty("website/i18n/fr/docusaurus-plugin-content-docs/current/a.md"),
    ...empty("website/i18n/de/docusaurus-plugin-content-docs/current.json"),
  });
  p.commit();
  assert.deepEqual(await placesOf("unread-docs", p), [
    "website/api_versioned_docs:1",
    "website/versioned_docs:1",
    "website/i18n/fr/docusaurus-plugin-content-docs:1",
  ]);
  p.write("mddoc.config.json", '{ "exclude": ["**/*versioned_docs", "website/i18n"] }');
  assert.deepEqual(await placesOf("unread-docs", p), []);
});
