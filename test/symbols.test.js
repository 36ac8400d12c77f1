import assert from "node:assert/strict";
import { test } from "node:test";
import { accepted, fixture, page, project } from "./support/project.js";

/** For each file of fixtures/languages, the lines that each name selects. */
const EXPECTED = {
  "cart.ts": {
    Cart: "3-17",
    "Cart.add": "8-12",
    add: "8-12",
    "Cart.#count": "6-6",
    size: "14-16",
    pad: "19-23",
    "Tax.rate": "26-26",
    rate: "26-26",
    "Size.Small": "30-30",
    "Line.price": "35-36",
  },
  "button.tsx": { Props: "1-1", Button: "3-6", Page: "8-10" },
  "cart.js": {
    Cart: "2-2",
    "Cart.add": "4-7",
    "api.load": "10-14",
    retries: "15-15",
    url: "12-12",
    empty: "18-18",
  },
  "cart.py": {
    RATE: "1-1",
    Cart: "4-24",
    limit: "6-7",
    "Cart.size": "9-12",
    get: "14-17",
    save: "19-24",
  },
  "cart.rs": {
    Cart: "2-7",
    "Cart.len": "10-14",
    "Cart::items": "6-6",
    "Cart.Display": "17-19",
    "Cart.Pointer.fmt": "22-22",
    "tax::RATE": "26-26",
    cart: "29-31",
  },
  "cart.go": {
    Small: "4-5",
    Cart: "9-12",
    "Cart.Items": "11-11",
    "Cart.Add": "14-17",
    "Saver.Save": "20-20",
  },
  "Cart.java": {
    Cart: "3-17",
    "Cart.Cart": "6-6",
    LIMIT: "4-4",
    add: "8-10,14-14",
    "Cart.Line": "16-16",
  },
  "Cart.cs": {
    Cart: "3-14",
    "Shop.Orders.Cart.Size": "7-9",
    "Cart.Total": "12-12",
    Money: "12-12",
  },
  "cart.c": {
    LIMIT: "1-1",
    cart_t: "3-7",
    cart: "3-7",
    "cart_t.on_add": "6-6",
    line: "9-11",
    cart_name: "15-20",
  },
  "cart.cpp": {
    Cart: "3-8",
    "shop::Cart::add": "10-13",
    "Cart.~Cart": "5-5",
    "Cart::operator==": "7-7",
    largest: "15-18",
  },
  "cart.rb": {
    "Shop::Cart": "2-18",
    LIMIT: "4-5",
    "Cart.build": "7-9",
    "Cart#build": "11-13",
    "empty?": "15-17",
  },
  "Cart.php": { Cart: "4-15", "Cart::LIMIT": "6-6", "Cart.$items": "7-7", "Cart.add": "9-14" },
  "deploy.sh": { TARGET: "2-2", "upload-site": "4-9", clean: "11-13" },
};

async function select(file, selectors) {
  const p = fixture("languages");
  p.write(
    "docs/index.md",
    selectors.map((selector) => `{% code_inc ${file}${selector} %}\n`).join("\n"),
  );
  return p.check();
}

for (const [file, names] of Object.entries(EXPECTED)) {
  test(`symbols in ${file} come whole`, async () => {
    const { references } = await select(
      file,
      Object.keys(names).map((name) => `#${name}`),
    );
    const found = references.map(({ target, lines }) => [
      target.slice(file.length + 1),
      lines.map((range) => range.join("-")).join(),
    ]);
    assert.deepEqual(Object.fromEntries(found), names);
  });
}

for (const [file, selector, snippet] of [
  ["cart.ts", "#add doc=false", '@logged()\nadd(item: T): void {\n  log("}");\n}'],
  ["cart.ts", "#add part=body", 'log("}");'],
  ["cart.ts", "#Cart part=signature doc=false", "@sealed\nexport class Cart<T>"],
  ["button.tsx", "#Page part=signature", "export default function Page()"],
  ["cart.js", "#Cart.add part=body", "this.items.push(item);"],
  ["cart.py", "#size doc=false", "@property\ndef size(self):\n    return len(self.items)"],
  ["cart.py", "#save part=signature", "async def save(\n    self,\n    path,\n):"],
  ["cart.py", "#save part=body", "# Not atomic.\nawait write(path)"],
  ["cart.rs", "#Cart.len doc=false part=signature", "#[inline]\npub fn len(&self) -> usize"],
  ["cart.go", "#Cart part=body", 'Items []T `json:"items"`'],
  ["cart.go", "#Saver part=body", "Save(path string) error"],
  ["cart.rb", "#empty? part=body", "items.none?"],
]) {
  test(`${file}${selector}`, async () =>
    assert.equal((await select(file, [selector])).references[0].snippet, snippet));
}

test("methods of two traits are ambiguous, and the choices are listed", async () => {
  const [problem] = (await select("cart.rs", ["#Cart.fmt"])).diagnostics;
  assert.deepEqual(
    [problem.code, problem.hint],
    ["ambiguous-symbol", "Choose one of: Cart.Display.fmt, Cart.Pointer.fmt."],
  );
});

const intact = {
  ts: "function intact() {\n  return 1;\n}",
  py: "def intact():\n    return 1",
  rs: "fn intact() -> u8 {\n    1\n}",
  go: "func intact() int {\n\treturn 1\n}",
  c: "int intact(void) {\n  return 1;\n}",
  rb: "def intact\n  1\nend",
};
for (const [extension, broken] of [
  ["ts", "function broken() {\n  const = ;\n}"],
  ["ts", "function broken() {\n  if (a) {\n    b();\n}"],
  ["ts", "function broken(a, {\n  return call(1, ;\n}"],
  ["ts", "const broken = [1, 2"],
  ["py", "def broken(:\n    pass"],
  ["py", "def broken():\n    call(1, 2"],
  ["rs", "fn broken( {\n    let = ;\n}"],
  ["go", "func broken() {\n\tif {\n}"],
  ["c", "int broken( {\n  return\n}"],
  ["rb", "def broken\n  call(1,\nend"],
]) {
  test(`a symbol survives beside ${JSON.stringify(broken)}`, async () => {
    const code = intact[extension];
    const p = project({
      ...page(`{% code_inc a.${extension}#intact %}\n\n{% code_inc b.${extension}#intact %}`),
      [`a.${extension}`]: `${code}\n\n${broken}\n`,
      [`b.${extension}`]: `${broken}\n\n${code}\n`,
    });
    assert.deepEqual(await p.snippets(), [code, code]);
  });
}

/** `«` and `»` mark the code that the selector must give. */
for (const [file, selector, marked] of [
  ["a.rb", "#USAGE", "«USAGE = <<~TEXT.strip # help\n  tool --force\nTEXT»\nB = 1"],
  ["a.rb", "#BOTH", "«BOTH = [<<A, <<B]\none\nA\ntwo\nB»\nD = <<E\nE"],
  ["a.rb", "#A.<=>", "class A\n«def <=>(other)\n  0\nend»\nend"],
  ["a.rb", "#B", "A = <<X\none\nX\n«B = 1»\nC = <<Y\nY"],
  ["a.rb", "#f", "«def f\n  run <<SQL\n  end\nSQL\nend»\ng"],
  ["a.rb", ' text="SELECT"', "a\n«run(<<~SQL)\n  SELECT 1\nSQL»\nb"],
  ["a.h", "#add", "int a;\n«/* Adds. */\nSHOP_API(int) add(cart *c);»\nint b;"],
  ["a.h", "#add doc=false", "/* Adds. */\n«SHOP_EXPORT Status add(Cart* c);»"],
  ["a.h", "#add", "«ZEXTERN int ZEXPORT add OF((cart c));»\nint b;"],
  [
    "a.h",
    "#add",
    "BEGIN_DECLS\n«SHOP_EXPORT\nextern BOOL WINAPI add(_In_ int n) __wur;»\nEND_DECLS",
  ],
  ["a.h", "#Cart_Type", "«PyAPI_DATA(PyTypeObject) Cart_Type;»"],
  ["a.h", "#MD5", "«SHOP_API int MD5(int n);»"],
  ["a.h", "#on_add", "«typedef uLong (CALLBACK *on_add)(int n);»"],
  ["a.h", ' text="SHOP_API"', "int a;\n«SHOP_API int add(\n  int n);»"],
  ["a.h", "#Cart", "«class SHOP_EXPORT Cart final : public Base {\n  int n;\n};»\nint b;"],
  ["a.h", "#Cart.n", "class API Cart {\n  Q_OBJECT\n  «Count n GUARDED_BY(mutex);»\n};"],
  ["a.h", "#Cart.Cart", "class Cart {\n«CONSTEXPR Cart(int n) : n_{n} {}»\nint n_;\n};"],
  ["a.h", "#Cart.operatorbool", "struct Cart {\n«operator bool() const;»\n};"],
  [
    "a.cc",
    "#Cart.size",
    "class Cart {\n  Cart()\n    :\n#if A\n    a(1),\n#endif\n    b(2) {}\n«int size();»\n};",
  ],
  ["a.cc", "#Cart.~Cart", "«Cart::~Cart() = default;»"],
  ["a.cc", "#f", "«void f() {\n  TRY {\n    g();\n  }\n  CATCH(...) {}\n  h();\n}»\nint b;"],
  [
    "a.c",
    "#f",
    "«int f(int n) {\n#if A\n  if (n) {\n#else\n  if (!n) {\n#endif\n  }\n}»\nint g() {}",
  ],
  ["a.c", "#other", "#if A\nint one();\n#else\n«int other();»\n#endif"],
  ["a.c", "#wide", "#if A\nint narrow(void)\n#else\n«int wide;»\nint b(void)\n#endif\n{}"],
  ["a.c", "#twice", "«int twice(n)\n  int n;\n{\n  return 2 * n;\n}»"],
  ["a.cs", "#B", "interface I {\n  void A()\n#if X\n  { }\n#else\n  ;\n#endif\n«void B();»\n}"],
  [
    "a.vue",
    "#save",
    '<!-- <script>function save() {}</script> -->\n<script lang="ts" generic="T extends A<B>">\n«function save(): void {}»\n</script>',
  ],
  ["a.vue", "#b", "<script>\nlet a\n</script>\n<script setup>\n«const b = <p>hi</p>»\n</script>"],
  ["a.vue", ' text="<p"', "<template>\n«<p>one»\ntwo</p>\n</template>\n<script>\nlet a\n</script>"],
  ["a.svelte", ' text="$props"', "<script>\n«let {\n  a,\n} = $props();»\n</script>\n<p>{a}</p>"],
  ["a.astro", "#Props", "---\n«interface Props {\n  a: string;\n}»\n---\n<p>{a}</p>"],
  ["a.astro", "#Menu", '<script src="a.js" />\n<p />\n<script>\n«class Menu {}»\n</script>'],
]) {
  test(`${file}${selector} in ${JSON.stringify(marked.slice(0, 50))}`, async () => {
    const p = project({
      ...page(`{% code_inc ${file}${selector} %}`),
      [file]: `${marked.replace(/[«»]/g, "")}\n`,
    });
    assert.deepEqual(await p.snippets(), [/«([^]*)»/.exec(marked)[1]]);
  });
}

test("in a component, scripts are compared by meaning and markup by its lines", async () => {
  const p = await accepted({
    ...page("{% code_inc a.vue#save %}\n\n{% code_inc a.vue %}"),
    "a.vue": "<p>Hi</p>\n<script>\nfunction save() { send('a') }\n</script>\n",
  });
  p.edit("a.vue", "{ send('a') }", '{\n  send("a"); // Now.\n}');
  assert.deepEqual(await p.statuses(), ["fresh", "fresh"]);
  p.edit("a.vue", "Hi", "Bye");
  assert.deepEqual(await p.statuses(), ["fresh", "changed"]);
  p.edit("a.vue", '"a"', '"b"');
  assert.deepEqual(await p.statuses(), ["changed", "changed"]);
});

test("a declaration in a comment is not found, even in a file with a syntax error", async () => {
  const p = project({
    ...page("{% code_inc a.ts#old %}"),
    "a.ts": "/*\nfunction old() {}\n*/\nconst = ;\n",
  });
  assert.deepEqual(await p.statuses(), ["missing"]);
});
