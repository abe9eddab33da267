// The box to type in. A browser's box has only LF and no stray bytes, so the true bytes are kept
// beside it, and each edit changes only those that it touches.

const encoder = new TextEncoder();

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class TextBox {
  /** @type {Uint8Array} */
  bytes = new Uint8Array();
  /** What the box showed after the last edit, and the offset in `bytes` of each place in that. */
  shown = "";
  offsets = new Uint32Array(1);
  /** What the Enter key types. */
  lineEnd = "\n";
  /** The text that is about to come in, with its own line ends. */
  pasted = "";
  /** The last selection that was told or made. */
  selection = "";

  /** @param {HTMLTextAreaElement} box @param {HTMLSelectElement} lineEnds
   * @param {{onEdit: () => void, onMove: () => void}} listener */
  constructor(box, lineEnds, { onEdit, onMove }) {
    this.box = box;
    this.lineEnds = lineEnds;
    box.addEventListener("paste", ({ clipboardData }) => (this.pasted = clipboardData?.getData("text/plain") ?? ""));
    box.addEventListener("drop", ({ dataTransfer }) => (this.pasted = dataTransfer?.getData("text/plain") ?? ""));
    box.addEventListener("beforeinput", ({ data }) => (this.pasted ||= data?.includes("\r") ? data : ""));
    box.addEventListener("input", () => {
      this.takeEdit();
      onEdit();
    });
    document.addEventListener("selectionchange", () => this.noteSelection() && onMove());
    lineEnds.addEventListener("change", () => {
      this.rewriteLineEnds(lineEnds.value.replace("CR", "\r").replace("LF", "\n"));
      onEdit();
    });
  }

  /** Replaces the text, and takes up its line end. @param {Uint8Array} bytes */
  load(bytes) {
    this.show(bytes, true);
    this.box.setSelectionRange(0, 0);
    this.noteSelection();
  }

  /** @param {Uint8Array} bytes @param {boolean} adoptsLineEnd */
  show(bytes, adoptsLineEnd) {
    const [offsets, shown] = [new Uint32Array(bytes.length + 1), new Uint8Array(3 * bytes.length)];
    const [lineEnds, stray] = [new Set(), encoder.encode("\uFFFD")];
    let [places, size] = [0, 0];
    for (let at = 0, width = 0; at < bytes.length; at += width || 1) {
      width = characterWidth(bytes, at);
      offsets[places++] = at;
      if (width === 4) offsets[places++] = at;
      if (bytes[at] === CR || bytes[at] === LF) {
        if (bytes[at] === CR && bytes[at + 1] === LF) width = 2;
        lineEnds.add(width === 2 ? "\r\n" : String.fromCharCode(bytes[at]));
        shown[size++] = LF;
      } else if (width === 1) shown[size++] = bytes[at];
      else for (const byte of width === 0 ? stray : bytes.subarray(at, at + width)) shown[size++] = byte;
    }
    offsets[places] = bytes.length;
    Object.assign(this, { bytes, offsets, shown: decoder.decode(shown.subarray(0, size)) });
    if (this.box.value !== this.shown) this.box.value = this.shown;
    const [inUse = this.lineEnd] = lineEnds;
    if (adoptsLineEnd && lineEnds.size === 1) this.lineEnd = inUse;
    this.lineEnds.value = lineEnds.size > 1 ? "mixed" : inUse.replace("\r", "CR").replace("\n", "LF");
  }

  takeEdit() {
    const [old, { value, selectionEnd }] = [this.shown, this.box];
    const asShown = this.pasted.replaceAll(/\r\n?/g, "\n");
    const pasted = value.endsWith(asShown, selectionEnd) ? this.pasted : "";
    const pasteStart = selectionEnd - (pasted ? asShown.length : 0);
    // What is new ends at the caret or after it, which settles where a repeated character came in.
    let [kept, keptAtEnd] = [0, 0];
    const mostAtEnd = Math.min(old.length, value.length - selectionEnd);
    while (keptAtEnd < mostAtEnd && old.at(-1 - keptAtEnd) === value.at(-1 - keptAtEnd)) keptAtEnd++;
    if (/[\uDC00-\uDFFF]/.test(value.charAt(value.length - keptAtEnd))) keptAtEnd--;
    while (kept < Math.min(old.length - keptAtEnd, pasteStart) && old[kept] === value[kept]) kept++;
    if (/[\uD800-\uDBFF]/.test(value.charAt(kept - 1))) kept--;

    const typed = (/** @type {number} */ from, /** @type {number} */ to) => value.slice(from, to).replaceAll("\n", this.lineEnd);
    const added = encoder.encode(typed(kept, pasteStart) + pasted + typed(selectionEnd, value.length - keptAtEnd));
    const [before, after] = [this.bytes.subarray(0, this.offsets[kept]), this.bytes.subarray(this.offsets[old.length - keptAtEnd])];
    const bytes = new Uint8Array(before.length + added.length + after.length);
    bytes.set(before);
    bytes.set(added, before.length);
    bytes.set(after, before.length + added.length);
    this.pasted = "";
    this.show(bytes, pasted !== "");
    this.noteSelection();
  }

  /** @param {string} lineEnd */
  rewriteLineEnds(lineEnd) {
    /** @type {number[]} */
    const bytes = [];
    const ending = encoder.encode(lineEnd);
    for (let at = 0; at < this.bytes.length; at++) {
      const byte = this.bytes[at];
      if (byte !== CR && byte !== LF) bytes.push(byte);
      else if (byte === LF || this.bytes[at + 1] !== LF) bytes.push(...ending);
    }
    this.lineEnd = lineEnd;
    this.show(Uint8Array.from(bytes), true);
  }

  /** Tells whether the selection is new. */
  noteSelection() {
    const old = this.selection;
    this.selection = `${this.box.selectionStart}..${this.box.selectionEnd}`;
    return this.selection !== old;
  }

  /** The selected bytes. */
  selected() {
    return { start: this.offsets[this.box.selectionStart], end: this.offsets[this.box.selectionEnd] };
  }

  /** Selects these bytes and scrolls to them, so that they can be typed over.
   * @param {number} start @param {number} end */
  select(start, end) {
    const { box, shown, offsets } = this;
    const placesUpTo = (/** @type {number} */ at) => partitionPoint(shown.length + 1, (place) => offsets[place] <= at);
    const startsPair = (/** @type {number} */ place) => place > 0 && offsets[place - 1] === offsets[place];
    const last = placesUpTo(start) - 1;
    const from = startsPair(last) ? last - 1 : last;
    box.setSelectionRange(from, end > start ? placesUpTo(end - 1) : from);
    box.focus();
    this.noteSelection();

    const lines = shown.slice(0, from).split("\n");
    const ruler = document.body.appendChild(span("ruler", lines[lines.length - 1]));
    box.scrollLeft = ruler.offsetWidth < box.clientWidth - 60 ? 0 : ruler.offsetWidth - box.clientWidth / 2;
    box.scrollTop = lines.length * parseFloat(getComputedStyle(box).lineHeight) - box.clientHeight / 2;
    ruler.remove();
    box.scrollIntoView({ block: "nearest" });
  }
}
