// The rules with `\k`, by the tables that engine/careful/back_reference.rs describes.

/**
 * @typedef {object} BackReference
 * @property {number} rule
 * @property {number} name
 * @property {number[]} ranks
 * @property {number[]} starts
 * @property {number[]} columns
 * @property {number[]} joins
 * @property {number} rowBase
 *
 * @typedef {Map<number, number[]>} Memory The texts that a push has remembered, by their names' numbers.
 */

/** The best match of such a rule at the lexer's offset, and how far any could still have matched.
 * @param {Lexer} lexer @param {number} start @param {number} situation */
// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
function referBack({ grammar, matcher, bytes, origin, suspended }, start, situation) {
  const { next, utf8 } = grammar.automata;
  const best = { rule: ERROR, end: start, rank: 0, viable: start };
  const after = (/** @type {number[]} */ row, /** @type {number} */ at) => row[at > origin ? 1 + matcher.classBefore(at) : 0] ?? row[0];
  const step = (/** @type {{state: number, at: number}} */ point) => {
    point.state = point.at < bytes.length ? next[point.state][matcher.classAt(point.at)] : 0;
    if (point.state !== 0) point.at += matcher.width(point.at);
    best.viable = Math.max(best.viable, point.at);
  };
  for (const { rule, name, ranks, starts, columns, joins, rowBase } of grammar.backReferences) {
    const [text, rank] = [suspended.at(-1)?.memory.get(name), ranks[situation]];
    if (!text || rank === 0) continue;
    const [head, tail] = [after(starts, start), 0].map((state) => ({ state, at: start }));
    const followTail = (/** @type {number} */ goal) => {
      for (; tail.state !== 0 && tail.at < goal; step(tail)) {
        const isBetter = tail.at > best.end || (tail.at === best.end && best.rule !== ERROR && rank > best.rank);
        if (isBetter && matcher.winner(tail.state, tail.at) !== ERROR) Object.assign(best, { rule, end: tail.at, rank });
      }
    };
    for (; head.state !== 0; step(head)) {
      if (matcher.winner(head.state, head.at) === ERROR) continue;
      const differs = text.findIndex((byte, index) => bytes[head.at + index] !== byte);
      let end = head.at + (differs < 0 ? text.length : differs);
      if (utf8) while (bytes[end] >> 6 === 2) end--;
      best.viable = Math.max(best.viable, end);
      if (differs >= 0) continue;
      followTail(end);
      Object.assign(tail, { state: joins[after(columns, end) + Math.max(0, tail.state - rowBase)], at: end });
    }
    followTail(Infinity);
  }
  return best;
}
