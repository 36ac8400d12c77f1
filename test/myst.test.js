import assert from "node:assert/strict";
import { test } from "node:test";
import { accepted, codes, FENCE, page, project } from "./support/project.js";

const SPHINX = { "docs/conf.py": 'extensions = ["myst_parser"]\n' };
const directive = (head, ...options) => [FENCE + head, ...options, FENCE].join("\n");
const CODE = `import os

# A comment.
@cached
def run(path, retries=3):
    """Runs.
def fake(): pass
    """
    return attempt(os.path.abspath(path), retries)

class Job:
    # start
    def stop(self):
        pass
    # end
`;
const lines = (first, last) =>
  CODE.split("\n")
    .slice(first - 1, last)
    .join("\n");

for (const [options, snippet] of [
  [[":pyobject: run"], lines(4, 9)],
  [[":pyobject: Job.stop", ":dedent:"], "def stop(self):\n    pass"],
  [[":lines: 1,13-14"], `import os\n${lines(13, 14)}`],
  [[":lines: -1"], "import os"],
  [[':start-after: "# start"', ":end-before: '# end'"], lines(13, 14)],
  [["---", "start-at: class Job", "end-at: pass", "lines: 3-", "---"], lines(13, 14)],
  [[":pyobject: run", ":lines: 2"], lines(5, 5)],
]) {
  test(`literalinclude with ${options.join(" ")}`, async () => {
    const p = project({
      ...SPHINX,
      ...page(directive("{literalinclude} /../a.py", ...options)),
      "a.py": CODE,
    });
    assert.deepEqual(await p.snippets(), [snippet]);
  });
}

test("includes are read inside other directives, and not inside code", async () => {
  const include = directive("{literalinclude} ../a.py", ":lines: 1");
  const p = project({
    "doc/source/conf.py": SPHINX["docs/conf.py"],
    "doc/a.py": CODE,
    "doc/source/index.md": `::::{tab-set}\n:::{tab-item} One\n:sync: a\n${include}\n:::\n::::\n\n\`${FENCE}{note}\n:::{literalinclude} ../a.py\n:lines: 11\n:::\n\`${FENCE}\n\n\`${FENCE}{code-block} md\n${directive("{include} gone.md")}\n\`${FENCE}\n`,
  });
  assert.deepEqual([codes(await p.build()), await p.snippets()], [[], ["import os", "class Job:"]]);
  assert.match(p.html(), /data-tab="One".*alert-note.*Job.*gone\.md/s);
  assert.doesNotMatch(p.text(), /:sync:|:::/);
});

test("include puts Markdown in place, and labels can be linked from any page", async () => {
  const p = project({
    ...SPHINX,
    ...page(
      `${directive("{include} ../README.md", ":start-after: begin -->", ":end-before: <!-- end")}\n\n[a](#Setup) [b](setup) [c](api)`,
    ),
    "README.md": "Badges.\n<!-- begin -->\nThe **pitch**.\n<!-- end -->\nLicence.\n",
    "docs/b.md": "(setup)=\n# B\n",
    "docs/api.rst": "API\n",
  });
  assert.deepEqual(codes(await p.build()), []);
  assert.match(p.html(), /<strong>pitch.*href="b\.html#setup"/s);
  assert.doesNotMatch(p.text(), /Badges|Licence/);
});

test("fix keeps the directive's spelling", async () => {
  const body = (path, name, range, start, end) =>
    [
      directive(`{literalinclude} ${path}`, ":language: python", `:pyobject: ${name}`),
      `- Item\n\n  :::{literalinclude} ${path}\n  ---\n  lines: "${range}"\n  ---\n  :::`,
      directive(`{include} ${path}`, ":literal:", `:start-line: ${start}`, `:end-line: ${end}`),
    ].join("\n\n");
  const p = await accepted({
    ...SPHINX,
    ...page(body("../a.py", "run", "6-9", 7, 15)),
    "a.py": CODE,
  });
  p.write("a.py", `import re\n${CODE.replace("def run", "def start")}`);
  await p.fix();
  assert.equal(
    p.read("docs/index.md"),
    page(body("../a.py", "start", "7-10", 8, 16))["docs/index.md"],
  );
  await p.accept();
  p.move("a.py", "src/a.py");
  await p.fix();
  assert.equal(
    p.read("docs/index.md"),
    page(body("../src/a.py", "start", "7-10", 8, 16))["docs/index.md"],
  );
});

test("a marker that is gone and a bad list of lines are errors", async () => {
  const body = [":start-after: gone", ":lines: a-b"].map((option) =>
    directive("{literalinclude} ../a.py", option),
  );
  const report = await project({ ...SPHINX, ...page(body.join("\n")), "a.py": CODE }).check();
  assert.deepEqual(codes(report), ["missing-name", "bad-option"]);
});

test("an include in a file beside the source folder may start at that folder", async () => {
  const p = project({
    ...SPHINX,
    ...page(directive("{include} ../docs-shared/part.md")),
    "docs-shared/part.md": directive("{literalinclude} a.py"),
    "docs/a.py": "a = 1\n",
  });
  assert.deepEqual(await p.statuses(), ["new", "new"]);
});
