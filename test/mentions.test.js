import assert from "node:assert/strict";
import { test } from "node:test";
import { accepted, page, project } from "./support/project.js";

const code = (target) => `\n\n{% code_inc ${target} %}\n\n`;
const TWO = "function a(timeout) {}\nfunction b(timeout, url) {}\n";

for (const [title, text, before, after, stale] of [
  [
    "a name is reported once",
    `\`timeout\`, \`a(timeout)\`${code("x.js#a")}${code("x.js#b")}`,
    TWO,
    TWO.replaceAll("timeout", "t"),
    ["timeout"],
  ],
  [
    "other code of the paragraph has it",
    `\`timeout\`${code("x.js#a")}${code("x.js#b")}`,
    TWO,
    TWO.replace("timeout", "t"),
    [],
  ],
  [
    "another paragraph's code is no excuse",
    `\`timeout\`${code("x.js#a")}Then.${code("x.js#b")}`,
    TWO,
    TWO.replace("timeout", "t"),
    ["timeout"],
  ],
  [
    "the text is about the listing above too",
    `First.${code("x.js#b")}\`url\`, \`timeout\`${code("x.js#a")}`,
    TWO,
    TWO.replace("timeout", "t"),
    [],
  ],
  [
    "the listing above is found across line 10",
    `Intro.${code("x.js#a")}Next.${code("x.js#b")}\`url\`, \`timeout\`${code("x.js#a")}`,
    TWO,
    TWO.replace("timeout", "t"),
    [],
  ],
  [
    "an example makes up its names",
    `In \`for x in y\`, \`x\` is bound.${code("x.js")}`,
    "let [x, y] = p;\n",
    "let [u, v] = p;\n",
    [],
  ],
  [
    "an example means what it calls",
    `\`const reply = send(address)\`${code("x.js")}`,
    "function send(reply) {}\n",
    "function post() {}\n",
    ["send"],
  ],
  [
    "a flag grew a suffix",
    `\`tool --dry-run\`${code("x.js")}`,
    'f("--dry-run");\n',
    'f("--dry-run-only");\n',
    ["--dry-run"],
  ],
  [
    "a flag is declared without dashes",
    `\`--force\`${code("x.js")}`,
    'f("force");\n',
    'f("yes");\n',
    ["force"],
  ],
  ["a number grew a fraction", `\`5\` seconds${code("x.js")}`, "wait(5);\n", "wait(5.5);\n", ["5"]],
  [
    "a comment does not keep a name alive",
    `\`old\`${code("x.js")}`,
    "old();\n",
    "fresh(); // old\n",
    ["old"],
  ],
]) {
  test(`stale mentions: ${title}`, async () => {
    const p = await accepted({ ...page(text), "x.js": before });
    p.write("x.js", after);
    const { diagnostics } = await p.check();
    const named = diagnostics.filter(({ code }) => code === "stale-mention");
    assert.deepEqual(
      named.map(({ message }) => message.split("`")[1]),
      stale,
    );
    assert.ok(diagnostics.some(({ code }) => code === "changed"));
  });
}

test("stale mentions: text above a program's output may be about the program", async () => {
  const p = await accepted({
    ...page(`First.${code("x.js")}\`timeout\` gives:${code("out.txt")}`),
    "x.js": TWO,
    "out.txt": "error: timeout\n",
  });
  p.write("out.txt", "done\n");
  assert.deepEqual(
    (await p.check()).diagnostics.map(({ code }) => code),
    ["changed"],
  );
});

test("the text report leads with stale mentions, and gives a flood of changes a line each", async () => {
  const names = Array.from({ length: 21 }, (_, index) => `f${index}`);
  const p = await accepted({
    ...page(
      `${names.map((name) => `Text.${code(`x.js#${name}`)}`).join("")}\`old\`${code("y.js")}`,
    ),
    "x.js": names.map((name) => `const ${name} = "one";\n`).join(""),
    "y.js": "old();\n",
  });
  p.edit("x.js", "one", "two");
  p.edit("y.js", "old", "fresh");
  const { stdout } = p.cli(["check"]);
  assert.match(stdout, /^error\[stale-mention\][^]*- old\(\)[^]*22 references has changed/);
  assert.equal(stdout.match(/^error\[changed\] .*has changed since/gm).length, 22);
  assert.doesNotMatch(stdout, /"two"/);
  assert.match(p.cli(["check", "--verbose"]).stdout, /\+ const f20 = "two"/);
});

test("the text report keeps errors in the order of the page", () => {
  const targets = Array.from({ length: 12 }, (_, index) =>
    index === 1 ? "no.js" : `x.js#f${index}`,
  );
  const p = project({
    ...page(targets.map((target) => `{% code_inc ${target} %}`).join("\n")),
    "x.js": TWO,
  });
  const lines = p.cli(["check"]).stdout.match(/(?<=^error\S* docs\/index\.md:)\d+/gm);
  assert.deepEqual(
    lines.map(Number),
    targets.map((_, index) => index + 3),
  );
});
