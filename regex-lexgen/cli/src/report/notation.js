// How the page writes a piece of the text, so that every character of it can be seen.

const LONGEST_QUOTE = 60;
const UNSEEN = /(?! )[\p{C}\p{Z}\p{Grapheme_Extend}\p{Default_Ignorable_Code_Point}]/u;
const ESCAPES = new Map([["\0", "\\0"], ["\t", "\\t"], ["\n", "\\n"], ["\r", "\\r"]]);

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The length of the character that starts at an offset, or 0 if the bytes there are not UTF-8.
 * @param {Uint8Array} bytes @param {number} at */
function characterWidth(bytes, at) {
  const [first, second] = [bytes[at], bytes[at + 1]];
  if (first < 0x80) return 1;
  const width = first < 0xc2 || first > 0xf4 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  const least = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  const most = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  for (let index = 2; index < width; index++) if (bytes[at + index] >> 6 !== 2) return 0;
  return second >= least && second <= most ? width : 0;
}

/** Each character, and as a number each byte that is part of none.
 * @param {Uint8Array} bytes @returns {Generator<string | number>} */
function* symbols(bytes) {
  for (let at = 0; at < bytes.length; ) {
    const width = characterWidth(bytes, at);
    yield width === 0 ? bytes[at] : decoder.decode(bytes.subarray(at, at + width));
    at += Math.max(width, 1);
  }
}

/** @param {number} byte */
const hex = (byte) => byte.toString(16).toUpperCase().padStart(2, "0");

/** A symbol as itself, or as Rust's escape if it could not be seen. @param {string | number} symbol */
function visible(symbol) {
  if (typeof symbol === "number") return `\\x${hex(symbol)}`;
  return ESCAPES.get(symbol) ?? (UNSEEN.test(symbol) ? `\\u{${symbol.codePointAt(0)?.toString(16)}}` : symbol);
}

/** @param {Uint8Array} bytes @param {number} start @param {number} end */
// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
function quote(bytes, start, end) {
  const shown = [];
  for (const symbol of symbols(bytes.subarray(start, end))) {
    if (shown.length === LONGEST_QUOTE) return `"${shown.join("")}"…`;
    shown.push(symbol === '"' || symbol === "\\" ? `\\${symbol}` : visible(symbol));
  }
  return `"${shown.join("")}"`;
}
