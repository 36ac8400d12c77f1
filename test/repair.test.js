import assert from "node:assert/strict";
import { test } from "node:test";
import { SyntaxTrees } from "../dist/host/syntax-trees.js";
import { accepted, codes, config, FENCE, page, project } from "./support/project.js";

const send = `export function send(url: string, maxRetries = 3) {
  const reply = request(url, "POST");
  if (reply.failed && maxRetries > 0) return retry(url, maxRetries - 1);
  return reply;
}
`;
const above = "const a = 1;\nconst b = 2;\n";
const shift = { "src/a.ts": above + send };
const rename = { "src/a.ts": null, "lib/new name.ts": send };

/** Accepts `before`, changes the files, and expects `fix` to write `after` and then have nothing left to do. */
async function repairs(before, changes, after, { status = "fresh", source = send } = {}) {
  const p = await accepted({ ...page(before), "src/a.ts": source });
  for (const [file, text] of Object.entries(changes)) {
    if (text === null) p.remove(file);
    else p.write(file, text);
  }
  await p.fix();
  assert.equal(p.read("docs/index.md"), page(after)["docs/index.md"]);
  assert.deepEqual([...new Set(await p.statuses())], [status]);
  const lock = p.read("mddoc.lock");
  assert.deepEqual([(await p.fix()).repairs, p.read("mddoc.lock")], [[], lock]);
}

for (const [before, changes, after, options] of [
  ["{%code_inc   src/a.ts#L1-L5  title='x'%}", shift, "{%code_inc   src/a.ts#L3-L7  title='x'%}"],
  ["{% code_inc src/a.ts#L2,L4- %}", shift, "{% code_inc src/a.ts#L4,L6- %}"],
  [
    '> {%code_ref\n>  "src" : "src/a.ts", "ref" : { "line" : "2-3" }\n> %}',
    shift,
    '> {%code_ref\n>  "src" : "src/a.ts", "ref" : { "line" : "4-5" }\n> %}',
  ],
  [
    '{%code_ref "src": "src/a.ts", "ref": { "line": 2 } %}',
    shift,
    '{%code_ref "src": "src/a.ts", "ref": { "line": 4 } %}',
  ],
  ['[a][x] [b][x]\n\n[x]: ../src/a.ts#L2 "t"', shift, '[a][x] [b][x]\n\n[x]: ../src/a.ts#L4 "t"'],
  [
    "{% code_ref src/a.ts#L2 name=n %}\n\n{% code_ref name=n %}",
    shift,
    "{% code_ref src/a.ts#L4 name=n %}\n\n{% code_ref name=n %}",
  ],
  ["{% code_inc src/a.ts %}", rename, '{% code_inc "lib/new name.ts" %}'],
  ["{% code_inc '../src/a.ts#L2-L3' %}", rename, "{% code_inc '../lib/new name.ts#L2-L3' %}"],
  [
    "[a](../src/a.ts#send) [b](</src/a.ts#send>)",
    rename,
    "[a](../lib/new%20name.ts#send) [b](</lib/new name.ts#send>)",
  ],
  [
    '{%code_ref "src": "src/a.ts", "ref": { "text": "request(" } %}',
    rename,
    '{%code_ref "src": "lib/new name.ts", "ref": { "text": "request(" } %}',
  ],
  [
    `${FENCE}ts file=<rootDir>/src/a.ts#send\n${FENCE}`,
    { "src/a.ts": above, "b.ts": send },
    `${FENCE}ts file=<rootDir>/b.ts#send\n${FENCE}`,
  ],
  [
    "{% code_inc src/a.ts#r %}",
    { "src/a.ts": above, "b.ts": `// #region r\n${send}// #endregion\n` },
    "{% code_inc b.ts#r %}",
    { source: `// #region r\n${send}// #endregion\n` },
  ],
  [
    "{% code_inc src/a.ts#L1-L5 %}",
    {
      "src/a.ts":
        above +
        send.replace("= 3", "= 5").replace("  return reply", "  log(reply);\n  return reply"),
    },
    "{% code_inc src/a.ts#L3-L8 %}",
    { status: "changed" },
  ],
  [
    "{% code_inc src/a.ts#L1-L5 %}",
    {
      "src/a.ts": send.replace(
        "(url: string, maxRetries = 3)",
        "(\n  url: string,\n  maxRetries = 3,\n)",
      ),
    },
    "{% code_inc src/a.ts#L1-L8 %}",
  ],
  [
    "{% code_inc src/a.ts#send %}",
    { "src/a.ts": send.replace("send", "post") },
    "{% code_inc src/a.ts#post %}",
    { status: "changed" },
  ],
  [
    "{% code_inc src/a.ts#run %}",
    { "src/a.ts": "class A { run() { go(1) } }\nclass B { run() {} }\n" },
    "{% code_inc src/a.ts#A.run %}",
    { source: "class A { run() { go(1) } }\n" },
  ],
  [
    '{% code_inc src/a.ts text="function send(" %}',
    { "src/a.ts": send.replace("send", "post") },
    '{% code_inc src/a.ts text="export function post(url: string, maxRetries = 3) {" %}',
    { status: "changed" },
  ],
  [
    "{% code_inc src/a.ts#L5 %}",
    { "src/a.ts": "z();\na();\nflush();\nb();\nc();\nflush();\n" },
    "{% code_inc src/a.ts#L6 %}",
    { source: "a();\nflush();\nb();\nc();\nflush();\n" },
  ],
]) {
  test(`fix turns ${JSON.stringify(before)} into ${JSON.stringify(after)}`, () =>
    repairs(before, changes, after, options));
}

const twin = send.replace("send", "put").replace("POST", "PUT");
for (const [name, target, source, changes, status] of [
  [
    "deleted lines are not followed to their look-alike",
    "#L1-L5",
    send + above + twin,
    { "src/a.ts": above + above + above + twin },
    "missing",
  ],
  [
    "a deleted symbol is not followed to its look-alike",
    "#send",
    send + twin,
    { "src/a.ts": twin },
    "missing",
  ],
  [
    "an edited line is not followed to its old twin",
    "#L2",
    "a();\nflush(1);\nb();\nflush(1);\n",
    { "src/a.ts": "a();\nflush(2);\nb();\nflush(1);\n" },
    "changed",
  ],
  [
    "two copies of some lines are not guessed between",
    "#L1-L5",
    send,
    { "src/a.ts": above + above + above + send + send },
    "missing",
  ],
  [
    "a small constant is not taken for a new one",
    "#LIMIT",
    "const LIMIT = 5;\n",
    { "src/a.ts": "const RETRIES = 3;\n" },
    "missing",
  ],
  [
    "files that git would ignore are not searched",
    "#send",
    send,
    { "src/a.ts": above, ".gitignore": "out/\n", "out/a.ts": send },
    "missing",
  ],
]) {
  test(name, () =>
    repairs(`{% code_inc src/a.ts${target} %}`, changes, `{% code_inc src/a.ts${target} %}`, {
      source,
      status,
    }),
  );
}

test("in a git repository, untracked files are searched and ignored ones are not", async () => {
  const p = await accepted({
    ...page("{% code_inc src/a.ts#send %}"),
    "src/a.ts": send,
    ".gitignore": "out\n",
  });
  p.commit();
  p.move("src/a.ts", "src/b.ts");
  p.write("out/a.ts", send);
  assert.deepEqual(
    (await p.check()).references.map(({ status, src }) => [status, src]),
    [["moved", "src/b.ts"]],
  );
});

test("a repair that would lend one reference another's record is refused", async () => {
  const p = await accepted({
    ...page("{% code_inc a.txt#L1 %}\n\n{% code_inc a.txt#L2 %}"),
    "a.txt": "kept line\nlost text\n",
  });
  p.write("a.txt", "other\nkept line\n");
  assert.deepEqual(codes(await p.fix()), ["cannot-fix", "missing"]);
  assert.deepEqual(await p.statuses(), ["moved", "missing"]);
});

test("copies in fences are refreshed inside their containers; empty ones only on request", async () => {
  const body = (copy, fill) =>
    `> 1. ~~~txt file=a.txt\n${copy}>    ~~~\n\n${FENCE}txt file=a.txt\n${fill}${FENCE}`;
  const p = project({ ...page(body(">    old\n", "")), "a.txt": "one\n\n\ttwo\n" });
  assert.deepEqual(codes(await p.check()), ["stale-copy"]);
  await p.fix();
  const copy = ">    one\n>\n>    \ttwo\n";
  assert.equal(p.read("docs/index.md"), page(body(copy, ""))["docs/index.md"]);
  await p.fix({ fill: true });
  assert.equal(p.read("docs/index.md"), page(body(copy, "one\n\n\ttwo\n"))["docs/index.md"]);
  assert.deepEqual([codes(await p.check()), p.exists("mddoc.lock")], [[], false]);
});

test("--prefer-symbols rewrites a range that is exactly one symbol, and keeps its record", async () => {
  const p = await accepted({
    ...page(
      '{% code_inc a.ts#L3-L7 %}\n\n{% code_inc a.ts#L3-L6 %}\n\n{%code_ref "src": "a.ts", "ref": {"line": 1} %}',
    ),
    "a.ts": above + send,
  });
  await p.fix({ preferSymbols: true });
  assert.match(p.read("docs/index.md"), /a\.ts#send %.*a\.ts#L3-L6 %.*\{"symbol": "a"\}/s);
  assert.deepEqual(await p.statuses(), ["fresh", "fresh", "fresh"]);
});

test("--dry-run prints a diff and writes nothing", async () => {
  const p = await accepted({ ...page("{% code_inc src/a.ts#L1-L5 %}"), "src/a.ts": send });
  p.write("src/a.ts", above + send);
  const before = [p.read("docs/index.md"), p.read("mddoc.lock")];
  assert.match(
    p.cli(["fix", "--dry-run"]).stdout,
    /^--- a\/docs\/index.md\n.*^-\{% code_inc src\/a.ts#L1-L5 %\}\n\+\{% code_inc src\/a.ts#L3-L7 %\}/ms,
  );
  assert.deepEqual([p.read("docs/index.md"), p.read("mddoc.lock")], before);
});

test("following shifted lines parses their file once, however many ranges there are", async (t) => {
  const numbers = Array.from({ length: 20 }, (_, index) => index + 1);
  const code = numbers.map((n) => `function f${n}(a) { return a.field${n}; }\n`).join("");
  const p = await accepted({
    ...page(numbers.map((n) => `Text ${n}.\n\n{% code_inc a.js#L${n} %}`).join("\n\n")),
    "a.js": code,
  });
  p.write("a.js", `shifted();\n${code}`);
  const parses = t.mock.method(SyntaxTrees.prototype, "partialTree");
  assert.deepEqual([await p.statuses(), parses.mock.callCount()], [Array(20).fill("moved"), 0]);
});

test("a range that ends in markers and a blank line stays put when it is edited and its old text copied", async () => {
  const shown = "    path,\n    eager=True,\n)\nprint(frame.head(5))\nsave(frame, target)\n";
  const range = `${shown}# --8<-- [end:one]\n\n# --8<-- [start:two]\n`;
  const file = (first, more = "") => `frame = load(\n${first}finish(now)\n${more}`;
  const p = await accepted({ ...page("{% code_inc a.py#L2-L9 %}"), "a.py": file(range) });
  p.write("a.py", file(range.replace("eager", "lazy"), `\n${range}`));
  await p.fix();
  assert.deepEqual(await p.statuses(), ["changed"]);
  assert.match(p.read("docs/index.md"), /a\.py#L2-L9/);
});

test("a repair in included Markdown leaves the include fresh, and accepts no other edit there", async () => {
  const p = await accepted({
    ...config({ compat: ["mkdocs"] }),
    ...page('--8<-- "parts/a.md"\n\nThe end of it:\n\n--8<-- "parts/a.md:3:5"'),
    "parts/a.md":
      "First.\n\nSecond.\n\n{% code_inc a.py#L1-L2 %}\n\n<!-- --8<-- [start:s] -->\nLast.\n<!-- --8<-- [end:s] -->\n",
    "a.py": "width = measure(1)\nheight = measure(2)\n",
  });
  p.edit("a.py", "width", `import os${"\n".repeat(9)}width`);
  await p.fix();
  assert.deepEqual(await p.statuses(), ["fresh", "fresh", "fresh"]);

  p.edit("a.py", "import os", "import sys\nimport os");
  p.edit("parts/a.md", "First.", "Other words.");
  await p.fix();
  assert.match(p.read("parts/a.md"), /#L11-L12/);
  assert.deepEqual(await p.statuses(), ["changed", "fresh", "fresh"]);
});

test("a range that cuts through a refreshed copy keeps the text that was accepted", async () => {
  for (const range of ["L4-L5", "L1-L4", "L5-L6"]) {
    const code = "width = measure(1)\nheight = measure(2)\n";
    const p = await accepted({
      ...page(`${FENCE}py file=../a.py\n${code}${FENCE}`),
      "docs/other.md": `# Other\n\nAbout it.\n{% code_inc docs/index.md#${range} %}\n`,
      "a.py": code,
    });
    const lock = p.read("mddoc.lock");
    p.write("a.py", "import os\nwide = measure(100)\nheight = measure(2000)\n");
    await p.fix();
    assert.match(p.read("docs/index.md"), /import os/);
    assert.equal(p.read("mddoc.lock"), lock, range);
  }
});
