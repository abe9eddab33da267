// The page: colours the text by token as it is typed, and lights the picked token's path.

/**
 * @typedef {object} Picture
 * @property {string} title
 * @property {string | null} variant The one variant whose rules it shows.
 * @property {string} svg
 * @property {number[][]} starts The start states of each mode.
 * @property {{epsilon: number[], edges: {classes: number[], to: number}[]}[]} states
 *
 * @typedef {object} Step What a picture does on one character, or at the start.
 * @property {number} start
 * @property {number} end
 * @property {number[]} states
 * @property {string[]} edges Each as `from-to`.
 */

const MOST_TOKENS_SHOWN = 20000;
const MOST_STEPS_SHOWN = 40;
const LONGEST_QUOTE = 60;
const SMALLEST_SCALE = 0.7;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const input = /** @type {HTMLTextAreaElement} */ (element("input"));
const chooser = /** @type {HTMLSelectElement} */ (element("chooser"));
/** @type {{grammar: Grammar, pictures: Picture[], sample: string | number[]}} */
const { grammar, pictures, sample } = JSON.parse(element("data").textContent ?? "");
const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];

let lexer = new Lexer(grammar, typeof sample === "string" ? encoder.encode(sample) : Uint8Array.from(sample));
/** @type {Token[]} */
let tokens = [];
let picked = 0;
let drawn = -1;

/** @param {number} start @param {number} end */
const slice = (start, end) => decoder.decode(lexer.bytes.subarray(start, end));
/** @param {Token} token */
const kind = (token) => grammar.rules[token.rule]?.name ?? "!";

/** @param {number} start @param {number} end */
function quote(start, end) {
  const text = slice(start, end);
  return JSON.stringify(text.slice(0, LONGEST_QUOTE)) + (text.length > LONGEST_QUOTE ? "…" : "");
}

/** @param {string} className @param {string} text */
function span(className, text) {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

/** A variant's rules share a colour, and the golden angle keeps neighbours apart.
 * @param {HTMLElement} node @param {number} index */
function colour(node, index) {
  const rule = grammar.rules[index];
  if (!rule || rule.role === "skip") return;
  const first = grammar.rules.findIndex(({ name }) => name === rule.name);
  node.style.background = `hsl(${25 + ((first * 137.5) % 310)} 80% 86%)`;
}

function showTokens() {
  tokens = lexer.tokens();
  const shown = tokens.slice(0, MOST_TOKENS_SHOWN);
  const text = document.createDocumentFragment();
  let done = 0;
  shown.forEach((token, index) => {
    const node = span(token.rule === ERROR ? "token error" : "token", slice(token.start, token.end));
    Object.assign(node.dataset, { index, kind: kind(token), start: token.start, end: token.end });
    node.title = `${kind(token)} ${token.start}..${token.end}`;
    node.classList.toggle("break", /^[\r\n]+$/.test(node.textContent ?? ""));
    colour(node, token.rule);
    text.append(slice(done, token.start), node);
    done = token.end;
  });
  text.append(slice(done, lexer.bytes.length));
  element("tokens").replaceChildren(text);
  const errors = tokens.filter((token) => token.rule === ERROR).length;
  const cut = shown.length < tokens.length ? `; the first ${shown.length} are coloured` : "";
  element("count").textContent = `${tokens.length} in all, ${errors} of them errors${cut}`;
  pick(picked);
}

/** Runs a picture's automaton from a token's start until it blocks.
 * @param {Picture} picture @param {number} start @param {number} mode @returns {Step[]} */
function walk({ starts, states }, start, mode) {
  /** @param {Step} step */
  const close = (step) => {
    const closure = new Set(step.states);
    for (const from of closure) {
      for (const to of states[from].epsilon) {
        closure.add(to);
        step.edges.push(`${from}-${to}`);
      }
    }
    return { ...step, states: [...closure].toSorted((one, other) => one - other) };
  };
  let step = close({ start, end: start, states: starts[mode], edges: [] });
  const steps = [step];
  while (step.end < lexer.bytes.length) {
    const [characterClass, end] = lexer.read(step.end);
    const taken = step.states.flatMap((from) =>
      states[from].edges.filter(({ classes }) => classes.includes(characterClass)).map(({ to }) => [from, to]),
    );
    if (taken.length === 0) break;
    const edges = taken.map((edge) => edge.join("-"));
    step = close({ start: step.end, end, states: taken.map(([, to]) => to), edges });
    steps.push(step);
  }
  return steps;
}

/** @param {number} index */
function pick(index) {
  picked = Math.max(0, Math.min(index, tokens.length - 1, MOST_TOKENS_SHOWN - 1));
  element("tokens").querySelector(".picked")?.classList.remove("picked");
  element("tokens").querySelector(`[data-index="${picked}"]`)?.classList.add("picked");
  const token = tokens[picked];
  // Among pictures of single variants, the one to see is the token's own.
  const own = token ? pictures.findIndex(({ variant }) => variant === kind(token)) : -1;
  if (own >= 0 && pictures[chooser.selectedIndex].variant !== null) chooser.selectedIndex = own;
  showPath();
}

function showPath() {
  const [picture, frame, token] = [pictures[chooser.selectedIndex], element("picture"), tokens[picked]];
  if (picture && drawn !== chooser.selectedIndex) draw(picture, frame);
  drawn = chooser.selectedIndex;
  for (const node of frame.querySelectorAll(".lit, .past")) node.classList.remove("lit", "past");
  element("path").replaceChildren();
  if (!token) return;

  const name = token.rule === ERROR ? "error" : kind(token);
  const mode = token.mode !== undefined && grammar.modes.length > 1 ? ` in ${grammar.modes[token.mode]}` : "";
  element("path").append(span("name", `${name} ${token.start}..${token.end} ${quote(token.start, token.end)}${mode}`));
  const { matchEnd } = token;
  if (token.mode === undefined || matchEnd === undefined) {
    element("path").append(span("remark", "comes from the layout or the input's end, not from the automaton"));
  } else if (picture) {
    const steps = walk(picture, token.start, token.mode);
    light(steps.filter((step) => step.end <= matchEnd), "lit");
    light(steps.filter((step) => step.end > matchEnd), "past");
    listSteps(steps, matchEnd);
    const last = steps.findLast((step) => step.end <= matchEnd)?.states.at(-1);
    reveal(frame, frame.querySelector(`[data-state="${last}"]`));
  }
}

/** Shrinks a picture toward the frame's size, as far as it stays legible.
 * @param {Picture} picture @param {HTMLElement} frame */
function draw(picture, frame) {
  frame.innerHTML = picture.svg;
  const svg = /** @type {SVGSVGElement} */ (frame.firstElementChild);
  const { width, height } = svg.viewBox.baseVal;
  const fit = Math.min(1, frame.clientWidth / width, frame.clientHeight / height);
  const scale = Math.max(SMALLEST_SCALE, fit);
  Object.assign(svg.style, { width: `${Math.floor(width * scale)}px`, height: `${Math.floor(height * scale)}px` });
}

/** @param {Step[]} steps @param {string} className */
function light(steps, className) {
  const selectors = steps.flatMap(({ states, edges }) => [
    ...states.map((state) => `[data-state="${state}"]`),
    ...edges.map((edge) => `[data-edge="${edge}"]`),
  ]);
  for (const selector of new Set(selectors)) {
    element("picture").querySelector(`${selector}:not(.lit)`)?.classList.add(className);
  }
}

/** @param {Step[]} steps @param {number} matchEnd */
function listSteps(steps, matchEnd) {
  const name = (/** @type {number} */ state) =>
    element("picture").querySelector(`[data-state="${state}"] text`)?.textContent;
  // The turns of a loop are listed as one step.
  /** @type {Step[]} */
  const runs = [];
  for (const step of steps) {
    const last = runs[runs.length - 1];
    const loops = runs.length > 1 && last.end !== matchEnd && `${last.states}` === `${step.states}`;
    if (loops) last.end = step.end;
    else runs.push({ ...step });
  }
  for (const { start, end, states } of runs.slice(0, MOST_STEPS_SHOWN)) {
    const names = states.map(name).join(", ");
    if (end > start) element("path").append(span("read", `${quote(start, end)} →`));
    element("path").append(span(end > matchEnd ? "step past" : "step", states.length === 1 ? names : `{${names}}`));
  }
  if (runs.length > MOST_STEPS_SHOWN) element("path").append(span("read", "…"));
  const reached = steps[steps.length - 1].end;
  if (reached > matchEnd) {
    element("path").append(span("remark", `falls back, giving up ${quote(matchEnd, reached)}`));
  }
}

/** Scrolls a frame, but not the page, until a node is in view.
 * @param {HTMLElement} frame @param {Element | null} node */
function reveal(frame, node) {
  if (!node) return;
  const [outer, inner] = [frame.getBoundingClientRect(), node.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) frame.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.left < outer.left || inner.right > outer.right) frame.scrollLeft += inner.left - outer.left - outer.width / 2;
}

// A text box turns every line end into LF, so those of a sample that has only CRLF are put back.
const original = slice(0, lexer.bytes.length);
const lineEnd = original.includes("\r\n") && !/(^|[^\r])\n/.test(original) ? "\r\n" : "\n";
input.value = original;
input.addEventListener("input", () => {
  lexer = new Lexer(grammar, encoder.encode(input.value.replaceAll("\n", lineEnd)));
  showTokens();
});
element("tokens").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLElement && target.dataset.index) pick(Number(target.dataset.index));
});
element("tokens").addEventListener("keydown", (event) => {
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
  event.preventDefault();
  pick(picked + (event.key === "ArrowLeft" ? -1 : 1));
  reveal(element("tokens"), element("tokens").querySelector(".picked"));
});
chooser.addEventListener("change", showPath);
chooser.append(...pictures.map(({ title, states }) => new Option(`${title} (${states.length})`)));
chooser.selectedIndex = Math.max(0, pictures.findIndex(({ variant }) => variant !== null));
for (const node of element("rules").querySelectorAll("span")) colour(node, Number(node.dataset.rule));
showTokens();
