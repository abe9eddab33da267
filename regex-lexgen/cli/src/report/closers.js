// Where a token ends whose pattern is only its opener.

/**
 * @typedef {{open: number[], close: number[]}} Nested
 *
 * @typedef {object} Until
 * @property {number[]} before
 * @property {GroupTables | null} group What finds the text of `$1` in the opener.
 * @property {number[]} after
 * @property {"anywhere" | "line" | "indented line"} place
 */

const [TAB, LF, CR, SPACE] = [..."\t\n\r "].map((one) => one.charCodeAt(0));

/** @param {Uint8Array} bytes @param {number[]} mark @param {number} at */
function has(bytes, mark, at) {
  return mark.every((byte, index) => bytes[at + index] === byte);
}

/** The end of the token that a match opens, or `null` if it is never closed.
 * @param {Uint8Array} bytes @param {Rule} rule @param {number} origin @param {number} start @param {number} end */
// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
function closerEnd(bytes, { nested, until }, origin, start, end) {
  if (nested) return balancedEnd(bytes, nested, end);
  if (!until) return end;
  const { before, group, after, place } = until;
  const [from, to] = (group && findGroups(group, bytes, origin, start, end)[0]) ?? [0, 0];
  const closer = [...before, ...bytes.subarray(from, to), ...after];
  for (let at = end; at + closer.length <= bytes.length; at++) {
    if (!has(bytes, closer, at)) continue;
    if (place === "anywhere") return at + closer.length;
    if (!endsLine(bytes, at + closer.length)) continue;
    const isIndentation = (/** @type {number} */ byte) => place !== "line" && (byte === SPACE || byte === TAB);
    let lineStart = at;
    while (lineStart > end && isIndentation(bytes[lineStart - 1])) lineStart--;
    if (bytes[lineStart - 1] === LF) return at + closer.length;
  }
  return null;
}

/** @param {Uint8Array} bytes @param {Nested} marks @param {number} at */
function balancedEnd(bytes, { open, close }, at) {
  let depth = 1;
  while (depth > 0 && at < bytes.length) {
    if (has(bytes, close, at)) [at, depth] = [at + close.length, depth - 1];
    else if (has(bytes, open, at)) [at, depth] = [at + open.length, depth + 1];
    else at++;
  }
  return depth === 0 ? at : null;
}

/** @param {Uint8Array} bytes @param {number} at */
function endsLine(bytes, at) {
  return at === bytes.length || has(bytes, [CR, LF], at) || (bytes[at] === LF && bytes[at - 1] !== CR);
}
