// Uses a report page in a browser as a person would, and prints what it showed after each step.
// Usage: node browser.cjs chrome|firefox PROGRAM PAGE < STEPS.json

const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { launch } = require("puppeteer-core");

/**
 * @typedef {import("puppeteer-core").Page} Page
 * @typedef {import("puppeteer-core").KeyInput} Key
 *
 * @typedef {object} Step Its parts happen in this order.
 * @property {[number, number]} [size] The window's.
 * @property {boolean} [reload]
 * @property {string} [text] Replaces the text.
 * @property {number} [token] Clicks the token with this index.
 * @property {string} [click] A selector.
 * @property {[string, string]} [choose] A menu's selector, and a value.
 * @property {string} [keys] With spaces between them, such as `Tab Shift+F8`.
 * @property {string} [type]
 * @property {string} [paste] Goes through the clipboard, in the place of all the text.
 * @property {string} [screenshot] A file to write.
 */

/** @param {Page} page @param {string} keys */
async function press(page, keys) {
  for (const chord of keys.split(" ")) {
    const held = /** @type {Key[]} */ (chord.split("+"));
    for (const key of held) await page.keyboard.down(key);
    for (const key of held.toReversed()) await page.keyboard.up(key);
  }
}

/** @param {Page} page @param {Step} step */
async function perform(page, { size, reload, text, token, click, choose, keys, type, paste, screenshot }) {
  const call = (/** @type {string} */ name, /** @type {unknown} */ value) => page.evaluate(`${name}(${JSON.stringify(value)})`);
  if (size) await page.setViewport({ width: size[0], height: size[1] });
  if (reload) await page.reload();
  if (!(await page.evaluate("'look' in window"))) await page.addScriptTag({ path: `${__dirname}/driver.js` });
  if (text !== undefined) await call("replaceText", text);
  if (token !== undefined) await call("pickToken", token);
  if (click) await page.click(click);
  if (choose) await page.select(...choose);
  if (keys) await press(page, keys);
  if (type) await page.keyboard.type(type);
  if (paste) {
    await call("offer", paste);
    await page.focus("textarea");
    await press(page, "Control+a Control+c Control+v");
  }
  // A moved caret is told in a later task.
  if (click || keys || size) await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
  if (screenshot) await page.screenshot({ path: screenshot });
  return page.evaluate("look()");
}

async function main() {
  const [kind, executablePath, file] = process.argv.slice(2);
  const offline = ["--disable-quic", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND"];
  const browser = await launch({
    executablePath,
    defaultViewport: { width: 1280, height: 720 },
    ...(kind === "firefox"
      ? { browser: "firefox", extraPrefsFirefox: { "network.dns.disabled": true } }
      : { pipe: true, args: ["--disable-gpu", ...offline, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])] }),
  });
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => {
      console.error(error);
      process.exitCode = 1;
    });
    await page.goto(pathToFileURL(file).href);
    const seen = [];
    for (const step of JSON.parse(readFileSync(0, "utf8"))) seen.push(await perform(page, step));
    console.log(JSON.stringify(seen));
  } finally {
    await browser.close();
  }
}

void main();
