// One automaton's picture, with a token's path lit in it.

/**
 * @typedef {object} Picture
 * @property {string} title
 * @property {string | null} variant The one variant whose rules it shows.
 * @property {string} svg
 * @property {number[][]} starts The states of each way to start.
 * @property {{epsilon: number[], edges: {classes: number[], to: number}[]}[]} states
 *
 * @typedef {object} Move What a picture does on one character, or at the start.
 * @property {number[]} states
 * @property {string[]} edges Each as `from-to`.
 * @property {Move[]} next The moves that have been worked out from here, by class.
 *
 * @typedef {object} Stretch Characters that lead to the same states, such as the turns of a loop.
 * @property {number} start
 * @property {number} end
 * @property {number[]} states
 */

const MOST_STRETCHES = 40;

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class PictureView {
  /** @type {Map<string, Move[]>} For each set of states, the moves from there. */
  moves = new Map();

  /** @param {HTMLElement} frame @param {Picture} picture */
  constructor(frame, picture) {
    this.frame = frame;
    this.picture = picture;
    frame.innerHTML = picture.svg;
  }

  /** @param {number[]} targets @param {string[]} edges @returns {Move} */
  move(targets, edges) {
    const closure = new Set(targets);
    for (const from of closure) {
      for (const to of this.picture.states[from].epsilon) {
        closure.add(to);
        edges.push(`${from}-${to}`);
      }
    }
    const states = [...closure].toSorted((one, other) => one - other);
    const next = this.moves.get(`${states}`) ?? [];
    this.moves.set(`${states}`, next);
    return { states, edges, next };
  }

  /** @param {Move} move @param {number} characterClass */
  after({ states, next }, characterClass) {
    if (next[characterClass]) return next[characterClass];
    const taken = states.flatMap((from) =>
      this.picture.states[from].edges.filter(({ classes }) => classes.includes(characterClass)).map(({ to }) => [from, to]),
    );
    next[characterClass] = this.move(taken.map(([, to]) => to), taken.map((edge) => edge.join("-")));
    return next[characterClass];
  }

  /** Runs the automaton from a token's start until it blocks, and lights its way. Gives the first
   * stretches of that, and the offset that it reached.
   * @param {Matcher} matcher @param {number} way Which start to take. @param {Token} token */
  follow(matcher, way, { start, matchEnd }) {
    let move = this.move(this.picture.starts[way], []);
    let [at, last] = [start, move];
    const [lit, past] = [new Set([move]), new Set()];
    /** @type {Stretch[]} */
    const stretches = [{ start, end: start, states: move.states }];
    while (at < matcher.bytes.length) {
      move = this.after(move, matcher.classAt(at));
      if (move.states.length === 0) break;
      const [end, stretch] = [at + matcher.width(at), stretches[stretches.length - 1]];
      (end > matchEnd ? past : lit).add(move);
      if (end <= matchEnd) last = move;
      const loops = at > start && at !== matchEnd && stretch.end === at && `${stretch.states}` === `${move.states}`;
      if (loops) stretch.end = end;
      else if (stretches.length < MOST_STRETCHES) stretches.push({ start: at, end, states: move.states });
      at = end;
    }
    this.light(lit, "lit");
    this.light(past, "past");
    reveal(this.frame, this.frame.querySelector(`[data-state="${last.states.at(-1)}"]`));
    return { stretches, reached: at };
  }

  /** @param {Set<Move>} moves @param {string} className */
  light(moves, className) {
    const names = new Set([...moves].flatMap(({ states, edges }) => [...states.map(String), ...edges]));
    for (const node of this.frame.querySelectorAll(".state:not(.lit), .edge:not(.lit)")) {
      const name = node.getAttribute("data-state") ?? node.getAttribute("data-edge");
      if (names.has(name ?? "")) node.classList.add(className);
    }
  }

  clear() {
    for (const node of this.frame.querySelectorAll(".lit, .past")) node.classList.remove("lit", "past");
  }

  /** @param {number} state */
  name(state) {
    return this.frame.querySelector(`[data-state="${state}"] text`)?.textContent;
  }
}
