// The page: lexes the text as it is typed, and lets the user pick a token.

/**
 * @typedef {object} Data
 * @property {Grammar} grammar
 * @property {Nodes} minimal The lexer's DFA, with the numbers that `trace` gives its states.
 * @property {Labels | null} labels Its labels, if it is too large to take in at a glance.
 * @property {Picture[]} pictures
 * @property {number[]} wayOfContext Which of a picture's starts each context takes.
 * @property {string[]} ways The names of those starts.
 * @property {string | number[]} sample
 * @property {boolean} isSampleGiven
 */

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const menu = (id) => /** @type {HTMLSelectElement} */ (element(id));
/** @type {Data} */
const data = JSON.parse(element("data").textContent ?? "");
const { grammar, sample } = data;
const sampleBytes = typeof sample === "string" ? encoder.encode(sample) : Uint8Array.from(sample);

const variants = [...new Set(grammar.rules.filter(({ role }) => role !== "skip" && role !== "error").map(({ name }) => name))];
const colours = palette();
const variantColours = new Map(variants.map((name, index) => [name, colours[index % colours.length]]));
/** @param {number} rule */
const colour = (rule) => variantColours.get(grammar.rules[rule].name) ?? "";

const textView = new TextView(element("tokens"), (node, token) => {
  const kind = grammar.rules[token.rule]?.name ?? (token.isSkipped ? "skip" : "!");
  node.title = `${kind} ${token.start}..${token.end}${token.reason ? `: ${token.reason}` : ""}`;
  if (token.isSkipped) return;
  Object.assign(node.dataset, { kind, index: token.index, start: token.start, end: token.end });
  if (token.rule === ERROR) node.classList.add("error");
  else node.style.background = colour(token.rule);
});
const textBox = new TextBox(/** @type {HTMLTextAreaElement} */ (element("input")), menu("line-ends"), {
  onEdit() {
    lex();
    keepText();
  },
  onMove: pickAtCaret,
});
const pictureView = new PictureView(element("picture"), /** @type {HTMLInputElement} */ (element("zoom")));
const explanation = new Explanation(data, element("path"), menu("chooser"), pictureView);
/** @type {Lexer} */
let lexer;
/** @type {number[]} Which of the pieces are error tokens. */
let errors = [];

function lex() {
  lexer = new Lexer(grammar, textBox.bytes);
  const pieces = lexer.pieces();
  errors = [];
  pieces.forEach((piece, index) => piece.rule === ERROR && errors.push(index));
  element("count").textContent = `${lexer.tokens.length} in all, ${errors.length} of them errors`;
  element("next-error").toggleAttribute("disabled", errors.length === 0);
  textView.load(lexer.bytes, pieces);
  pickAtCaret();
}

/** Picks the piece that the selection starts in. For a caret between two, a token goes before a skip. */
function pickAtCaret() {
  const [{ start, end }, { pieces, bytes }] = [textBox.selected(), textView];
  const [before, after] = [start - 1, start].map((at) => partitionPoint(pieces.length, (index) => pieces[index].end <= at));
  const isBehindGap = (pieces[before]?.isSkipped && pieces[after]?.isSkipped === false) || bytes[start - 1] === LF;
  pick(end > start || (isBehindGap && after < pieces.length) ? after : before, start);
}

/** @param {number} wanted @param {number} [at] The place to show, if not the piece's start. */
function pick(wanted, at) {
  const index = Math.max(0, Math.min(wanted, textView.pieces.length - 1));
  const piece = textView.pieces.at(index);
  textView.pick(index, at ?? piece?.start ?? 0);
  element("rules").querySelector(".picked")?.classList.remove("picked");
  const row = element("rules").querySelector(`[data-rule="${piece?.unfinished ?? piece?.rule}"]`)?.closest("tr");
  row?.classList.add("picked");
  reveal(element("rules"), row, element("rules").querySelector("thead")?.clientHeight);
  explanation.choosePictureFor(piece);
  explanation.show(lexer, piece);
}

/** Picks the next error, or the one before, and selects it in the text. @param {boolean} backwards */
function jumpToError(backwards) {
  const { start, end } = textView.pieces[textView.picked] ?? {};
  // An error that only the caret has picked is still ahead.
  const isDone = start === textBox.selected().start && end === textBox.selected().end;
  const after = errors.find((index) => index >= textView.picked + Number(isDone)) ?? errors.at(0);
  const before = errors.findLast((index) => index < textView.picked) ?? errors.at(-1);
  const index = backwards ? before : after;
  if (index === undefined) return;
  pick(index);
  textBox.select(textView.pieces[index].start, textView.pieces[index].end);
}

// What was typed outlasts a reload, and a new page for a changed grammar, but not a new sample.
const storageKey = `regex-lexgen ${location.pathname}`;
const sampleKey = data.isSampleGiven ? sampleBytes.reduce((hash, byte) => Math.imul(hash, 31) + byte, 1) : 0;

function keepText() {
  element("restore").hidden = false;
  try {
    const { bytes, shown } = textBox;
    sessionStorage.setItem(storageKey, JSON.stringify([sampleKey, shown.includes("\uFFFD") ? [...bytes] : decoder.decode(bytes)]));
  } catch {
    // The storage is full or turned off, and the page works without it.
  }
}

function keptText() {
  try {
    const [key, text] = JSON.parse(sessionStorage.getItem(storageKey) ?? "[]");
    if (key === sampleKey) return typeof text === "string" ? encoder.encode(text) : Uint8Array.from(text);
  } catch {
    // As above.
  }
  return null;
}

/** @param {Uint8Array | null} typed */
function begin(typed) {
  element("restore").hidden = typed === null;
  textBox.load(typed ?? sampleBytes);
  lex();
}

element("tokens").addEventListener("click", ({ target }) => {
  const node = target instanceof Element ? target.closest("[data-piece]") : null;
  if (!(node instanceof HTMLElement)) return;
  pick(Number(node.dataset.piece), textView.rowStarts[Number(node.parentElement?.dataset.row)]);
});
element("tokens").addEventListener("keydown", (event) => {
  const step = /^Arrow(Left|Up)$/.test(event.key) ? -1 : /^Arrow(Right|Down)$/.test(event.key) ? 1 : 0;
  if (step === 0 || event.altKey) return;
  event.preventDefault();
  const { index, at } = /Up|Down/.test(event.key) ? textView.inNextRow(step) : textView.nextToken(step);
  pick(index, at);
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "F8") return;
  event.preventDefault();
  jumpToError(event.shiftKey);
});
element("next-error").addEventListener("click", (event) => jumpToError(event.shiftKey));
element("restore").addEventListener("click", () => {
  begin(null);
  sessionStorage.removeItem(storageKey);
});
element("warnings").addEventListener("click", () => {
  element("rules").scrollTop = 0;
  element("rules").focus();
});
menu("chooser").addEventListener("change", () => explanation.show(lexer, textView.pieces.at(textView.picked)));
for (const node of element("rules").querySelectorAll("span")) node.style.background = colour(Number(node.dataset.rule));
begin(keptText());
