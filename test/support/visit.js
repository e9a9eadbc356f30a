import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { launchChromium } from '../../scripts/static-site.mjs';

/** Gives a test file one Chromium, and returns a function that opens an address in it for the length of a test. */
export function useChromium() {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());

  return async function visit(test, address) {
    const tab = await browser.newPage();
    test.after(() => tab.close());
    const complaints = [];
    tab.on('pageerror', (error) => complaints.push(error.message));
    tab.on('console', (message) => {
      // The driver of the software GPU remarks on every screenshot.
      if (/error|warn/.test(message.type()) && !/GL Driver Message/.test(message.text()))
        complaints.push(message.text());
    });
    await tab.goto(address);
    return { tab, complaints };
  };
}

/** Pauses a stage, plays a moment of it, and checks on screenshots that its canvas shows something. */
export async function assertDraws(tab, selector = 'neutrino-stage') {
  const stage = await tab.waitForSelector(selector);
  await stage.evaluate(async (element) => {
    await customElements.whenDefined('neutrino-effect');
    await Object.assign(element, { paused: true }).ready;
    element.advance(0.4);
  });
  const pixelsWith = async (visibility) => {
    await stage.evaluate(
      ({ shadowRoot }, value) => (shadowRoot.querySelector('canvas').style.visibility = value),
      visibility,
    );
    return PNG.sync.read(Buffer.from(await stage.screenshot())).data;
  };
  const [without, drawn] = [await pixelsWith('hidden'), await pixelsWith('')];
  const changed = drawn.filter((byte, i) => Math.abs(byte - without[i]) > 16).length;
  assert.ok(changed > 50, `the canvas changes ${changed} bytes of the picture`);
}

/** Waits until what `play()` draws changes the picture of the page. */
export async function untilOverlayShows(tab) {
  const overlay = await tab.waitForSelector('[data-neutrino-overlay]');
  const pixelsWith = async (opacity) => {
    await overlay.evaluate(({ shadowRoot }, value) => (shadowRoot.firstChild.style.opacity = value), opacity);
    return PNG.sync.read(Buffer.from(await tab.screenshot())).data;
  };
  for (let tries = 0; tries < 50; tries++) {
    const [without, drawn] = [await pixelsWith('0'), await pixelsWith('1')];
    if (drawn.filter((byte, i) => Math.abs(byte - without[i]) > 16).length > 50) return;
  }
  assert.fail('the overlay shows nothing');
}

/** Waits until a screenshot of the page's canvas has more than a few colours. */
export async function untilCanvasShows(tab) {
  const canvas = await tab.$('canvas');
  for (let tries = 0; tries < 50; tries++) {
    const { data } = PNG.sync.read(Buffer.from(await canvas.screenshot()));
    if (new Set(new Uint32Array(Uint8Array.from(data).buffer)).size > 20) return;
    await setTimeout(200);
  }
  assert.fail('the canvas stays plain');
}
