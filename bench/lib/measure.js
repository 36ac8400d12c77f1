import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const MDDOC = path.join(import.meta.dirname, "../../bin/mddoc.js");

export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "mddoc-bench-")));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
  return root;
}

/** Runs a command to its end. Gives its wall time, and throws if its exit code is not among `codes`. */
export function run(cwd, [command, ...args], codes = [0]) {
  const began = performance.now();
  const done = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - began) / 1000;
  if (!codes.includes(done.status))
    throw new Error(
      `${command} ${args.join(" ")} failed: ${done.error ?? (done.stderr + done.stdout).slice(0, 2000)}`,
    );
  return { seconds, stdout: done.stdout, stderr: done.stderr };
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

/** Runs mddoc, and gives its peak memory too. */
export function mddoc(cwd, args, codes) {
  const done = run(cwd, [process.execPath, "--import", REPORT_MEMORY, MDDOC, ...args], codes);
  return { ...done, megabytes: Number(/maxRSS (\d+)/.exec(done.stderr)[1]) / 1024 };
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows])
    console.log(`| ${row.join(" | ")} |`);
}

export function printMachine() {
  console.log(
    `\n${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}\n`,
  );
}
