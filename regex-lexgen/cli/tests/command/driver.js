// Uses the report page as a person would, and appends what it showed after each step.

/** @type {{texts: string[], picked: number, jumps: boolean[]}} */
const job = JSON.parse(document.querySelector("#job")?.textContent ?? "");
/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
/** @param {string} selector */
const names = (selector) => all(selector).map(({ dataset }) => dataset.edge ?? dataset.state);
const [box, pane] = [/** @type {HTMLTextAreaElement} */ (all("textarea")[0]), all("#tokens")[0]];

/** @param {string} inner @param {string} outer */
function isInside(inner, outer) {
  const [one, other] = [inner, outer].map((selector) => all(selector)[0]?.getBoundingClientRect());
  return one?.height > 0 && one.top >= other.top && one.bottom <= other.bottom && one.right <= other.right;
}

/** Scrolls through all the rows. */
function readTokens() {
  /** @type {string[][]} */
  const [lines, rows] = [[], []];
  for (let top = 0; top < pane.scrollHeight; top += pane.clientHeight) {
    pane.scrollTop = top;
    pane.dispatchEvent(new Event("scroll"));
    for (const { dataset: { index, kind, start, end } } of all(".token")) lines[Number(index)] = `${kind}\t${start}\t${end}\n`;
    for (const row of all("[data-row]")) rows[Number(row.dataset.row)] = row.textContent ?? "";
  }
  return { tokens: lines.join(""), text: rows.join("") };
}

function look() {
  return {
    lit: names("svg .lit"),
    past: names("svg .past"),
    path: all("#path > *").map((node) => node.textContent).join(" "),
    rule: all("#rules .picked code")[0]?.textContent,
    selected: box.value.slice(box.selectionStart, box.selectionEnd),
    nodes: all("#tokens *").length,
    inView: [
      ...["textarea", "#tokens", "#picture", "#rules"].map((selector) => isInside(selector, "body")),
      isInside("svg", "#picture"),
      isInside(".token.picked", "#tokens"),
      document.body.scrollHeight <= innerHeight,
    ],
  };
}

function pickAndLook() {
  pane.scrollTop = 0;
  pane.dispatchEvent(new Event("scroll"));
  all(`[data-index="${job.picked}"]`)[0]?.click();
  return { ...look(), ...readTokens() };
}

/** @type {object[]} */
const seen = [pickAndLook()];
for (const text of job.texts) {
  box.value = text;
  box.dispatchEvent(new Event("input"));
  seen.push(pickAndLook());
}
for (const backwards of job.jumps) {
  if (backwards) document.dispatchEvent(new KeyboardEvent("keydown", { key: "F8", shiftKey: true }));
  else all("button")[0].click();
  seen.push(look());
}
const textContent = JSON.stringify(seen).replaceAll("<", "\\u003c");
document.body.append(Object.assign(document.createElement("script"), { type: "text/plain", textContent }));
