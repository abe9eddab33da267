// Times logos and us in turns on standard input, and prints the MB/s of each one's best round.
// Arguments: the module, the grammar's number, and the milliseconds for each lexer.

import { readFileSync } from "node:fs";

/**
 * @typedef {object} Lexers
 * @property {WebAssembly.Memory} memory
 * @property {(len: number) => number} room
 * @property {() => void} take_text
 * @property {(grammar: number, contender: number) => bigint} fold
 */

const [path, grammar, millis] = process.argv.slice(2);
const { instance } = await WebAssembly.instantiate(readFileSync(path));
const lexers = /** @type {Lexers} */ (instance.exports);
const text = readFileSync(0);
const start = lexers.room(text.length);
new Uint8Array(lexers.memory.buffer).set(text, start);
lexers.take_text();

const shortest = [Infinity, Infinity];
const deadline = performance.now() + 2 * Number(millis);
for (let round = 0; round < 5 || performance.now() < deadline; round++) {
  const sums = [0, 1].map((contender) => {
    const before = performance.now();
    const sum = lexers.fold(Number(grammar), contender);
    shortest[contender] = Math.min(shortest[contender], performance.now() - before);
    return sum;
  });
  if (sums[0] !== sums[1]) throw new Error("the checksums differ");
}
console.log(shortest.map((time) => text.length / 1e3 / time).join(" "));
