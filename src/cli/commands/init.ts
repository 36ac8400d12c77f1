import type { Command } from "commander";
import { withExamples } from "../options.js";
import type { Terminal } from "../terminal.js";

export function addInit(program: Command, terminal: Terminal): void {
  const command = program
    .command("init")
    .description("add a config, a first page and npm scripts; overwrites nothing");
  withExamples(command, "npx mddoc init").action(async () => {
    const actions = await (await import("../../api/init.js")).init(".");
    for (const { did, what } of actions)
      terminal.print(
        `${(did === "kept" ? terminal.paint.dim : terminal.paint.green)(did.padEnd(7))} ${what}`,
      );
    terminal.print("\nAdd _site/ to .gitignore. Then see the site with: npx mddoc watch");
  });
}
