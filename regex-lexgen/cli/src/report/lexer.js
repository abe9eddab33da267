// The rules of docs/grammar.md, for the page. The tests hold its tokens against `regex-lexgen run`.
// Offsets count bytes, as everywhere else. State 0 of each DFA is dead.

/**
 * @typedef {object} Grammar
 * @property {boolean} utf8
 * @property {boolean} skipsBom
 * @property {[number, number][]} stretches The first character of each stretch, and its class.
 * @property {string[]} modes
 * @property {number[]} starts The first state of each mode.
 * @property {number[][]} next The target for each state and class.
 * @property {[number, number][][]} choices For each state, its rules with their guards, best first.
 * @property {{start: number, next: number[][], accepts: boolean[]}[]} guards Each reads the rest.
 * @property {Rule[]} rules
 *
 * @typedef {object} Rule
 * @property {string} name
 * @property {"token"|"skip"|"open"|"close"|"newline"|"indent"|"dedent"|"eof"} role
 * @property {boolean} callbackSkips
 * @property {{open: number[], close: number[]}} [nested]
 * @property {{before: number[], margins: [number, number] | null, after: number[]}} [until]
 * @property {number} [push]
 * @property {number} [goto]
 * @property {boolean} [pop]
 *
 * @typedef {object} Token
 * @property {number} rule An index into the rules, or `ERROR`.
 * @property {number} start
 * @property {number} end
 * @property {number} [mode] The mode in which the automaton read it. Layout tokens have none.
 * @property {number} [matchEnd] The last accepting point, or an error's end.
 */

const ERROR = -1;
const MAX_DEPTH = 4096;
const TAB_STOP = 8;
const BOM = [0xef, 0xbb, 0xbf];

// oxlint-disable-next-line no-unused-vars -- page.js follows in the same script element.
class Lexer {
  /** @param {Grammar} grammar @param {Uint8Array} bytes */
  constructor(grammar, bytes) {
    this.grammar = grammar;
    this.bytes = bytes;
    // What has been learnt about pairs of a state and an offset keeps lexing linear in time.
    /** @type {Set<number>} */
    this.doomed = new Set();
    /** @type {Map<number, boolean>[]} */
    this.verdicts = grammar.guards.map(() => new Map());
  }

  /** @returns {Token[]} */
  tokens() {
    const { rules } = this.grammar;
    const matches = this.matches().filter((token) => rules[token.rule]?.role !== "skip");
    const tokens = this.ruleWith("newline") === ERROR ? matches : this.withLayout(matches);
    if (this.ruleWith("eof") !== ERROR) tokens.push(this.empty("eof", this.bytes.length));
    return tokens.filter((token) => !rules[token.rule]?.callbackSkips);
  }

  /** The class of the character at an offset, and the offset after it.
   * @param {number} at @returns {[number, number]} */
  read(at) {
    let code = this.bytes[at];
    const width = !this.grammar.utf8 || code < 0x80 ? 1 : code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    if (width > 1) code &= 0x7f >> width;
    for (let index = 1; index < width; index++) code = (code << 6) | (this.bytes[at + index] & 0x3f);
    const { stretches } = this.grammar;
    let [low, high] = [0, stretches.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (stretches[middle][0] <= code) low = middle;
      else high = middle;
    }
    return [stretches[low][1], at + width];
  }

  /** Every match and error, skips too. @returns {Token[]} */
  matches() {
    const tokens = [];
    /** @type {number[]} */
    const suspended = [];
    let mode = 0;
    for (let start = 0; start < this.bytes.length; ) {
      const [index, end] = this.longestMatch(start, mode);
      if (index === ERROR && start === 0 && this.hasBom()) {
        start = BOM.length;
        continue;
      }
      const token = { rule: index, start, end, mode, matchEnd: end };
      const rule = this.grammar.rules[index];
      const closed = rule ? this.closerEnd(rule, start, end) : end;
      token.end = closed ?? this.bytes.length;
      if (closed === null || (rule?.push !== undefined && suspended.length === MAX_DEPTH)) {
        token.rule = ERROR;
      } else if (rule) {
        if (rule.push !== undefined) suspended.push(mode);
        mode = rule.push ?? rule.goto ?? (rule.pop ? suspended.pop() : undefined) ?? mode;
      }
      tokens.push(token);
      start = token.end;
    }
    return tokens;
  }

  /** The winning rule and its end, or `ERROR` and the error's end.
   * @param {number} start @param {number} mode @returns {[number, number]} */
  longestMatch(start, mode) {
    const { starts, next, choices } = this.grammar;
    let [state, at, rule, end] = [starts[mode], start, ERROR, start];
    /** @type {number[]} */
    let sinceAccept = [];
    while (at < this.bytes.length) {
      const [characterClass, after] = this.read(at);
      state = next[state][characterClass];
      const point = after * next.length + state;
      // Without a match, the walk goes on to measure the error.
      if (state === 0 || (rule !== ERROR && this.doomed.has(point))) break;
      at = after;
      const choice = choices[state].find(([, guard]) => this.holds(guard, after));
      if (choice) [rule, end, sinceAccept] = [choice[0], at, []];
      else sinceAccept.push(point);
    }
    if (rule === ERROR) return [ERROR, Math.max(at, this.read(start)[1])];
    for (const point of sinceAccept) this.doomed.add(point);
    return [rule, end];
  }

  /** Whether the text from an offset satisfies a look-ahead.
   * @param {number} guard @param {number} from @returns {boolean} */
  holds(guard, from) {
    const { start, next, accepts } = this.grammar.guards[guard];
    const known = this.verdicts[guard];
    const isSettled = (/** @type {number} */ state) => next[state].every((to) => to === state);
    const points = [];
    let [state, at] = [start, from];
    while (at < this.bytes.length && !isSettled(state) && !known.has(at * next.length + state)) {
      points.push(at * next.length + state);
      const [characterClass, after] = this.read(at);
      [state, at] = [next[state][characterClass], after];
    }
    const verdict = known.get(at * next.length + state) ?? accepts[state];
    for (const point of points) known.set(point, verdict);
    return verdict;
  }

  /** The end of the token that a match opens, or `null` if it is never closed.
   * @param {Rule} rule @param {number} start @param {number} end @returns {number | null} */
  closerEnd({ nested, until }, start, end) {
    if (nested) {
      let [at, depth] = [end, 1];
      while (depth > 0 && at < this.bytes.length) {
        if (this.has(nested.close, at)) [at, depth] = [at + nested.close.length, depth - 1];
        else if (this.has(nested.open, at)) [at, depth] = [at + nested.open.length, depth + 1];
        else at++;
      }
      return depth === 0 ? at : null;
    }
    if (!until) return end;
    const { before, margins, after } = until;
    const group = margins ? this.bytes.subarray(start + margins[0], end - margins[1]) : [];
    const closer = [...before, ...group, ...after];
    for (let at = end; at + closer.length <= this.bytes.length; at++) {
      if (this.has(closer, at)) return at + closer.length;
    }
    return null;
  }

  /** Keeps the line breaks that end a line of tokens, and adds indents and dedents.
   * @param {Token[]} matches @returns {Token[]} */
  withLayout(matches) {
    /** @type {Token[]} */
    const tokens = [];
    const levels = [0];
    let [brackets, lineStart, begun] = [0, 0, false];
    for (const token of matches) {
      const role = this.grammar.rules[token.rule]?.role;
      if (role === "open") brackets++;
      if (role === "close" && brackets > 0) brackets--;
      if (role !== "newline") {
        if (!begun && this.ruleWith("indent") !== ERROR) {
          const afterBom = lineStart === 0 && token.start > 0 && this.hasBom();
          this.beginLine(afterBom ? BOM.length : lineStart, token.start, levels, tokens);
        }
        begun = true;
        tokens.push(token);
      } else if (brackets === 0) {
        if (begun) tokens.push(token);
        [lineStart, begun] = [token.end, false];
      }
    }
    if (begun) tokens.push(this.empty("newline", this.bytes.length));
    return tokens.concat(levels.slice(1).map(() => this.empty("dedent", this.bytes.length)));
  }

  /** Adds the tokens for the indentation from `start` to a line's first token.
   * @param {number} start @param {number} first @param {number[]} levels @param {Token[]} tokens */
  beginLine(start, first, levels, tokens) {
    let [column, end] = [0, start];
    for (; end < first; end++) {
      const character = String.fromCharCode(this.bytes[end]);
      if (character === " ") column++;
      else if (character === "\t") column += TAB_STOP - (column % TAB_STOP);
      else if (character === "\f") column = 0;
      else break;
    }
    const level = () => levels[levels.length - 1];
    if (column > level() && levels.length <= MAX_DEPTH) {
      levels.push(column);
      tokens.push({ rule: this.ruleWith("indent"), start, end });
    }
    for (; column < level(); levels.pop()) tokens.push(this.empty("dedent", first));
    if (column > level()) tokens.push({ rule: ERROR, start: first, end: first });
  }

  /** @param {Rule["role"]} role */
  ruleWith(role) {
    return this.grammar.rules.findIndex((rule) => rule.role === role);
  }

  /** @param {Rule["role"]} role @param {number} at @returns {Token} */
  empty(role, at) {
    return { rule: this.ruleWith(role), start: at, end: at };
  }

  /** @param {number[]} mark @param {number} at */
  has(mark, at) {
    return mark.every((byte, index) => this.bytes[at + index] === byte);
  }

  hasBom() {
    return this.grammar.skipsBom && this.has(BOM, 0);
  }
}
