// The text, coloured by token. Only the rows in view are in the document, so an edit stays quick.

/** In bytes. A longer line goes on in the next row. */
const LONGEST_ROW = 120;
const SPARE_ROWS = 4;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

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
  /** @type {Token[]} */
  tokens = [];
  rowStarts = [0];
  picked = 0;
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

  /** Takes a new text, which `pick` then shows. @param {Uint8Array} bytes @param {Token[]} tokens */
  load(bytes, tokens) {
    Object.assign(this, { bytes, tokens, rowStarts: [0], drawn: "" });
    for (let at = 0, start = 0; at < bytes.length; at++) {
      const [byte, next] = [bytes[at], bytes[at + 1]];
      const continues = next === CR || next === LF || next >> 6 === 2;
      const isFull = at + 1 - start >= (continues ? 2 * LONGEST_ROW : LONGEST_ROW);
      if (byte === LF || (byte === CR && next !== LF) || isFull) this.rowStarts.push((start = at + 1));
    }
    this.sheet.style.height = `${this.rowStarts.length * this.rowHeight}px`;
  }

  /** Marks a token, and scrolls to it, or to a place in it. @param {number} index @param {number} at */
  pick(index, at) {
    const row = partitionPoint(this.rowStarts.length, (one) => this.rowStarts[one] <= at) - 1;
    const top = row * this.rowHeight - this.frame.scrollTop;
    if (top < 0 || top + 2 * this.rowHeight > this.frame.clientHeight) {
      this.frame.scrollTop += top + this.rowHeight - this.frame.clientHeight / 2;
    }
    [this.picked, this.drawn] = [index, ""];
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

  /** A token of several rows has a piece in each. @param {number} number */
  row(number) {
    const { tokens, bytes } = this;
    const [start, end] = [this.rowStarts[number], this.rowStarts[number + 1] ?? Infinity];
    const slice = (/** @type {number} */ from, /** @type {number} */ to) => decoder.decode(bytes.subarray(from, to));
    const row = document.createElement("div");
    row.dataset.row = `${number}`;
    let done = start;
    let index = partitionPoint(tokens.length, (one) => tokens[one].start < start && tokens[one].end <= start);
    for (; index < tokens.length && tokens[index].start < end; index++) {
      const token = tokens[index];
      const [from, to] = [Math.max(token.start, start), Math.min(token.end, end)];
      const node = span(index === this.picked ? "token picked" : "token", slice(from, to));
      node.dataset.index = `${index}`;
      node.classList.toggle("break", /^[\r\n]+$/.test(node.textContent ?? ""));
      this.decorate(node, token);
      if (done < from) row.append(slice(done, from));
      row.append(node);
      done = to;
    }
    row.append(slice(done, Math.min(end, bytes.length)));
    return row;
  }
}
