import assert from "node:assert/strict";
import { test } from "node:test";
import { openEditor } from "./support/editor.js";
import { accepted, codes, config, FENCE, page } from "./support/project.js";

const PAGE = "docs/index.md";
const HTTP = "src/http.js";
const SEND = "export function send(url, retries = 3) {\n  return request(url, retries);\n}\n";
const QUEUE =
  "/** Holds requests. */\nexport class Queue {\n  drain() {\n    return this.items.splice(0);\n  }\n}\n";
const THREE_LINES = "import a from 'a';\nimport b from 'b';\nimport c from 'c';\n";

async function editing(t, body, files) {
  const p = await accepted({ ...page(body), [HTTP]: SEND + QUEUE, ...files });
  return [await openEditor(t, p), p];
}

test("a repair leaves the page and the lock as `mddoc fix` would", async (t) => {
  const body = `A.\n\n{% code_inc ${HTTP}#L1-L3 name=s %}\n\nB.\n\n{% code_ref ${HTTP}#L5-L9 %}`;
  const [editor, p] = await editing(t, body, { "docs/b.md": "C.\n\n{% code_ref name=s %}\n" });
  editor.type(HTTP, THREE_LINES + SEND + QUEUE);
  await editor.take(PAGE, "L1-L3", "Repair all 2 references");
  await editor.shows(PAGE);
  p.write(HTTP, editor.text(HTTP));
  await p.fix();
  assert.match(p.read(PAGE), /L4-L6/);
  assert.equal(editor.text(PAGE), p.read(PAGE));
  assert.equal(editor.text("mddoc.lock"), p.read("mddoc.lock"));
});

test("one repair leaves the others, unless it takes the lines of one", async (t) => {
  const tags = ["L1-L3", "L4-L6", "L5-L9"].map((lines) => `A.\n\n{% code_ref ${HTTP}#${lines} %}`);
  const [editor] = await editing(t, tags.join("\n\n"));
  editor.type(HTTP, THREE_LINES + SEND + QUEUE);
  await editor.take(PAGE, "L1-L3", `Point at ${HTTP}#L4-L6`);
  assert.deepEqual(editor.text(PAGE).match(/L\d+-L\d+/g), ["L4-L6", "L7-L9", "L5-L9"]);
  await editor.shows(PAGE, "moved");
});

test("an editor that can come back for a repair's edit gets it then, unless the text has moved on", async (t) => {
  const p = await accepted({ ...page(`A.\n\n{% code_ref ${HTTP}#L1-L3 %}`), [HTTP]: SEND });
  const codeAction = { dataSupport: true, resolveSupport: { properties: ["edit"] } };
  const editor = await openEditor(t, p, { codeAction });
  editor.type(HTTP, THREE_LINES + SEND);
  const [action] = await editor.actions(PAGE, "L1-L3");
  assert.equal(action.edit, undefined);
  editor.apply((await editor.request("codeAction/resolve", action)).edit);
  await editor.shows(PAGE);
  await assert.rejects(editor.request("codeAction/resolve", action), /has changed since/);
});

test("code that has moved and changed is still stale after its repair", async (t) => {
  const [editor] = await editing(t, `A.\n\n{% code_ref ${HTTP}#L1-L3 %}`);
  editor.type(HTTP, THREE_LINES + SEND.replace("3", "5") + QUEUE);
  await editor.take(PAGE, "L1-L3", "Point at");
  await editor.shows(PAGE, "changed");
});

test("a copy is filled and refreshed, in its list and with the page's line ends", async (t) => {
  const fence = `- A.\r\n\r\n  ${FENCE}js file=${HTTP}#send\r\n  ${FENCE}\r\n`;
  const [editor] = await editing(t, "", { [PAGE]: fence });
  await editor.take(PAGE, "file=", "Fill the fence");
  editor.type(HTTP, SEND.replace("3", "5"));
  await editor.shows(PAGE, "changed", "stale-copy");
  await editor.take(PAGE, "return", "Refresh the copy");
  await editor.shows(PAGE, "changed");
  assert.match(
    editor.text(PAGE),
    /\r\n {2}export function send\(url, retries = 5\) \{\r\n {4}return/,
  );
});

test("lines become a name only where they are exactly a symbol", async (t) => {
  const [editor] = await editing(t, `{% code_inc ${HTTP}#L1-L3 %}\n\n{% code_inc ${HTTP}#L1-L2 %}`);
  assert.deepEqual(await editor.actions(PAGE, "L1-L2"), []);
  await editor.take(PAGE, "L1-L3", "Refer to it by name, as #send");
  assert.match(editor.text(PAGE), /http\.js#send %/);
  await editor.shows(PAGE);
});

test("each kind of suggestion can be taken", async (t) => {
  const body = `{% code_inc ${HTTP}#Queue.drain title=A name=drain %}

{% code_ref name=drain %} [a](./guide.md#set-up "Set up") [b](../${HTTP}#send)`;
  const [editor, p] = await editing(t, body, { "docs/guide.md": "# Set up\n" });
  for (const [right, slip] of [
    ["Queue.drain", "drian"],
    ["src/http.js#Q", "src/htpp.js#Q"],
    ["src/http.js#Q", "src/HTTP.js#Q"],
    ["code_inc", "code_inx"],
    ["title=", "titel="],
    ["name=drain %} [", "name=drani %} ["],
    ["guide.md", "giude.md"],
    ["#set-up", "#setup"],
    ["#send)", "#sned)"],
  ]) {
    editor.type(PAGE, p.read(PAGE).replace(right, slip));
    await editor.take(PAGE, slip, "Change to");
    assert.equal(editor.text(PAGE), p.read(PAGE));
  }
  await editor.shows(PAGE);
});

test("a suggestion for renamed code keeps the text stale", async (t) => {
  const [editor] = await editing(t, `A.\n\n{% code_ref ${HTTP}#send %}`);
  editor.type(HTTP, "export const sent = new Set();\n");
  await editor.shows(PAGE, "missing-name");
  await editor.take(PAGE, "#send", "Change to sent");
  await editor.shows(PAGE, "changed");
});

test("accept records one reference, and only once its page and code are saved", async (t) => {
  const body = `It has \`retries\`.\n\n{% code_ref ${HTTP}#send %}\n\nB.\n\n{% code_ref ${HTTP}#Queue %}`;
  const [editor, p] = await editing(t, body);
  const lock = p.read("mddoc.lock");
  editor.type(HTTP, SEND.replaceAll("retries", "tries") + QUEUE.replace("0", "1"));
  editor.type(PAGE, p.read(PAGE).replace("retries", "tries"));
  await editor.take(PAGE, "tries", "Accept");
  p.write(HTTP, editor.text(HTTP));
  await editor.take(PAGE, "tries", "Accept");
  assert.deepEqual(editor.messages, [
    `${HTTP}#send was not accepted. Save ${PAGE} and ${HTTP} first.`,
    `${HTTP}#send was not accepted. Save ${PAGE} first.`,
  ]);
  assert.equal(p.read("mddoc.lock"), lock);
  editor.saveAll();
  await editor.take(PAGE, "tries", "Accept");
  await editor.shows(PAGE, "changed");
  assert.deepEqual(await p.statuses(), ["fresh", "changed"]);
});

test("a byte order mark shifts no edit, and a file in the config's encoding counts as saved", async (t) => {
  const [editor, p] = await editing(t, "", {
    ...config({ encoding: "windows-1251" }),
    [PAGE]: `\ufeffA {% code_ref ${HTTP}#send %}\n`,
  });
  editor.type(PAGE, p.read(PAGE).replace("#send", "#sned"));
  await editor.take(PAGE, "sned", "Change to");
  assert.equal(editor.text(PAGE), p.read(PAGE));
  p.write(HTTP, Buffer.from(SEND.replace("3", "'\xe4\xe0'"), "latin1"));
  editor.type(HTTP, SEND.replace("3", "'да'"));
  await editor.take(PAGE, "#send", "Accept");
  assert.deepEqual([editor.messages, await p.statuses()], [[], ["fresh"]]);
});

test("accept refuses code that has changed again since it was offered", async (t) => {
  const [editor, p] = await editing(t, `A.\n\n{% code_ref ${HTTP}#send %}`);
  p.edit(HTTP, "3", "4");
  await editor.shows(PAGE, "changed");
  const [{ command }] = await editor.actions(PAGE, "#send");
  p.edit(HTTP, "4", "5");
  await editor.request("workspace/executeCommand", command);
  assert.match(editor.messages[0], /no longer as it was/);
  assert.deepEqual(await p.statuses(), ["changed"]);
  await assert.rejects(
    editor.request("workspace/executeCommand", { command: command.command }),
    /takes the arguments/,
  );
});

test("the best reference for a selection has a name where there is one", async (t) => {
  const [editor] = await editing(t, "A.");
  const best = async (word, isSelected) =>
    (await editor.actions(HTTP, word, isSelected)).map(({ command }) => command.arguments[0]);
  assert.deepEqual(await best(SEND, true), [`{% code_inc ${HTTP}#send %}`]);
  assert.deepEqual(await best(QUEUE.replace(/.*\n/, ""), true), [`{% code_inc ${HTTP}#Queue %}`]);
  assert.deepEqual(await best("splice"), [`{% code_inc ${HTTP}#Queue.drain %}`]);
  assert.deepEqual(await best("splice", true), [`{% code_inc ${HTTP}#L7 %}`]);
  assert.deepEqual(await best(SEND + QUEUE, true), [`{% code_inc ${HTTP} %}`]);
});

test("the best reference is also given in the syntax of the page in hand", async (t) => {
  const rust = "fn a() {}\n// ANCHOR: b\nfn b() {}\n// ANCHOR_END: b\nfn c() {}\n";
  const files = { "book.toml": '[book]\nsrc = "docs"\n', "src/main.rs": rust };
  const [editor] = await editing(t, `{{#include ../${HTTP}}}`, files);
  editor.type(PAGE);
  const best = async (word) => (await editor.actions("src/main.rs", word))[0].command.arguments[0];
  assert.equal(await best("fn b"), "{{#include ../src/main.rs:b}}");
  assert.equal(await best("fn c"), "{{#include ../src/main.rs:5:5}}");
});

const LINKED = {
  "docs/guide/index.md": "# Guide\n\n## Set up\n\n![logo](../logo.png) [home](../) [top](#guide)\n",
  "docs/guide/more.md": `# More

{% code_inc ../../${HTTP}#send name=send %} {% code_ref ${HTTP}#Queue %} [q](../../${HTTP}#Queue.drain)

[guide](./index.md#set-up)
`,
  "docs/logo.png": "png",
};
const LINKS = `[a](guide/more.md) [b](./guide/more) [c](/guide/more.html?x#more) [d](guide/#set-up)
[e][more] [f][more] <a href="guide/more.md">g</a> [h](<../${HTTP}>) {% code_ref name=send %}

{%code_inc "src": "${HTTP}", "ref": { "line": "1-3" } %}

${FENCE}js file=../${HTTP}#send frozen
${FENCE}

[more]: guide/more.md`;

for (const [from, to, expected] of [
  [HTTP, "lib/net work.js", /\(<\.\.\/lib\/net%20work\.js>\)[^]*"src": "lib\/net work\.js"/],
  ["src", "packages/core/src", /file=\.\.\/packages\/core\/src\/http\.js#send/],
  ["docs/guide/more.md", "docs/less.md", /\(less\.md\).*\(\.\/less\).*\(\/less\.html\?x#more\)/],
  ["docs/guide", "docs/a/b", /\[d\]\(a\/b\/#set-up\)[^]*\[more\]: a\/b\/more\.md/],
  ["docs/guide/index.md", "docs/start.md", /\[d\]\(start\.md#set-up\)/],
  ["docs/guide/index.md", "docs/guide/README.md", /\[d\]\(guide\/#set-up\)/],
  ["docs/guide/index.md", "docs/guide/README.zh.md", /\[d\]\(guide\/README\.zh\.md#set-up\)/],
  ["docs/logo.png", "docs/images/logo.png", /\[a\]\(guide\/more\.md\)/],
]) {
  test(`references, links and records follow ${from} to ${to}`, async (t) => {
    const [editor, p] = await editing(t, LINKS, LINKED);
    await editor.rename(from, to);
    assert.match(p.read(PAGE), expected);
    assert.deepEqual(codes(await p.check()), []);
    assert.deepEqual(editor.messages, []);
    const lock = p.read("mddoc.lock");
    await p.accept();
    assert.equal(p.read("mddoc.lock"), lock);
  });
}

test("a link to a folder names its page, once that is in a folder which has another index", async (t) => {
  const files = { "docs/a/README.md": "# A\n", "docs/b/index.md": "# B\n" };
  const [editor, p] = await editing(t, "[a](a/)", files);
  await editor.rename("docs/a/README.md", "docs/b/README.md");
  assert.match(p.read(PAGE), /\[a\]\(b\/README\.md\)/);
});

test("a rename respells another tool's includes, and names those that it cannot", async (t) => {
  const files = {
    "book.toml": '[book]\nsrc = "docs"\n',
    "docs/b.md": `{{#include ../${HTTP}:1:3}}\n`,
  };
  const [editor, p] = await editing(t, "A.", files);
  await editor.rename("docs/b.md", "docs/deep/b.md");
  await editor.rename(HTTP, "src/net.js");
  assert.equal(p.read("docs/deep/b.md"), "{{#include ../../src/net.js:1:3}}\n");
  assert.deepEqual(await p.statuses(), ["fresh"]);
  await editor.rename("src/net.js", "src/net work.js");
  assert.match(editor.messages.join(), /could not follow the new name: docs\/deep\/b\.md:1\./);
});

test("a link by its URL on another tool's site stays one", async (t) => {
  const p = await accepted({
    "mddoc.config.mjs": `const urlsOf = ({ path }) => [path.slice(4).replace(/(\\/index)?\\.md$/, "/")];
      export default { plugins: [{ name: "folders", conventions: { urlsOf } }] };`,
    [PAGE]: "[a](guide/one/#one) [b](/guide/one/) [c](guide/one.md)\n",
    "docs/guide/one.md": '# One\n\n[two](../two/) <img src="../logo.png">\n',
    "docs/guide/two.md": "# Two\n",
    "docs/guide/logo.png": "png",
  });
  const editor = await openEditor(t, p);
  await editor.rename("docs/guide/one.md", "docs/first.md");
  assert.equal(p.read(PAGE), "[a](first/#one) [b](/first/) [c](first.md)\n");
  assert.equal(
    p.read("docs/first.md"),
    '# One\n\n[two](../guide/two/) <img src="../guide/logo.png">\n',
  );
});

test("a renamed chapter stays in its book, and one in `nav` gets a warning", async (t) => {
  const book = { "book.toml": '[book]\nsrc = "docs"\n', "docs/SUMMARY.md": "- [A](./index.md)\n" };
  const [editor, p] = await editing(t, `{{#include ../${HTTP}}}`, book);
  await editor.rename(PAGE, "docs/a/start.md");
  assert.equal(p.read("docs/SUMMARY.md"), "- [A](./a/start.md)\n");
  assert.deepEqual([await p.statuses(), editor.messages], [["fresh"], []]);

  const [other] = await editing(t, "A.", config({ nav: [{ title: "A", items: ["index.md"] }] }));
  await other.rename(PAGE, "docs/start.md");
  assert.match(other.messages.join(), /docs\/index\.md in the site's navigation/);
});

for (const [dialect, file, text] of [
  ["mkdocs", PAGE, `--8<-- "${HTTP}:1:3"`],
  ["vitepress", PAGE, `<<< ../${HTTP}`],
  ["embedme", PAGE, `${FENCE}js\n// ../${HTTP}#L1-L3\n${FENCE}`],
  ["myst", PAGE, `${FENCE}{literalinclude} ../${HTTP}\n:lines: 1-3\n${FENCE}`],
  ["include-variants", PAGE, `{* ${HTTP} ln[1:3] *}`],
  ["docusaurus", "docs/a.mdx", `import a from "!!raw-loader!../${HTTP}";\n\n<Code>{a}</Code> {a}`],
  [
    "mdsnippets",
    PAGE,
    `<!-- snippet: all -->\n${FENCE}js\n${FENCE}\n<sup><a href='/${HTTP}#L4-L6' title='Snippet source file'>a</a></sup>\n<!-- endSnippet -->`,
  ],
]) {
  test(`an include in ${dialect}'s syntax follows its code and its page`, async (t) => {
    const code = `${SEND}// begin-snippet: all\nsend();\n// end-snippet\n`;
    const files = { ...config({ compat: [dialect] }), [file]: `A.\n\n${text}\n`, [HTTP]: code };
    const [editor, p] = await editing(t, "A.", files);
    const before = await p.statuses();
    assert.ok(before.includes("fresh"));
    await editor.rename(HTTP, "lib/net.js");
    assert.match(p.read(file), /lib\/net\.js/);
    await editor.rename(file, file.replace("/", "/deep/"));
    assert.deepEqual([await p.statuses(), editor.messages], [before, []]);
  });
}

test("an editor that counts byte order marks gets true places, in closed files too", async (t) => {
  const directive = `{% code_ref ${HTTP}#send %}`;
  const [editor, p] = await editing(t, "", {
    [PAGE]: `\ufeffA ${directive}\n`,
    "docs/b.md": "\ufeffSee [it](index.md).\n",
    [HTTP]: `\ufeff${SEND}`,
  });
  editor.type(PAGE);
  const { range } = await editor.at("hover", PAGE, "#send");
  assert.equal(editor.textIn({ uri: editor.uri(PAGE), range }), directive);
  assert.equal(editor.textIn((await editor.at("definition", PAGE, "#send"))[0]), SEND.trim());
  const { send } = await editor.complete(PAGE, editor.text(PAGE).replace("#send", "#s‸"));
  assert.equal(send, p.read(PAGE));
  editor.close(PAGE);
  await editor.rename(PAGE, "docs/a.md");
  assert.equal(p.read("docs/b.md"), "\ufeffSee [it](a.md).\n");
});

test("a lock that a quick fix left open, and that the editor never reloads, gives way to the disk", async (t) => {
  const body = `A.\n\n{% code_ref ${HTTP}#L1-L3 %}\n\nB.\n\n{% code_ref ${HTTP}#Queue %}`;
  const [editor, p] = await editing(t, body);
  editor.type(HTTP, THREE_LINES + SEND + QUEUE.replace("0", "1"));
  await editor.take(PAGE, "L1-L3", "Point at");
  await editor.take(PAGE, "#Queue", "Accept");
  assert.match(editor.messages.pop(), /Save .*mddoc\.lock first/);
  editor.saveAll();
  await editor.take(PAGE, "#Queue", "Accept");
  await editor.shows(PAGE);
  // The next edit is to the old text that the editor still has, and must not undo the accept.
  await editor.take(PAGE, "L4-L6", "Refer to it by name");
  editor.saveAll();
  assert.deepEqual([editor.messages, await p.statuses()], [[], ["fresh", "fresh"]]);
});

test("a rename warns of a project that has been broken from the start", async (t) => {
  const p = await accepted({ ...page(`A.\n\n{% code_ref ${HTTP}#send %}`), [HTTP]: SEND });
  p.write("mddoc.config.json", "{");
  const editor = await openEditor(t, p);
  await editor.rename(HTTP, "src/net.js");
  assert.match(editor.messages.join(), /could not follow the new name: .* cannot be checked now/);
});
