import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import { test } from "node:test";
import { accepted } from "./support/project.js";

const PAGES = ["docs/a.md", "docs/b.md"];
const USER_FILES = [...PAGES, "mddoc.lock"];

/** Two pages whose lines have shifted, and whose other reference has changed. */
async function drifted() {
  const p = await accepted({
    ...Object.fromEntries(
      PAGES.map((name) => [name, "{% code_inc a.txt#L1 %}\n\n{% code_inc b.txt %}\n"]),
    ),
    "a.txt": "kept\n",
    "b.txt": "one\n",
  });
  p.write("a.txt", "new\nkept\n");
  p.write("b.txt", "two\n");
  return p;
}

/** Makes the process die in the middle of its nth write, or just before its nth rename. */
const killAt = (count) => `
  import fs from "node:fs";
  let left = ${count};
  const { writeFileSync, renameSync } = fs;
  const die = () => process.kill(process.pid, "SIGKILL");
  fs.writeFileSync = (file, data, options) => (--left ? writeFileSync(file, data, options) : (writeFileSync(file, data.slice(0, 9)), die()));
  fs.renameSync = (from, to) => (--left ? renameSync(from, to) : die());`;

for (const [command, moments] of Object.entries({
  fix: [1, 3, 5, 6, 7, 8],
  accept: [1, 2],
  build: [1, 2, 5, 8],
})) {
  test(`${command}, killed as it writes, loses nothing, and the next run finishes the job`, async () => {
    const expected = await drifted();
    await expected[command]();
    for (const moment of moments) {
      const p = await drifted();
      const env = {
        NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(killAt(moment))}`,
      };
      assert.equal(p.cli([command, "--no-cache"], { env }).code, null);
      assert.ok(!(await p.statuses()).includes("new"));
      await p[command]();
      assert.deepEqual(p.tree("."), expected.tree("."), `killed at ${moment}`);
    }
  });
}

test("a full disk changes nothing, and is named", async (t) => {
  const p = await drifted();
  const before = p.tree(".");
  const { writeFileSync } = fs;
  let room = 2;
  t.mock.method(fs, "writeFileSync", (...args) => {
    writeFileSync(...args);
    if (room-- <= 0) throw Object.assign(new Error("ENOSPC"), { errno: -28 });
  });
  for (const command of [p.fix, p.accept, p.build])
    await assert.rejects(command(), /no space left on device/);
  assert.deepEqual(p.tree("."), before);
});

test("a file that changed since it was read is not written, nor is any other", async () => {
  for (const file of USER_FILES) {
    const p = await drifted();
    const edited = `${p.read(file)}\n`;
    const expected = { ...p.tree("."), [file]: edited };
    await assert.rejects(
      p.fix({ onProgress: (step) => step === "Comparing" && p.write(file, edited) }),
      /changed while mddoc was running/,
    );
    assert.deepEqual(p.tree("."), expected);
  }
});

test("two runs at once leave whole files", async () => {
  const [p, expected] = [await drifted(), await drifted()];
  await Promise.all(
    ["fix", "fix", "build", "build"].map((command) => once(p.start(command), "close")),
  );
  for (const each of [p, expected]) await each.fix().then(() => each.build());
  assert.deepEqual(
    [USER_FILES.map(p.read), p.tree("_site")],
    [USER_FILES.map(expected.read), expected.tree("_site")],
  );
});

test("fix keeps a page's mode, and a symlink to it", async () => {
  const p = await drifted();
  p.move("docs/a.md", "real.md");
  fs.symlinkSync("../real.md", p.at("docs/a.md"));
  fs.chmodSync(p.at("real.md"), 0o640);
  await p.fix();
  assert.deepEqual(
    [
      fs.lstatSync(p.at("docs/a.md")).isSymbolicLink(),
      fs.statSync(p.at("real.md")).mode & 0o777,
      /#L2/.test(p.read("real.md")),
    ],
    [true, 0o640, true],
  );
});

test("fix handles one file that is two pages", async () => {
  const p = await drifted();
  fs.symlinkSync("docs/a.md", p.at("README.md"));
  p.write("a.txt", "kept\n");
  await p.accept();
  p.write("a.txt", "new\nkept\n");
  await p.fix();
  assert.deepEqual(await p.statuses(), Array(6).fill("fresh"));
});
