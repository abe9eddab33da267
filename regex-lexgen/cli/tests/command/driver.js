// Uses the report page as a person would, and appends what it showed after each step.

/** @type {{texts: string[], picked: number}} */
const job = JSON.parse(document.querySelector("#job")?.textContent ?? "");
const box = /** @type {HTMLTextAreaElement} */ (document.querySelector("textarea"));
/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
/** @param {string} selector */
const names = (selector) => all(selector).map(({ dataset }) => dataset.edge ?? dataset.state);

const look = () => {
  all(".token")[job.picked]?.click();
  return {
    tokens: all(".token").map(({ dataset: { kind, start, end } }) => `${kind}\t${start}\t${end}\n`).join(""),
    text: all("#tokens")[0].textContent,
    lit: names("svg .lit"),
    past: names("svg .past"),
  };
};
const seen = [look()];
for (const text of job.texts) {
  box.value = text;
  box.dispatchEvent(new Event("input"));
  seen.push(look());
}
const textContent = JSON.stringify(seen).replaceAll("<", "\\u003c");
document.body.append(Object.assign(document.createElement("script"), { type: "text/plain", textContent }));
