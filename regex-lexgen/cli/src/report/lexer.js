// The rules of docs/grammar.md, for the page. The tests hold its tokens against `regex-lexgen run`.

/**
 * @typedef {object} Grammar
 * @property {Automata} automata
 * @property {Rule[]} rules
 * @property {Messages} messages
 * @property {Contexts} contexts
 * @property {BackReference[]} backReferences
 * @property {[number, number, GroupTables][]} openers A rule, a name that it remembers, and its group.
 * @property {number[] | null} bom The mark that is skipped at the start.
 * @property {boolean} alwaysSkipsBom Even if a rule matches it.
 * @property {number} maxDepth Of modes, and of indentation.
 * @property {number} tabStop
 * @property {boolean} strictTabs
 *
 * @typedef {object} Messages Those of `Diagnostic`.
 * @property {string[]} unfinished For each rule.
 * @property {(number | null)[]} onlyRules For each state that leads to one kind of token, a rule of it.
 * @property {string} anyUnfinished
 * @property {string} dedent
 * @property {string} tabs
 * @property {string} tooDeep
 * @property {string} longDelimiter
 *
 * @typedef {object} Contexts As in the compiler's analysis/contexts.rs.
 * @property {number} modes
 * @property {number} lasts
 * @property {number} lastOfError
 * @property {number[]} behindOfClass
 * @property {number} behindAtStart
 * @property {number[][]} eofRules For each class of the last token and each mode, best first.
 * @property {(number | null)[]} breakRules Likewise, the trivia for a line break that layout drops.
 *
 * @typedef {object} Rule
 * @property {string} name
 * @property {string} label Its name in the pictures, such as `Name#2`.
 * @property {"token"|"error"|"skip"|"open"|"close"|"newline"|"indent"|"dedent"|"eof"} role
 * @property {boolean} trivia
 * @property {boolean} isFallback
 * @property {number | null} brokeOff The rule whose option `unfinished` has added this one.
 * @property {number} last The class of its variant as the last token.
 * @property {{names: string[], groups: GroupTables}} [parts] Its named fields.
 * @property {Nested} [nested]
 * @property {Until} [until]
 * @property {number} [push]
 * @property {number} [goto]
 * @property {boolean} [pop]
 *
 * @typedef {object} Token
 * @property {number} rule An index into the rules, `ERROR` or `MARK`.
 * @property {number} start
 * @property {number} end
 * @property {number | null} context Where the automaton started for it. Layout tokens have none.
 * @property {number} matchEnd The last accepting point, or an error's end.
 * @property {boolean} isSkipped
 * @property {number} [unfinished] The rule that the option `unfinished` has added for it.
 * @property {number} [index] Its place among the tokens that are not skipped.
 * @property {string} [reason] For an error, the message of its `Diagnostic`.
 */

const FORM_FEED = 0x0c;
/** The rule of a skipped byte order mark. */
const MARK = -2;
const LONGEST_GROUP = 255;

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class Lexer {
  /** @type {Token[]} */
  tokens = [];
  /** @type {Token[]} */
  skips = [];
  at = 0;
  /** Where the text starts: at 0, or after a skipped byte order mark. */
  origin = 0;
  mode = 0;
  /** @type {{mode: number, memory: Memory}[]} */
  suspended = [];
  last = 0;

  /** @type {{start: number, hasTrivia: boolean} | null} The line, while it has had no token. */
  blank = { start: 0, hasTrivia: false };
  brackets = 0;
  /** @type {{column: number, narrow: number}[]} The open blocks, also with tabs one wide. */
  levels = [];

  /** Lexes all of the text. @param {Grammar} grammar @param {Uint8Array} bytes */
  constructor(grammar, bytes) {
    this.grammar = grammar;
    this.bytes = bytes;
    this.matcher = new Matcher(grammar.automata, bytes);
    const ruleWith = (/** @type {Rule["role"]} */ role) => grammar.rules.findIndex((rule) => rule.role === role);
    this.layout = { newline: ruleWith("newline"), indent: ruleWith("indent"), dedent: ruleWith("dedent") };
    const { bom, alwaysSkipsBom } = grammar;
    if (bom && has(bytes, bom, 0) && (alwaysSkipsBom || this.matcher.longestMatch(0, this.context()).rule === ERROR)) {
      this.at = this.origin = bom.length;
      this.skips.push({ rule: MARK, start: 0, end: this.at, context: null, matchEnd: this.at, isSkipped: true });
    }
    while (this.at < bytes.length) this.step();
    this.finish();
    this.tokens.forEach((token, index) => (token.index = index));
  }

  /** The tokens and the skips in order, without the skips that an indent has taken over. */
  pieces() {
    /** @type {Token[]} */
    const pieces = [];
    const { skips } = this;
    let next = 0;
    for (const token of this.tokens) {
      for (; next < skips.length && skips[next].start < token.end; next++) {
        if (skips[next].end <= token.start) pieces.push(skips[next]);
      }
      pieces.push(token);
    }
    return pieces.concat(skips.slice(next));
  }

  /** The context without the character before. */
  situation(last = this.last) {
    return last * this.grammar.contexts.modes + this.mode;
  }

  context(at = this.at, last = this.last) {
    const { modes, lasts, behindOfClass, behindAtStart } = this.grammar.contexts;
    const behind = at === this.origin ? behindAtStart : behindOfClass[this.matcher.classBefore(at)];
    return behind * lasts * modes + this.situation(last);
  }

  /** The next match or error, without moving on. @returns {Token} */
  peek() {
    const context = this.context();
    const match = this.match(context);
    const token = { rule: match.rule, start: this.at, end: match.end, context, matchEnd: match.end, isSkipped: false };
    const fail = (/** @type {string} */ reason) => ({ ...token, rule: ERROR, reason });
    const { messages } = this.grammar;
    if (match.state) return fail(messages.unfinished[messages.onlyRules[match.state] ?? ERROR] ?? messages.anyUnfinished);
    // Only a rule with `\k` reads several characters outside the automaton.
    if (token.rule === ERROR) return fail(match.end > this.at + this.matcher.width(this.at) ? messages.anyUnfinished : this.unexpected());
    const rule = this.grammar.rules[token.rule];
    const end = rule.isFallback ? this.fallbackEnd(rule, match.end) : closerEnd(this.bytes, rule, this.origin, this.at, match.end);
    token.end = end ?? this.bytes.length;
    if (end === null || rule.brokeOff !== null) {
      const unfinished = end === null ? this.grammar.rules.findIndex(({ brokeOff }) => brokeOff === match.rule) : match.rule;
      if (unfinished < 0) return fail(messages.unfinished[match.rule]);
      const isError = this.grammar.rules[unfinished].role === "error";
      return isError ? { ...fail(messages.unfinished[match.rule]), unfinished } : { ...token, rule: unfinished, unfinished };
    }
    if ([...this.memory(token).values()].some((text) => text.length > LONGEST_GROUP)) return fail(messages.longDelimiter);
    return rule.push !== undefined && this.suspended.length === this.grammar.maxDepth ? fail(messages.tooDeep) : token;
  }

  /** A rule with `\k` wins at any length. @param {number} context */
  match(context) {
    const { rule, end, viable } = referBack(this, this.at, this.situation());
    if (rule !== ERROR) return { rule, end };
    const match = this.matcher.longestMatch(this.at, context);
    return match.rule === ERROR && viable > match.end ? { ...match, end: viable } : match;
  }

  /** The first place from `at` where another rule matches. @param {Rule} fallback @param {number} at */
  fallbackEnd(fallback, at) {
    const last = fallback.trivia || fallback.role === "skip" ? this.last : fallback.last;
    for (; at < this.bytes.length; at += this.matcher.width(at)) {
      const { rule } = this.matcher.longestMatch(at, this.context(at, last), false);
      if (rule !== ERROR && !this.grammar.rules[rule].isFallback) break;
      if (referBack(this, at, this.situation(last)).rule !== ERROR) break;
    }
    return at;
  }

  /** The groups that a token remembers when it pushes. @param {Token} token @returns {Memory} */
  memory({ rule, start, end }) {
    const memory = new Map();
    for (const [opener, name, group] of this.grammar.openers) {
      const place = opener === rule && findGroups(group, this.bytes, this.origin, start, end)[0];
      if (place) memory.set(name, [...this.bytes.subarray(...place)]);
    }
    return memory;
  }

  unexpected() {
    const [symbol] = symbols(this.bytes.subarray(this.at, this.at + this.matcher.width(this.at)));
    return typeof symbol === "number" ? `unexpected byte 0x${hex(symbol)}` : `unexpected character \`${visible(symbol)}\``;
  }

  step() {
    const token = this.peek();
    const rule = token.rule === ERROR ? null : this.grammar.rules[token.rule];
    const counts = !rule || !(rule.trivia || rule.role === "skip" || rule.role === "newline");
    // After an indent or dedent, the line's first token is lexed afresh.
    if (counts && this.blank && this.beginLine(this.blank)) return;
    this.at = token.end;
    if (rule) {
      if (rule.push !== undefined) this.suspended.push({ mode: this.mode, memory: this.memory(token) });
      this.mode = rule.push ?? rule.goto ?? (rule.pop ? this.suspended.pop()?.mode : null) ?? this.mode;
    }
    if (rule?.role === "open") this.brackets++;
    if (rule?.role === "close" && this.brackets > 0) this.brackets--;
    if (rule?.role === "newline") this.breakLine(token);
    else if (counts) this.give(token);
    else if (rule.role === "skip") this.skip(token);
    else {
      this.tokens.push(token);
      if (this.blank) this.blank.hasTrivia = true;
    }
  }

  /** Gives a token that `after` sees. @param {Token} token */
  give(token) {
    this.tokens.push(token);
    this.last = token.rule === ERROR ? this.grammar.contexts.lastOfError : this.grammar.rules[token.rule].last;
  }

  /** @param {Token} token */
  skip(token) {
    token.isSkipped = true;
    this.skips.push(token);
  }

  /** Gives a token that no pattern matched. @param {number} rule @param {Partial<Token>} [rest] */
  imply(rule, rest) {
    this.give({ rule, start: this.at, end: this.at, context: null, matchEnd: this.at, isSkipped: false, ...rest });
  }

  /** @param {Token} token */
  breakLine(token) {
    const trivia = this.grammar.contexts.breakRules[this.situation()];
    if (this.brackets === 0 && !this.blank) this.give(token);
    else if (trivia !== null) this.tokens.push({ ...token, rule: trivia });
    else this.skip(token);
    if (this.brackets === 0) this.blank = { start: token.end, hasTrivia: false };
  }

  /** Gives the tokens for a line's indentation, and tells whether there were any.
   * @param {{start: number, hasTrivia: boolean}} line */
  beginLine({ start: lineStart, hasTrivia }) {
    this.blank = null;
    if (this.layout.indent === ERROR) return false;
    const { tabStop, maxDepth, strictTabs, messages } = this.grammar;
    const start = Math.max(lineStart, this.origin);
    let [column, narrow, end] = [0, 0, start];
    for (; end < this.at; end++) {
      if (this.bytes[end] === SPACE) column++;
      else if (this.bytes[end] === TAB) column += tabStop - (column % tabStop);
      else if (this.bytes[end] === FORM_FEED) column = 0;
      else break;
      narrow = column === 0 ? 0 : narrow + 1;
    }
    const around = this.levels.findLast((block) => block.column <= column);
    const isAmbiguous = strictTabs && around && Math.sign(column - around.column) !== Math.sign(narrow - around.narrow);
    const level = () => this.levels.at(-1)?.column ?? 0;
    if (column === level() && !isAmbiguous) return false;
    const isTooDeep = column > level() && this.levels.length === maxDepth;
    if (column > level() && !isTooDeep) {
      this.levels.push({ column, narrow });
      if (hasTrivia) this.imply(this.layout.indent);
      else this.imply(this.layout.indent, { start, end });
    }
    for (; column < level(); this.levels.pop()) this.imply(this.layout.dedent);
    if (column > level()) this.imply(ERROR, { reason: isTooDeep ? messages.tooDeep : messages.dedent });
    else if (isAmbiguous) this.imply(ERROR, { reason: messages.tabs });
    return true;
  }

  finish() {
    if (!this.blank && this.layout.newline !== ERROR) this.imply(this.layout.newline);
    this.levels.forEach(() => this.imply(this.layout.dedent));
    const given = new Set();
    const due = () => this.grammar.contexts.eofRules[this.situation()].find((rule) => !given.has(rule));
    for (let rule = due(); rule !== undefined; rule = due()) {
      given.add(rule);
      this.imply(rule);
    }
  }
}
