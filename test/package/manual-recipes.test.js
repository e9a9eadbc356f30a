import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { serveFolder } from '../../scripts/static-site.mjs';
import { advance, assertShows, centreOf, drag, examplesIn, isRecipe, PAGES, useExamples } from '../support/manual.js';
import { assertDraws } from '../support/visit.js';

const open = useExamples();
const CDN = 'https://cdn.example.com/0.1.0';

const textOf = (tab, selector) => tab.$eval(selector, (element) => element.textContent);
const untilText = (tab, selector, text) =>
  tab.waitForFunction((where, wanted) => document.querySelector(where).textContent === wanted, {}, selector, text);
const lessMotion = (tab) => tab.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);

/** How many pixels of a screenshot have a strong colour, in a square around a point. */
async function colourAround(tab, { x, y }, radius) {
  const { data, width } = PNG.sync.read(Buffer.from(await tab.screenshot({ optimizeForSpeed: true })));
  let count = 0;
  for (let row = Math.round(y - radius); row < y + radius; row++) {
    for (let column = Math.round(x - radius); column < x + radius; column++) {
      const rgb = data.subarray(4 * (row * width + column)).subarray(0, 3);
      if (Math.max(...rgb) - Math.min(...rgb) > 80) count++;
    }
  }
  return count;
}

async function assertAppears(tab, point, act) {
  const before = await colourAround(tab, point, 50);
  await act();
  const after = await colourAround(tab, point, 50);
  assert.ok(after > before + 30, `coloured pixels went from ${before} to ${after}`);
}

async function assertScatters(t, html, source) {
  const { tab } = await open(t, html);
  await advance(tab, 0.1);
  const centre = await centreOf(tab, source);
  const whole = await colourAround(tab, centre, 25);
  assert.ok(whole > 300, `the particles colour ${whole} pixels`);
  await tab.mouse.move(centre.x, centre.y);
  await advance(tab, 0.5);
  assert.ok((await colourAround(tab, centre, 25)) < whole / 2);
  await tab.mouse.move(400, 590);
  await advance(tab, 3);
  assert.ok((await colourAround(tab, centre, 25)) > whole * 0.9);
}

async function assertCounts(t, html, total) {
  const { tab } = await open(t, html);
  await tab.click('#collect');
  await advance(tab, 0.1);
  assert.equal(await textOf(tab, '#total'), '0');
  await advance(tab, 4);
  await untilText(tab, '#total', total);

  const calm = await open(t, html, { prepare: lessMotion });
  await calm.tab.$$eval('neutrino-stage', (stages) => stages.forEach((stage) => (stage.paused = false)));
  await calm.tab.click('#collect');
  await untilText(calm.tab, '#total', total);
}

/** Opens an example with the library on another origin, and checks that the page's own gives nothing but the page. */
async function openWithCdn(t, html, headers) {
  const cdn = await serveFolder('.', { headers });
  t.after(cdn.close);
  const { tab, site } = await open(t, html.replaceAll(CDN, cdn.origin));
  t.after(() => assert.deepEqual([...site.sent.keys()], ['/index.html']));
  return tab;
}

async function assertPlaysFromCdn(t, html, headers) {
  const tab = await openWithCdn(t, html, headers);
  await tab.click('button');
  await assertShows(tab);
}

const CORS = { 'access-control-allow-origin': '*' };
const inMonth = (month) => (tab) =>
  tab.evaluateOnNewDocument((value) => (Date.prototype.getMonth = () => value), month);

/** By recipe: one test for each of its examples, in their order. */
const RECIPES = {
  'confetti-on-submit': {
    async 'throws confetti over the dialog, once the form is valid'(t, html) {
      const { tab } = await open(t, html);
      await tab.click('#open');
      await tab.click('form button');
      assert.equal(await tab.$('[data-neutrino-overlay]'), null);
      await tab.type('input', 'reader@example.com');
      await assertAppears(tab, await centreOf(tab, 'form button'), async () => {
        await tab.click('form button');
        await advance(tab, 0.05);
      });
      assert.equal(await textOf(tab, '[role=status]'), 'Thank you!');
      await tab.click('#close');
      assert.equal(await tab.$('dialog[open]'), null);
    },
  },

  'like-button': {
    async 'shows hearts for a like on a new row, and none for taking it back'(t, html) {
      const { tab } = await open(t, html);
      await tab.$eval('#songs', (list) => list.append(list.firstElementChild.cloneNode(true)));
      const button = 'li:last-child .like';
      const { x, y } = await centreOf(tab, button);
      await assertAppears(tab, { x, y: y - 70 }, async () => {
        await tab.click(button);
        await advance(tab, 0.8);
      });
      await tab.click(button);
      assert.equal(await tab.$('[aria-pressed=true]'), null);
      assert.equal(await tab.evaluate('playsLoaded'), 1);
    },
    async 'bursts at the button with no script'(t, html) {
      const { tab } = await open(t, html);
      await assertAppears(tab, await centreOf(tab, 'li:last-child button'), async () => {
        await tab.click('li:last-child button');
        await advance(tab, 0.15);
      });
    },
  },

  'hero-background': {
    async 'fills the header with linked dots, behind a checkbox that works'(t, html) {
      const { tab } = await open(t, html);
      const boxOf = async (selector) => (await tab.$(selector)).boundingBox();
      assert.deepEqual(await boxOf('neutrino-stage'), await boxOf('header'));
      await tab.$eval('neutrino-stage', (stage) => (stage.paused = false));
      await tab.waitForFunction(() => document.querySelector('neutrino-stage').stats.lines > 0);
      await tab.click('input');
      assert.ok(await tab.$eval('neutrino-stage', ({ paused }) => paused));
      await assertDraws(tab);
    },
  },

  'pointer-trail': {
    async 'draws where the mouse has been, and lets clicks through'(t, html) {
      const { tab } = await open(t, html);
      await assertAppears(tab, { x: 400, y: 400 }, async () => {
        for (let x = 300; x <= 450; x += 30) {
          await tab.mouse.move(x, 400);
          await advance(tab, 0.02);
        }
      });
      await tab.click('a');
      await tab.waitForFunction(() => location.hash === '#clicked');
    },
  },

  'particle-logo': {
    'scatters a headline from the mouse, and puts it back': (t, html) => assertScatters(t, html, '#logo'),
    'does the same with an SVG': (t, html) => assertScatters(t, html, '#mark'),
  },

  coins: {
    'counts ten coins as they land, also with reduced motion': (t, html) => assertCounts(t, html, '10'),
    'counts five gems from a script, also with reduced motion': (t, html) => assertCounts(t, html, '5'),
  },

  dissolve: {
    async 'puts particles in the place of the card, and removes it when they are gone'(t, html) {
      const { tab } = await open(t, html);
      const centre = await centreOf(tab, 'article');
      await tab.click('button');
      await advance(tab, 0.02);
      await tab.waitForSelector('article', { hidden: true });
      assert.ok((await colourAround(tab, centre, 25)) > 1500);
      await advance(tab, 5);
      await tab.waitForFunction(() => !document.querySelector('article'));
    },
  },

  'seasonal-snow': {
    async 'snows in December until it is switched off, and downloads nothing in July'(t, html) {
      const { tab } = await open(t, html, { prepare: inMonth(11) });
      await advance(tab, 2);
      await assertShows(tab);
      await tab.click('input');
      await tab.waitForFunction(() => !document.querySelector('[data-neutrino-overlay]'));

      const july = await open(t, html, { prepare: inMonth(6) });
      assert.deepEqual([...july.site.sent.keys()], ['/index.html']);
      await july.tab.click('input');
      await advance(july.tab, 0);
    },
    'snows with no script': async (t, html) => assertDraws((await open(t, html)).tab),
  },

  'zoomable-photo': {
    async 'zooms with a pinch and a double tap, and keeps its frame covered'(t, html) {
      const { tab } = await open(t, html, {
        prepare: (page) => page.setViewport({ width: 800, height: 600, hasTouch: true }),
      });
      const untilWidth = (least, most = least) =>
        tab.waitForFunction(
          (from, to) => {
            const width = Math.round(document.querySelector('img').getBoundingClientRect().width);
            return width >= from && width <= to;
          },
          {},
          least,
          most,
        );
      const { x, y } = await centreOf(tab, 'img');
      const left = await tab.touchscreen.touchStart(x - 40, y);
      const right = await tab.touchscreen.touchStart(x + 40, y);
      for (const reach of [60, 80, 100]) await Promise.all([left.move(x - reach, y), right.move(x + reach, y)]);
      await untilWidth(900, 1500);
      await left.end();
      await right.end();

      // A busy machine cannot click twice in time.
      await tab.$eval('gesture-zone', (zone) => Object.assign(zone, { doubletapDelay: 5000, inertia: false }));
      await tab.mouse.click(x, y, { count: 2 });
      await untilWidth(600);
      await tab.mouse.click(x, y, { count: 2 });
      await untilWidth(1800);
      await drag(tab, { x: 20, y }, 750);
      await tab.waitForFunction(() => {
        const [frame, photo] = ['gesture-zone', 'img'].map((each) =>
          document.querySelector(each).getBoundingClientRect(),
        );
        return Math.abs(frame.left - photo.left) < 0.5;
      });
    },
  },

  carousel: {
    async 'turns by dragging, by its buttons and by keys, and stops at the end'(t, html) {
      const { tab } = await open(t, html);
      await drag(tab, { x: 700, y: 100 }, -500);
      await untilText(tab, 'output', '2');
      await tab.click('#next');
      await untilText(tab, 'output', '3');
      await tab.click('#next');
      await tab.click('#previous');
      await untilText(tab, 'output', '2');
      await tab.focus('gesture-zone');
      await tab.keyboard.press('ArrowLeft');
      await untilText(tab, 'output', '1');
    },
  },

  'editor-export': {
    async 'plays the export at the rate of the slider'(t, html) {
      const { tab } = await open(t, html);
      const steadyCount = async () => {
        await advance(tab, 5);
        return tab.$eval('neutrino-effect', ({ particleCount }) => particleCount);
      };
      const before = await steadyCount();
      await tab.focus('input');
      await tab.keyboard.press('End');
      assert.ok((await steadyCount()) > 2 * before);
      await assertDraws(tab);
    },
  },

  cdn: {
    'loads the module and its chunks from another origin': async (t, html) =>
      assertDraws(await openWithCdn(t, html, CORS)),
    'imports play() through an import map': (t, html) => assertPlaysFromCdn(t, html, CORS),
    'loads the classic script with no CORS header': (t, html) => assertPlaysFromCdn(t, html, {}),
  },
};

for (const page of PAGES.filter(isRecipe)) {
  describe(page, () => {
    const tests = Object.entries(RECIPES[basename(page, '.md')] ?? {});
    for (const [i, html] of examplesIn(page).entries()) {
      const [name, test] = tests[i] ?? [`example ${i + 1}`, () => assert.fail('it has no test')];
      it(name, (t) => test(t, html));
    }
  });
}
