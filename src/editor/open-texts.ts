import { isSaved } from "../host/editor/disk-views.js";
import { statOf } from "../host/files/system.js";

interface OpenText {
  readonly text: string;
  /** Whether the file has been on the disk since the editor gave this text. */
  hasExisted: boolean;
  /** Whether the file has held this text. Only kept for the lock. */
  wasSaved: boolean;
}

/** The texts that the editor has open, and which of them count in place of the disk. Files go by their full paths. */
export class OpenTexts {
  readonly #open = new Map<string, OpenText>();

  constructor(private readonly isLock: (file: string) => boolean) {}

  get files(): readonly string[] {
    return [...this.#open.keys()];
  }

  /** Undefined closes the file. */
  set(file: string, text: string | undefined): void {
    if (text === undefined) this.#open.delete(file);
    else this.#open.set(file, { text, hasExisted: false, wasSaved: false });
  }

  get(file: string): string | undefined {
    return this.#open.get(file)?.text;
  }

  /** The open text, or undefined if the file on the disk is to be read. */
  inForce(file: string): string | undefined {
    const open = this.#open.get(file);
    if (!open) return undefined;
    // Editors keep a file open after a switch of branch has taken it away. It is gone until it is typed in.
    if (statOf(file)) open.hasExisted = true;
    else if (open.hasExisted) return undefined;
    // A quick fix leaves the lock open, and not every editor reloads it when accept or git then writes it.
    open.wasSaved ||= this.isLock(file) && isSaved(file, open.text);
    return open.wasSaved ? undefined : open.text;
  }
}
