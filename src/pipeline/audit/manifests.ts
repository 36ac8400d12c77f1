// The files that define commands: package.json, makefiles and justfiles.
import { isObject } from "../../records/freeze.js";
import { fileNameOf } from "../../text/paths.js";
import type { Runner } from "./claims/claim.js";

export interface Manifest {
  /** What each command runs, by its name. */
  readonly commands: ReadonlyMap<string, string>;
  /** Whether a name may work all the same, through a pattern, an installed program or another file. */
  readonly mayAnswer: (name: string) => boolean;
}

interface Format {
  /** What one command is called. */
  readonly noun: string;
  readonly files: RegExp;
  readonly read: (text: string) => Manifest;
}

function entriesOf(value: unknown): ReadonlyMap<string, unknown> {
  return new Map(isObject(value) ? Object.entries(value) : []);
}

function readPackage(text: string): Manifest {
  let fields: ReadonlyMap<string, unknown>;
  try {
    fields = entriesOf(JSON.parse(text));
  } catch {
    return { commands: new Map(), mayAnswer: () => text !== "" };
  }
  const scripts = [...entriesOf(fields.get("scripts"))];
  // `yarn eslint` runs the installed program when there is no such script.
  const installed = ["dependencies", "devDependencies", "bin"].flatMap((key) => [
    ...entriesOf(fields.get(key)).keys(),
  ]);
  return {
    commands: new Map(scripts.map(([name, script]) => [name, String(script)])),
    mayAnswer: (name) => installed.some((program) => fileNameOf(program) === name),
  };
}

function readMakefile(text: string): Manifest {
  const rules = [
    ...text.replaceAll("\\\n", " ").matchAll(/^([^\s#:=][^#:=\n]*)::?(?!:?=)(.*(?:\n\t.*)*)/gm),
  ];
  const commands = new Map(
    rules.flatMap(([, targets = "", body = ""]) =>
      targets.split(/\s+/).map((target) => [target, body] as const),
    ),
  );
  const matches = (name: string, target: string): boolean => {
    const parts = target.split(/%|\$[({].*[)}]/);
    const [lead = "", tail = ""] = [parts[0], parts.at(-1)];
    const isOpen = target === "%" || lead + tail !== "";
    return parts.length > 1 && isOpen && name.startsWith(lead) && name.endsWith(tail);
  };
  return {
    commands,
    mayAnswer: (name) =>
      commands.has(".DEFAULT") ||
      [...commands.keys()].some((target) => matches(name, target)) ||
      // `TOOLS = lint vet` and then `$(TOOLS):`.
      [...text.matchAll(/^(\w+)\s*[:+?]?=((?:.*\\\n)*.*)/gm)].some(
        ([, variable = "", value = ""]) =>
          commands.has(`$(${variable})`) && value.split(/\s+/).includes(name),
      ),
  };
}

function readJustfile(text: string): Manifest {
  const recipes = text.matchAll(
    /^(?:alias +([\w-]+) *:=|@?([\w-]+)(?: [^\n]*?)?:(?!=))(.*(?:\n[ \t].*)*)/gm,
  );
  return {
    commands: new Map(
      [...recipes].map(([, alias, name, body = ""]) => [alias ?? name ?? "", body]),
    ),
    mayAnswer: (name) =>
      text.split("\n").some((line) => /^mod\?? +([\w-]+)/.exec(line)?.[1] === name),
  };
}

export const MANIFESTS: Readonly<Record<Runner, Format>> = {
  package: { noun: "script", files: /(^|\/)package\.json$/, read: readPackage },
  make: {
    noun: "target",
    files: /(^|\/)(GNUm|M|m)akefile(\.[\w.-]+)?$|\.(mk|mak|make)$/,
    read: readMakefile,
  },
  just: { noun: "recipe", files: /(^|\/)\.?justfile$|\.just$/i, read: readJustfile },
};
