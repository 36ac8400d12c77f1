import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import * as prettier from "prettier";
import { accepted, config, page, project, REPOSITORY } from "./support/project.js";

const inClass = (...members) => `class A {\n  ${members.join("\n\n  ")}\n}`;
const ONE = "/** One. */\n  int f(int a) { return a; }";
const TWO = "int f(int a, int b) {\n    return a + b;\n  }";
const OTHER = "void g() {}";

const FRESH = [
  ["A.java#A.f", inClass(ONE, TWO), inClass(TWO, ONE)],
  ["A.java#A.f", inClass(ONE, TWO, OTHER), inClass(ONE, OTHER, TWO)],
  ["A.java#f", inClass(ONE, OTHER, TWO), inClass(TWO.replace(/\s+/g, " "), OTHER, ONE)],
  ["A.java#A.f part=signature", inClass(ONE, TWO), inClass(TWO, ONE)],
  ["A.java#A.A", inClass("A() {}", "A(int a) {}"), inClass("A(int a) {}", "A() {}")],
  ["A.cs#A.f", inClass(ONE, TWO), inClass(TWO, ONE)],
  ["a.js#a", "const a = f()\n;(b).c()", "const a = f();\n(b).c();"],
  [
    "a.ts",
    "const a = { 'b': 1.50, c: (x) => new D };",
    "const a = {\n  b: 1.5,\n  c: x => new D(), // why\n}",
  ],
  [
    "a.ts",
    "type A = B | C; interface D { a: 1, b: 2 }",
    "type A =\n  | B\n  | C\ninterface D {\n  a: 1;\n  b: 2;\n}",
  ],
  ["a.js", "a = 'it\\'s';\n[1].map(f);", 'a = "it\'s"\n;[1].map(f)'],
  [
    "a.tsx",
    "const a = <p id='x'>One <b>two</b> three</p>;",
    'const a = (\n  <p id="x">\n    One{" "}\n    <b>two</b>{" "}\n    three\n  </p>\n);',
  ],
  [
    "a.ts#A.f",
    "class A {\n  f() {\n    return `\n  x`;\n  }\n}",
    "class A {\n\tf() {\n\t\treturn `\n  x`\n\t}\n}",
  ],
  [
    "a.py",
    "from a import b, c\ndef f(x):\n  '''Doc\n  more'''\n  return x, u'a'",
    'from a import (\n    b,\n    c,\n)\n\n\ndef f(\n    x,\n):\n    """Doc\n    more\n    """\n    return (x, "a")  # why',
  ],
  [
    "a.py#A.f",
    "class A:\n  def f(self):\n    return 1\n  x = 1",
    "class A:\n    def f(self):\n        return 1\n    x = 1",
  ],
  [
    "a.rs",
    "fn f() { match a { A => 1, B => vec![x] } }",
    "/// Doc.\nfn f() {\n    match a {\n        A => {\n            1\n        }\n        B => vec![\n            x,\n        ],\n    }\n}",
  ],
  [
    "a.go",
    "package a\nfunc f() { g(1, 2); h() }",
    "package a\n\nfunc f() {\n\tg(\n\t\t1,\n\t\t2,\n\t)\n\th()\n}",
  ],
  [
    "A.java",
    "class A { int[] a = {1, 2}; }",
    "class A\n{\n  /** Doc. */\n  int[] a = {\n    1,\n    2,\n  };\n}",
  ],
  ["a.rb", "def f; puts 'a'; end", 'def f\n  # Why.\n  puts "a"\nend'],
  ["a.sh", "if a; then b; fi", "if a\nthen\n  b # why\nfi"],
  ["a.css", "a{color:red}", "a {\n  color: red;\n}"],
  ["a.json", '{"a":[1,2]}', '{\n  "a": [\n    1,\n    2\n  ]\n}'],
  ["a.yml", "a:\n  - 'x'\nb: {c: 1}", '# Why.\na:\n- "x"\nb:\n    c: 1'],
  ["a.kt", "fun f(a: Int) = g(a, 1)", "fun f(\n    a: Int,\n) = g(a, 1) // why"],
  [
    "a.js#L2-L3",
    "function f() {\n  if (a) {\n    b('x');\n  }\n}",
    'function f() {\n\tif (a) { // why\n\t\tb("x")\n\t}\n}',
  ],
];

const CHANGED = [
  ["A.java#A.f", inClass(ONE, TWO), inClass(TWO, ONE.replace("a;", "-a;"))],
  ["A.java#A.f", inClass(ONE, TWO), inClass(TWO, "void f() {}", ONE)],
  ["A.java#A.f", inClass(ONE, TWO), inClass(TWO)],
  ["A.java#A.f", inClass(ONE, TWO), inClass(`@Deprecated ${TWO}`, ONE)],
  [
    "A.java#A.f part=body",
    inClass("void f(int a) { x(); }", "void f(long a) { y(); }"),
    inClass("void f(int a) { y(); }", "void f(long a) { x(); }"),
  ],
  // TypeScript takes the first overload that fits.
  [
    "a.ts#f",
    "declare function f(a: any): 1;\ndeclare function f(a: 0): 2;",
    "declare function f(a: 0): 2;\ndeclare function f(a: any): 1;",
  ],
  ["a.js#L1", "if (ready && willing)\ngo()", "if (ready && willing);\ngo()"],
  ["a.js", "function f() { return a }", "function f() { return\na }"],
  ["a.js", "a;\n(b)", "a\n(b)"],
  ["a.js", "if (a) b();", "if (a); b();"],
  ["a.js", "for (a;;) {}", "for (;a;) {}"],
  ["a.js", "x = [a,];", "x = [a,,];"],
  ["a.js", "x = (a + b) * c;", "x = a + b * c;"],
  ["a.js", "x = (a?.b).c;", "x = a?.b.c;"],
  ["a.js", "x = `a b`;", "x = `a  b`;"],
  ["a.js", "x = '// a';", "x = '// b';"],
  ["a.js", "x = /a b/;", "x = /a  b/;"],
  ["a.js", "x = 'a';", "x = a;"],
  ["a.js", "x = '';", "x = ' ';"],
  ["a.js", "x = '${a}';", "x = `${a}`;"],
  ["a.tsx", "x = <p>a <b/></p>;", "x = <p>a\n<b/></p>;"],
  ["a.py", "x = (a,)", "x = (a)"],
  ["a.py", "x = f'{a: d}'", "x = f'{a:d}'"],
  ["a.py", "x = a[1,]", "x = a[1]"],
  ["a.py", "x = '{a}'", "x = f'{a}'"],
  ["a.py", 'def f():\n    """Old."""', 'def f():\n    """New."""'],
  ["a.py", 'x = """a\n  b"""', 'x = """a\n    b"""'],
  ["a.rs", "fn f() { a }", "fn f() { a; }"],
  ["a.rs", "type A = (u8,);", "type A = (u8);"],
  ["a.go", "package a\n//go:embed a\nvar x string", "package a\n//go:embed b\nvar x string"],
  ["a.c", "#define A(x) x", "#define A (x) x"],
  ["a.c", "char a = 'a';", 'char a = "a";'],
  ["a.rb", "x = '#{a}'", 'x = "#{a}"'],
  ["a.php", "<?php echo '$a';", '<?php echo "$a";'],
  ["a.sh", "echo '$a'", 'echo "$a"'],
  ["a.sh", "a b", "a\nb"],
  ["a.sh", "a=1", "a =1"],
  ["a.sh", "cat <<E\n a\nE", "cat <<E\n  a\nE"],
  ["a.css", "a .b { top: 0 }", "a.b { top: 0 }"],
  ["a.yml", "a:\n  b: 1\n  c: 2", "a:\n  b: 1\nc: 2"],
  ["a.yml", "a: '1'", "a: 1"],
  ["a.yml", "a: 'no'", "a: no"],
  ["a.txt", "a b", "a  b"],
  ["a.js#L1", "// The old licence text.\na();", "// The new licence text.\na();"],
];

for (const [status, cases] of Object.entries({ fresh: FRESH, changed: CHANGED })) {
  for (const [target, before, after] of cases) {
    test(`${status}: ${target} ${JSON.stringify(before)} to ${JSON.stringify(after)}`, async () => {
      const [file] = target.split("#");
      const p = await accepted({ ...page(`{% code_inc ${target} %}`), [file]: `${before}\n` });
      p.write(file, `${after}\n`);
      assert.deepEqual(await p.statuses(), [status]);
    });
  }
}

test("config can make comments count, though not their layout", async () => {
  const p = await accepted({
    ...page("{% code_inc a.js#f %}"),
    ...config({ commentsCount: true }),
    "a.js": "// One.\nfunction f() {}\n",
  });
  p.write("a.js", "//   One.\nfunction f() {\n}\n");
  assert.deepEqual(await p.statuses(), ["fresh"]);
  p.edit("a.js", "One", "Two");
  assert.deepEqual(await p.statuses(), ["changed"]);
});

test("Prettier with other settings, run over mddoc's own source, makes no symbol stale", async () => {
  const folder = path.join(REPOSITORY, "src");
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const sources = Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
  );
  const targets = names.flatMap((name) =>
    [
      ...sources[name].matchAll(
        /^(?:export )?(?:async )?(?:function|class|interface|type|const) (\w+)/gm,
      ),
    ].map((match) => `${name}#${match[1]}`),
  );
  const p = project({
    ...sources,
    ...page(targets.map((target) => `{% code_ref ${target} %}`).join("\n")),
  });
  assert.ok((await p.accept()).accepted.length > 500);

  const style = {
    parser: "typescript",
    printWidth: 50,
    useTabs: true,
    semi: false,
    singleQuote: true,
    trailingComma: "none",
    arrowParens: "avoid",
    bracketSpacing: false,
    quoteProps: "consistent",
  };
  for (const name of names) p.write(name, await prettier.format(sources[name], style));
  assert.deepEqual(
    (await p.check()).references
      .filter(({ status }) => status !== "fresh")
      .map(({ target }) => target),
    [],
  );
});
