// A picture of only those states of the lexer's DFA that one token visits, in a row.

/**
 * @typedef {object} Labels
 * @property {string[]} captions For each state, the rules that accept there.
 * @property {Record<string, string>} edges The characters of each edge, by `from-to`.
 */

const MOST_STATES_IN_A_ROW = 60;
const LONGEST_LABEL = 28;
const [RADIUS, CHARACTER_WIDTH] = [17, 8];

/** @param {string} name @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(name, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, `${value}`);
  node.append(...children);
  return node;
}

/** @param {string} [text] */
function shortened(text = "") {
  const characters = [...text];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL).join("")}…` : text;
}

/** The picture, and the states in it.
 * @param {Labels} labels @param {Walk} walk @param {string} stop What the last state has no edge for. */
// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
function drawPath(labels, { kept, past, final }, stop) {
  const moves = [...kept, ...past];
  const visited = [...new Set(moves.flatMap((move) => move.states))];
  const states = visited.slice(0, MOST_STATES_IN_A_ROW);
  const label = (/** @type {number} */ from, /** @type {number} */ to) => shortened(labels.edges[`${from}-${to}`]);
  const edges = new Map(moves.flatMap((move) => move.edges).map((edge) => [edge.join("-"), edge]));
  const halfWidth = (/** @type {number} */ state) => {
    const loop = edges.has(`${state}-${state}`) ? label(state, state) : "";
    return Math.max(RADIUS, (CHARACTER_WIDTH * Math.max(loop.length, shortened(labels.captions[state]).length)) / 2);
  };
  /** @type {number[]} */
  const centres = [];
  for (const [index, state] of states.entries()) {
    const before = states[index - 1];
    const forLabel = 2 * RADIUS + 30 + CHARACTER_WIDTH * label(before, state).length;
    const gap = index === 0 ? 40 + halfWidth(state) : Math.max(forLabel, halfWidth(before) + halfWidth(state) + 10);
    centres.push((centres.at(-1) ?? 0) + gap);
  }

  const text = (/** @type {number} */ x, /** @type {number} */ y, /** @type {string} */ words) => shape("text", { x, y }, words);
  const arrow = (/** @type {string} */ d) => shape("path", { d, fill: "none", stroke: "#777", "marker-end": "url(#head)" });
  const drawing = [];
  let depth = 24;
  for (const [from, to] of edges.values()) {
    const [one, other] = [centres[states.indexOf(from)], centres[states.indexOf(to)]];
    if (one === undefined || other === undefined) continue;
    const [middle, group] = [(one + other) / 2, shape("g", { class: "edge", "data-edge": `${states.indexOf(from)}-${states.indexOf(to)}` })];
    if (from === to) group.append(arrow(`M${one - 8},-15 c-14,-28 30,-28 16,0`), text(one, -42, label(from, to)));
    else if (states.indexOf(to) === states.indexOf(from) + 1) {
      group.append(arrow(`M${one + RADIUS},0 H${other - RADIUS}`), text(middle, -6, label(from, to)));
    } else {
      const side = Math.sign(other - one) * 12;
      depth += 28;
      const curve = `M${one + side},12 Q${one + 2 * side},${depth} ${middle},${depth}`;
      group.append(arrow(`${curve} Q${other - 2 * side},${depth} ${other - side},12`), text(middle, depth + 15, label(from, to)));
    }
    drawing.push(group);
  }
  for (const [index, state] of states.entries()) {
    const [cx, caption] = [centres[index], shortened(labels.captions[state])];
    const rings = (caption ? [RADIUS, RADIUS - 3] : [RADIUS]).map((r) => shape("ellipse", { cx, rx: r, ry: r }));
    drawing.push(shape("g", { class: "state", "data-state": index }, ...rings, text(cx, 4.5, `${state}`), text(cx, 32, caption)));
  }
  const isCut = visited.length > states.length;
  const remark = isCut ? "and so on" : final.states[0] === states.at(-1) ? stop : `in state ${final.states}, ${stop}`;
  const end = (centres.at(-1) ?? 0) + RADIUS + 10;
  drawing.push(arrow(`M${(centres[0] ?? 0) - RADIUS - 24},0 h24`), shape("text", { x: end, y: 4.5, class: "stop" }, remark));

  const [width, height] = [end + CHARACTER_WIDTH * remark.length + 20, depth + 100];
  const head = { id: "head", viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 9, markerHeight: 9, orient: "auto" };
  const marker = shape("marker", { ...head, markerUnits: "userSpaceOnUse" }, shape("path", { d: "M0,1 10,5 0,9z", fill: "#555" }));
  const frame = { width, height, viewBox: `0 -70 ${width} ${height}`, class: "row", role: "img", "aria-label": "the token's path" };
  return { svg: shape("svg", frame, marker, ...drawing), states };
}
