import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { PRESETS } from '../../dist/lib/src/presets/index.js';
import { assertAccessible, buildSite, copyFrom, PHONE, useSite } from '../support/site.js';
import { assertDraws, untilOverlayShows } from '../support/visit.js';

const textsOf = (tab, selector) => tab.$$eval(selector, (all) => all.map(({ textContent }) => textContent.trim()));

describe('the site', () => {
  const site = useSite();

  it('has every page of the manual, and no link that is broken or leaves its base path', () => {
    const filesIn = (folder, ending) =>
      readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
    for (const name of filesIn('docs', '.md'))
      assert.ok(existsSync(join(site.built, 'docs', name.replace('README', 'index').replace(/md$/, 'html'))), name);
    for (const page of filesIn(site.built, '.html')) {
      const html = readFileSync(join(site.built, page), 'utf8').replace(/<code>[^]*?<\/code>/g, '');
      for (const [link, path, anchor] of html.matchAll(/ (?:href|src)="(?![a-z]+:)([^"#]*)#?([^"]*)"/g)) {
        const target = join(
          site.built,
          path ? join(dirname(page), decodeURI(path).replace(/\/$/, '/index.html')) : page,
        );
        assert.ok(!path.startsWith('/') && target.startsWith(site.built) && existsSync(target), `${link} in ${page}`);
        assert.ok(!anchor || readFileSync(target, 'utf8').includes(`id="${anchor}"`), `${link} in ${page}`);
      }
    }
  });

  it('is not written over a folder that holds other files', () => {
    assert.throws(() => buildSite(site.folder), /holds other files/);
    assert.ok(existsSync(join(site.built, 'index.html')));
  });

  it('has a front page with every preset and the figures of the manual, which fits a phone', async (t) => {
    const tab = await site.visit(t, '#presets', { viewport: PHONE });
    await tab.waitForSelector('preset-gallery li');
    assert.deepEqual(
      [tab.url(), await textsOf(tab, 'preset-gallery h3')],
      [`${site.root}#presets`, Object.keys(PRESETS)],
    );
    const measured = ['README.md', 'docs/performance.md'].map((path) => readFileSync(path, 'utf8')).join();
    const figures = await textsOf(tab, '.figures strong');
    assert.ok(figures.length >= 3, 'site/build/figures.ts no longer finds its figures');
    for (const number of figures.join().match(/[\d.]+/g)) assert.ok(measured.includes(number), number);
    await assertAccessible(tab);
  });

  it('copies code from the front page that works in an empty file', async (t) => {
    const tab = await site.visit(t, '');
    await (await tab.waitForSelector('hero-demo [value=snow]')).click();
    assert.equal(await tab.$eval('.hero neutrino-effect', ({ preset }) => preset), 'snow');
    assert.match(await copyFrom(tab, 'hero-demo copy-button'), /height: 480px[^]*preset="snow"/);
    const call = await copyFrom(tab, '.uses copy-button');
    const logo = await copyFrom(tab, '.uses li:nth-child(3) copy-button');
    await tab.click('[aria-label=Gold]');
    const preset = await copyFrom(tab, 'preset-gallery li:nth-child(3) copy-button');
    assert.match(preset, /preset="fire".*prop-colors="#ffb020/);
    for (const code of [logo, preset]) await assertDraws(await site.paste(t, code));
    const pasted = await site.paste(t, call, { moves: true });
    await pasted.click('button');
    await untilOverlayShows(pasted);
  });

  it('has pages of the manual that fit a phone, and remembers the theme', async (t) => {
    const tab = await site.visit(t, 'docs/studio.html', { viewport: PHONE });
    await assertAccessible(tab, ['light']);
    await tab.click('theme-button button');
    await tab.goto(`${site.root}docs/`);
    assert.equal(await tab.evaluate(() => getComputedStyle(document.body).colorScheme), 'dark');
  });
});

describe("a manual's pages", () => {
  const site = useSite('--docs', 'test/fixtures/manual');

  it('follow its table of contents, can be searched, and run their examples', async (t) => {
    const tab = await site.visit(t, 'docs/stages.html');
    assert.deepEqual(await textsOf(tab, '.contents details :is(p, a)'), [
      'Recipes',
      'Confetti',
      'Guides',
      'Stages',
      'More',
      'Overview',
    ]);
    assert.deepEqual(await textsOf(tab, 'h1, .prose a'), ['The <neutrino-stage> tag', 'recipe', 'README']);
    const frame = await (await tab.waitForSelector('iframe')).contentFrame();
    await frame.waitForFunction(() => document.querySelector('neutrino-stage')?.stats?.particles > 0);
    await assertAccessible(tab);
    await assertDraws(await site.paste(t, await copyFrom(tab, 'code-sample[live] copy-button')));

    await tab.bringToFront();
    await tab.type('[type=search]', 'overlay share');
    await tab.waitForFunction(() => document.querySelector('manual-search a')?.hash === '#how-it-works');
    await tab.keyboard.press('Enter');
    await tab.waitForFunction(() => location.hash === '#how-it-works' && document.querySelector('iframe'));
    const pasted = await site.paste(t, await copyFrom(tab, 'copy-button'));
    await pasted.click('button');
    await untilOverlayShows(pasted);
  });

  it('give the front page its recipes', () => {
    const front = readFileSync(join(site.built, 'index.html'), 'utf8');
    assert.match(
      front,
      /href="docs\/recipes\/confetti\.html"><h3>Confetti on a click.*Throws confetti from a &lt;button&gt;\./,
    );
  });
});
