// The capture groups of a match, by the tables that engine/groups.rs describes.

/**
 * @typedef {object} GroupTables
 * @property {boolean} utf8
 * @property {[number, number][][]} bounds
 * @property {number[]} byteClasses
 * @property {[number, number][]} wideClasses
 * @property {number[]} starts
 * @property {[number, unknown][]} states Each has first where its row of `cells` starts.
 * @property {number[]} cells
 * @property {number[]} endings
 * @property {[number, number, number, number][]} steps
 * @property {[number, number, number][]} assignments
 */

/**
 * The start and end of each group in the match from `start` to `end`, if it takes part.
 * @param {GroupTables} tables @param {Uint8Array} bytes
 * @param {number} origin Where the text starts. @param {number} start @param {number} end
 * @returns {([number, number] | null)[]}
 */
// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
function findGroups(tables, bytes, origin, start, end) {
  const registers = [end, start];
  const isInside = (/** @type {number} */ at) => tables.utf8 && (bytes[at] & 0xc0) === 0x80;
  const classAt = (/** @type {number} */ at) => {
    if (bytes[at] < tables.byteClasses.length) return tables.byteClasses[bytes[at]];
    const text = decoder.decode(bytes.subarray(at, at + 4));
    const code = text.codePointAt(0) ?? 0;
    return tables.wideClasses.findLast(([first]) => first <= code)?.[1] ?? 0;
  };
  const take = (/** @type {number} */ step, /** @type {number} */ at) => {
    const [next, width, first, last] = tables.steps[step];
    registers[0] = at;
    for (const [to, from, offset] of tables.assignments.slice(first, last)) {
      registers[to] = registers[from] + offset;
    }
    return [next, at + width];
  };
  if (tables.states.length > 0) {
    let before = start - 1;
    while (isInside(before)) before -= 1;
    const looksAround = tables.starts.length > 1;
    let [state, at] = [tables.starts[looksAround && start > origin ? 1 + classAt(before) : 0], start];
    while (at < end) {
      [state, at] = take(tables.cells[tables.states[state][0] + classAt(at)], at);
      while (isInside(at)) at += 1;
    }
    const after = looksAround && end < bytes.length ? 1 + classAt(end) : 0;
    take(tables.endings[state * tables.starts.length + after], end);
  }
  return tables.bounds.map((ends) => {
    const [from, to] = ends.map(([register, offset]) => registers[register] + offset);
    return Number.isNaN(from + to) ? null : [from, to];
  });
}
