// Prints the live heap of watch mode over 1,000 rebuilds.
// Usage: node --expose-gc bench/watch-memory.js
import { watch } from "../dist/index.js";
import { printTable, scratchFolder, writeFiles } from "./lib/measure.js";
import { generatePages } from "./lib/project.js";
import { mddocFiles } from "./lib/tools.js";

const files = mddocFiles(generatePages(30));
const names = Object.keys(files);
const root = writeFiles(scratchFolder(), files);
let onBuilt = () => {};
const watcher = await watch({ cwd: root, port: 0, onBuild: () => onBuilt() });

const rows = [];
for (let count = 1; count <= 1000; count++) {
  const name = names[count % names.length];
  await new Promise((resolve) => {
    onBuilt = resolve;
    writeFiles(root, { [name]: `${files[name]}\n// Edit ${count}\n` });
  });
  if (count % 200 !== 0) continue;
  globalThis.gc();
  rows.push([count, `${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(1)} MB`]);
}
await watcher.close();
printTable(["Rebuilds", "Live heap"], rows);
