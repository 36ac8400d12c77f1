import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import Ajv from "ajv";
import { codes, config, page, project, REPOSITORY } from "./support/project.js";

const addresses = (p) =>
  Object.keys(p.tree("_site")).filter(
    (name) => name.endsWith(".html") && !/^(mddoc\/|404)/.test(name),
  );

for (const [files, expected] of [
  [
    ["README.md", "NOTES.md", "docs/a/b.md", "docs/a/README.md"],
    ["a/b.html", "a/index.html", "index.html"],
  ],
  [
    ["README.md", "docs/index.md"],
    ["index.html", "readme.html"],
  ],
  [
    ["README.md", "NOTES.MD", "lib/c.md"],
    ["NOTES.html", "index.html"],
  ],
  [
    ["docs/a.markdown", "docs/.hidden/b.md", "docs/node_modules/c.md"],
    ["a.html", "index.html"],
  ],
]) {
  test(`with no config, ${files.join(", ")} become ${expected.join(", ")}`, async () => {
    const p = project(Object.fromEntries(files.map((name) => [name, ""])));
    assert.deepEqual([codes(await p.build()), addresses(p)], [[], expected]);
  });
}

for (const [name, text] of Object.entries({
  "mddoc.config.json": '// Comments are allowed.\n{ "title": "Named", }',
  "mddoc.config.js":
    'module.exports = { title: require("node:path").basename(__dirname) && require("./title.cjs") };',
  "mddoc.config.mjs": 'export default { title: (await import("./title.cjs")).default };',
  "mddoc.config.ts":
    'import { defineConfig, type Config } from "mddoc";\nconst config: Config = { title: "Named" };\nexport default defineConfig(config);',
})) {
  test(`${name} is found from a folder below it`, async () => {
    const p = project({ ...page("Text."), [name]: text, "title.cjs": 'module.exports = "Named";' });
    await p.build({ cwd: p.at("docs") });
    assert.match(p.read("_site/index.html"), /<title>Title \| Named</);
  });
}

test("flags win over the config, and `exclude` leaves pages out", async () => {
  const p = project({
    "conf/site.json":
      '{ "inputDir": "nope", "outputDir": "nope", "exclude": ["drafts", "**/*.skip.md"] }',
    "conf/m/a.md": "",
    "conf/m/b.skip.md": "",
    "conf/m/drafts/c.md": "",
  });
  await p.build({ config: "conf/site.json", inputDir: "conf/m", outputDir: "_site" });
  assert.deepEqual(addresses(p), ["a.html", "index.html"]);
});

test("every mistake in a config is reported at once, at its line", async () => {
  const p = project({
    ...page("Text."),
    "mddoc.config.json":
      '{\n  "outputDri": "x",\n  "search": "yes",\n  "repository": { "brnch": "a" }\n}',
  });
  await assert.rejects(p.build(), ({ diagnostics }) => {
    assert.deepEqual(
      diagnostics
        .map(({ line, hint }) => [line, /"(outputDir|branch)"|search/.exec(hint)[0]])
        .sort(),
      [
        [2, '"outputDir"'],
        [3, "search"],
        [4, '"branch"'],
      ],
    );
    return true;
  });
});

for (const [files, says] of [
  [{ "mddoc.config.json": '{\n"a" 1}' }, /mddoc.config.json:2:5\n.*colon expected/],
  [{ "mddoc.config.json": "[]" }, /must be an object/],
  [{ "mddoc.config.mjs": "export default {\n  title: ,\n};" }, /mddoc.config.mjs:2:10/],
  [{ "mddoc.config.mjs": 'throw new Error("boom");' }, /failed as it ran: boom/],
  [{ "mddoc.config.mjs": 'import "not-installed";' }, /Could not resolve "not-installed"/],
  [config({ rules: { "dead-lnk": "off" } }), /Did you mean "dead-link"/],
  [config({ inputDir: "nowhere" }), /nowhere does not exist/],
]) {
  test(`${JSON.stringify(files)} is exit 2 with no stack trace`, () => {
    const { code, text } = project({ ...page("Text."), ...files }).cli(["build"]);
    assert.equal(code, 2);
    assert.match(text, says);
    assert.doesNotMatch(text, /^\s+at /m);
  });
}

test("rules set severities, and --strict fails on warnings", async () => {
  const p = project(page("[a](gone.md)"));
  assert.deepEqual(
    [(await p.build()).ok, (await p.build({ strict: true })).ok, (await p.check()).ok],
    [true, false, false],
  );
  p.write("mddoc.config.json", '{ "rules": { "dead-link": "error" } }');
  assert.equal((await p.build()).ok, false);
  p.write("mddoc.config.json", '{ "rules": { "dead-link": "off" } }');
  assert.deepEqual(codes(await p.check()), []);
});

test("the generated JSON Schema accepts a good config and refuses a bad one", () => {
  const validate = new Ajv({ validateFormats: false }).compile(
    JSON.parse(fs.readFileSync(`${REPOSITORY}/dist/config.schema.json`, "utf8")),
  );
  assert.deepEqual(
    [
      validate({ title: "A", nav: ["a.md", { title: "B", items: ["b.md"] }] }),
      validate({ titel: "A" }),
      validate({ search: 1 }),
    ],
    [true, false, false],
  );
});
