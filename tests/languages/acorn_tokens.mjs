// Lists the tokens that acorn's parser finds in each file that it accepts, without the empty ones.
//
// Usage: node acorn_tokens.mjs ACORN_FOLDER FILE_WITH_PATHS
// Each line is a path, then the kind, start byte and end byte of each token, all between tabs.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [folder, list] = process.argv.slice(2);
const { parse, tokTypes } = await import(pathToFileURL(`${folder}/dist/acorn.mjs`).href);

const KINDS = new Map([
  [tokTypes.name, "word"],
  [tokTypes.privateId, "private"],
  [tokTypes.num, "number"],
  [tokTypes.string, "string"],
  [tokTypes.regexp, "regex"],
  [tokTypes.template, "text"],
  [tokTypes.invalidTemplate, "text"],
]);

function fields(text, sourceType) {
  // Acorn counts in UTF-16 units.
  let [units, bytes, line] = [0, 0, ""];
  const offset = (to) => {
    bytes += Buffer.byteLength(text.slice(units, to));
    units = to;
    return bytes;
  };
  const onToken = ({ type, start, end }) => {
    const kind = type.keyword ? "word" : (KINDS.get(type) ?? "mark");
    if (start < end) line += `\t${kind}\t${offset(start)}\t${offset(end)}`;
  };
  parse(text, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true, onToken });
  return line;
}

for (const path of readFileSync(list, "utf8").split("\n").filter(Boolean)) {
  const text = readFileSync(path, "utf8");
  for (const sourceType of ["script", "module"]) {
    try {
      console.log(path + fields(text, sourceType));
      break;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
}
