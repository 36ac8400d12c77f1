import assert from "node:assert/strict";
import { test } from "node:test";
import { init } from "../dist/api/init.js";
import { formatDiagnostics } from "../dist/text/diagnostic-text.js";
import { codes, config, page, project } from "./support/project.js";

const MKDOCS = { "mkdocs.yml": "site_name: T\n" };
const linksTo = (...urls) => page(urls.map((url) => `[x](${url})`).join("\n"));
const noteCodes = ({ notes }) => notes.map(({ code }) => code);

test("beside another tool a note says that links are not checked, until init turns that on", async () => {
  for (const tool of [
    MKDOCS,
    { "book.toml": '[book]\nsrc = "docs"' },
    { "docs/.vitepress/config.js": "" },
  ]) {
    const p = project({
      ...tool,
      ...linksTo("gone.md", "#gone", "api/a.md"),
      ".gitignore": "api/",
    });
    const before = await p.check({ strict: true });
    assert.deepEqual(
      [before.ok, codes(before), noteCodes(before)],
      [true, [], ["links-unchecked"]],
    );
    await init(p.root);
    const after = await p.check();
    assert.deepEqual(
      [codes(after), noteCodes(after)],
      [["dead-link", "dead-fragment", "generated-target"], []],
    );
  }
});

test("a target that git ignores gets one warning while it is absent", async () => {
  const p = project({
    ...linksTo("api/a.md", "api/deep/b.html#c", "./api/", "made", "made.md#x", "kept.md"),
    ".gitignore": "/docs/api/\n",
    "docs/.gitignore": "made.md\nk*.md\n!kept.md\n",
  });
  const said = async () =>
    (await p.check()).diagnostics.map(
      ({ severity, message }) => `${severity} ${message.replace(/ is not there.*: /, ": ")}`,
    );
  assert.deepEqual(await said(), [
    "warning docs/api: 3 places that name it.",
    "warning docs/made.md: 2 places that name it.",
    "error docs/kept.md does not exist.",
  ]);
  p.write("docs/api/a.md", "");
  assert.equal((await said())[0], "error docs/api/deep/b.html does not exist.");
});

test("another tool's include may name a generated file, and mddoc's own may not", async () => {
  const p = project({
    ...MKDOCS,
    ...page('--8<-- "out/a.md"\n\n{% code_inc out/b.js %}'),
    ".gitignore": "out",
  });
  assert.deepEqual(codes(await p.check()), ["generated-target", "missing-file"]);
});

test("a link out of a book's site is noted, and one to a file of the project is judged", async () => {
  const p = project({
    "book.toml": '[book]\nsrc = "docs"',
    ...linksTo("../std/index.html#a", "print.html", "../gone.rs", "gone.html"),
    ...config({ rules: { "dead-link": "error", "dead-fragment": "error" } }),
  });
  const report = await p.check();
  assert.deepEqual(
    [report.diagnostics.map(({ line }) => line), noteCodes(report)],
    [[5, 6], ["generated-link"]],
  );
});

test("`ignore` takes a link as written, its path or its address", async () => {
  const p = project({
    ...linksTo(
      "./a/x.md",
      "b/y/z",
      "c.md",
      "../d.md",
      "e.md#gen-1",
      "e.md#other",
      "f/g.md",
      "gone.md",
    ),
    ...config({ ignore: ["docs/a/**", "/b/**", "c.md", "../d.md", "e.md#gen-*", "f/"] }),
    "docs/e.md": "",
  });
  assert.deepEqual(
    (await p.check()).diagnostics.map(({ line }) => line),
    [8, 10],
  );
});

test("the text format says a shared cause once, and the report has every place", async () => {
  const names = ["a", "b", "c", "d"];
  const p = project({
    ...linksTo(...names.map((name) => `api/${name}/x.md`), "gone.md"),
    "docs/code.md": names.map((name) => `{% code_inc vendor/lib/${name}.js %}`).join("\n\n"),
    ".gitmodules": '[submodule "lib"]\n\tpath = vendor/lib\n',
    "vendor/lib/gone": "",
  });
  p.remove("vendor/lib/gone");
  const { diagnostics } = await p.check();
  const text = formatDiagnostics(diagnostics, undefined, false);
  assert.deepEqual([diagnostics.length, text.match(/^error/gm).length], [9, 3]);
  assert.match(
    text,
    /submodule vendor\/lib is not checked out.*The folder docs\/api does not exist.*3 more places: docs\/index.md:4, /s,
  );
});

test("links that are too few to fold into one message stay in page order", () => {
  const p = project(page("[a](one.md)\n\n[b](two.md)\n\n[c](one.md)"));
  assert.deepEqual(p.cli(["check"]).text.match(/(?<=\] docs\/index\.md:)\d+/g), ["3", "5", "7"]);
});
