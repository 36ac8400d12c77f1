import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "../dist/index.js";
import { page, project, until } from "./support/project.js";

async function watching(t, files, options) {
  const p = project(files);
  const events = [];
  const watcher = await watch({
    cwd: p.root,
    port: 0,
    onBuild: (result) => events.push(result),
    onError: (error) => events.push(error),
    ...options,
  });
  t.after(watcher.close);
  return {
    p,
    events,
    url: watcher.url,
    shows: (text, file = "index.html") =>
      until(() => p.read(`_site/${file}`).includes(text), `${file} shows ${text}`),
  };
}

async function get(url, path, headers) {
  const [response] = await once(http.get(url, { path, headers }), "response");
  return { status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() };
}

test("it follows sources that appear, are saved by rename, or lie behind a symlink", async (t) => {
  const { p, shows } = await watching(t, page("{% code_inc deep/er/a.txt %}"));
  p.write("deep/er/a.txt", "first");
  await shows("first");
  p.write("deep/er/a.tmp", "second");
  p.move("deep/er/a.tmp", "deep/er/a.txt");
  await shows("second");
  p.remove("deep");
  p.write("elsewhere/a.txt", "third");
  fs.mkdirSync(p.at("deep"));
  fs.symlinkSync("../elsewhere", p.at("deep/er"));
  await shows("third");
  p.write("elsewhere/a.txt", "fourth");
  await shows("fourth");
});

test("it follows assets and the lock, and restores its own output", async (t) => {
  const { p, shows } = await watching(t, {
    ...page("![a](a.svg)\n\n{% code_inc a.txt %}"),
    "docs/a.svg": "one",
    "a.txt": "a",
  });
  p.write("docs/a.svg", "two");
  await shows("two", "a.svg");
  await p.accept();
  await shows("mark-fresh");
  p.remove("_site");
  await shows("two", "a.svg");
});

test("it reloads a local plugin, and recovers from a broken config", async (t) => {
  const plugin = (word) =>
    `export default { name: "p", render: (m) => ({ outputs: [...m.outputs, { path: "p.txt", content: "${word}" }] }) };`;
  const good = 'import plugin from "./tools/plugin.mjs";\nexport default { plugins: [plugin] };';
  const { p, events, shows } = await watching(t, {
    ...page("Text."),
    "mddoc.config.mjs": good,
    "tools/plugin.mjs": plugin("one"),
  });
  p.write("tools/plugin.mjs", plugin("two"));
  await shows("two", "p.txt");
  p.write("tools/plugin.mjs", "export default {");
  await until(() => events.at(-1) instanceof Error, "the error is reported");
  p.write("tools/plugin.mjs", plugin("three"));
  await shows("three", "p.txt");
});

test("a branch switch in the middle of a build ends in the new branch's site", async (t) => {
  const p = project({ ...page("Side."), "docs/side.md": "", ".gitignore": "_site" });
  p.commit();
  p.git("branch", "side");
  p.remove("docs/side.md");
  p.write("docs/index.md", "Main.");
  p.write("docs/main.md", "");
  p.commit();
  const onProgress = (step) =>
    step === "Rendering" && p.exists("docs/main.md") && p.git("checkout", "-q", "side");
  const watcher = await watch({ cwd: p.root, serve: false, onProgress });
  t.after(watcher.close);
  assert.deepEqual(
    [/Side/.test(p.text()), p.exists("_site/side.html"), p.exists("_site/main.html"), watcher.url],
    [true, true, false, undefined],
  );
});

test("its own output, node_modules and unrelated files start no build", async (t) => {
  const { p, events, shows } = await watching(t, {
    "README.md": "[a](cre\u0300me.png) [b](cr\u00e8me.png)",
    "cre\u0300me.png": "",
  });
  p.write("node_modules/x/README.md", "");
  p.write("notes.txt", "");
  await sleep(1500);
  assert.equal(events.length, 1);
  p.write("README.md", "Changed.");
  await shows("Changed.");
});

test("the server adds the reload script, and serves the output folder and nothing else", async (t) => {
  const { p, url } = await watching(t, {
    ...page("![a](<a %231.svg>)"),
    "docs/a #1.svg": "<svg/>",
    "docs/sub/index.md": "",
    "secret.txt": "secret",
  });
  assert.match((await get(url, "/")).body, /__mddoc\/reload.js/);
  assert.doesNotMatch(p.read("_site/index.html"), /__mddoc/);
  assert.deepEqual(
    [(await get(url, "/a%20%231.svg")).body, (await get(url, "/sub")).status],
    ["<svg/>", 302],
  );
  fs.symlinkSync("../secret.txt", p.at("_site/link.txt"));
  for (const path of [
    "/../secret.txt",
    "/%2e%2e/secret.txt",
    "/..%2fsecret.txt",
    "/link.txt",
    "/%00",
    "/%",
    "/.mddoc-files.json",
  ]) {
    const { status, body } = await get(url, path);
    assert.deepEqual([status, /Page not found/.test(body)], [404, true], path);
  }
  assert.deepEqual(
    [
      (await get(url, "/", { host: "other.example" })).status,
      (await get(url, "/", { host: "localhost:1" })).status,
    ],
    [403, 200],
  );
});

test("a busy default port moves on; a busy chosen port is an error", async (t) => {
  const [first, second] = [
    await watching(t, page(""), { port: undefined }),
    await watching(t, page(""), { port: undefined }),
  ];
  const port = Number(new URL(first.url).port);
  assert.ok(Number(new URL(second.url).port) > port);
  await assert.rejects(watch({ cwd: first.p.root, port }), /address already in use/);
});

test("build --watch prints its address, and Ctrl-C ends it cleanly", async () => {
  const child = project(page("Text.")).start("build", "--watch", "--port", "0");
  let log = "";
  child.stdout.on("data", (chunk) => (log += chunk));
  await until(() => /Serving http:\/\/127\.0\.0\.1:\d+/.test(log), "the address is printed");
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "close"), [0, null]);
});

test("a blocked output is reported once, and written when the block is gone", async (t) => {
  const { p, events, shows } = await watching(t, { ...page("Text."), "_site/new.html": "mine" });
  p.write("docs/new.md", "Arrived.");
  await until(() => events.at(-1) instanceof Error, "the error is reported");
  p.remove("_site/new.html");
  await shows("Arrived.", "new.html");
  assert.equal(events.filter((event) => event instanceof Error).length, 1);
});

test("code that was lost is found when it turns up in a new file", async (t) => {
  const code = "function send(url) {\n  return request(url);\n}\n";
  const { p, shows } = await watching(t, {
    ...page("{% code_inc src/a.js#send %}"),
    "src/a.js": code,
    "lib/notes.txt": "",
  });
  await p.accept();
  p.write("src/a.js", "other();\n");
  await shows("Broken reference");
  p.write("lib/net/b.js", code);
  await shows("lib/net/b.js");
});
