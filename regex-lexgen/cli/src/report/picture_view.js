// The box with an automaton's picture, and a token's path lit in it.

/**
 * @typedef {object} Picture
 * @property {string} title
 * @property {string | null} variant The one variant whose rules it shows.
 * @property {string} svg
 * @property {Nodes | null} nodes The lexer's own DFA has them elsewhere.
 * @property {number} size The number of its states.
 */

// oxlint-disable-next-line no-unused-vars -- The page's scripts share one element.
class PictureView {
  /** @type {Picture | undefined} */
  picture;
  /** The number that a state has in the picture's markup. */
  placeOf = (/** @type {number} */ state) => state;

  /** @param {HTMLElement} frame @param {HTMLInputElement} zoom */
  constructor(frame, zoom) {
    this.frame = frame;
    zoom.addEventListener("change", () => reveal(frame, this.focus));
    frame.addEventListener("click", (event) => this.zoomAt(zoom, event));
    frame.addEventListener("keydown", ({ key }) => key === "Enter" && zoom.click());
  }

  /** Changes the size, and brings the clicked point to the middle.
   * @param {HTMLInputElement} zoom @param {MouseEvent} event */
  zoomAt(zoom, { clientX, clientY, target }) {
    const { frame } = this;
    const svg = frame.querySelector("svg");
    const state = target instanceof Element ? target.closest(".state")?.querySelector("ellipse")?.getBoundingClientRect() : null;
    const clicked = state ? new DOMPoint(state.x + state.width / 2, state.y + state.height / 2) : new DOMPoint(clientX, clientY);
    const inPicture = clicked.matrixTransform(svg?.getScreenCTM()?.inverse());
    zoom.checked = !zoom.checked;
    const [moved, outer] = [inPicture.matrixTransform(svg?.getScreenCTM() ?? undefined), frame.getBoundingClientRect()];
    frame.scrollBy(moved.x - outer.x - frame.clientWidth / 2, moved.y - outer.y - frame.clientHeight / 2);
  }

  /** @param {Picture} picture */
  show(picture) {
    if (picture !== this.picture) this.frame.innerHTML = picture.svg;
    this.picture = picture;
    this.placeOf = (state) => state;
    // Its states are not the lexer's, so their numbers would mislead.
    this.frame.classList.toggle("nameless", picture.variant !== null);
    for (const node of this.frame.querySelectorAll(".state, .edge")) node.classList.remove("lit", "past");
  }

  /** @param {Element} drawing @param {number[]} states Those of the automaton that it has, in order. */
  showDrawing(drawing, states) {
    this.picture = undefined;
    this.placeOf = (state) => states.indexOf(state);
    this.frame.classList.remove("nameless");
    this.frame.replaceChildren(drawing);
  }

  /** @param {Walk} walk */
  light({ kept, past, last }) {
    const placed = (/** @type {number[]} */ states) => states.map(this.placeOf);
    for (const [className, moves] of Object.entries({ lit: kept, past })) {
      const namesOf = (/** @type {Move} */ { states, edges }) => [...placed(states).map(String), ...edges.map((edge) => placed(edge).join("-"))];
      const names = new Set([...moves].flatMap(namesOf));
      for (const node of this.frame.querySelectorAll(".state:not(.lit), .edge:not(.lit)")) {
        const name = node.getAttribute("data-state") ?? node.getAttribute("data-edge");
        if (names.has(name ?? "")) node.classList.add(className);
      }
    }
    this.focus = this.frame.querySelector(`[data-state="${placed(last.states).at(-1)}"]`);
    reveal(this.frame, this.focus);
  }
}
