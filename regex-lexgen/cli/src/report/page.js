// The page: lexes the text as it is typed, and shows the picked token's rule and path.

/**
 * @typedef {object} Data
 * @property {Grammar} grammar
 * @property {Picture[]} pictures
 * @property {number[]} wayOfContext Which of a picture's starts each context takes.
 * @property {string[]} ways The names of those starts.
 * @property {string | number[]} sample
 */

const LONGEST_QUOTE = 60;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const input = /** @type {HTMLTextAreaElement} */ (element("input"));
const chooser = /** @type {HTMLSelectElement} */ (element("chooser"));
/** @type {Data} */
const { grammar, pictures, wayOfContext, ways, sample } = JSON.parse(element("data").textContent ?? "");
const encoder = new TextEncoder();

/** A variant's rules share a colour, and the golden angle keeps neighbours apart. */
const colours = grammar.rules.map((rule) => {
  const first = grammar.rules.findIndex(({ name }) => name === rule.name);
  return rule.role === "skip" ? "" : `hsl(${25 + ((first * 137.5) % 310)} 80% 86%)`;
});
/** @param {Token} token */
const kind = (token) => grammar.rules[token.rule]?.name ?? "!";

const textView = new TextView(element("tokens"), (node, token) => {
  Object.assign(node.dataset, { kind: kind(token), start: token.start, end: token.end });
  node.title = `${kind(token)} ${token.start}..${token.end}`;
  if (token.rule === ERROR) node.classList.add("error");
  else node.style.background = colours[token.rule];
});
/** @type {Lexer} */
let lexer;
/** @type {number[]} The indices of the error tokens. */
let errors = [];
/** @type {PictureView | undefined} */
let pictureView;

/** @param {number} start @param {number} end */
function quote(start, end) {
  const text = decoder.decode(lexer.bytes.subarray(start, end));
  return JSON.stringify(text.slice(0, LONGEST_QUOTE)) + (text.length > LONGEST_QUOTE ? "…" : "");
}

/** Lexes a text, and picks the token that ends at or after the offset `at`.
 * @param {Uint8Array} bytes @param {number} at */
function load(bytes, at) {
  lexer = new Lexer(grammar, bytes);
  const { tokens } = lexer;
  errors = [];
  tokens.forEach((token, index) => token.rule === ERROR && errors.push(index));
  element("count").textContent = `${tokens.length} in all, ${errors.length} of them errors`;
  element("next-error").toggleAttribute("disabled", errors.length === 0);
  textView.load(bytes, tokens);
  pick(partitionPoint(tokens.length, (index) => tokens[index].end < at), at);
}

/** @param {number} wanted @param {number} [at] The place to show, if not the token's start. */
function pick(wanted, at) {
  const index = Math.max(0, Math.min(wanted, lexer.tokens.length - 1));
  const token = lexer.tokens.at(index);
  textView.pick(index, at ?? token?.start ?? 0);
  element("rules").querySelector(".picked")?.classList.remove("picked");
  const row = element("rules").querySelector(`[data-rule="${token?.rule}"]`)?.closest("tr");
  row?.classList.add("picked");
  reveal(element("rules"), row, element("rules").querySelector("thead")?.clientHeight);
  // Among pictures of single variants, the one to see is the token's own.
  const own = token ? pictures.findIndex(({ variant }) => variant === kind(token)) : -1;
  if (own >= 0 && pictures[chooser.selectedIndex].variant !== null) chooser.selectedIndex = own;
  showPath();
}

/** Picks the next error, or the one before, and puts the caret there. @param {boolean} backwards */
function jumpToError(backwards) {
  const after = errors.find((index) => index > textView.picked) ?? errors.at(0);
  const before = errors.findLast((index) => index < textView.picked) ?? errors.at(-1);
  const index = backwards ? before : after;
  if (index === undefined) return;
  pick(index);
  const upTo = (/** @type {number} */ at) => decoder.decode(lexer.bytes.subarray(0, at)).replaceAll(/\r\n?/g, "\n");
  const [start, end] = [upTo(lexer.tokens[index].start), upTo(lexer.tokens[index].end)];
  input.setSelectionRange(start.length, end.length);
  input.scrollTop = start.split("\n").length * textView.rowHeight - input.clientHeight / 2;
}

function showPath() {
  const [picture, token, path] = [pictures.at(chooser.selectedIndex), lexer.tokens.at(textView.picked), element("path")];
  if (picture && picture !== pictureView?.picture) pictureView = new PictureView(element("picture"), picture);
  pictureView?.clear();
  path.replaceChildren();
  if (!token) return;

  const name = token.rule === ERROR ? "error" : kind(token);
  path.append(span("name", `${name} ${token.start}..${token.end} ${quote(token.start, token.end)}`));
  const parts = grammar.rules[token.rule]?.parts;
  for (const [index, place] of (parts ? findGroups(parts.groups, lexer.bytes, token.start, token.matchEnd) : []).entries()) {
    path.append(span("part", `${parts?.names[index]}=${place ? quote(...place) : "None"}`));
  }
  if (token.context === null) {
    path.append(span("remark", "comes from the layout or the input's end, not from the automaton"));
    return;
  }
  const way = wayOfContext[token.context];
  if (pictureView) listSteps(pictureView, way, token);
  if (ways.length > 1) path.append(span("remark", `in ${ways[way]}`));
}

/** @param {PictureView} view @param {number} way @param {Token} token */
function listSteps(view, way, token) {
  const [{ stretches, reached }, path] = [view.follow(lexer.matcher, way, token), element("path")];
  for (const { start, end, states } of stretches) {
    const names = states.map((state) => view.name(state)).join(", ");
    if (end > start) path.append(span("read", `${quote(start, end)} →`));
    path.append(span(end > token.matchEnd ? "step past" : "step", states.length === 1 ? names : `{${names}}`));
  }
  if (stretches[stretches.length - 1].end < reached) path.append(span("read", "…"));
  if (reached > token.matchEnd) path.append(span("remark", `falls back, giving up ${quote(token.matchEnd, reached)}`));
}

const sampleBytes = typeof sample === "string" ? encoder.encode(sample) : Uint8Array.from(sample);
input.value = decoder.decode(sampleBytes);
input.setSelectionRange(0, 0);
// A text box turns every line end into LF, so those of a sample that has only one kind are put back.
const lineEnds = new Set(decoder.decode(sampleBytes).match(/\r?\n|\r/g));
const [lineEnd] = lineEnds.size === 1 ? lineEnds : ["\n"];
const encode = (/** @type {string} */ text) => encoder.encode(text.replaceAll("\n", lineEnd));
input.addEventListener("input", () => {
  load(encode(input.value), encode(input.value.slice(0, input.selectionEnd)).length);
});
element("tokens").addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement) || !target.dataset.index) return;
  pick(Number(target.dataset.index), textView.rowStarts[Number(target.parentElement?.dataset.row)]);
});
element("tokens").addEventListener("keydown", (event) => {
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
  event.preventDefault();
  pick(textView.picked + (event.key === "ArrowLeft" ? -1 : 1));
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "F8") return;
  event.preventDefault();
  jumpToError(event.shiftKey);
});
element("next-error").addEventListener("click", (event) => jumpToError(event.shiftKey));
element("picture").addEventListener("click", () => element("zoom").click());
element("zoom").addEventListener("change", showPath);
chooser.addEventListener("change", showPath);
chooser.append(...pictures.map(({ title, states }) => new Option(`${title} (${states.length})`)));
chooser.selectedIndex = Math.max(0, pictures.findIndex(({ variant }) => variant !== null));
for (const node of element("rules").querySelectorAll("span")) node.style.background = colours[Number(node.dataset.rule)];
load(sampleBytes, 0);
