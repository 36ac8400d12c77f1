import vm from "node:vm";
import { isObject } from "../records/freeze.js";
import { packageFile } from "./package-files.js";

interface Mermaid {
  parse(source: string): Promise<unknown>;
}

/** The least with which Mermaid's script loads outside a browser. */
const WINDOW = `window = { document: { nodeType: 9, createElement() {} }, Element: class {}, addEventListener() {} };`;

/** Only the parsers' own verdicts count. Any other error may come from the lack of a browser. */
function causeOf(error: unknown): string | undefined {
  if (!isObject(error) || !("message" in error)) return undefined;
  const name = "name" in error ? error.name : "";
  if (name === "UnknownDiagramError") return "Its first line names no kind of diagram";
  if (!("hash" in error || "result" in error || name === "YAMLException")) return undefined;
  return String(error.message).replace(/:?\n[^]*/, "");
}

/** Loads the very script that readers get. The function that it returns says why a diagram cannot be drawn. */
export function mermaidParser(): (source: string) => Promise<string | undefined> {
  const context = vm.createContext({ structuredClone, TextEncoder, setTimeout, clearTimeout });
  const script = `${WINDOW}\n${packageFile("assets/mermaid.js")}\nglobalThis.mermaid`;
  const mermaid = vm.runInContext(script, context) as Mermaid;
  return (source) => mermaid.parse(source).then(() => undefined, causeOf);
}
