// A site with many references is checked shard by shard. For a longer search: SEEDS=50 node --test test/large-site.test.js
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { seededRandom } from "../bench/lib/random.js";
import { build, rebuild } from "../dist/api/build.js";
import { check } from "../dist/api/check.js";
import { Shelf } from "../dist/host/cache/shelf.js";
import { OutputWriter } from "../dist/host/output/writer.js";
import { Workspace } from "../dist/host/workspace.js";
import { accepted, config, FENCE, project } from "./support/project.js";

const [PAGES, FILES, FUNCTIONS] = [72, 12, 7];
const [FIRST_SEED, SEEDS] = [Number(process.env.FIRST_SEED ?? 1), Number(process.env.SEEDS ?? 1)];

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
// These paths are cut into four shards.
const pagePath = (number) => `docs/section${Math.floor(number / 24)}/page${number}.md`;
const sourcePath = (number) => `src/file${number}.js`;
const fileCitedBy = (page) => Math.floor((page * FILES) / PAGES);
const functionOf = (file, index) =>
  `export function task${index}(request) {\n  const total${file} = load(request, "${file}-${index}");\n  return send(total${file});\n}\n`;

function paragraphOf(page, index) {
  const [src, first] = [sourcePath(fileCitedBy(page)), index * 5 + 1];
  const target = index % 2 ? `${src}#task${index}` : `${src}#L${first}-L${first + 3}`;
  return `Step ${index} of page ${page} sends \`total${fileCitedBy(page)}\`.\n{% code_inc ${target} %}`;
}

const EXTRAS = [
  "{% code_todo src/file2.js#task3 priority=1 %}",
  "{% code_inc src/file3.js#task4 frozen %}",
  '--8<-- "notes/shared.md"',
  '--8<-- "notes/steps.txt:2:3"',
  "See [the code](../../src/file4.js#L6-L9), and [nothing](gone.md).",
];
const TROUBLES = [
  "{% code_inc src/file1.js#task2 name=shared %}",
  "{% code_ref name=shared %}",
  "{% code_inc src/nowhere.js %}",
  `${FENCE}js file=src/file5.js#task0\nold();\n${FENCE}`,
];

const SITE = {
  ".gitignore": "cached\nwatched\nclean\n",
  "mkdocs.yml": "site_name: Large\nmarkdown_extensions: [pymdownx.snippets]\n",
  "docs/index.md": "# Home\n",
  "notes/shared.md": "Shared text.\n\n{% code_inc src/file0.js#task1 %}\n",
  "notes/steps.txt": "One step\nof the recipe\nand another\n",
  ...Object.fromEntries([
    ...times(FILES, (file) => [
      sourcePath(file),
      times(FUNCTIONS, (index) => functionOf(file, index)).join("\n"),
    ]),
    ...times(PAGES, (page) => [
      pagePath(page),
      [
        `# Page ${page}`,
        `[Next](../../${pagePath((page + 1) % PAGES)}#page-${(page + 1) % PAGES})`,
        ...times(FUNCTIONS, (index) => paragraphOf(page, index)),
        EXTRAS[page % 24] ?? "The end.",
        "",
      ].join("\n\n"),
    ]),
  ]),
};

/** Each edit is given two pages and two source files that exist. */
function editsOf(p, { pick, below }) {
  const append = (path, text) => p.write(path, `${p.read(path)}\n${text}\n`);
  const takeOut = (path) => {
    const blocks = p.read(path).split("\n\n");
    const [taken] = blocks.splice(below(blocks.length), 1);
    p.write(path, blocks.join("\n\n"));
    return taken;
  };
  const replace = (path, from, to) => p.write(path, p.read(path).replace(from, to));
  return {
    reword: ({ page }) => replace(page, /Step \d of/, "Here the text is about"),
    "add blocks": ({ page, otherPage }) => {
      for (const path of [page, otherPage, page]) append(path, pick([...EXTRAS, ...TROUBLES]));
    },
    "remove a block": ({ page }) => takeOut(page),
    "move a paragraph": ({ page, otherPage }) => append(otherPage, takeOut(page)),
    "copy a page": ({ page }) => p.write(`docs/copy${below(1000)}.md`, p.read(page)),
    "rename a page": ({ page }) => p.move(page, `docs/moved${below(1000)}.md`),
    retitle: ({ page }) => replace(page, "# Page", "# Leaf"),
    "shift code": ({ source }) => replace(source, /^/, "// One more line.\n"),
    "change code": ({ source }) => replace(source, /total\d+/, "sum"),
    reformat: ({ source }) => replace(source, "load(request, ", "load( request,"),
    "move code": ({ source, otherSource }) => append(otherSource, takeOut(source)),
    "rename a file": ({ source }) => p.move(source, `src/moved${below(1000)}.js`),
    "spoil an encoding": ({ source }) =>
      p.write(source, Buffer.from(`${p.read(source)}// café\n`, "latin1")),
    "shift included text": () => replace("notes/steps.txt", /^/, "First\n"),
    "link to a repository": () =>
      p.write(...Object.entries(config({ repository: "https://example.com/a/b" }))[0]),
    "remove the lock": () => p.remove("mddoc.lock"),
    accept: () => p.accept(),
    "accept a page": ({ page }) => p.accept({ paths: [page], asWritten: true }),
    fix: () => p.fix(),
  };
}

async function play(seed) {
  const random = seededRandom(Math.imul(seed, 2654435761) >>> 0);
  const p = await accepted(SITE);
  const edits = Object.entries(editsOf(p, random));
  const [workspace, writer] = [
    new Workspace({ cwd: p.root, outputDir: "watched", cache: false }),
    new OutputWriter(),
  ];
  const some = (folder) => `${folder}/${random.pick(Object.keys(p.tree(folder)))}`;
  const said = ({ counts, diagnostics, notes, ok }) => ({ counts, diagnostics, notes, ok });
  const log = [];
  for (let round = 0; round < 8; round++) {
    for (const [name, edit] of times(3, () => random.pick(edits))) {
      const files = {
        page: some("docs"),
        otherPage: some("docs"),
        source: some("src"),
        otherSource: some("src"),
      };
      log.push(`${name}: ${Object.values(files).join(" ")}`);
      await edit(files);
    }
    p.remove("clean");
    workspace.refresh();
    const whole = await p.build({ outputDir: "clean" });
    for (const brief of [
      await build({ cwd: p.root, outputDir: "cached" }, true),
      await rebuild(workspace, writer, false, true),
    ]) {
      const history = `seed ${seed}, ${brief.outputDir}:\n${log.join("\n")}`;
      assert.deepEqual(said(brief), said(whole), history);
      assert.deepEqual(p.tree(brief.outputDir), p.tree("clean"), history);
    }
  }
}

test("after any edits, a site that is built shard by shard equals one that is built whole and clean", async () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) await play(seed);
});

/** How many results of a task a run has looked up. */
async function lookUps(t, task, run) {
  const find = t.mock.method(Shelf.prototype, "find");
  await run();
  find.mock.restore();
  return find.mock.calls.filter((call) => call.this.name === `task-${task}`).length;
}

test("after an edit, only the references of that page's shard are loaded", async (t) => {
  const p = await accepted(SITE);
  const run = () => check({ cwd: p.root }, true);
  assert.ok((await lookUps(t, "references", run)) >= PAGES);
  p.edit(pagePath(40), "# Page 40", "# Page 40\n\nMore text.");
  const loaded = await lookUps(t, "references", run);
  assert.ok(loaded > 0 && loaded < PAGES * 0.75, String(loaded));
  assert.deepEqual((await run()).counts, (await p.check()).counts);
});

test("watch mode keeps the code of a shard that it had no need to check", async (t) => {
  const p = project(SITE);
  const [workspace, writer] = [new Workspace({ cwd: p.root, cache: false }), new OutputWriter()];
  const edited = (number) => {
    p.edit(pagePath(number), "# Page", "Text.\n\n# Page");
    workspace.refresh();
    return rebuild(workspace, writer, false, true);
  };
  await rebuild(workspace, writer, false, true);
  const stored = t.mock.method(Shelf.prototype, "put");
  for (const number of [40, 40, PAGES - 1, 41]) await edited(number);
  const made = (task) => stored.mock.calls.filter((call) => call.this.name === `task-${task}`);
  assert.deepEqual([made("settle").length, made("select").length], [4, 0]);
});

test("when the cache drops what is out of date, it keeps the code of the shards that it skipped", async (t) => {
  const p = project({ ...SITE, "docs/index.md": "# Home\n\n{% code_inc long.txt %}\n" });
  const run = () => check({ cwd: p.root }, true);
  const packSize = () => {
    const names = fs.readdirSync(p.at(".mddoc"));
    const name = names.find((file) => /^task-select\.results.*pack$/.test(file));
    return fs.statSync(p.at(`.mddoc/${name}`)).size;
  };
  for (let [round, before, now] = [0, 0, 0]; now >= before; round++) {
    assert.ok(round < 20, "The pack never shrank.");
    p.write("long.txt", `One of many lines, in round ${round}.\n`.repeat(20_000));
    await run();
    [before, now] = [now, packSize()];
  }
  const stored = t.mock.method(Shelf.prototype, "putJson");
  for (let number = 0; number < PAGES; number++)
    p.edit(pagePath(number), "# Page", "Text.\n\n# Page");
  await run();
  const made = (task) => stored.mock.calls.filter((call) => call.this.name === `task-${task}`);
  assert.deepEqual([made("settle").length > 1, made("select").length], [true, 0]);
});

test("a source file that every shard cites is searched once", async (t) => {
  const p = project({ ...SITE, "src/common.js": functionOf(99, 0) });
  for (let number = 0; number < PAGES; number += 2)
    p.edit(pagePath(number), "[Next]", "{% code_inc src/common.js#task0 %}\n\n[Next]");
  const stored = t.mock.method(Shelf.prototype, "putJson");
  const { counts } = await check({ cwd: p.root }, true);
  const selections = stored.mock.calls.filter(
    (call) => call.this.name === "task-select" && call.arguments[1].includes("total99"),
  );
  assert.equal(selections.length, 1);
  assert.deepEqual(counts, (await p.check()).counts);
});
