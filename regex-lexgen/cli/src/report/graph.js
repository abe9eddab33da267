// An automaton of any stage, and its walk over a token.

/**
 * @typedef {object} Nodes
 * @property {number[][]} starts The states of each way to start.
 * @property {{epsilon: number[], edges: {classes: number[], to: number}[]}[]} states
 *
 * @typedef {object} Move What an automaton does on one character, or at the start.
 * @property {number[]} states
 * @property {[number, number][]} edges
 * @property {Move[]} next The moves that have been worked out from here, by class.
 *
 * @typedef {object} Stretch Characters that lead to the same states, such as the turns of a loop.
 * @property {number} start
 * @property {number} end
 * @property {number[]} states
 *
 * @typedef {object} Walk
 * @property {Stretch[]} stretches The first few.
 * @property {Set<Move>} kept The moves up to the end of the match, or of the error.
 * @property {Set<Move>} past Those that a fallback gives up.
 * @property {Move} last The last that is kept.
 * @property {Move} final The last of all.
 * @property {number} reached The offset at which the automaton blocks, or the text ends.
 */

const MOST_STRETCHES = 40;

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class Graph {
  /** @type {Map<string, Move[]>} For each set of states, the moves from there. */
  moves = new Map();

  /** @param {Nodes} nodes */
  constructor(nodes) {
    this.nodes = nodes;
  }

  /** @param {number[]} targets @param {[number, number][]} edges @returns {Move} */
  move(targets, edges) {
    const closure = new Set(targets);
    for (const from of closure) {
      for (const to of this.nodes.states[from].epsilon) {
        closure.add(to);
        edges.push([from, to]);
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
      this.nodes.states[from].edges
        .filter(({ classes }) => classes.includes(characterClass))
        .map(({ to }) => /** @type {[number, number]} */ ([from, to])),
    );
    next[characterClass] = this.move(taken.map(([, to]) => to), taken);
    return next[characterClass];
  }

  /** Runs the automaton from a token's start until it blocks.
   * @param {Matcher} matcher @param {number} way Which start to take. @param {Token} token
   * @returns {Walk} */
  follow(matcher, way, { start, matchEnd }) {
    let final = this.move(this.nodes.starts[way], []);
    let [at, last] = [start, final];
    const [kept, past] = [new Set([final]), new Set()];
    /** @type {Stretch[]} */
    const stretches = [{ start, end: start, states: final.states }];
    while (at < matcher.bytes.length) {
      const move = this.after(final, matcher.classAt(at));
      if (move.states.length === 0) break;
      const [end, stretch] = [at + matcher.width(at), stretches[stretches.length - 1]];
      (end > matchEnd ? past : kept).add(move);
      if (end <= matchEnd) last = move;
      const loops = at > start && at !== matchEnd && stretch.end === at && `${stretch.states}` === `${move.states}`;
      if (loops) stretch.end = end;
      else if (stretches.length < MOST_STRETCHES) stretches.push({ start: at, end, states: move.states });
      [at, final] = [end, move];
    }
    return { stretches, kept, past, last, final, reached: at };
  }
}
