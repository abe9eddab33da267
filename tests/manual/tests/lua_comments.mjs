// Prints where each comment of some Lua files starts and ends, in bytes, as luaparse finds them.
//
// Usage: node lua_comments.mjs LUAPARSE_FOLDER FILE...
// There is one line for each file.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const [folder, ...paths] = process.argv.slice(2);
const { parse } = createRequire(import.meta.url)(folder);
for (const path of paths) {
  const { comments } = parse(readFileSync(path, "latin1"), { ranges: true });
  console.log(comments.flatMap((comment) => comment.range).join(" "));
}
