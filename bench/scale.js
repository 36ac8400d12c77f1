// Shows how time and memory grow: each kind of input at a large real size, and at ten times that.
// Usage: node bench/scale.js
import { mddoc, printMachine, printTable, scratchFolder, writeFiles } from "./lib/measure.js";
import { generatePages } from "./lib/project.js";

const pages = generatePages(1500);
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const code = (count) =>
  repeat(count, (index) =>
    pages[index].code
      .replaceAll(/Step\d/g, (name) => `${name}_${index}`)
      .replace(/^\/\/ #.*\n/gm, ""),
  ).join("\n");
const last = "\nexport function last(items) { return items.filter(Boolean).length; }\n";

const INPUTS = {
  "A page of 150 kB": (times) => ({
    "docs/index.md": repeat(26 * times, (index) =>
      pages[index].markdown(
        () => "- one\n- two\n\n```ts\nrun();\n```",
        () => "#top",
      ),
    ).join("\n"),
    "a.ts": last,
  }),
  "A source file of 400 kB": (times) => ({
    "docs/index.md": "{% code_inc a.ts#last %}\n\n{% code_inc a.ts#L20-L40 %}",
    "a.ts": code(130 * times) + last,
  }),
  "A minified line of 300 kB": (times) => ({
    "docs/index.md":
      '{% code_inc a.ts#last %}\n\n{% code_inc a.ts text="filter(Boolean)" %}\n\n{% code_ref a.ts#L1 %}',
    "a.ts": (code(115 * times).replace(/\/\/.*/g, "") + last).replace(/\n\s*/g, ""),
  }),
  "500 references from one page to one file": (times) => ({
    "docs/index.md": repeat(
      500 * times,
      (index) => `Text.\n\n{% code_inc a.ts#${index % 2 ? `f${index}` : `L${index + 1}`} %}\n`,
    ).join("\n"),
    "a.ts": repeat(
      500 * times,
      (index) => `function f${index}(a) { return a.field${index} + ${index}; }\n`,
    ).join(""),
  }),
};

/** Accepts, shifts the source by a line, and builds: every step has work to do. */
function measure(files) {
  const root = writeFiles(scratchFolder(), files);
  const accept = mddoc(root, ["accept", "--no-cache"]);
  writeFiles(root, { "a.ts": `shifted();\n${files["a.ts"]}` });
  const build = mddoc(root, ["build", "--no-cache"], [0, 1]);
  return `${accept.seconds.toFixed(1)} s + ${build.seconds.toFixed(1)} s, ${Math.round(Math.max(accept.megabytes, build.megabytes))} MB`;
}

printMachine();
printTable(
  ["Input", "`accept` + `build`", "Ten times as large"],
  Object.entries(INPUTS).map(([name, make]) => [name, measure(make(1)), measure(make(10))]),
);
