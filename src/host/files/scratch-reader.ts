import fs from "node:fs";

/**
 * Reads many files into one buffer, since fresh memory costs more than the reading does. What a call
 * returns is good only until the next.
 */
export function scratchReader(): (file: string) => Buffer {
  let scratch = Buffer.alloc(0);
  return (file) => {
    const descriptor = fs.openSync(file, "r");
    try {
      const { size } = fs.fstatSync(descriptor);
      if (size > scratch.length) scratch = Buffer.allocUnsafeSlow(Math.ceil(size * 1.5));
      return scratch.subarray(0, fs.readSync(descriptor, scratch, 0, size, 0));
    } finally {
      fs.closeSync(descriptor);
    }
  };
}
