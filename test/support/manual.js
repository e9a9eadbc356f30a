// The manual's pages and their examples, opened as a reader would open them.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { scriptTag, serveFolder } from '../../scripts/static-site.mjs';
import { assertDraws, untilOverlayShows, useChromium } from './visit.js';

export const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`),
];

export const isRecipe = (page) => page.startsWith('docs/recipes/');

export const read = (page) => readFileSync(page, 'utf8').replaceAll('\r', '');

export const blocksIn = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}( live)?\\n([^]*?)^\`\`\``, 'gm'))].map(([, live, code]) => ({
    code,
    isLive: Boolean(live),
  }));

/** Each `html` block as a whole page. A live one gets the script tag that the site gives it, or the one that its recipe names. */
export function examplesIn(page) {
  const named = isRecipe(page) && /`(<script type="module" src=.*?<\/script>)`/.exec(read(page))?.[1];
  return blocksIn(page, 'html').map(({ code, isLive }) => {
    const needsTag = isLive && /<(neutrino-|gesture-zone)/.test(code) && !/dist\/(neutrino-e|gesture-zone)/.test(code);
    assert.ok(!needsTag || !isRecipe(page) || named, `${page} does not say which script tag to add`);
    return `<!doctype html>${needsTag ? named || scriptTag() : ''}<body>${code}`;
  });
}

/** Runs in the page. With its stages paused, what a test sees does not depend on the machine's speed. */
function pauseStages() {
  const pause = () => document.querySelector('neutrino-stage')?.toggleAttribute('paused', true);
  new MutationObserver(pause).observe(document, { childList: true, subtree: true });
}

/** Runs in the page. What `play()` shows has no `paused`, so its frames get a clock that only `advance` moves. */
function holdOverlayClock() {
  const { requestAnimationFrame: request } = window;
  const { dispatchEvent } = EventTarget.prototype;
  Object.assign(window, { overlayClock: 0, playsLoaded: 0 });
  window.requestAnimationFrame = (callback) =>
    request((time) => callback(document.querySelector('[data-neutrino-overlay]') ? window.overlayClock : time));
  EventTarget.prototype.dispatchEvent = function (event) {
    if (event.type === 'load' && !(this instanceof Node)) window.playsLoaded++;
    return dispatchEvent.call(this, event);
  };
}

/** Plays a moment of the page's first stage, or of its call of `play()`, once the effect is there and has loaded. */
export async function advance(tab, seconds) {
  await tab.waitForFunction(() => window.playsLoaded || document.querySelector('neutrino-effect'), { polling: 20 });
  await tab.evaluate(async (time) => {
    const effect = document.querySelector('neutrino-effect');
    if (effect) return effect.ready.then(() => document.querySelector('neutrino-stage').advance(time));
    const frame = () => new Promise(requestAnimationFrame);
    await frame();
    for (let left = 1000 * time; left > 0; left -= 90) {
      window.overlayClock += Math.min(left, 90);
      await frame();
    }
  }, seconds);
}

/**
 * Returns a function that opens a page amid the checkout, with its stage paused.
 * The test fails if the page logs a warning or an error that is not `expected`.
 */
export function useExamples() {
  const visit = useChromium();
  return async function open(test, html, { prepare, pages, expected } = {}) {
    const site = await serveFolder('.', { pages: { ...pages, '/index.html': html } });
    test.after(site.close);
    const { tab, complaints } = await visit(test, 'about:blank');
    test.after(() =>
      assert.deepEqual(
        complaints.filter((message) => !expected?.test(message)),
        [],
      ),
    );
    await tab.evaluateOnNewDocument(pauseStages);
    await tab.evaluateOnNewDocument(holdOverlayClock);
    await prepare?.(tab);
    await tab.goto(site.origin);
    await tab.evaluate(() => Promise.all([...document.querySelectorAll('neutrino-stage')].map(({ ready }) => ready)));
    await tab.$$eval('gesture-zone', (zones) => Promise.all(zones.map((zone) => zone.updateComplete)));
    return { tab, site };
  };
}

export async function centreOf(tab, selector) {
  const { x, y, width, height } = await (await tab.$(selector)).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function drag(tab, { x, y }, right, down = 0) {
  await tab.mouse.move(x, y);
  await tab.mouse.down();
  await tab.mouse.move(x + right, y + down, { steps: 4 });
  await tab.mouse.up();
}

/** As `assertDraws`, for a page with a stage or with a call of `play()`. */
export async function assertShows(tab) {
  const hasStage = await tab.$('neutrino-stage');
  await advance(tab, hasStage ? 0 : 0.4);
  await (hasStage ? assertDraws : untilOverlayShows)(tab);
}
