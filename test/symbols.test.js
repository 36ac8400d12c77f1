import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, page, project } from "./support/project.js";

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
