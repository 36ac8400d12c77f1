import assert from "node:assert/strict";
import { test } from "node:test";
import { codes, FENCE, page, project } from "./support/project.js";

const source = { "src/a.ts": "export function go() {\n  return 1;\n}\n" };
const go = source["src/a.ts"].trimEnd();

for (const body of [
  "{%code_inc src/a.ts#go%}",
  "{% code_inc\n   ../src/a.ts#go\n   title='A %} b' %}",
  "{% code_inc src\\a.ts#go %}",
  "{% code_inc “src/a.ts#go” title=“A b” %}",
  '{%code_inc "src": "src/a.ts", "ref": { "line": "1-3" } %}',
  '{%code_inc "src": "./src/a.ts", "ref": { "symbol": "go" }, %}',
  '{%code_inc "src": "src\\a.ts", "ref": { "from": "export", "to": "}" } %}',
  "{%code_inc “src”: “src/a.ts” %}",
  '> - {%code_inc\n>     "src": "src/a.ts",\n>     "ref": { "text": "go(" }\n>   %}',
  "Text above.\n{% code_inc src/a.ts %}\nText below.",
  "Text {% code_inc src/a.ts %} in a sentence.",
  `${FENCE}ts file=src/a.ts#L1-L3 showLineNumbers\n${FENCE}`,
  `~~~ file=<rootDir>/src/a.ts\n~~~`,
]) {
  test(`reads and shows ${JSON.stringify(body)}`, async () => {
    const p = project({ ...page(body), ...source });
    const { references, diagnostics } = await p.build();
    assert.deepEqual([references.map(({ snippet }) => snippet), diagnostics], [[go], []]);
    assert.ok(p.text().includes(go));
    assert.doesNotMatch(p.html(), /<p>((?!<\/p>).)*<figure/s);
  });
}

test("links, link definitions and inline directives are references, each with its own place", async () => {
  const p = project({
    ...page(
      'See [a](../src/a.ts#go "t"), [b][x] and {% code_ref src/a.ts#L2 %}, not [c](../src/a.ts).\n\n[x]: </src/a.ts#L1>',
    ),
    ...source,
  });
  const { references } = await p.check();
  assert.deepEqual(
    references.map(({ line, column, target }) => [line, column, target]),
    [
      [3, 5, "src/a.ts#go"],
      [3, 30, "src/a.ts#L1"],
      [3, 41, "src/a.ts#L2"],
    ],
  );
});

test("a name is defined once and reused on any page", async () => {
  const p = project({
    ...page('{% code_inc name=go part=body %}\n\n{%code_ref "name": "go" %}'),
    "docs/z.md": "{% code_inc src/a.ts#go name=go %}",
    ...source,
  });
  assert.deepEqual(await p.snippets(), ["return 1;", go, go]);
});

test("directives in code and comments, and other tags, stay text", async () => {
  const p = project(
    page(
      `\`{% code_inc a %}\` \\{% code_inc b %} {% raw %}\n\n<!-- {% code_inc c %} -->\n\n~~~\n{% code_inc d %}\n~~~`,
    ),
  );
  const report = await p.build();
  assert.deepEqual([report.references, report.diagnostics], [[], []]);
  assert.match(p.text(), /code_inc a %\} \{% code_inc b %\} \{% raw %\}\s+\{% code_inc d/);
});

test("one run reports every kind of bad input, each at its place and on the page", async () => {
  const body = [
    "{% code_inc src/b.ts %}",
    '{%code_inc\n  "src": "src/a.ts"\n  "ref": {}\n%}',
    "{% code_inc src/a.ts",
    "{% code_inc src/a.ts hilight=2 %}",
    "{% code_inc src/a.ts highlight=x %}",
    "{% code_include src/a.ts %}",
    "{% code_inc %}",
    "{% code_inc name=nobody %}",
    '{% code_inc src/a.ts to="x" %}',
    `${FENCE}ts file=src/a.ts titel=x part=head\n${FENCE}`,
    "<details>\n{% code_inc src/a.ts %}\n</details>",
  ];
  const p = project({
    ...page(body.join("\n\n")),
    "docs/z.md": "---\ntitle: a\norder: [\n---\n",
    ...source,
  });
  const report = await p.build();
  assert.deepEqual(
    report.diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`),
    [
      "missing-file 3:1",
      "bad-json 7:3",
      "unclosed-directive 10:1",
      "unknown-option 12:22",
      "bad-option 14:22",
      "unknown-directive 16:1",
      "bad-directive 18:1",
      "unknown-name 20:1",
      "bad-option 22:22",
      "unknown-option 24:21",
      "bad-option 24:29",
      "bad-directive 28:1",
      "bad-front-matter 3:8",
    ],
  );
  assert.ok(report.diagnostics.every(({ hint, frame }) => hint && frame));
  assert.equal(p.text().split("Broken reference.").length - 1, 10);
});

test("an unclosed directive does not swallow the next", async () => {
  const report = await project({
    ...page("{% code_inc src/a.ts\n{% code_inc src/a.ts#go %}"),
    ...source,
  }).check();
  assert.deepEqual(
    [codes(report), report.references.map(({ line }) => line)],
    [["unclosed-directive"], [4]],
  );
});

test("two targets for one name are an error", async () => {
  const p = project({
    ...page("{% code_ref src/a.ts name=x %}\n\n{% code_ref src/a.ts#go name=x %}"),
    ...source,
  });
  assert.deepEqual(codes(await p.check()), ["duplicate-name"]);
});

test("a highlight past the end of its snippet warns", async () => {
  const report = await project({
    ...page("{% code_inc src/a.ts#L2 highlight=2 %}"),
    ...source,
  }).check();
  assert.deepEqual([codes(report), report.ok], [["bad-option"], true]);
});
