// Replays a repository's history: accepts ranges and symbols at an old commit, moves to a new one, runs
// `check` and `fix`, and judges the outcome by plain text search.
// Usage: node bench/replay.js <repository> <extension> [--commits 500] [--count 300] [--folder src] [--show]
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { mddoc, printTable, run, scratchFolder, writeFiles } from "./lib/measure.js";
import { seededRandom } from "./lib/random.js";
import { judgeRange, judgeSymbol } from "./lib/replay-judge.js";

const {
  values: flags,
  positionals: [repository, extension],
} = parseArgs({
  allowPositionals: true,
  options: {
    commits: { type: "string", default: "500" },
    count: { type: "string", default: "300" },
    folder: { type: "string", default: "." },
    seed: { type: "string", default: "1" },
    show: { type: "boolean" },
  },
});
if (!extension) throw new Error("Usage: node bench/replay.js <repository> <extension>");

const root = scratchFolder();
const git = (...args) => run(root, ["git", ...args]).stdout.trim();
const report = () =>
  JSON.parse(mddoc(root, ["check", "--format", "json"], [0, 1]).stdout).references;
const writePages = (targets) =>
  writeFiles(
    root,
    Object.fromEntries(
      targets.map((target, index) => [
        `.replay/${String(index).padStart(5, "0")}.md`,
        `{% code_ref "${target}" %}\n`,
      ]),
    ),
  );

function sourceFiles() {
  const names = git("ls-files", "-z")
    .split("\0")
    .filter(
      (name) => name.endsWith(`.${extension}`) && fs.lstatSync(path.join(root, name)).isFile(),
    );
  return new Map(
    names.map((name) => [
      name,
      fs.readFileSync(path.join(root, name), "utf8").replaceAll("\r\n", "\n"),
    ]),
  );
}

git("clone", "--quiet", "--shared", "--no-checkout", path.resolve(repository), ".");
const newer = git("rev-parse", "HEAD");
const older = git("rev-list", "--first-parent", "-1", `--skip=${flags.commits}`, "HEAD");
git("checkout", "--quiet", older);
writeFiles(root, {
  "mddoc.config.json": JSON.stringify({ inputDir: ".replay", compat: [], repository: false }),
});

// Only files that the commits touch are sampled: the others could not go wrong.
const before = sourceFiles();
const touched = git("diff", "--name-only", "--no-renames", older, newer, "--", flags.folder)
  .split("\n")
  .filter((name) => before.has(name));
const { below, pick } = seededRandom(Number(flags.seed));
const ranges = new Set();
const symbols = new Set();
for (let tries = 0; tries < 100 * flags.count; tries++) {
  const file = pick(touched);
  const text = before.get(file);
  const lines = text.split("\n");
  const first = below(lines.length);
  const chosen = lines.slice(first, first + 3 + below(18));
  const isUsable =
    chosen.length >= 3 &&
    /\w/.test(chosen[0]) &&
    chosen.at(-1).trim() !== "" &&
    text.split(chosen.join("\n")).length === 2;
  if (isUsable && ranges.size < flags.count)
    ranges.add(`${file}#L${first + 1}-L${first + chosen.length}`);
  const name = /\b(?:fn|def|func|function|class|struct|interface|enum)\s+(\w+)/.exec(
    lines[first],
  )?.[1];
  if (name && symbols.size < flags.count) symbols.add(`${file}#${name}`);
}

writePages([...ranges, ...symbols]);
const accepted = report();
mddoc(root, ["accept"], [0, 1]);
git("checkout", "--quiet", newer);
const after = sourceFiles();
const checked = report();
mddoc(root, ["fix"], [0, 1]);
const fixed = report();

const tally = new Map();
accepted.forEach((old, index) => {
  if (old.status === "missing") return;
  const isRange = index < ranges.size;
  const { group, verdict } = (isRange ? judgeRange : judgeSymbol)({
    old,
    found: checked[index],
    fixed: fixed[index],
    before,
    after,
  });
  tally.set(group, [...(tally.get(group) ?? []), verdict]);
  if (flags.show && verdict !== "located")
    console.log(
      `\n${verdict} (${group}): ${old.target} -> ${checked[index].status} ${fixed[index].target}\n${old.snippet}\n--->\n${checked[index].snippet ?? ""}`,
    );
});

console.log(`\n${older.slice(0, 7)}..${newer.slice(0, 7)}, ${flags.commits} commits\n`);
const verdicts = ["located", "reported", "wrongly fresh", "wrongly repaired"];
printTable(
  ["References", "Count", ...verdicts],
  [...tally]
    .sort()
    .map(([group, all]) => [
      group,
      all.length,
      ...verdicts.map((verdict) => all.filter((one) => one === verdict).length),
    ]),
);
process.exitCode = [...tally.values()].flat().some((verdict) => verdict.startsWith("wrongly"))
  ? 1
  : 0;
