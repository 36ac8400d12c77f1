import { extensionOf, fileNameOf } from "./text/paths.js";

export type Grammar =
  | "bash"
  | "c-sharp"
  | "cpp"
  | "css"
  | "go"
  | "java"
  | "javascript"
  | "php"
  | "python"
  | "ruby"
  | "rust"
  | "tsx"
  | "typescript";

export interface Language {
  /** What the highlighter calls it. */
  readonly name: string;
  readonly grammar?: Grammar;
  readonly lineComment?: string;
  readonly blockComment?: readonly [open: string, close: string];
  /** For a language with no grammar: whether line breaks are only layout, or can end a statement. */
  readonly breaks?: "free" | "significant";
}

const SLASHES = { lineComment: "//", blockComment: ["/*", "*/"] } as const;
const HASH = { lineComment: "#" } as const;
const DASHES = { lineComment: "--" } as const;

const BY_EXTENSIONS: Readonly<Record<string, Language>> = {
  "ts mts cts": { name: "typescript", grammar: "typescript", ...SLASHES },
  tsx: { name: "typescript", grammar: "tsx", ...SLASHES },
  "js mjs cjs jsx": { name: "javascript", grammar: "javascript", ...SLASHES },
  "py pyi pyw": { name: "python", grammar: "python", ...HASH },
  rs: { name: "rust", grammar: "rust", ...SLASHES },
  go: { name: "go", grammar: "go", ...SLASHES },
  java: { name: "java", grammar: "java", ...SLASHES },
  "cs csx": { name: "csharp", grammar: "c-sharp", ...SLASHES },
  // The grammar package has no C of its own, and its C++ grammar extends the C one.
  "c h": { name: "c", grammar: "cpp", ...SLASHES },
  "cc cpp cxx c++ hh hpp hxx ipp inl ino cu": { name: "cpp", grammar: "cpp", ...SLASHES },
  "rb rake gemspec gemfile rakefile": { name: "ruby", grammar: "ruby", ...HASH },
  php: { name: "php", grammar: "php", ...SLASHES },
  "sh bash zsh ksh": { name: "bash", grammar: "bash", ...HASH },
  css: { name: "css", grammar: "css", blockComment: SLASHES.blockComment },
  "json jsonc json5": { name: "json", breaks: "free", ...SLASHES },
  "yml yaml": { name: "yaml", ...HASH },
  toml: { name: "toml", breaks: "significant", ...HASH },
  sql: { name: "sql", breaks: "free", ...SLASHES, ...DASHES },
  "kt kts": { name: "kotlin", breaks: "significant", ...SLASHES },
  swift: { name: "swift", breaks: "significant", ...SLASHES },
  dart: { name: "dart", breaks: "free", ...SLASHES },
  proto: { name: "protobuf", breaks: "free", ...SLASHES },
  "graphql gql": { name: "graphql", breaks: "free", ...HASH },
  lua: { name: "lua", ...DASHES },
  "tf hcl": { name: "hcl", ...SLASHES, ...HASH },
  "md markdown": { name: "markdown" },
  "html htm vue svelte xml svg": { name: "xml" },
  dockerfile: { name: "dockerfile", ...HASH },
  "makefile mk": { name: "makefile", ...HASH },
};

const LANGUAGES: ReadonlyMap<string, Language> = new Map(
  Object.entries(BY_EXTENSIONS).flatMap(([extensions, language]) =>
    extensions.split(" ").map((extension) => [extension, language] as const),
  ),
);

const INTERPRETERS: Readonly<Record<string, string>> = {
  node: "js",
  python: "py",
  ruby: "rb",
  php: "php",
};

/** By extension or file name, else by the `#!` line at the top of `text`. */
export function languageOf(path: string, text = ""): Language {
  const extension = extensionOf(path) || fileNameOf(path).toLowerCase();
  const known = LANGUAGES.get(extension);
  if (known) return known;
  const interpreter = /^#!.*?\b(node|python|ruby|php|(?:ba|z|k)?sh)[\d.]*\b/.exec(
    text.slice(0, 100),
  )?.[1];
  return (interpreter && LANGUAGES.get(INTERPRETERS[interpreter] ?? "sh")) || { name: extension };
}
