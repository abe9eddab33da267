// Prints the report of the WebAssembly module that `main.rs` has built.

import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const exports = /** @type {{report_ending_in_zero: () => number, memory: WebAssembly.Memory}} */ (instance.exports);
const start = exports.report_ending_in_zero();
const rest = new Uint8Array(exports.memory.buffer, start);
console.log(new TextDecoder().decode(rest.subarray(0, rest.indexOf(0))));
