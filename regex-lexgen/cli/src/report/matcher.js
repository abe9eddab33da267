// Longest match on the minimal DFA. Offsets count bytes, as everywhere else. State 0 of a DFA is dead.

/**
 * @typedef {object} Automata
 * @property {boolean} utf8
 * @property {[number, number][]} stretches The first character of each stretch, and its class.
 * @property {number[]} starts The first state of each context.
 * @property {number[][]} next The target for each state and class.
 * @property {[number, number][][]} choices For each state, its rules with their guards, best first.
 * @property {{start: number, next: number[][], accepts: boolean[]}[]} guards Each reads the rest.
 */

const ERROR = -1;

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class Matcher {
  /** @param {Automata} automata @param {Uint8Array} bytes */
  constructor(automata, bytes) {
    this.automata = automata;
    this.bytes = bytes;
    this.byteClasses = Array.from({ length: 256 }, (_, code) => this.classOf(code));
    // What has been learnt about pairs of a state and an offset keeps lexing linear in time.
    /** @type {Set<number>} */
    this.doomed = new Set();
    this.guards = automata.guards.map((guard) => ({
      ...guard,
      settled: guard.next.map((row, state) => row.every((to) => to === state)),
      /** @type {Map<number, boolean>} */
      known: new Map(),
    }));
  }

  /** @param {number} code */
  classOf(code) {
    const { stretches } = this.automata;
    let [low, high] = [0, stretches.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (stretches[middle][0] <= code) low = middle;
      else high = middle;
    }
    return stretches[low][1];
  }

  /** The length of the character at an offset. @param {number} at */
  width(at) {
    const byte = this.bytes[at];
    return !this.automata.utf8 || byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
  }

  /** @param {number} at */
  classAt(at) {
    const width = this.width(at);
    if (width === 1) return this.byteClasses[this.bytes[at]];
    let code = this.bytes[at] & (0x7f >> width);
    for (let index = 1; index < width; index++) code = (code << 6) | (this.bytes[at + index] & 0x3f);
    return this.classOf(code);
  }

  /** @param {number} end */
  classBefore(end) {
    let at = end - 1;
    while (this.automata.utf8 && this.bytes[at] >> 6 === 2) at--;
    return this.classAt(at);
  }

  /** The winning rule and its end, or `ERROR`, the error's end and the last state that it led to.
   * @param {number} start @param {number} context @param {boolean} measuresError */
  longestMatch(start, context, measuresError = true) {
    const { starts, next } = this.automata;
    let [state, at, rule, end] = [starts[context], start, ERROR, start];
    let [accepting, last] = [state, 0];
    while (at < this.bytes.length) {
      state = next[state][this.classAt(at)];
      // Without a match, the walk goes on to measure the error.
      if (state === 0 || ((rule !== ERROR || !measuresError) && this.doomed.has(at * next.length + state))) break;
      at += this.width(at);
      last = state;
      const winner = this.winner(state, at);
      if (winner === ERROR) continue;
      rule = winner;
      end = at;
      accepting = state;
    }
    if (rule === ERROR && measuresError) return { rule, end: Math.max(at, start + this.width(start)), state: last };
    for (let past = end; past < at; past += this.width(past)) {
      accepting = next[accepting][this.classAt(past)];
      this.doomed.add(past * next.length + accepting);
    }
    return { rule, end };
  }

  /** @param {number} state @param {number} at */
  winner(state, at) {
    for (const choice of this.automata.choices[state]) {
      if (this.holds(choice[1], at)) return choice[0];
    }
    return ERROR;
  }

  /** Whether the text from an offset satisfies a look-ahead.
   * @param {number} guard @param {number} from @returns {boolean} */
  holds(guard, from) {
    const { start, next, accepts, settled, known } = this.guards[guard];
    if (settled[start]) return accepts[start];
    const points = [];
    let [state, at] = [start, from];
    while (at < this.bytes.length && !settled[state] && !known.has(at * next.length + state)) {
      points.push(at * next.length + state);
      state = next[state][this.classAt(at)];
      at += this.width(at);
    }
    const verdict = known.get(at * next.length + state) ?? accepts[state];
    for (const point of points.slice(1)) known.set(point, verdict);
    return verdict;
  }
}
