import assert from "node:assert/strict";
import { test } from "node:test";
import { fence, history, PARSER } from "./support/history.js";
import { config } from "./support/project.js";

const RENAMED = PARSER.replace("parseOrder", "readOrder");
const lines = (...texts) => `${texts.join("\n\n")}\n`;

test("paths that have gone are found from the root, the page and a cd, and the reader's are not", async () => {
  const p = history(
    {
      "dev/notes.md": lines(
        "Orders are in `src/order/parse.js:3`.",
        "See `tool.sh`, and `src/order/`.",
        "Output goes to `out/report.txt`.",
        "Never here: `src/never.js`.",
        fence("sh", "cd src\nnode order/parse.js\n"),
      ),
      "README.md": lines("Create your `src/index.js` and a `.shoprc`."),
      "src/order/parse.js": PARSER,
      "src/index.js": "start();\n",
      ".shoprc": "{}\n",
      "dev/tool.sh": "echo tool\n",
      "out/report.txt": "report\n",
    },
    {
      "src/order": null,
      "src/index.js": null,
      ".shoprc": null,
      "dev/tool.sh": null,
      out: null,
      ".gitignore": "out/\n",
      "src/read/parse.js": PARSER,
    },
  );
  assert.deepEqual(await p.findings(), [
    "gone-path dev/notes.md:1 => src/read/parse.js",
    "gone-path dev/notes.md:3",
    "gone-path dev/notes.md:3 => src/read/",
    "gone-path dev/notes.md:11 => read/parse.js",
  ]);
});

test("a name counts if the project's own code defined it, and nothing has it now", async () => {
  const python = 'def load_rows(path):\n    parser.add_argument("--dry-run")\n';
  const p = history(
    {
      "README.md": lines(
        "Call `parseOrder()`.",
        "Or `load_rows`, with `--dry-run`.",
        "Not ours: `useState`, `inComment`, `fakeClock`.",
        "Still read: `oldKey`.",
      ),
      "a.js": `import { useState } from "react";\n// inComment\n${PARSER}function oldKey() {}\n`,
      "b.py": python,
      "test/clock.js": "function fakeClock() {}\n",
    },
    { "a.js": `${RENAMED}options["oldKey"];\n// parseOrder\n`, "b.py": "pass\n", test: null },
  );
  assert.deepEqual(await p.findings(), [
    "gone-name README.md:1 -> readOrder",
    "gone-name README.md:3",
    "gone-name README.md:3",
  ]);
});

test("a mention is judged from when it was written, through a reflow and a move of its page", async () => {
  const p = history(
    { "README.md": lines("First of all, call `parseOrder` on the text."), "a.js": PARSER },
    { "a.js": RENAMED },
    {
      "README.md": "# Shop\n",
      "docs/use.md": lines("First of all,\ncall `parseOrder` on the text."),
    },
    { "README.md": lines("# Shop", "Other libraries have `parseOrder`.") },
  );
  const { diagnostics } = await p.audit();
  assert.deepEqual(
    diagnostics.map(({ file, line, commit }) => [file, line, commit]),
    [["docs/use.md", 2, p.id("HEAD~2")]],
  );
});

test("scripts, targets and recipes that have gone", async () => {
  const commands = "npm run typecheck\nyarn eslint\nmake docs lint-go\njust serve\nnpm run never\n";
  const p = history(
    {
      "AGENTS.md": fence("sh", commands),
      "package.json": '{ "scripts": { "typecheck": "tsc", "eslint": "eslint ." } }',
      Makefile: "docs:\n\tbuild docs\nlint-go:\n\tvet\n",
      justfile: "serve:\n  run server\n",
    },
    {
      "package.json": '{ "scripts": { "types": "tsc" }, "devDependencies": { "eslint": "9" } }',
      Makefile: "lint-%:\n\tvet\n",
      justfile: "watch:\n  other\n",
    },
  );
  assert.deepEqual(await p.findings(), [
    "gone-command AGENTS.md:2 -> types",
    "gone-command AGENTS.md:4",
    "gone-command AGENTS.md:5",
  ]);
});

test("a pasted copy diverges when its lines change, and not when the code grows or is reformatted", async () => {
  const p = history(
    { "README.md": fence("js", PARSER), "src/a.js": PARSER },
    { "src/a.js": PARSER.replace('";"', "';'").replace("  return", "  log(rows);\n  return") },
  );
  assert.deepEqual(await p.findings(), []);
  p.edit("src/a.js", "map(toLine)", "flatMap(toLine)");
  const [{ code, line, diff, commit }] = (await p.audit()).diagnostics;
  assert.deepEqual(
    [code, line, diff, commit],
    ["diverged-copy", 5, "-return rows.map(toLine);\n+return rows.flatMap(toLine);", undefined],
  );
});

test("links to files, headings and lines, also by the repository's own web address", async () => {
  const own = "https://github.com/example/shop/blob";
  const p = history(
    {
      "package.json": '{ "repository": "example/shop" }',
      "README.md": lines(
        "[a](docs/old.md#use)",
        "[b](docs/guide.md#set-up)",
        `[c](${own}/main/a.js#L1-L5)`,
        `[d](${own}/v1.0.0/docs/old.md) [e](docs/never.md) [f](docs/guide.md#never)`,
        "[g](a.js#L2)",
      ),
      "docs/old.md": "# Old\n\n## Use\n",
      "docs/guide.md": "# Guide\n\n## Set up\n",
      "a.js": PARSER,
    },
    {
      "docs/old.md": null,
      "docs/new.md": "# Old\n\n## Use\n",
      "docs/guide.md": "# Guide\n\n## Install\n",
      "a.js": `${"start();\n".repeat(9)}${PARSER}`,
    },
  );
  assert.deepEqual(await p.findings(), [
    "dead-link README.md:1 => docs/new.md#use",
    `moved README.md:5 => ${own}/main/a.js#L10-L14`,
    "moved README.md:9 -> a.js#L11",
    "dead-fragment README.md:3 -> docs/guide.md#install",
  ]);
  const { fixed, diagnostics, notes } = await p.audit({ fix: true });
  assert.deepEqual([fixed.length, diagnostics.length], [2, 2]);
  assert.deepEqual(
    notes.map(({ code }) => code),
    ["unproven-link"],
  );
  assert.match(p.read("README.md"), /^\[a\]\(docs\/new\.md#use\)\n[^]*a\.js#L10-L14\)/);
});

test("a site's address is dead when its page has gone, unless it is redirected", async () => {
  const p = history(
    {
      "docs/.vitepress/config.js": "export default {};\n",
      "docs/index.md": lines("[a](/guide/gone)", "[b](/guide/moved)", "[c](./guide/kept)"),
      "docs/guide/gone.md": "# Gone\n",
      "docs/guide/moved.md": "# Moved\n",
      "docs/guide/kept.md": "# Kept\n",
    },
    {
      "docs/guide/gone.md": null,
      "docs/guide/moved.md": null,
      "docs/public/_redirects": "/guide/moved /guide/kept\n",
    },
  );
  assert.deepEqual(await p.findings(), ["dead-link docs/index.md:1"]);
});

test("a reference's strong findings have their commit, and a mere change is only counted", async () => {
  const p = history(
    {
      "docs/index.md": lines(
        "It uses `splitRows`.",
        "{% code_inc a.js#parseOrder %}",
        "It adds.",
        "{% code_inc b.js#add %}",
      ),
      "a.js": PARSER,
      "b.js": "export const add = (a, b) => a + b;\n",
    },
    {
      "a.js": PARSER.replace("splitRows", "split"),
      "b.js": "export const add = (a, b) => b + a;\n",
    },
    { "c.js": "c();\n" },
  );
  const { diagnostics, checked } = await p.audit();
  assert.deepEqual(
    diagnostics.map(({ code, commit }) => [code, commit]),
    [["stale-mention", p.id("HEAD~1")]],
  );
  assert.equal(checked.changed, 2);
});

test("the past, comments, ignore and rules each silence a finding", async () => {
  const mention = lines("Call `parseOrder` in `src/a.js`.");
  const p = history(
    {
      "CHANGELOG.md": mention,
      "vendor/x/README.md": mention,
      "a.md": `<!-- mddoc-ignore -->\n${mention}\n## Migrating from 1.0\n\n${mention}`,
      "b.mdx": `{/* mddoc-ignore */}\n\n${mention}\n<Note>\n\n${mention}\n</Note>\n`,
      "src/a.js": PARSER,
    },
    { "src/a.js": null },
  );
  assert.deepEqual(await p.findings(), ["gone-path b.mdx:7", "gone-name b.mdx:7"]);
  assert.equal((await p.findings({ paths: ["CHANGELOG.md"] })).length, 2);
  p.write(...Object.entries(config({ ignore: ["src/**"], rules: { "gone-name": "warning" } }))[0]);
  const { ok, diagnostics } = await p.audit();
  assert.deepEqual([ok, diagnostics.map(({ severity }) => severity)], [true, ["warning"]]);
});

test("a new style, an example that goes its own way and the reader's project are no findings", async () => {
  const example = 'const shop = openShop("demo");\nshop.addItem("apple");\nshop.checkOut();\n';
  const p = history(
    {
      "README.md": lines(
        fence("js", PARSER),
        fence("js", example),
        fence("sh", "npx create-shop my-app\ncd my-app\nnpm run dev\n"),
        fence("", "config.json\nrootfs/\n"),
      ),
      "package.json": '{ "scripts": { "dev": "serve" } }',
      "rootfs/init.js": "init();\n",
      "src/a.js": `${PARSER}export const shop = { checkOut() {} };\n`,
      "examples/basic.js": example,
    },
    {
      "package.json": "{}",
      rootfs: null,
      "src/a.js": `${PARSER.replace("const rows", "let rows")}export const shop = { checkOut() {} };\n`,
      "examples/basic.js": example.replace("shop.checkOut();", "shop.close();"),
    },
  );
  assert.deepEqual(await p.findings(), []);
  p.edit("src/a.js", "checkOut", "close");
  p.edit("src/a.js", "===", "!==");
  assert.deepEqual(await p.findings(), ["diverged-copy README.md:4", "diverged-copy README.md:13"]);
});

test("what has moved into a dependency or an included makefile is not gone", async () => {
  const p = history(
    {
      "README.md": lines("Call `parseOrder`.", "Run `make quick`."),
      "package.json": "{\n}\n",
      "a.js": PARSER,
      Makefile: "quick:\n\tbuild\n",
    },
    {
      "package.json": '{\n"dependencies": { "orders": "1.0.0" }\n}\n',
      "a.js": null,
      Makefile: "include $(RULES)\n",
    },
  );
  assert.deepEqual(await p.findings(), []);
});

test("the patterns of `ignore` mean what they mean to check", async () => {
  const ignoring = (...ignore) =>
    history(
      {
        "mddoc.config.json": JSON.stringify({ ignore }),
        "README.md": "See [a](gen/a.js).\n\nSee `src/b.js`.\n",
        "gen/a.js": "a();\n",
        "src/b.js": "b();\n",
      },
      { "gen/a.js": null, "src/b.js": null },
    ).findings();
  assert.deepEqual(await ignoring("gen/"), ["gone-path README.md:3"]);
  assert.deepEqual(await ignoring("!other"), ["gone-path README.md:3", "dead-link README.md:1"]);
});
