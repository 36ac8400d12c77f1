// The values here are those of the real tools. scripts/compare-dialects runs them beside mddoc.

import assert from "node:assert/strict";
import { test } from "node:test";
import { accepted, codes, config, FENCE, page, project } from "./support/project.js";

const LINK_CHECKS = config({ rules: { "dead-link": "error", "dead-fragment": "error" } });
const VITEPRESS = { "docs/.vitepress/config.mjs": "export default {};" };
const BOOK = { "book.toml": '[book]\nsrc = "docs"\n' };
const EMBEDME = config({ compat: ["embedme"] });
const mkdocs = (settings = "") => ({ "mkdocs.yml": `site_name: T\n${settings}` });
const fence = (info, ...lines) => [FENCE + info, ...lines, FENCE].join("\n");
const places = ({ diagnostics }) =>
  diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`);

async function built(files) {
  const p = project(files);
  return Object.assign(p, { report: await p.build() });
}

const HEADINGS = ["1. Set `a.b`", "Café & Чай", "Twice", "Twice", ":rocket: std::vec::Vec", "?!"];
const PYMDOWN_SLUGS = "slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}";

for (const [name, tool, expected] of [
  ["VitePress", VITEPRESS, "_1-set-a-b cafe-чаи twice twice-1 std-vec-vec"],
  ["mdBook", BOOK, "1-set-ab café--чай twice twice-1 rocket-stdvecvec section"],
  ["MkDocs", mkdocs(), "1-set-ab cafe twice twice_1 rocket-stdvecvec _1"],
  [
    "MkDocs with toc's options",
    mkdocs(
      `markdown_extensions:\n- pymdownx.emoji\n- toc:\n    separator: _\n    ${PYMDOWN_SLUGS}`,
    ),
    "1_set_ab café__чай twice twice_1 stdvecvec _1",
  ],
]) {
  test(`headings have the ids of ${name}`, async () => {
    const p = await built({ ...tool, ...page(HEADINGS.map((text) => `## ${text}`).join("\n")) });
    assert.equal(
      [...p.html().matchAll(/<h2 id="([^"]*)"/g)].map(([, id]) => id).join(" "),
      expected,
    );
  });
}

test("a link to GitHub's id is reported with the tool's, and works in the site", async () => {
  const p = await built({ ...mkdocs(), ...LINK_CHECKS, ...page("## A & B\n\n[x](#a--b)") });
  assert.match(p.report.diagnostics[0].hint, /In this site it is "#a-b"/);
  assert.match(p.html(), /href="#a-b">x/);
});

test("VitePress 2 makes an id of a link's fragment, and VitePress 1 does not", async () => {
  const p = project({ ...VITEPRESS, ...LINK_CHECKS, ...page("## 1. Go\n\n[x](#1.Go)") });
  assert.deepEqual(codes(await p.check()), []);
  p.write("package.json", '{ "devDependencies": { "vitepress": "^1.6.0" } }');
  assert.deepEqual(codes(await p.check()), ["dead-fragment"]);
});

test("MkDocs's links are followed from the page's folder URL", async () => {
  const p = await built({
    ...mkdocs(
      "site_url: https://example.com/shop/\nplugins:\n- redirects:\n    redirect_maps: {old.md: b.md}",
    ),
    ...LINK_CHECKS,
    "docs/a.md":
      '[1](../b/#b) [2](b.md) [3](/shop/b/) [4](../old/) <img src="../i.svg">\n\n[5](b/)\n\n[6](../b.md)',
    "docs/b.md": "# B",
    "docs/i.svg": "<svg/>",
  });
  assert.deepEqual(places(p.report), ["dead-link docs/a.md:3", "dead-link docs/a.md:5"]);
  assert.match(p.report.diagnostics[0].hint, /write "\.\.\/b\/"/);
  assert.match(p.html("a.html"), /href="b.html#b">1.*href="b.html">3.*src="i.svg"/);
});

test("VitePress's rewrites, public folder and home page", async () => {
  const p = await built({
    ...LINK_CHECKS,
    "docs/.vitepress/config.ts": "export default { rewrites: { 'en/:rest*': ':rest*' } }",
    "docs/en/guide.md": '# Guide <Badge type="tip" text="a<b" />\n\n![l](/logo.svg) [demo](/demo)',
    "docs/public/logo.svg": "<svg/>",
    "docs/public/demo.html": "",
    "docs/index.md":
      "---\nlayout: home\nhero:\n  name: Shop\n  actions:\n    - { text: Start, link: /guide.md#guide }\n" +
      "features:\n  - title: Fast\n    details: Very\n    link: /gone\n---\n",
  });
  assert.deepEqual(places(p.report), ["dead-link docs/index.md:10"]);
  assert.match(p.html(), /<h1 id="shop">Shop.*href="en\/guide.html#guide">Start.*Fast.*Very/s);
  assert.match(
    p.html("en/guide.html"),
    /class="label">a&lt;b<.*src="..\/logo.svg".*href="..\/demo.html"/s,
  );
});

test("VitePress's code marks become classes, in fences and in snippets", async () => {
  const p = await built({
    ...VITEPRESS,
    ...page(
      `${fence("sh", "a # [!code --]", "# [!code highlight:2]", "b", "c", "d [!code ++]")}\n\n<<< @/a.js`,
    ),
    "docs/a.js": "run(); // why [!code ++]\n",
  });
  const lines = [...p.html().matchAll(/<span class="line ?([^"]*)"/g)].map(([, name]) => name);
  assert.deepEqual(lines, ["removed", "highlighted", "highlighted", "", "added"]);
  assert.match(p.text(), /a\nb\nc\nd \[!code \+\+\].*run\(\); \/\/ why$/s);
});

test("VitePress reads no <<< in raw HTML, and an @include over several lines", async () => {
  const text =
    "<!--\n<<< @/gone.js\n-->\n\n<div>\n<<< @/gone.js\n</div>\n\n<!--\n  @include: ../a.txt\n-->";
  assert.deepEqual(await project({ ...VITEPRESS, ...page(text), "a.txt": "A\n" }).snippets(), [
    "A",
  ]);
});

test("@include takes a heading by VitePress's id for it", async () => {
  const p = project({
    ...VITEPRESS,
    ...page("<!--@include: ../a.md#_1-set-a-b-->"),
    "a.md": "## 1. Set a.b\nA\n## Next\n",
  });
  assert.deepEqual(await p.snippets(), ["A"]);
});

test("@./ may mean beside the page, and fix keeps it so", async () => {
  const p = await accepted({
    ...VITEPRESS,
    "docs/guide/a.md": "<<< @./a.ts",
    "docs/guide/a.ts": "run(1, 2, 3);\n",
  });
  p.move("docs/guide/a.ts", "docs/guide/code/a.ts");
  await p.fix();
  assert.deepEqual(
    [p.read("docs/guide/a.md"), await p.statuses()],
    ["<<< @./code/a.ts", ["fresh"]],
  );
});

test("an include in raw HTML is drawn, or shown as broken, and leaves no placeholder", async () => {
  const p = await built({
    ...BOOK,
    ...page(
      '- <div>\n  {{#playpen a.rs}}\n  <a href="b.txt">b</a> {{#include gone.rs}}\n  </div>\n\n<!-- {{#playground a.rs}} -->',
    ),
    "docs/a.rs": "fn main() {}\n",
    "docs/b.txt": "",
  });
  assert.deepEqual(places(p.report), ["missing-file docs/index.md:5"]);
  assert.match(p.html(), /<div>\s*<figure.*main.*>b<\/a>.*gone.rs does not exist/s);
  assert.doesNotMatch(p.html(), /code_inc/);
});

test("MkDocs's admonitions, tabs and slashed blocks nest and stay apart", async () => {
  const p = await built({
    ...mkdocs(),
    ...page(
      '!!! warning ""\n    One.\n???+ tip "*T*"\n    === "A"\n        === "A1"\n            Two.\n    === "B"\n        Three.\n\n' +
        "<div markdown>\n/// danger | D\n    attrs: {class: x}\n\nFour.\n///\n</div>\n\n[TOC]",
    ),
  });
  assert.match(
    p.html(),
    /alert-warning[^>]*>\s*<p>One.*<details[^>]* open>.*<em>T.*"tabs".*data-tab="A".*"tabs".*data-tab="A1".*data-tab="B".*alert-caution/s,
  );
  assert.equal(p.text().replace(/\s+/g, " "), "Title One. T A A1 Two. B Three. D Four. ");
});

test("MkDocs reads fences in raw HTML, and Markdown where an element asks for it", async () => {
  const p = await built({
    ...mkdocs(),
    ...page(
      `<figure markdown="span">\n    ![a](i.svg){ width="5" }\n</figure>\n\n<div>\n${fence("py", '--8<-- "a.py"')}\n</div>`,
    ),
    "docs/i.svg": "",
    "a.py": "a < b\n",
  });
  assert.match(p.html(), /<img src="i.svg" alt="a" width="5">.*<div>\s*<figure.*language-py/s);
});

test("files that are included one below the other stay paragraphs of their own", async () => {
  const p = await built({
    ...mkdocs(),
    ...page("--8<--\na.md\na.md::1\na.md\n--8<--"),
    "a.md": "A\n",
  });
  assert.match(p.html(), /<p>A<\/p>\s*<p>A\nA<\/p>/);
});

test("what mkdocstrings generates is named, and its fragments are noted", async () => {
  const p = await built({
    ...mkdocs("plugins: [mkdocstrings]"),
    ...LINK_CHECKS,
    ...page(
      "[`A`][pkg.A.__init__], [`pkg.B`][], m[i][j], `[c][d.e]`, [f][g] and [h](api.md#pkg.A) [i](made.md#x)\n\n[g]: api.md",
    ),
    "docs/made.md": "{{ table }}",
    "docs/api.md": "# API\n\n::: pkg.A\n    options:\n      members: true\n\nEnd.",
  });
  assert.deepEqual(
    [codes(p.report), p.report.notes.map(({ code }) => code)],
    [[], ["generated-link"]],
  );
  assert.match(p.text(), /A, pkg.B, m\[i\]\[j\], \[c\]\[d.e\], f and h/);
  assert.equal(
    p.text("api.html").trim(),
    "API\nMkDocs generates the reference for pkg.A here.\nEnd.",
  );
});

test("mkdocs.yml: INHERIT in a chain, !ENV, base paths, exclude_docs and untitled sections", async (t) => {
  process.env.MDDOC_TEST_DOCS = "pages";
  t.after(() => delete process.env.MDDOC_TEST_DOCS);
  const p = await built({
    "docs/mkdocs.yml":
      "INHERIT: shared/a.yml\ndocs_dir: !ENV [MDDOC_TEST_UNSET, MDDOC_TEST_DOCS, other]\nmarkdown_extensions: {admonition: {}}\n" +
      "exclude_docs: |\n  # Drafts\n  _*.md\n  !_kept.md\n  /top.md\nnav:\n- '':\n  - First: index.md",
    "docs/shared/a.yml":
      "INHERIT: b.yml\nmarkdown_extensions: {pymdownx.snippets: {dedent_subsections: yes}}",
    "docs/shared/b.yml":
      "markdown_extensions:\n  pymdownx.snippets:\n    base_path:\n    - code\n    - !relative",
    "code/a.py": "if a:\n    b()\n",
    "docs/pages/index.md": '--8<-- "a.py:2"',
    "docs/pages/sub/top.md": '--8<-- "near.txt"',
    "docs/pages/sub/near.txt": "near\n",
    ...Object.fromEntries(
      ["top", "sub/_draft", "_kept", "templates/t"].map((name) => [`docs/pages/${name}.md`, ""]),
    ),
  });
  assert.deepEqual(
    p.report.references.map(({ snippet }) => snippet),
    ["b()", "near"],
  );
  assert.deepEqual([p.report.pages, p.exists("_site/_kept.html")], [3, true]);
  p.write("docs/shared/b.yml", "INHERIT: a.yml");
  await assert.rejects(p.check(), /a.yml -> docs\/shared\/b.yml -> docs\/shared\/a.yml/);
});

test("SUMMARY.md is read as Markdown", async () => {
  const entries =
    '- [A](a.md) (draft)\n  - [B\n    b](b.md "T")\n- [C][c]\n- [D](d d.md)\n- [Soon]()\n<!-- - [E](e.md) -->\n\n[c]: c.md';
  const chapters = ["a", "b", "c", "d d", "e"].map((name) => [
    `docs/${name}.md`,
    `{{#include ${name[0]}.rs}}`,
  ]);
  const p = project({
    ...BOOK,
    "docs/SUMMARY.md": `Summary\n=======\n\n${entries}`,
    ...Object.fromEntries(chapters),
  });
  assert.deepEqual(
    (await p.check()).references.map(({ src }) => src),
    ["docs/a.rs", "docs/b.rs", "docs/c.rs", "docs/d.rs"],
  );
});

test("mdBook hides anchors with a remark, and the lines that a prefix marks", async () => {
  const p = await built({
    "book.toml": `${BOOK["book.toml"]}[output.html.code.hidelines]\npython = "~"`,
    ...page(
      [
        fence("rust,ignore", "# use a;", "## b", "{{#include a.rs:x}}"),
        fence("python", "~c", "d"),
      ].join("\n"),
    ),
    "docs/a.rs":
      "// ANCHOR: x (all)\n// ANCHOR: y the inner one\nrun();\n// ANCHOR_END: y\n// ANCHOR_END: x done\nno();\n",
  });
  assert.match(p.text(), /a.rs:3-4# b\nrun\(\);\s*d$/);
});

test("a lock of format 1, which has an anchor's remark as code, stays fresh", async () => {
  const code = ["hi", "ANCHOR: u remark", "ho"];
  const record = [
    'ref {"page":"src/a.md","src":"src/a.txt","select":"anchor=\\"t\\""}',
    ...code.map((line) => `| ${line}`),
    "end 8e73a116",
  ];
  const p = project({
    "book.toml": "",
    "src/a.md": "{{#include a.txt:t}}\n\n{{#playpen a.txt}}",
    "src/a.txt": `ANCHOR: t\n${code.join("\n")}\n`,
    "mddoc.lock": ["mddoc-lock 1", ...record, "--- end\n"].join("\n"),
  });
  const { ok, references } = await p.check({ strict: true });
  assert.deepEqual(
    [ok, references[0].snippet, references.map(({ status }) => status)],
    [true, "hi\nho", ["fresh", "new"]],
  );
});

test("fix leaves alone the fences that embedme does", async () => {
  const text = [
    `<!-- embedme ignore-next -->\nText.\n\n${fence("js", "// a.js", "mine")}`,
    ...["javascript", "", "py", "json", 'js title="a"'].map((info) =>
      fence(info, "// a.js", "mine"),
    ),
    ...["/* a.js */", "// a.js#L1", "// TODO"].map((first) => fence("js", first, "mine")),
    "~~~js\n// a.js\nmine\n~~~",
    `Write \`<!-- embedme a.js -->\`.\n\n${fence("js", "mine")}`,
  ].join("\n\n");
  const p = project({ ...EMBEDME, "docs/index.md": text, "docs/a.js": "theirs\n" });
  await p.fix({ fill: true });
  assert.deepEqual([p.read("docs/index.md"), await p.statuses()], [text, []]);
});

test("fix fills the fences that embedme does", async () => {
  const text = (copy) =>
    `<!-- embedme Dockerfile -->\n\nIn \`it\`:\n\n~~~\nmine\n~~~\n\n${fence("", copy)}\n\n${fence("sh", "#Dockerfile", "", copy)}\n`;
  const p = project({
    ...EMBEDME,
    "docs/index.md": text("FROM old"),
    "docs/Dockerfile": "FROM new\n",
  });
  await p.fix();
  assert.equal(p.read("docs/index.md"), text("FROM new"));
});

test("a copy is current as embedme writes it or as mddoc shows it, and fix writes embedme's", async () => {
  const code = ["// #region a", "one();", "", "// #endregion a"];
  const inList = (...lines) =>
    `- Item\n\n${fence("js", "// a.js", "", ...lines).replace(/^/gm, "  ")}\n`;
  const p = project({ ...EMBEDME, "docs/a.js": `${code.join("\n")}\n` });
  for (const [copy, found] of [
    [code, []],
    [["one();"], []],
    [["two();"], ["stale-copy"]],
  ]) {
    p.write("docs/index.md", inList(...copy));
    assert.deepEqual(codes(await p.check()), found);
    await p.fix();
    assert.equal(p.read("docs/index.md"), inList(...code));
  }
});

test("MDX files are no pages beside MkDocs or VitePress", async () => {
  for (const tool of [mkdocs(), VITEPRESS]) {
    const p = project({
      ...tool,
      ...page(""),
      "docs/index.mdx": 'import A from "./a.mdx";\n\n<A />\n',
    });
    assert.deepEqual(codes(await p.check()), []);
  }
});

/** The sidebar's words, with a bracket around each level. */
const outlineOf = (p, address) =>
  /<nav[^>]*sidebar[^]*?<\/nav>/
    .exec(p.read(`_site/${address}`))[0]
    .replace(/<(\/?)[uo]l\b[^>]*>/g, (_, end) => (end ? "]" : "["))
    .replace(/<[^>]*>|\s/g, "");

test("MkDocs: a section with an empty title is named after its index page", async () => {
  const p = await built({
    ...mkdocs("nav:\n- index.md\n- '':\n  - learn/index.md\n  - learn/a.md"),
    ...page(""),
    "docs/learn/index.md": "# Learn\n",
    "docs/learn/a.md": "# A\n",
  });
  assert.match(outlineOf(p, "index.html"), /\[TitleLearn\[A\]\]/);
});

test("VitePress: a locale's folder has its label in the sidebar", async () => {
  const p = await built({
    "docs/.vitepress/config.mjs": `export default { rewrites: { "en/:rest*": ":rest*" },
      locales: { root: { label: "English" }, es: { label: "Español" } } };`,
    "docs/en/index.md": "# Shop\n",
    "docs/es/index.md": "# Shop\n",
  });
  assert.match(outlineOf(p, "es/index.html"), /EnglishEspañol/);
});

test("VitePress: a config may have regular expressions, a base, and a part in another file", async () => {
  const p = project({
    ...LINK_CHECKS,
    "docs/.vitepress/config/index.ts":
      'import { shared } from "./shared";\nexport default defineConfig({ ...shared, ignoreDeadLinks: [/^\\/api\\//, /["{]/], base: "/p/" });',
    "docs/.vitepress/config/shared.ts":
      'export const shared = defineConfig({ srcExclude: ["old.md"], markdown: { anchor: { slugify } } });',
    "docs/old.md": "[x](gone.md)",
    "docs/public/a.svg": "<svg/>",
    ...page('[x](/api/a) [x](#own) <a href="/p/a.svg">x</a> <a href="/p/">x</a>\n[x](/b/api/a)'),
  });
  const report = await p.check();
  assert.deepEqual(
    [places(report), report.notes.map(({ code, count }) => [code, count])],
    [["dead-link docs/index.md:4"], [["generated-link", 1]]],
  );
});

test("MkDocs: a heading needs no space, and an abbreviation's definition is not shown", async () => {
  const kept = `<style>\n#a { top: 0 }\n</style>\n\n${fence("", "#include")}`;
  const p = await built({
    ...mkdocs(),
    ...LINK_CHECKS,
    ...page(`[x](#setup)\n##Setup\n\n*[API]: Hidden\n\n${kept}`),
  });
  assert.deepEqual(codes(p.report), []);
  assert.match(p.text(), /#a \{[^]*#include/);
  assert.doesNotMatch(p.text(), /Hidden/);
});

test("fix writes a space in a fence's path as remark-code-import reads it", async () => {
  const p = await accepted({
    "docs/a.md": fence("js file=./a.js"),
    "docs/a.js": "run(1, 2, 3);\n",
  });
  p.move("docs/a.js", "docs/my code/a.js");
  await p.fix();
  assert.equal(p.read("docs/a.md"), fence("js file=./my\\ code/a.js"));
});

for (const [extensions, good, bad] of [
  [
    "[footnotes]",
    ["fn:1", "fnref:1", "fnref2:1", "fn:Big", "fn:unused"],
    ["fn:2", "fn:big", "fnref3:1"],
  ],
  ["[pymdownx.extra]", ["fn:1"], []],
  ["[extra: {footnotes: {SEPARATOR: _}}]", ["fn_1", "fnref2_1"], ["fn:1"]],
  ['[footnotes: {UNIQUE_IDS: true, SEPARATOR: "-"}]', ["fn-2-1", "fnref-2-Big"], ["fn-1"]],
  ["[]", [], ["fn:1"]],
]) {
  test(`footnotes have MkDocs's ids with the extensions ${extensions}`, async () => {
    const p = await built({
      ...mkdocs(`markdown_extensions: ${extensions}`),
      ...LINK_CHECKS,
      ...page("a[^1] b[^1] c[^Big]\n\n[^1]: One.\n[^Big]:\n    - Two.\n\n[^unused]: Three."),
      "docs/a.md": [...bad, ...good].map((id) => `[x](index.md#${id})`).join("\n"),
    });
    assert.deepEqual(
      places(p.report),
      bad.map((_, index) => `dead-fragment docs/a.md:${index + 1}`),
    );
    for (const id of good.filter((each) => each !== "fn:unused"))
      assert.ok(p.html().includes(` id="${id}"`), id);
  });
}
