import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { rebuild } from "../dist/api/build.js";
import { PackIndex } from "../dist/host/cache/pack-index.js";
import { Tasks } from "../dist/host/cache/tasks.js";
import { OutputWriter } from "../dist/host/output/writer.js";
import { SyntaxTrees } from "../dist/host/syntax-trees.js";
import { Workspace } from "../dist/host/workspace.js";
import { accepted, fixture, page, project } from "./support/project.js";

const PAGES = ["docs/a.md", "docs/b.md", "docs/sub/index.md", "docs/sub/c.md", "README.md"];
const SOURCES = ["src/x.js", "src/y.js"];
const BLOCKS = [
  "# One",
  "# Two",
  "## Part",
  "[a](/docs/a.md#part)",
  "[c](/docs/sub/c.md)",
  "![i](/i.png)",
  "{% code_inc src/x.js#f name=n %}",
  "{% code_ref name=n %}",
  "{% code_inc src/y.js#L2 %}",
  "{% code_todo src/x.js#L1 %}",
  "{% code_inc",
];
const LINES = [
  "function f() { return count(one); }",
  "function g() { return 2; }",
  "// note",
  "start(server, port);",
];

const textOf = (pieces, gap) =>
  fc.shuffledSubarray(pieces).map((chosen) => `${chosen.join(gap)}\n`);
const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constant("write"), fc.constantFrom(...PAGES), textOf(BLOCKS, "\n\n")),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constant("write"), fc.constantFrom(...SOURCES), textOf(LINES, "\n")),
  },
  fc.tuple(
    fc.constant("write"),
    fc.constantFrom("i.png", "mddoc.config.json"),
    fc.constantFrom('{"title":"A"}', '{"search":false}'),
  ),
  fc.tuple(
    fc.constant("remove"),
    fc.constantFrom(...PAGES, ...SOURCES, "i.png", "docs/sub", "mddoc.lock"),
  ),
  ...[PAGES, SOURCES].map((names) =>
    fc.tuple(fc.constant("move"), fc.constantFrom(...names), fc.constantFrom(...names)),
  ),
  fc.constant(["accept"]),
);

test("after any edits, renames and deletions, cached and watched builds equal a clean one", async () => {
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 20, maxLength: 20 }),
    async (steps) => {
      const p = project({
        "docs/keep.md": "[b](b.md#one)\n",
        "docs/a.md": BLOCKS.join("\n\n"),
        "src/x.js": LINES.join("\n"),
        "src/y.js": LINES.toReversed().join("\n"),
        ".gitignore": "cached\nwatched\nclean\n",
      });
      const [workspace, writer] = [
        new Workspace({ cwd: p.root, outputDir: "watched", cache: false }),
        new OutputWriter(),
      ];
      for (const [action, ...args] of steps) {
        if (action !== "move" || p.exists(args[0])) await p[action](...args);
        p.remove("clean");
        workspace.refresh();
        const clean = await p.build({ outputDir: "clean" });
        for (const result of [
          await p.build({ outputDir: "cached", cache: true }),
          await rebuild(workspace, writer),
        ]) {
          assert.deepEqual(
            [p.tree(result.outputDir), result.diagnostics, result.references],
            [p.tree("clean"), clean.diagnostics, clean.references],
          );
        }
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 6, endOnFailure: true });
});

test("check and build share their results", async (t) => {
  const p = fixture("shop");
  const parses = t.mock.method(SyntaxTrees.prototype, "syntaxTree");
  await p.check({ cache: true });
  assert.equal(parses.mock.callCount(), 3);
  await p.build({ cache: true });
  assert.equal(parses.mock.callCount(), 3);
});

test("a run with nothing changed repeats its result, and any change ends that", async (t) => {
  const p = await accepted({ ...page("{% code_inc a.js %}"), "a.js": "one();\n" });

  const first = await p.check({ cache: true });
  const runs = t.mock.method(Tasks.prototype, "run");
  assert.deepEqual([await p.check({ cache: true }), runs.mock.callCount()], [first, 1]);
  const { mtime } = fs.statSync(p.at("a.js"));
  p.write("a.js", "two();\n");
  fs.utimesSync(p.at("a.js"), mtime, mtime);
  assert.deepEqual(await p.statuses({ cache: true }), ["changed"]);
  p.write("docs/new/b.md", "{% code_ref a.js#L1 %}");
  assert.deepEqual(await p.statuses({ cache: true }), ["changed", "new"]);
});

test("a damaged or unwritable cache costs only time", async () => {
  const p = fixture("shop");
  await p.build({ cache: true });
  const expected = p.tree("_site");
  for (const name of fs.readdirSync(p.at(".mddoc"))) {
    p.write(
      `.mddoc/${name}`,
      Buffer.from(
        fs.readFileSync(p.at(`.mddoc/${name}`), "latin1").replaceAll("quantity", "QUANTITY"),
        "latin1",
      ),
    );
  }
  p.remove("_site");
  await p.build({ cache: true });
  assert.deepEqual(p.tree("_site"), expected);
  p.remove(".mddoc");
  p.write(".mddoc", "a file where the folder should be");
  assert.equal((await p.build({ cache: true })).ok, true);
});

test("watch mode fills the cache again after it was deleted", async (t) => {
  const p = project({ ...page("{% code_inc a.js#a %}"), "a.js": "const a = 1;\n" });
  const [workspace, writer] = [new Workspace({ cwd: p.root }), new OutputWriter()];
  await rebuild(workspace, writer);
  workspace.save();
  p.remove(".mddoc");
  p.edit("a.js", "1", "2");
  workspace.refresh();
  await rebuild(workspace, writer);
  workspace.save();
  const parses = t.mock.method(SyntaxTrees.prototype, "syntaxTree");
  await p.check({ cache: true });
  assert.deepEqual([p.text().includes("const a = 2;"), parses.mock.callCount()], [true, 0]);
});

test("the cache lives in node_modules if there is one, and --no-cache leaves none", () => {
  const p = project({ ...page("Text."), "node_modules/x": "" });
  p.cli(["check", "--no-cache"]);
  assert.equal(p.exists("node_modules/.cache"), false);
  p.cli(["check"]);
  assert.deepEqual(
    [p.exists("node_modules/.cache/mddoc"), p.exists(".mddoc"), p.exists("_site")],
    [true, false, false],
  );
});

test("the cache drops what is out of date once it has doubled, and what it keeps still serves", async (t) => {
  const lines = (round) => `export const text = "${round}";\n`.repeat(20_000);
  const p = project({
    ...page("{% code_inc a.txt %}"),
    "docs/b.md": "# B\n\n{% code_inc b.js#b %}",
    "b.js": "const b = 1;\n",
  });
  const sizes = [];
  for (let round = 0; round < 14; round++) {
    p.write("a.txt", lines(round));
    await p.check({ cache: true });
    const name = fs
      .readdirSync(p.at(".mddoc"))
      .find((file) => /^task-select\.results.*pack$/.test(file));
    sizes.push(fs.statSync(p.at(`.mddoc/${name}`)).size);
  }
  assert.ok(
    sizes.some((size, round) => size < sizes[round - 1] / 2),
    sizes.join(),
  );

  const parses = t.mock.method(SyntaxTrees.prototype, "syntaxTree");
  await p.build({ cache: true });
  assert.deepEqual([p.text("b.html").includes("const b = 1;"), parses.mock.callCount()], [true, 0]);
});

test("a pack's index answers as a Map does, also after it is saved and loaded", () => {
  // These ids agree in their low bits, so that they compete for slots.
  const id = fc.tuple(fc.nat(7), fc.nat(7)).map(([high, low]) => high * 2 ** 45 + low);
  fc.assert(
    fc.property(fc.array(fc.tuple(id, fc.boolean()), { size: "large" }), id, (steps, other) => {
      let index = new PackIndex();
      const rows = new Map();
      steps.forEach(([added, isReloaded], offset) => {
        const row = { offset, length: 1, checksum: added % 97 };
        index.add(added, row);
        rows.set(added, row);
        if (isReloaded) index = new PackIndex(index.numbers.slice());
      });
      for (const asked of [...rows.keys(), other])
        assert.deepEqual(index.get(asked), rows.get(asked));
      assert.equal(index.end, steps.length);
    }),
  );
});
