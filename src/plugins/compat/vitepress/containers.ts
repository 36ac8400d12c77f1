import { closingColons, type BoxSpelling } from "../quote-boxes.js";

const CONTAINER = /^(:{3,})\s*([a-z][\w-]*)(.*)$/;

/** `::: tip`, `::: details` and `::: code-group`. A type that a site adds for itself is drawn as a note. */
export const containers: BoxSpelling = {
  opening(line) {
    const [, colons, name, rest = ""] = CONTAINER.exec(line) ?? [];
    if (colons === undefined || name === undefined) return undefined;
    const closedBy = closingColons(colons);
    if (/^(code-group|raw|v-pre)$/.test(name)) return { kind: "group", closedBy, name };
    const [, title = "", attributes = ""] = /^(.*?)(?:\{([^{}]*)\})?$/.exec(rest) ?? [];
    const fold = /\bopen\b/.test(attributes) ? "open" : "closed";
    return {
      kind: name,
      title: name !== "details" && /\bno-title\b/.test(attributes) ? "" : title.trim() || undefined,
      fold: name === "details" ? fold : undefined,
      closedBy,
    };
  },
  fence: (line, inside) =>
    line.replace(/ ?\[([^"]+)\]/, ` ${inside?.name === "code-group" ? "tab" : "title"}="$1"`),
};
