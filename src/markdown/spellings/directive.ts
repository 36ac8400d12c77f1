import type { Directive } from "../../records/reference.js";
import { didYouMean } from "../../text/suggest.js";
import type { CodeDirective } from "../directive-node.js";
import { spanOf } from "../tree.js";
import { readJsonBody } from "./json.js";
import type { PageContext, Spelled } from "./spelled.js";
import { readTagBody } from "./tag.js";

const DIRECTIVES: readonly Directive[] = ["code_inc", "code_ref", "code_warning", "code_todo"];

/** Reads `{% code_… %}` in either of its forms. */
export function readDirective(node: CodeDirective, context: PageContext): Spelled {
  const span = spanOf(node);
  const [head = "", name = ""] = /^\{%\s*(\w+)/.exec(node.value) ?? [];
  const refuse = (code: string, message: string, hint: string): Spelled => ({
    problems: [{ code, message, hint, span }],
  });

  const directive = DIRECTIVES.find((known) => known === name);
  if (!directive) {
    const hint = didYouMean(name, DIRECTIVES, `The directives are ${DIRECTIVES.join(", ")}.`);
    return refuse("unknown-directive", `Unknown directive "${name}".`, hint);
  }
  if (!node.value.endsWith("%}")) {
    const hint = "End it with %}, with no blank line inside it and every quote closed.";
    return refuse("unclosed-directive", `This ${name} is never closed.`, hint);
  }

  const body = node.value.slice(head.length, -"%}".length);
  const isJson = /^\s*(\{|["“”']\w+["“”']\s*:|\w+\s*:\s*["{])/.test(body);
  const readBody = isJson ? readJsonBody : readTagBody;
  const { reference, problems } = readBody(body, span.start + head.length, context);
  if (problems.length > 0) return { problems };
  const onlyNarrows = Object.keys(reference.selector).every(
    (key) => key === "part" || key === "doc",
  );
  const reuses = reference.options.name !== undefined && onlyNarrows;
  if (reference.spelling.kind === "reuse" && !reuses) {
    const hint = `Give a path, as in {% ${name} src/cart.ts#Cart.add %}.`;
    return refuse("bad-directive", `This ${name} names no file.`, hint);
  }
  return { reference: { directive, span, ...reference }, problems };
}
