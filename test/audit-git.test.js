import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { audit } from "../dist/index.js";
import { history, PARSER } from "./support/history.js";
import { project } from "./support/project.js";

const START = {
  "README.md": "See `src/a.js`.\n\nCall `parseOrder`.\n\nAgain `src/a.js`.\n",
  "src/a.js": PARSER,
  "src/b.js": "b();\n",
};

function cloneOf(p, option) {
  p.git("config", "uploadpack.allowFilter", "true");
  p.git("clone", "-q", option, pathToFileURL(p.root).href, "../clone");
  return p.at("../clone");
}

test("a merge is blamed on the commit that made the change, and --since sees only the branch", async () => {
  const p = history({ ...START, "b.md": "See `src/b.js`.\n" }, { "src/b.js": null });
  p.git("checkout", "-qb", "work");
  p.edit("src/a.js", "parseOrder", "readOrder");
  p.commit();
  const renamed = p.id("HEAD");
  p.git("checkout", "-q", "main");
  p.write("c.js", "c();\n");
  p.commit();
  p.git("merge", "-q", "--no-edit", "work");
  const causes = async (more) =>
    (await p.audit(more)).diagnostics.map(({ code, commit }) => [code, commit]);
  assert.deepEqual(await causes(), [
    ["gone-path", p.id("HEAD~2")],
    ["gone-name", renamed],
  ]);
  assert.deepEqual(await causes({ since: "HEAD~1" }), [["gone-name", renamed]]);
  assert.deepEqual(await causes({ since: "HEAD" }), []);
});

test("the cache follows the work tree and the commits", async () => {
  const p = history(START);
  const count = async () => (await p.findings({ cache: true })).length;
  assert.equal(await count(), 0);
  p.edit("src/a.js", "parseOrder", "parseOther");
  assert.equal(await count(), 1);
  p.edit("src/a.js", "parseOther", "parseOrder");
  assert.equal(await count(), 0);
  p.remove("src/a.js");
  p.commit();
  assert.equal(await count(), 3);
});

test("what an audit cannot work with is an error that says what to do", async () => {
  const hintOf = (cwd, more) =>
    audit({ cwd, cache: false, ...more }).then(
      assert.fail,
      ({ diagnostics }) => diagnostics[0].hint,
    );
  const p = history(START, { "src/a.js": null });
  assert.match(await hintOf(cloneOf(p, "--depth=1")), /git fetch --unshallow/);
  assert.match(await hintOf(p.root, { since: "nowhere" }), /Name a branch/);
  assert.match(await hintOf(p.root, { paths: ["src"] }), /files that git tracks/);
  const bare = project(START);
  assert.match(await hintOf(bare.root), /Run it in a clone/);
  bare.git("init", "-q");
  assert.match(await hintOf(bare.root), /Commit first/);
});

test("a partial clone is audited as far as it goes, and nothing is fetched", async () => {
  const cwd = cloneOf(history(START, { "src/a.js": null }), "--filter=blob:none");
  const packs = () => fs.readdirSync(`${cwd}/.git/objects/pack`);
  const before = packs();
  const { diagnostics, notes } = await audit({ cwd, cache: false });
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["gone-path", "gone-path"],
  );
  assert.ok(notes.some(({ message }) => message.includes("partial clone")));
  assert.deepEqual(packs(), before);
});

test("submodules, binary, huge and missing files are passed over, and noted", async () => {
  const p = history({
    ...START,
    "dev.md": "See `lib/core/x.c`.\n",
    "lib/core/x.c": "int x;\n",
    "binary.md": Buffer.from([0, 1, 2, 0, 255, 0, 0, 7]),
    "src/huge.js": "huge();\n".repeat(150_000),
  });
  p.git("rm", "-rq", "lib", "src/huge.js", "src/a.js");
  p.git("update-index", "--add", "--cacheinfo", `160000,${p.id("HEAD")},lib/core`);
  p.git("commit", "-qm", "submodule");
  fs.mkdirSync(p.at("lib/core"), { recursive: true });
  const lost = p.id("HEAD~1:src/a.js");
  p.remove(`.git/objects/${lost.slice(0, 2)}/${lost.slice(2)}`);
  const { diagnostics, notes } = await p.audit();
  assert.deepEqual(
    diagnostics.map(({ about }) => about),
    ["src/a.js", "src/a.js"],
  );
  assert.deepEqual(
    notes.map(({ code, places }) => [code, ...places.map(({ file }) => file)]),
    [
      ["not-audited", "binary.md"],
      ["unread-history", "src/a.js", "src/huge.js"],
    ],
  );
});

test("a project in a folder of the repository has paths from its own root", async () => {
  const p = history(
    {
      "README.md": "See `web/src/a.js`.\n",
      "web/NOTES.md": "See `src/a.js`.\r\n",
      "web/src/a.js": PARSER,
    },
    { "web/src/a.js": null, "web/lib/a.js": PARSER },
  );
  const { fixed, notes } = await p.audit({ cwd: p.at("web"), fix: true });
  assert.deepEqual([fixed[0].file, notes[0].places[0].file], ["NOTES.md", "../README.md"]);
  assert.equal(p.read("web/NOTES.md"), "See `lib/a.js`.\r\n");
});

test("the text report has one entry for each cause, with its commit and the next command", () => {
  const p = history(START, { "src/a.js": null, "lib/a.js": PARSER });
  const { code, stdout } = p.cli(["audit"]);
  assert.equal(code, 1);
  assert.equal(
    stdout,
    `error[gone-path] README.md:1:6
  src/a.js no longer exists.
1 │ See \`src/a.js\`.
  │      ^^^^^^^^
  Also at README.md:5:8
  Broken on ${p.git("log", "-1", "--format=%cs").trim()} by ${p.id("HEAD").slice(0, 9)}: step
  It is now lib/a.js. Run: mddoc audit --fix

Audited 1 file with 3 mentions, 0 fences and 0 links: 2 errors.
`,
  );
  assert.match(p.cli(["audit", "--fix", "--dry-run"]).stdout, /^\+ ?See `lib\/a\.js`\.$/m);
  assert.equal(p.git("status", "--porcelain"), "");
});

test("a name is found in the history of a file whose path git quotes", async () => {
  const file = 'src/"größe"\x07.js';
  const p = history({ "README.md": "Call `parseOrder`.\n", [file]: PARSER }, { [file]: "a();\n" });
  assert.deepEqual(await p.findings(), ["gone-name README.md:1"]);
});

test("a link to a symlink is dead once its page has moved", async () => {
  const p = project({ "a.md": "See [the terms](TERMS).\n", LICENSE: "Free.\n" });
  fs.symlinkSync("LICENSE", p.at("TERMS"));
  p.commit();
  p.move("a.md", "notes/a.md");
  p.commit();
  const { diagnostics } = await audit({ cwd: p.root, cache: false });
  assert.deepEqual(
    diagnostics.map(({ code, suggestion }) => [code, suggestion]),
    [["dead-link", "../TERMS"]],
  );
});

test("a path that now leads through a symlink which git ignores is no finding", async () => {
  const p = history(START, { src: null, "lib/a.js": PARSER, ".gitignore": "/src\n" });
  fs.symlinkSync("lib", p.at("src"));
  assert.deepEqual(await p.findings(), []);
});

test("a link to a file that git now ignores is dead only as a web address", async () => {
  const web = "https://github.com/acme/shop/blob/main";
  const p = history(
    {
      "mddoc.config.json": '{ "repository": "acme/shop" }',
      "README.md": `[a](api/a.js)\n\n[b](http/b.js)\n\n[c](${web}/api/a.js)\n`,
      "api/a.js": "a();\n",
      "http/b.js": "b();\n",
    },
    { ".gitignore": "*.js\n", "api/a.js": null, "http/b.js": null },
  );
  assert.deepEqual(await p.findings(), ["dead-link README.md:5"]);
});
