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

/** The mean red of a strip four pixels high. */
async function lightIn(tab, x, y, width) {
  const { data } = PNG.sync.read(
    Buffer.from(await tab.screenshot({ clip: { x, y, width, height: 4 }, captureBeyondViewport: false })),
  );
  return data.reduce((sum, value, i) => (i % 4 ? sum : sum + value), 0) / (data.length / 4);
}

async function until(isSo) {
  for (let tries = 0; !(await isSo()); tries++) assert.ok(tries < 50, 'it never comes to that');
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
    async 'puts particles in the place of a card, hides it within a second, and brings it back'(t, html) {
      const { tab } = await open(t, html);
      const centre = await centreOf(tab, 'li');
      const untilFirst = (state) => tab.waitForSelector(`li:first-child${state}`);
      await tab.click('li button');
      await advance(tab, 0.01);
      await untilFirst('[style*=hidden]');
      assert.ok((await colourAround(tab, centre, 25)) > 1500);
      await advance(tab, 0.9);
      await untilFirst('[hidden]');
      await tab.click('#undo');
      await tab.waitForFunction(() => window.playsLoaded === 2);
      await advance(tab, 0.7);
      await untilFirst('[style*=hidden]');
      assert.ok((await colourAround(tab, centre, 25)) > 1500);
      await advance(tab, 0.3);
      await untilFirst('[style=""]');
    },
  },

  'morphing-headline': {
    async 'goes through its words to the icon'(t, html) {
      const prepare = (tab) => tab.evaluateOnNewDocument(() => (window.setInterval = (turn) => (window.turn = turn)));
      const { tab } = await open(t, html, { prepare });
      const counts = new Set();
      for (let turn = 0; turn < 3; turn++) {
        await advance(tab, 2);
        counts.add(await tab.$eval('neutrino-effect', ({ particleCount }) => particleCount));
        await tab.evaluate('turn()');
      }
      assert.ok(counts.size > 1);
      await until(
        async () => (await advance(tab, 2), (await colourAround(tab, await centreOf(tab, '#icon'), 20)) === 1600),
      );
    },
  },

  'sparkling-word': {
    async 'twinkles over the word, and not beside it'(t, html) {
      const { tab } = await open(t, html);
      await tab.$eval('#magic', (word) => (word.style.visibility = 'hidden'));
      await advance(tab, 1);
      const { x, y } = await centreOf(tab, '#magic');
      assert.ok((await colourAround(tab, { x, y }, 65)) > 30);
      assert.equal(await colourAround(tab, { x: x + 200, y }, 65), 0);
    },
  },

  globe: {
    async 'draws land, and turns when it is dragged'(t, html) {
      const { tab } = await open(t, html);
      const centre = await centreOf(tab, 'gesture-zone');
      await until(async () => (await colourAround(tab, centre, 120)) > 2000);
      await drag(tab, centre, 80);
      assert.ok((await tab.$eval('neutrino-effect', ({ rotation }) => Math.abs(rotation[1]))) > 0.1);
    },
  },

  'starry-hero': {
    async 'shows stars behind the heading'(t, html) {
      const { tab } = await open(t, html);
      await advance(tab, 1);
      assert.ok((await tab.$eval('neutrino-effect', ({ particleCount }) => particleCount)) > 100);
      await assertDraws(tab);
    },
  },

  'snow-on-cards': {
    async 'heaps snow on a card'(t, html) {
      const { tab } = await open(t, html);
      await advance(tab, 20);
      const { x, y, width } = await (await tab.$('.card')).boundingBox();
      const [heap, air] = [
        await lightIn(tab, x + 20, y - 5, width - 40),
        await lightIn(tab, x + 20, y + 100, width - 40),
      ];
      assert.ok(heap > 2 * air, `${heap} on the card, and ${air} below it`);
    },
    async 'keeps the rain from what is under the button'(t, html) {
      const { tab } = await open(t, html);
      await advance(tab, 1);
      const counts = [await tab.$eval('neutrino-effect', ({ particleCount }) => particleCount)];
      await tab.$eval('button', ({ style }) => Object.assign(style, { position: 'absolute', inset: '20px 0 auto' }));
      await tab.$eval('section', ({ style }) => (style.height = '50px'));
      await advance(tab, 2);
      counts.push(await tab.$eval('neutrino-effect', ({ particleCount }) => particleCount));
      assert.ok(counts[1] < counts[0], String(counts));
    },
    async 'leaves confetti lying on the dialog'(t, html) {
      const { tab } = await open(t, html);
      await tab.click('#order');
      await advance(tab, 4.2);
      const { x, y, width } = await (await tab.$('dialog')).boundingBox();
      assert.ok((await colourAround(tab, { x: x + width / 2, y }, 60)) > 100);
    },
  },

  'scroll-scrubbing': {
    async 'dissolves on the way down, and is whole again at the top'(t, html) {
      const { tab } = await open(t, html);
      const centre = await centreOf(tab, '#title');
      async function colourAt(top) {
        await tab.$eval('#story', (story, to) => (story.scrollTo(0, to), new Promise(requestAnimationFrame)), top);
        await advance(tab, 0);
        return colourAround(tab, centre, 100);
      }
      const [whole, half, none] = [await colourAt(0), await colourAt(200), await colourAt(9999)];
      assert.ok(whole > 2000 && half > 0 && half !== whole && !none, String([whole, half, none]));
      assert.deepEqual([await colourAt(200), await colourAt(0)], [half, whole]);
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
