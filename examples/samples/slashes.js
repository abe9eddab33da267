#!/usr/bin/env node
// Each slash is a division or part of a regex, and templates nest.
class Report {
  #pages = [];

  add(text) {
    const words = text.split(/[\s/]+/).length;
    this.#pages.push({ words, minutes: words / 200 / 1.5 });
  }

  toString() {
    return `<ul>${this.#pages.map(({ words }) => `<li>${words / 1e3}k, $${words * 0.1}`)}</ul>`;
  }
}
