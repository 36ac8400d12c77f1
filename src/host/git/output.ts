// Formats that several of git's commands print.

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** Git writes a path with unusual characters as a C string, in which `\303` is one byte. */
export function unquotePath(written: string): string {
  if (!written.startsWith('"')) return written;
  const bytes = Buffer.from(written.slice(1, -1))
    .toString("latin1")
    .replace(/\\(\d{3}|.)/g, (_, escape: string) =>
      String.fromCharCode(
        escape.length === 3 ? parseInt(escape, 8) : (ESCAPES[escape] ?? escape.charCodeAt(0)),
      ),
    );
  return Buffer.from(bytes, "latin1").toString();
}

/**
 * The first answer in the output of `cat-file --batch`: a line such as `<id> blob 12`, then that many bytes and
 * a line end. `length` is beyond the output if the answer has not all come yet.
 */
export function firstAnswer(output: Buffer): { readonly blob?: Buffer; readonly length: number } {
  const start = output.indexOf("\n") + 1;
  if (start === 0) return { length: output.length + 1 };
  const [, type, size] =
    /^(?:[\da-f]+ )?([a-z]+) (\d+)\n/.exec(output.toString("latin1", 0, start)) ?? [];
  if (size === undefined) return { length: start };
  const end = start + Number(size);
  return { blob: type === "blob" ? output.subarray(start, end) : undefined, length: end + 1 };
}
