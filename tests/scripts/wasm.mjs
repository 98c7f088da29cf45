// Runs a program of lexers that was built for bare WebAssembly, and lends it the standard streams.
import { readFileSync, readSync, writeSync } from "node:fs";

const bytes = (start, length) => new Uint8Array(instance.exports.memory.buffer, start >>> 0, length >>> 0);
const host = {
  read: (start, length) => readSync(0, bytes(start, length)),
  write: (start, length) => writeSync(1, bytes(start, length)),
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
instance.exports.main(0, 0);
