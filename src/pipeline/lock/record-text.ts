import type { LockRecord, Recorded } from "../../records/drift.js";
import { isObject } from "../../records/freeze.js";
import { showParts } from "../../records/recorded.js";
import { digest } from "../../text/digest.js";

/** What an editor would trim, or git would take for binary data, is written as a JSON string. */
const NEEDS_QUOTES = /\s$|(?!\t)[\p{Cc}\p{Cs}]/u;

const marked = (mark: string, text: string): string =>
  text === "" ? mark : NEEDS_QUOTES.test(text) ? mark + JSON.stringify(text) : `${mark} ${text}`;

const checksum = (lines: readonly string[], ...more: readonly string[]): string =>
  digest([...lines, ...more].join("\n")).slice(0, 8);

const codeDigest = ({ hash, parts }: Recorded): string =>
  (hash ?? digest(showParts(parts))).slice(0, 12);

/** The id decides a record's slot. A new one is made as in format 1, so that an upgrade moves no record. */
export function idOf({ id, page, src, select }: LockRecord): string {
  return id ?? digest(`${page}\n${src}\n${select}`).slice(0, 8);
}

/** The lines of one record. One that has no prose is written as format 1 had it. */
export function recordLines(record: LockRecord): readonly string[] {
  const { page, src, prose, repeat, code } = record;
  const { parts, hash, rival, around, copies, between, context, elsewhere, format } = code;
  const select = record.select || undefined;
  const body = parts.flatMap((part, index) => [
    ...(index > 0 ? ["~"] : []),
    ...part.split("\n").map((line) => marked("|", line)),
  ]);
  const id = idOf(record);
  if (prose === undefined) {
    const header = JSON.stringify({ page, src, select, hash, rival, around });
    return [`ref ${header}`, ...body, `end ${id}`];
  }
  const facts = JSON.stringify({
    format,
    hash,
    within: context?.within.some(({ length }) => length > 0) ? context.within : undefined,
    whole: context?.whole ? true : undefined,
    between,
    rival,
    copies,
    around,
    elsewhere: elsewhere && Object.keys(elsewhere).length > 0 ? elsewhere : undefined,
  });
  const lines = [
    `ref ${JSON.stringify({ page, src, select, repeat })}`,
    marked(">", prose),
    ...body,
    ...(facts === "{}" ? [] : [`with ${facts}`]),
  ];
  // The checksum also makes git see a conflict wherever two branches have changed one record.
  return [...lines, `end ${id} ${codeDigest(code)} ${checksum(lines, id, codeDigest(code))}`];
}

function readJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
const isStrings = (value: unknown): value is readonly string[] =>
  isList(value) && value.every((step) => typeof step === "string");

function readSides(value: unknown): Recorded["around"] {
  const [above, below] = isStrings(value) ? value : [];
  return above === undefined || below === undefined ? undefined : [above, below];
}

function unmarked(line: string): string | undefined {
  if (line.length === 1 || line[1] === " ") return line.slice(2);
  const text = readJson(line.slice(1));
  return typeof text === "string" ? text : undefined;
}

function readCode(parts: readonly string[], facts: Readonly<Record<string, unknown>>): Recorded {
  const { hash, rival, copies, within, whole, elsewhere, format } = facts;
  const [around, between] = [readSides(facts.around), readSides(facts.between)];
  const shares = Object.entries(isObject(elsewhere) ? elsewhere : {}).flatMap(([path, share]) =>
    typeof share === "number" ? [[path, share] as const] : [],
  );
  const scopes = isList(within) && within.every(isStrings) ? within : parts.map(() => []);
  return {
    parts,
    ...(typeof hash === "string" && { hash }),
    ...(typeof rival === "number" && { rival }),
    ...(typeof copies === "number" && { copies }),
    ...(around && { around }),
    ...(between && { between }),
    ...(format === 1
      ? { format }
      : {
          context: { within: scopes, whole: whole === true },
          elsewhere: Object.fromEntries(shares),
        }),
  };
}

interface ReadRecord {
  readonly record: LockRecord;
  /** Whether it matches its checksum. */
  readonly isSound: boolean;
}

/** The parts of a record's code. Undefined if a line is not code. */
function readParts(body: readonly string[]): readonly string[] | undefined {
  const parts: string[][] = body.length > 0 ? [[]] : [];
  for (const line of body) {
    const text = line.startsWith("|") ? unmarked(line) : undefined;
    if (text !== undefined) parts.at(-1)?.push(text);
    else if (line.trimEnd() === "~") parts.push([]);
    else return undefined;
  }
  return parts.map((part) => part.join("\n"));
}

/** Reads the lines from a `ref` to its `end`. Undefined if they are no record. */
export function readRecord(lines: readonly string[], last: string): ReadRecord | undefined {
  const header = readJson(lines[0]?.slice("ref ".length) ?? "");
  if (!isObject(header)) return undefined;
  const { page, src, select = "", repeat } = header;
  if (typeof page !== "string" || typeof src !== "string" || typeof select !== "string")
    return undefined;
  const [, id = "", accepted, sum] = last.trimEnd().split(" ");
  const hasProse = lines[1]?.startsWith(">") === true;
  const hasFacts = lines.at(-1)?.startsWith("with ") === true;
  const prose = hasProse ? unmarked(lines[1] ?? "") : "";
  const facts = hasFacts ? readJson(lines.at(-1)?.slice("with ".length) ?? "") : {};
  const parts = readParts(lines.slice(hasProse ? 2 : 1, hasFacts ? -1 : undefined));
  if (!parts || prose === undefined || !isObject(facts)) return undefined;
  const key = { page, src, select, ...(/^[\da-f]{8}$/.test(id) && { id }) };
  if (!hasProse || accepted === undefined) {
    const code = readCode(parts, { ...header, format: 1 });
    return { record: { ...key, code }, isSound: !hasProse && !hasFacts && sum === undefined };
  }
  const code = readCode(parts, facts);
  const isSound = sum === checksum(lines, id, accepted);
  // A merge may have blended the code of two sides. Then only the digest says what was accepted.
  const isAccepted = isSound || codeDigest(code) === accepted;
  return {
    record: {
      ...key,
      prose,
      ...(typeof repeat === "number" && { repeat }),
      code: isAccepted ? code : { ...code, hash: accepted.padEnd(12, "-") },
    },
    isSound,
  };
}
