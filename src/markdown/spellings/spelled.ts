import type { Reference } from "../../records/reference.js";
import type { Lines } from "../../text/lines.js";
import type { PlacedProblem } from "../options.js";

export interface PageContext {
  readonly page: string;
  readonly lines: Lines;
  readonly customSelectors: readonly string[];
}

/** What a directive, a fence or a link says: a reference, or why it is none. */
export interface Spelled {
  readonly reference?: Omit<Reference, "page" | "line" | "column" | "prose">;
  readonly problems: readonly PlacedProblem[];
}

/** What the inside of a directive says. With no path, its spelling is `reuse`. */
export interface DirectiveBody {
  readonly reference: Pick<Reference, "src" | "selector" | "fallbacks" | "options" | "spelling">;
  readonly problems: readonly PlacedProblem[];
}
