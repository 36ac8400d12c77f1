import path from "node:path";
import { realPathOf, signatureOf, statOf } from "./system.js";

/** What one look at the disk found. */
export interface Sighting<T> {
  readonly value: T;
  /** The length of a value that is a text. */
  readonly size?: number;
  /** Two sightings with the same answer have the same value. */
  readonly answer: string;
  /** While this file keeps this signature, there is no need to look again. */
  readonly stamp?: readonly [file: string, signature: string];
  /** The folders to watch for a change of the answer. */
  readonly folders: readonly string[];
}

/** Something that can be asked about a path, such as its text. */
export interface Question<T> {
  readonly name: string;
  look(path: string): Sighting<T>;
}

/** By `name:path`: the answers that a later process may trust while their stamps hold. */
export type Stamps = Readonly<
  Record<string, readonly [file: string, signature: string, answer: string]>
>;

/** What another thread needs to follow an answer that this one got. */
export type Learned = Pick<Sighting<unknown>, "answer" | "stamp" | "folders">;

interface Fact extends Learned {
  readonly look: () => Sighting<unknown>;
  isUsed: boolean;
}

/** Values are kept up to about this many characters, and found again when they are needed. */
const VALUES_KEPT = 16 * 1024 * 1024;

type Questions = ReadonlyMap<string, Question<unknown>>;

/** A line of a trace is `question:path`, a null character, and the answer. */
const idOf = (line: string): string => line.slice(0, line.lastIndexOf("\0"));

function lookOf(id: string, questions: Questions): Fact["look"] | undefined {
  const colon = id.indexOf(":");
  const question = questions.get(id.slice(0, colon));
  return question && (() => question.look(id.slice(colon + 1)));
}

/** All that mddoc has learned from the disk. Each answer stands until `refresh` finds it changed. */
export class Disk {
  /** Whether an answer has changed since the latest run began. */
  hasChanged = false;
  readonly #facts = new Map<string, Fact>();
  readonly #values = new Map<string, unknown>();
  readonly #realFolders = new Map<string, boolean>();
  #valuesLength = 0;

  constructor(private readonly remembered: Stamps = {}) {}

  /** `trace` gains the question with its answer, in the form that `confirms` takes. */
  ask<T>(question: Question<T>, name: string, trace?: Set<string>): T {
    const id = `${question.name}:${name}`;
    if (!this.#values.has(id)) this.#learn(id, () => question.look(name));
    const fact = this.#facts.get(id);
    if (fact) fact.isUsed = true;
    trace?.add(`${id}\0${fact?.answer ?? ""}`);
    return this.#values.get(id) as T;
  }

  /** Whether a line of a trace is still true. */
  confirms(line: string, questions: Questions): boolean {
    const id = idOf(line);
    const fact = this.#facts.get(id) ?? this.#recall(id, lookOf(id, questions));
    if (fact) fact.isUsed = true;
    return fact?.answer === line.slice(id.length + 1);
  }

  learnedFrom(line: string): Learned | undefined {
    const fact = this.#facts.get(idOf(line));
    return fact && { answer: fact.answer, stamp: fact.stamp, folders: fact.folders };
  }

  /** Takes in what another thread learned for a line of a trace. */
  adopt(line: string, learned: Learned, questions: Questions): void {
    const id = idOf(line);
    const [known, look] = [this.#facts.get(id), lookOf(id, questions)];
    if (known && known.answer !== learned.answer) this.hasChanged = true;
    if (look) this.#facts.set(id, { ...(known ?? { ...learned, look }), isUsed: true });
  }

  /** Looks again at everything, or at what lies in these folders. Returns `hasChanged`. */
  refresh(folders?: ReadonlySet<string>): boolean {
    for (const [id, fact] of this.#facts) {
      if (folders && !fact.folders.some((folder) => folders.has(folder))) continue;
      if (!fact.stamp || signatureOf(statOf(fact.stamp[0])) !== fact.stamp[1])
        this.#learn(id, fact.look);
    }
    return this.hasChanged;
  }

  /** Looks again at one thing, if it has been asked. */
  renew(question: Question<unknown>, name: string): void {
    const id = `${question.name}:${name}`;
    if (this.#facts.has(id)) this.#learn(id, () => question.look(name));
  }

  /** Forgets what has not been asked since the last sweep. */
  sweep(): void {
    for (const [id, fact] of this.#facts) {
      if (!fact.isUsed && this.#facts.delete(id)) this.#values.delete(id);
      fact.isUsed = false;
    }
  }

  folders(): ReadonlySet<string> {
    return new Set([...this.#facts.values()].flatMap(({ folders }) => folders));
  }

  /** Undefined if they are all remembered already. */
  newStamps(): Stamps | undefined {
    const isNew = [...this.#facts.keys()].some((id) => {
      const stamp = this.#facts.get(id)?.stamp;
      return stamp && this.remembered[id]?.[1] !== stamp[1];
    });
    if (!isNew) return undefined;
    return Object.fromEntries(
      [...this.#facts].flatMap(([id, { stamp, answer }]) =>
        stamp ? [[id, [...stamp, answer]] as const] : [],
      ),
    );
  }

  #learn(id: string, look: Fact["look"]): Fact {
    const { value, size = 0, answer, stamp, folders } = look();
    const earlier = this.#facts.get(id);
    if (earlier && earlier.answer !== answer) this.hasChanged = true;
    if (this.#valuesLength > VALUES_KEPT) {
      this.#values.clear();
      this.#valuesLength = 0;
    }
    this.#valuesLength += size;
    this.#values.set(id, value);
    const fact = { answer, stamp, folders, look, isUsed: earlier?.isUsed ?? false };
    this.#facts.set(id, fact);
    return fact;
  }

  #recall(id: string, look: Fact["look"] | undefined): Fact | undefined {
    if (!look) return undefined;
    const [file, signature, answer = ""] = this.remembered[id] ?? [];
    if (file === undefined || signature !== signatureOf(statOf(file))) return this.#learn(id, look);
    // A folder that has become a symlink leaves its files' signatures as they were, and may lead out of the project.
    const folder = path.dirname(file);
    if (!this.#realFolders.has(folder))
      this.#realFolders.set(folder, realPathOf(folder) === folder);
    if (!this.#realFolders.get(folder)) return this.#learn(id, look);
    const fact = {
      answer,
      stamp: [file, signature] as const,
      folders: [folder],
      look,
      isUsed: true,
    };
    this.#facts.set(id, fact);
    return fact;
  }
}
