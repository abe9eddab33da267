// Prints where each here-document of a shell script starts and ends, in bytes, as shfmt parses it.
//
// Usage: node here_documents.mjs FILE

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const script = readFileSync(process.argv[2]);
const tree = execFileSync("shfmt", ["--to-json"], { input: script, maxBuffer: 1 << 30 });
const pending = [JSON.parse(tree.toString())];
for (const node of pending) {
  if (node.Hdoc) console.log(node.OpPos.Offset, node.End.Offset);
  pending.push(...Object.values(node).filter((child) => child instanceof Object));
}
