import assert from "node:assert/strict";
import { test } from "node:test";
import { accepted, codes, config, FENCE } from "./support/project.js";

const text = (...pairs) =>
  pairs.map(([prose, target]) => `${prose}\n\n{% code_inc ${target} %}\n`).join("\n");
const two =
  'export function a(n) {\n  return retry(n, "alpha");\n}\nexport function b(m) {\n  return wait(m, "beta", true);\n}\n';
const gamma = 'export function c() {\n  return "gamma";\n}\n';
const tries = (count) => `export function a(n = ${count}) {\n  return retry(n, "alpha");\n}\n`;
const PAGE = "docs/index.md";
const targets = async (p) =>
  (await p.check()).references.map(({ target, status }) => `${target} ${status}`);

test("a new paragraph does not inherit another's record", async () => {
  const p = await accepted({ [PAGE]: text(["About a.", "x.js#L1-L3"]), "x.js": two });
  p.write("x.js", gamma + two);
  p.write(PAGE, text(["About c.", "x.js#L1-L3"], ["About a.", "x.js#L1-L3"]));
  await p.fix();
  assert.deepEqual(await targets(p), ["x.js#L1-L3 new", "x.js#L4-L6 fresh"]);
});

for (const [name, pairs] of Object.entries({
  "that replaces it, and names the code that it shows": [["Here is `gamma`.", "x.js#L1-L3"]],
  "that repeats it word for word": [
    ["For example:", "x.js#L1-L3"],
    ["For example:", "x.js#L1-L3"],
  ],
})) {
  test(`a paragraph's record directs no repair of another ${name}`, async () => {
    const p = await accepted({ [PAGE]: text(["For example:", "x.js#L1-L3"]), "x.js": two });
    p.write("x.js", gamma + two);
    p.write(PAGE, text(...pairs));
    await p.fix();
    assert.deepEqual(
      await targets(p),
      pairs.map(() => "x.js#L1-L3 missing"),
    );
  });
}

for (const [first, second] of [
  ["About a.", "About b."],
  ["", ""],
]) {
  test(`ranges that are corrected by hand stay, with${first ? "" : "out"} prose`, async () => {
    const p = await accepted({
      [PAGE]: text([first, "x.js#L1-L3"], [second, "x.js#L4-L6"]),
      "x.js": two,
    });
    p.write("x.js", gamma + two);
    p.write(PAGE, text([first, "x.js#L4-L6"], [second, "x.js#L7-L9"]));
    await p.fix();
    assert.deepEqual(await targets(p), ["x.js#L4-L6 fresh", "x.js#L7-L9 fresh"]);
  });
}

test("a reference that is pointed at other code is not pointed back, and one that shows less is new", async () => {
  const p = await accepted({
    [PAGE]: text(["One.", "x.js#L1-L3"], ["Two.", "x.js#b"]),
    "x.js": two,
  });
  p.write(PAGE, text(["One.", "x.js#L4-L6"], ["Two.", "x.js#b part=body"]));
  await p.fix();
  await p.fix();
  assert.deepEqual(await targets(p), ["x.js#L4-L6 changed", 'x.js#b part="body" new']);
});

const undone = (from, to, command) => async (p) => {
  const before = p.read(PAGE);
  p.write(PAGE, before.replace(from, to));
  assert.notEqual(p.read(PAGE), before);
  await command(p);
  p.write(PAGE, before);
};
for (const [name, edit] of Object.entries({
  "new wording": (p) => p.edit(PAGE, "It tries three times.", "Something else entirely."),
  "a paragraph put between": (p) => p.edit(PAGE, "times.\n", "times.\n\nSee here:\n"),
  "a path corrected by hand": (p) => (
    p.move("x.js", "z.js"),
    p.edit(PAGE, "x.js", "z.js"),
    p.fix()
  ),
  "a new option": (p) => p.edit(PAGE, "#a ", "#a doc=false "),
  "another kind of selector": (p) => p.edit(PAGE, "#a ", "#L1-L3 "),
  "a new name for the page": (p) => p.move(PAGE, "docs/guide/b.md"),
  "a move to another page": (p) => (p.write("docs/b.md", p.read(PAGE)), p.write(PAGE, "# Empty\n")),
  "fix on a mistyped path": undone("x.js", "xx.js", (p) => p.fix()),
  "accept on a page with a mistyped path": undone(
    "three times.\n\n{% code_inc x.js#a",
    "\n\n{% code_inc no.js",
    (p) => p.accept(),
  ),
  "fix on an unclosed fence": undone("It", `${FENCE}\nIt`, (p) => p.fix()),
  "accept on an unclosed fence": undone("It", `${FENCE}\nIt`, (p) => p.accept()),
  "accept on a fence that the next block's end closes": undone(
    /It[^]*/g,
    `${FENCE}js\n$&\n${FENCE}js\nb();\n${FENCE}\n`,
    (p) => p.accept(),
  ),
  "accept on an unclosed comment": undone("It", "<!--\nIt", (p) => p.accept()),
  "accept of another page": undone("It", `${FENCE}\nIt`, (p) =>
    p.accept({ paths: ["docs/other.md"] }),
  ),
})) {
  test(`a change to the code is remembered through ${name}`, async () => {
    const p = await accepted({
      [PAGE]: text(["It tries three times.", "x.js#a"]),
      "docs/other.md": "{% code_inc y.js %}\n",
      "x.js": tries(3),
      "y.js": "y();\n",
    });
    p.write("x.js", tries(9));
    await edit(p);
    assert.deepEqual(await p.statuses(), ["changed", "fresh"]);
  });
}

test("accept names the unclosed fence for which it keeps records, also in an included file", async () => {
  const p = await accepted({
    ...config({ compat: ["mdbook"] }),
    [PAGE]: `{{#include ../part.md}}\n\n${text(["Then:", "x.js#a frozen"])}`,
    "part.md": `Run:\n\n${FENCE}sh\nmake\n${FENCE}\n`,
    "x.js": tries(3),
  });
  p.write("x.js", tries(9));
  p.edit("part.md", `make\n${FENCE}`, "make");
  const { pruned, diagnostics } = await p.accept();
  assert.equal(pruned, 0);
  assert.deepEqual(
    diagnostics.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`),
    ["warning cannot-accept part.md:3"],
  );
  p.edit("part.md", "make", `make\n${FENCE}`);
  assert.equal((await p.snippets()).at(-1), tries(3).trim());
});

test("a reference that becomes an example in a closed fence loses its record", async () => {
  const inner = `${FENCE}js\n<!--\n{% code_inc x.js#a %}\n${FENCE}`;
  for (const example of [
    `\`${FENCE}md\n${inner}\n\`${FENCE}\n`,
    `${FENCE}md\n${inner.replace(/^/gm, "    ")}\n${FENCE}\n`,
  ]) {
    const p = await accepted({ [PAGE]: text(["Write:", "x.js#a"]), "x.js": tries(3) });
    p.write(PAGE, example);
    const { pruned, diagnostics } = await p.accept();
    assert.deepEqual([pruned, diagnostics], [1, []]);
  }
});

test("frozen references keep their own code, also when their file is renamed", async () => {
  const p = await accepted({ [PAGE]: text(["Then:", "x.js#a frozen"]), "x.js": tries(3) });
  p.write("x.js", tries(9));
  p.write(PAGE, text(["Now:", "x.js#a frozen"], ["Then:", "x.js#a frozen"]));
  await p.accept();
  p.remove("x.js");
  p.write("z.js", tries(1));
  p.edit(PAGE, "x.js", "z.js");
  assert.deepEqual(await p.snippets(), [tries(9).trim(), tries(3).trim()]);
});

const long = (top, bottom) => `start(${top});\n${"step();\n".repeat(8)}end(${bottom});\n`;

/** Each branch edits one end of a file, adds pages and accepts. Git merges the code, and cannot merge the lock. */
async function conflicted(style, ...flags) {
  const p = await accepted({ [PAGE]: text(["Prose.", "x.js"]), "x.js": long(0, 0) });
  p.commit();
  const work = async (side, code) => {
    const names = Array.from({ length: 20 }, (_, index) => side + index);
    p.write("x.js", code);
    p.write(`${side}.txt`, names.join("\n"));
    p.write(
      `docs/${side}.md`,
      text(...names.map((name, index) => [name, `${side}.txt#L${index + 1}`])),
    );
    await p.accept();
    p.commit();
  };
  p.git("checkout", "-qb", "side");
  await work("left", long(1, 0));
  p.git("checkout", "-q", "main");
  await work("right", long(0, 1));
  const merge = () =>
    p.git("-c", `merge.conflictStyle=${style}`, "merge", ...flags, "side", "-m", "merge");
  if (flags.length > 0) merge();
  else assert.throws(merge);
  await assert.rejects(p.check(), ({ diagnostics: [{ hint }] }) => /mddoc fix$/.test(hint));
  return p;
}

for (const style of ["merge", "diff3", "zdiff3"]) {
  test(`fix resolves a lock with conflicts in the style ${style}, and only what one side accepted is fresh`, async () => {
    const p = await conflicted(style);
    const lock = p.read("mddoc.lock");
    for (const [code, status] of [
      [long(1, 1), "changed"],
      [long(1, 0), "fresh"],
      [long(0, 1), "fresh"],
    ]) {
      p.write("mddoc.lock", lock);
      p.write("x.js", code);
      assert.deepEqual(codes(await p.fix()), []);
      assert.deepEqual(await p.statuses(), [status, ...Array(40).fill("fresh")]);
    }
  });
}

test("a record that a merge has blended without a conflict is not fresh", async () => {
  const p = await conflicted("merge", "-Xours");
  await p.fix();
  assert.equal((await p.statuses())[0], "changed");
});
