// Runs in the report page, and tells browser.cjs what the page shows.

/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
/** @param {string} selector */
const texts = (selector) => all(selector).map((node) => node.textContent);
/** @param {string} selector */
const names = (selector) => all(selector).map(({ dataset }) => dataset.edge ?? dataset.state);
const [box, pane] = [/** @type {HTMLTextAreaElement} */ (all("textarea")[0]), all("#tokens")[0]];

/** @param {string} inner @param {string} outer */
function isInside(inner, outer) {
  const [one, other] = [inner, outer].map((selector) => all(selector)[0]?.getBoundingClientRect());
  return one?.height > 0 && one.top >= other.top && one.bottom <= other.bottom && one.left >= other.left && one.right <= other.right;
}

/** @param {number} top */
function scrollPane(top) {
  pane.scrollTop = top;
  pane.dispatchEvent(new Event("scroll"));
}

/** Scrolls through all the rows, and back. */
function readTokens() {
  /** @type {string[][]} */
  const [lines, rows, errors] = [[], [], []];
  const { scrollTop } = pane;
  for (let top = 0; top < pane.scrollHeight; top += pane.clientHeight) {
    scrollPane(top);
    for (const { dataset: { index, kind, start, end }, title } of all(".token")) {
      lines[Number(index)] = `${kind}\t${start}\t${end}\n`;
      if (kind === "!") errors[Number(index)] = title;
    }
    for (const row of all("[data-row]")) rows[Number(row.dataset.row)] = row.textContent ?? "";
  }
  scrollPane(scrollTop);
  return { tokens: lines.join(""), text: rows.join(""), errors: errors.filter(Boolean) };
}

/** @param {string} selector @param {string} property */
const styles = (selector, property) => all(selector).map((node) => getComputedStyle(node).getPropertyValue(property));
/** @param {string} selector */
const choice = (selector) => /** @type {HTMLSelectElement} */ (all(selector)[0]).selectedOptions[0]?.text;

Object.assign(window, {
  /** @param {string} text */
  replaceText(text) {
    box.value = text;
    box.dispatchEvent(new Event("input"));
  },
  /** @param {number} index */
  pickToken(index) {
    scrollPane(0);
    all(`[data-index="${index}"]`)[0]?.click();
  },
  /** Has the next copy put this text on the clipboard. @param {string} text */
  offer(text) {
    const put = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", put, { once: true });
  },
  look: () => ({
    lit: names("svg .lit"),
    past: names("svg .past"),
    litNames: texts("svg .state:is(.lit, .past) text:first-of-type"),
    path: texts("#path > *").join(" "),
    steps: texts("#path .step"),
    stepColours: styles("#path .step", "background-color"),
    tokenColours: styles(".token", "background-color"),
    escapes: all("[data-escape]").map(({ dataset }) => dataset.escape),
    picture: choice("#chooser"),
    lineEnds: choice("#line-ends"),
    rule: texts("#rules .picked code")[0],
    ruleName: texts("#rules .picked span")[0],
    focus: document.activeElement?.id,
    selected: box.value.slice(box.selectionStart, box.selectionEnd),
    scrollLeft: box.scrollLeft,
    nodes: all("#tokens *").length,
    leastHeight: Math.min(...all("textarea, #tokens, #picture, #rules").map((node) => node.clientHeight)),
    overflows: [document.documentElement.scrollWidth > innerWidth, document.documentElement.scrollHeight > innerHeight],
    statesInView: names("svg .state").filter((state) => isInside(`[data-state="${state}"] ellipse`, "#picture")),
    isWarningInView: isInside("p.warning", "#rules"),
    inView: [
      ...["textarea", "#tokens", "#picture", "#rules"].map((selector) => isInside(selector, "body")),
      isInside("svg", "#picture"),
      isInside(".token.picked", "#tokens"),
      document.body.scrollHeight <= innerHeight,
    ],
    ...readTokens(),
  }),
});
