// Usage: node race.mjs INPUT PASSES MODULE...
// Prints JSON: for each module, the checksum of its results and the seconds that each interleaved pass took.
import { readFileSync } from "node:fs";

const [input, passes, ...paths] = process.argv.slice(2);
const text = readFileSync(input);

const programs = paths.map((path) => {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
    const address = exports.allocate(text.length);
    new Uint8Array(exports.memory.buffer).set(text, address);
    const instance = exports.load(address, text.length);
    return { checksum: String(exports.pass(instance, true)), run: () => exports.pass(instance, false), times: [] };
});

for (let pass = 0; pass < Number(passes); pass++) {
    for (const { run, times } of programs) {
        const start = performance.now();
        run();
        times.push((performance.now() - start) / 1000);
    }
}
console.log(JSON.stringify(programs.map(({ checksum, times }) => [checksum, times])));
