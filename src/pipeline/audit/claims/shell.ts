import { joinPath } from "../../../text/paths.js";
import type { Claim, CommandClaim, Runner, Written } from "./claim.js";
import { partOf, pathIn } from "./inline-code.js";

const PROMPT = /^(?:\([\w.-]+\) )?[$%❯] /;
/** The paths that these programs are given are yet to be made, or lie outside the repository. */
const TAKES_OTHER_PATHS = /^(mkdir|touch|rm|echo|tee|curl|wget|ssh|scp|git|tar|unzip|export)$/;
const BEFORE_AN_OUTPUT = /^(>>?|-o|--out\S*)$/;
const LEADS_ELSEWHERE = /^(-C|--prefix|--dir|--cwd|--directory)$/;
/** With these options, the command may be defined in any file. */
const PICKS_FILES =
  /^(-[fFwrg]|--(filter|workspaces?|recursive|file|justfile|global|if-present))\b/;

const RUNNERS: Readonly<Record<string, Runner>> = {
  npm: "package",
  pnpm: "package",
  yarn: "package",
  bun: "package",
  make: "make",
  just: "just",
};

/** These work with no script of their name, so losing the script breaks nothing. */
const BUILT_IN =
  /^(add|audit|ci|clean-install|config|create|dedupe|dlx|exec|help|i|info|init|install|link|list|ls|outdated|pack|patch|prune|publish|rebuild|remove|setup|unlink|up|update|upgrade|version|why|workspaces?)$/;

/** The script that a package manager runs, if any. Some need `run` before it, and some do not. */
function scriptIn(program: string, words: readonly Written[]): readonly Written[] {
  const first = words[0]?.text ?? "";
  if (/^run(-script)?$/.test(first)) return words.slice(1, 2);
  const isScript =
    program === "npm"
      ? /^(test|start|stop)$/.test(first)
      : program !== "bun" && !BUILT_IN.test(first);
  return isScript ? words.slice(0, 1) : [];
}

function commandsIn(words: readonly Written[]): readonly CommandClaim[] {
  const [program, ...rest] = words;
  const runner = program && Object.hasOwn(RUNNERS, program.text) && RUNNERS[program.text];
  if (!runner || rest.some(({ text }) => PICKS_FILES.test(text))) return [];
  const folder = rest.find((_, index) => LEADS_ELSEWHERE.test(rest[index - 1]?.text ?? ""));
  const names = rest.filter((word) => word !== folder && !/^-|=|^\d+$/.test(word.text));
  const named = { package: scriptIn(program.text, names), make: names, just: names.slice(0, 1) }[
    runner
  ];
  return named
    .filter(({ text }) => /^\w[\w:./-]*$/.test(text))
    .map((name) => ({ kind: "command", ...name, runner, ...(folder && { folder: folder.text }) }));
}

/** The words of each simple command on a line, without variables and `sudo` before it. */
function simpleCommands(line: Written): readonly (readonly Written[])[] {
  const commands: Written[][] = [[]];
  const code = line.text.replace(PROMPT, (prompt) => " ".repeat(prompt.length));
  for (const { 0: word, index } of code
    .replace(/(^|\s)#.*/, "")
    .matchAll(/[;|&]+|[^\s;|&"'()]+/g)) {
    const words = commands.at(-1) ?? [];
    if (/^[;|&]/.test(word)) commands.push([]);
    else if (words.length > 0 || !/^(\w+=.*|sudo|time|env)$/.test(word))
      words.push(partOf(line, index, word.length));
  }
  return commands;
}

/** The scripts and paths that some lines of shell name. Where there are prompts, the rest is output. */
export function claimsOfShell(lines: readonly Written[]): readonly Claim[] {
  const hasPrompts = lines.some(({ text }) => PROMPT.test(text));
  const claims: Claim[] = [];
  let folder = "";
  for (const [index, line] of lines.entries()) {
    const continues = lines[index - 1]?.text.endsWith("\\") === true;
    if (hasPrompts && !continues && !PROMPT.test(line.text)) continue;
    for (const words of simpleCommands(line)) {
      const [program, argument] = words;
      if (TAKES_OTHER_PATHS.test(program?.text ?? "")) continue;
      const paths = words.flatMap((word, at) =>
        BEFORE_AN_OUTPUT.test(words[at - 1]?.text ?? "") ? [] : (pathIn(word) ?? []),
      );
      for (const claim of [...commandsIn(words), ...paths]) {
        const within = joinPath(folder, claim.folder ?? "");
        claims.push(within === "" ? claim : { ...claim, folder: within });
      }
      if (program?.text === "cd" && argument) folder = joinPath(folder, argument.text);
    }
  }
  return claims;
}
