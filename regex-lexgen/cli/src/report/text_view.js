// The text, coloured by token. Only the rows in view are in the document, so an edit stays quick.

/** In bytes. A longer line goes on in the next row. */
const LONGEST_ROW = 120;
const SPARE_ROWS = 4;

/** @param {string} className @param {string} text */
function span(className, text) {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

/** How many of the first `count` numbers pass a test that only the first few pass.
 * @param {number} count @param {(index: number) => boolean} passes */
function partitionPoint(count, passes) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Scrolls a frame, but not the page, until a node is in view.
 * @param {HTMLElement} frame @param {Element | null | undefined} node */
function reveal(frame, node, margin = 0) {
  if (!node) return;
  const [outer, inner] = [frame.getBoundingClientRect(), node.getBoundingClientRect()];
  const [top, left] = [inner.top - outer.top, inner.left - outer.left];
  if (top < margin || top + inner.height > frame.clientHeight) frame.scrollTop += top - outer.height / 2;
  if (left < 0 || left + Math.min(inner.width, 40) > frame.clientWidth) frame.scrollLeft += left - outer.width / 2;
}

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class TextView {
  /** @type {Uint8Array} */
  bytes = new Uint8Array();
  /** @type {Token[]} The tokens, and what is skipped between them. */
  pieces = [];
  rowStarts = [0];
  picked = 0;
  /** The offset at which the picked piece is shown. */
  at = 0;
  /** The rows that are drawn. */
  drawn = "";

  /** @param {HTMLElement} frame @param {(node: HTMLElement, token: Token) => void} decorate */
  constructor(frame, decorate) {
    this.frame = frame;
    this.decorate = decorate;
    this.sheet = frame.appendChild(document.createElement("div"));
    this.rowHeight = parseFloat(getComputedStyle(frame).lineHeight);
    frame.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(frame);
  }

  /** Takes a new text, which `pick` then shows. @param {Uint8Array} bytes @param {Token[]} pieces */
  load(bytes, pieces) {
    Object.assign(this, { bytes, pieces, rowStarts: [0], drawn: "" });
    for (let at = 0, start = 0; at < bytes.length; at++) {
      const [byte, next] = [bytes[at], bytes[at + 1]];
      const continues = next === CR || next === LF || next >> 6 === 2;
      const isFull = at + 1 - start >= (continues ? 2 * LONGEST_ROW : LONGEST_ROW);
      if (byte === LF || (byte === CR && next !== LF) || isFull) this.rowStarts.push((start = at + 1));
    }
    this.sheet.style.height = `${this.rowStarts.length * this.rowHeight}px`;
  }

  /** @param {number} at */
  rowOf(at) {
    return partitionPoint(this.rowStarts.length, (row) => this.rowStarts[row] <= at) - 1;
  }

  /** The token after the picked piece, or before it. @param {number} step 1 or -1. */
  nextToken(step) {
    let index = this.picked + step;
    while (this.pieces[index]?.isSkipped) index += step;
    return this.pieces[index] ? { index, at: this.pieces[index].start } : { index: this.picked, at: this.at };
  }

  /** The token that is nearest in column, in the next row that has another. @param {number} step 1 or -1. */
  inNextRow(step) {
    const { pieces, rowStarts, bytes, picked } = this;
    const column = (/** @type {number} */ row, /** @type {number} */ at) => decoder.decode(bytes.subarray(rowStarts[row], at)).length;
    const own = this.rowOf(this.at);
    const wanted = column(own, Math.max(pieces[picked]?.start ?? 0, rowStarts[own]));
    for (let row = own + step; row >= 0 && row < rowStarts.length; row += step) {
      const tokens = this.piecesIn(row).filter((index) => index !== picked && !pieces[index].isSkipped);
      const places = tokens.map((index) => ({ index, at: Math.max(pieces[index].start, rowStarts[row]) }));
      if (places.length > 0) return places.findLast(({ at }) => column(row, at) <= wanted) ?? places[0];
    }
    return { index: picked, at: this.at };
  }

  /** @param {number} row */
  piecesIn(row) {
    const [{ pieces }, start, end] = [this, this.rowStarts[row], this.rowStarts[row + 1] ?? Infinity];
    const first = partitionPoint(pieces.length, (one) => pieces[one].start < start && pieces[one].end <= start);
    const count = partitionPoint(pieces.length, (one) => pieces[one].start < end) - first;
    return Array.from({ length: count }, (_, index) => first + index);
  }

  /** Marks a piece, and scrolls to it, or to a place in it. @param {number} index @param {number} at */
  pick(index, at) {
    const row = this.rowOf(at);
    const top = row * this.rowHeight - this.frame.scrollTop;
    if (top < 0 || top + 2 * this.rowHeight > this.frame.clientHeight) {
      this.frame.scrollTop += top + this.rowHeight - this.frame.clientHeight / 2;
    }
    [this.picked, this.at, this.drawn] = [index, at, ""];
    this.draw();
    reveal(this.frame, this.sheet.querySelector(`[data-row="${row}"] .picked`));
  }

  draw() {
    const { scrollTop, clientHeight } = this.frame;
    const first = Math.max(0, Math.floor(scrollTop / this.rowHeight) - SPARE_ROWS);
    const end = Math.min(this.rowStarts.length, Math.ceil((scrollTop + clientHeight) / this.rowHeight) + SPARE_ROWS);
    if (this.drawn === `${first}..${end}`) return;
    this.drawn = `${first}..${end}`;
    this.sheet.style.paddingTop = `${first * this.rowHeight}px`;
    this.sheet.replaceChildren(...Array.from({ length: end - first }, (_, index) => this.row(first + index)));
  }

  /** A piece of several rows has a node in each. @param {number} number */
  row(number) {
    const { pieces, bytes } = this;
    const [start, end] = [this.rowStarts[number], this.rowStarts[number + 1] ?? bytes.length];
    const row = document.createElement("div");
    row.dataset.row = `${number}`;
    let done = start;
    for (const index of this.piecesIn(number)) {
      const piece = pieces[index];
      const [from, to] = [Math.max(piece.start, start), Math.min(piece.end, end)];
      const node = span(piece.isSkipped ? "skipped" : "token", "");
      node.append(...spelt(bytes.subarray(from, to), piece.rule === ERROR));
      node.dataset.piece = `${index}`;
      node.classList.toggle("picked", index === this.picked);
      node.classList.toggle("break", !piece.isSkipped && piece.rule !== ERROR && /^[\r\n]+$/.test(node.textContent ?? ""));
      this.decorate(node, piece);
      row.append(...spelt(bytes.subarray(done, from), false), node);
      done = to;
    }
    row.append(...spelt(bytes.subarray(done, end), false));
    return row;
  }
}

/** The text, with an escape for each stray byte and control character. In an error, also for all
 * else that has no shape. @param {Uint8Array} bytes @param {boolean} isError */
function spelt(bytes, isError) {
  /** @type {(string | HTMLElement)[]} */
  const nodes = [];
  for (const symbol of symbols(bytes)) {
    const isPlain = typeof symbol === "string" && (isError ? visible(symbol) === symbol : !/(?![\t\n\r])\p{Cc}|\uFEFF/u.test(symbol));
    if (isPlain) nodes.push(typeof nodes.at(-1) === "string" ? `${nodes.pop()}${symbol}` : symbol);
    else {
      const node = span("escape", "");
      node.dataset.escape = visible(symbol);
      node.append(span("", typeof symbol === "string" ? symbol : "\uFFFD"));
      nodes.push(node);
    }
  }
  return nodes;
}
