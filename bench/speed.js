// Times mddoc beside other site builders on one generated project.
// Usage: node bench/speed.js [--vitepress] [--runs 3]
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import {
  MDDOC,
  mddoc,
  median,
  printMachine,
  printTable,
  run,
  scratchFolder,
  writeFiles,
} from "./lib/measure.js";
import { generatePages } from "./lib/project.js";
import { mddocFiles, PEERS } from "./lib/tools.js";

const { values: flags } = parseArgs({
  options: { vitepress: { type: "boolean" }, runs: { type: "string", default: "3" } },
});
const pages = generatePages(1000);
const repeat = (times, measure) => Array.from({ length: times }, (_, index) => measure(index));
const medianTime = (measure) =>
  median(repeat(Number(flags.runs), (index) => measure(index).seconds));
const remove = (root, ...names) =>
  names.forEach((name) => fs.rmSync(path.join(root, name), { recursive: true, force: true }));

function timePeer({ files, command, output }) {
  const root = writeFiles(scratchFolder(), files(pages));
  return medianTime(() => (remove(root, output), run(root, command)));
}

/** Appends a sentence to one page, and says how to see that it has reached the site. */
function editPage(root, number) {
  const mark = `edited${process.hrtime.bigint()}`;
  fs.appendFileSync(path.join(root, "docs", `${pages[number].path}.md`), `\n${mark}\n`);
  return () =>
    fs.readFileSync(path.join(root, "_site", `${pages[number].path}.html`), "utf8").includes(mark);
}

async function timeWatch(root) {
  const child = spawn(process.execPath, [MDDOC, "watch", "--port", "0"], { cwd: root });
  let log = "";
  child.stdout.on("data", (chunk) => (log += chunk));
  while (!log.includes("Serving")) await once(child.stdout, "data");
  const times = [];
  for (let number = 0; number < 21; number++) {
    await sleep(700);
    const began = performance.now();
    const isWritten = editPage(root, number * 40);
    while (!isWritten()) await sleep(2);
    times.push((performance.now() - began) / 1000);
  }
  child.kill();
  await once(child, "close");
  return median(times);
}

const peers = {};
for (const [name, peer] of Object.entries(PEERS)) {
  if (peer.onRequest && !flags.vitepress) continue;
  if (peer.isInstalled()) peers[name] = timePeer(peer);
  else console.log(`${name} is not installed.`);
}

const root = writeFiles(scratchFolder(), mddocFiles(pages));
mddoc(root, ["accept"]);
const coldRuns = repeat(
  Number(flags.runs),
  () => (remove(root, "_site", ".mddoc"), mddoc(root, ["build"])),
);
const cold = median(coldRuns.map(({ seconds }) => seconds));
const warm = {
  "Build with nothing changed": medianTime(() => mddoc(root, ["build"])),
  "Build after one edit": medianTime((index) => (editPage(root, index), mddoc(root, ["build"]))),
  "`check`, cached": medianTime(() => mddoc(root, ["check"])),
  "Watch: save to page written": await timeWatch(root),
};
const large = mddoc(writeFiles(scratchFolder(), mddocFiles(generatePages(10_000))), ["build"]);
const startUps = repeat(41, () => [
  run(root, [process.execPath, MDDOC, "--version"]).seconds,
  run(root, [process.execPath, "-e", "0"]).seconds,
]);
const [version, bareNode] = [0, 1].map((side) => median(startUps.map((pair) => pair[side])));

const time = (seconds) =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
const ratio = (seconds, base, name) => (base ? `${(seconds / base).toPrecision(2)} × ${name}` : "");
printMachine();
printTable(
  ["Work", "Time", "Compared"],
  [
    ...Object.entries(peers).map(([name, seconds]) => [`${name}, cold`, time(seconds), ""]),
    [
      `Cold build (${Math.round(Math.max(...coldRuns.map(({ megabytes }) => megabytes)))} MB)`,
      time(cold),
      Object.entries(peers)
        .map(([name, seconds]) => ratio(cold, seconds, name))
        .join(", "),
    ],
    ...Object.entries(warm).map(([name, seconds]) => [
      name,
      time(seconds),
      ratio(seconds, peers.Hugo, "Hugo"),
    ]),
    [
      `10,000 pages, cold (${Math.round(large.megabytes)} MB)`,
      time(large.seconds),
      ratio(large.seconds, cold, "1,000 pages"),
    ],
    ["`mddoc --version`", time(version), ratio(version, bareNode, "`node -e 0`")],
  ],
);
