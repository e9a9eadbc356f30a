import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { exportSource } from '../support/export-source.js';
import { assertAccessible, copyFrom, PHONE, useSite } from '../support/site.js';
import { driveStudio, hashOf } from '../support/studio.js';
import { assertDraws, untilOverlayShows } from '../support/visit.js';

const site = useSite();
const open = async (t, hash = '', options) => driveStudio(await site.visit(t, `studio/${hash}`, options));

const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];
const RED_IMAGE = PNG.sync.write({ width: 1, height: 1, data: Buffer.from([...RED, 255]) });
const SQUARE = `// A square </script><script>window.ran = true</script>
{
  "version": 1,
  "properties": { "side": 80, "tint": "#0000ff" }, // shared
  "emitters": [
    // The first
    { "name": "a", "rate": 10, "life": 99, "texture": "rectangle", "size": "$side", "color": "$tint" }
  ]
}`;
const withEmitter = (emitter) => hashOf({ version: 1, emitters: [emitter] });
const at = (path) => `[data-path="${path}"]`;
const EMITTERS = '.tabs [value=emitters]';

describe('the studio', () => {
  it('writes controls to the JSON and back, keeps comments, and undoes both after a reload', async (t) => {
    const studio = await open(t, hashOf(SQUARE));
    await studio.set(`${at('properties.tint')} [type=color]`, '#ff0000');
    const recoloured = SQUARE.replace('#0000ff', '#ff0000');
    assert.deepEqual([await studio.text(), await studio.colour()], [recoloured, RED]);
    assert.match(await studio.read('.cm-content'), /"tint": "#ff0000" \}, \/\/ shared/);

    await studio.drag(`${at('properties.side')} [type=range]`, 30, 0);
    assert.ok((await studio.effect()).properties.side > 100);
    await studio.shortcut('z');
    assert.equal(await studio.text(), recoloured);

    await studio.paste('.cm-content', SQUARE.replace('80', '70'));
    assert.deepEqual([await studio.read(`${at('properties.side')} [type=text]`), await studio.colour()], ['70', BLUE]);

    await studio.set('transport-bar input', 2.05);
    assert.match(await studio.read('.stats'), /^21 particles ·\s+[\d.]+ ms/);

    await studio.tab.reload();
    await studio.click('[aria-label=Undo]');
    assert.equal(await studio.text(), recoloured);
    await studio.click('[aria-label=Redo]');
    assert.equal((await studio.effect()).properties.side, 70);
  });

  it('orbits an effect with depth, and edits a list of places', async (t) => {
    const emitter = { burst: 1, life: 'forever', offset: [0, 0, 100], texture: 'rectangle', size: 20, color: 'lime' };
    const studio = await open(t, hashOf({ version: 1, emitters: [emitter] }));
    const greenAt = async () => {
      const { data, width } = PNG.sync.read(Buffer.from(await (await studio.tab.$('.view')).screenshot()));
      const first = data.findIndex((red, i) => i % 4 === 0 && red < 9 && data[i + 1] > 250);
      return ((first / 4) % width) + 10 - width / 2;
    };
    await studio.click('.view-options button[title]');
    await studio.drag('studio-stage gesture-zone', 120, -40);
    assert.ok(Math.abs((await greenAt()) + 100) < 4);
    await studio.click('.view-options button[title]');

    const globe = await open(t, '#preset=globe');
    await globe.paste(`${at('properties.markers.places')} input`, '18 0');
    await globe.until(() => document.querySelector('studio-stage neutrino-effect').emitters.includes('markers'));
    assert.deepEqual((await globe.effect()).properties.markers, { places: '18 0' });
    assert.equal(await globe.tab.$('.problem, .consent'), null);
  });

  it('plays an effect on a part of its sample page, and keeps that in a link', async (t) => {
    const studio = await open(t, '#preset=logo&target=body');
    const count = () => studio.tab.$eval('studio-stage neutrino-effect', ({ particleCount }) => particleCount);
    const onEmblem = await count();
    await studio.tab.select(`${at('sample.source')} select`, 'Button');
    await studio.until(
      (before) => document.querySelector('studio-stage neutrino-effect').particleCount < before,
      onEmblem,
    );
    assert.equal(await studio.tab.$eval('#sample-button', ({ style }) => style.opacity), '0');
    assert.equal(await studio.read(`${at('sample.target')} select`), 'None');

    const linked = await open(t, '#preset=snow&obstacles=%23sample-card');
    assert.equal(await linked.read(`${at('sample.obstacles')} select`), 'Card');
    assert.equal(await linked.tab.$eval('studio-stage neutrino-effect', ({ obstacles }) => obstacles), '#sample-card');
  });

  it('shows a mistake in place and as text, plays on, and still has it after a reload', async (t) => {
    const studio = await open(t, hashOf(SQUARE));
    await studio.paste('.cm-content', '{ "version": 1,\n"emitters": [{ "<img src=x>": 1 }]\n}');
    assert.match(await studio.read('.problem'), /line 2, column 16: emitters\[0\]\["<img src=x>"\]/);
    assert.equal(await studio.read('.cm-lintRange-error'), '"<img src=x>"');
    assert.deepEqual([await studio.playing(), await studio.tab.$('img[src=x]')], [['a'], null]);

    await studio.shortcut('z');
    await studio.click(EMITTERS);
    await studio.paste(`${at('emitters.0.life')} [type=text]`, '3 px');
    assert.match(await studio.read(`${at('emitters.0.life')} .why`), /seconds/);

    await studio.paste('.cm-content', SQUARE.slice(0, -9));
    await studio.tab.reload();
    assert.match(await studio.read('.problem'), /cut off/);
    assert.equal(await studio.text(), SQUARE.slice(0, -9));
    assert.ok(await studio.tab.$('.scroller[inert]'));
  });

  it('completes keys and words from the schema', async (t) => {
    const studio = await open(t, withEmitter({ rate: 1 }));
    const { keyboard } = studio.tab;
    const accept = async (typed, offered) => {
      await keyboard.type(typed);
      await studio.until(
        (label) => document.querySelector('.cm-tooltip [aria-selected]')?.textContent === label,
        offered,
      );
      await studio.click('.cm-tooltip [aria-selected]');
    };
    await studio.click('.cm-content');
    await keyboard.press('End');
    for (let i = 0; i < 3; i++) await keyboard.press('ArrowLeft');
    await accept(', "turbu', '"turbulence"');
    await accept(', "texture": "snowf', '"snowflake"');
    assert.deepEqual(await studio.emitter(), { rate: 1, turbulence: { strength: 100 }, texture: 'snowflake' });
  });

  it('adds, copies, orders, hides and deletes emitters', async (t) => {
    const studio = await open(t, hashOf(SQUARE));
    await studio.click(EMITTERS);
    await studio.click('[aria-label^=Duplicate]');
    await studio.click('.emitter-tools button');
    await studio.click('[aria-label="Hide a2"]');
    await studio.click('[aria-label^="Move up"]');
    assert.deepEqual(
      (await studio.effect()).emitters.map(({ name }) => name),
      ['a', 'particles', 'a2'],
    );
    assert.deepEqual(await studio.playing(), ['a', 'particles']);
    await studio.click('[aria-label^=Delete]');
    await studio.click('[aria-label="Show a2"]');
    assert.deepEqual([await studio.playing(), (await studio.text()).match(/The first/g).length], [['a', 'a2'], 2]);

    await studio.click('[aria-label="Add On death"]');
    await studio.click('.emitters .sub button');
    await studio.paste(`${at('emitters.0.onDeath.burst')} [type=text]`, '7');
    assert.equal((await studio.emitter()).onDeath.burst, 7);
    await studio.click('[aria-label^=Delete]');
    assert.deepEqual([(await studio.emitter()).onDeath, await studio.playing()], [undefined, ['a', 'a2']]);
  });

  it('has a range, a texture picker, a curve editor and a gradient editor', async (t) => {
    const studio = await open(t, withEmitter({ life: 2, overLife: { alpha: [1, 1] } }));
    await studio.click(EMITTERS);
    await studio.tab.select(`${at('emitters.0.life')} select`, 'Range');
    await studio.click('[aria-label="Add Texture"]');
    await studio.click('texture-picker .current');
    await studio.click('[aria-label=star]');
    await studio.drag('curve-editor .stop:last-of-type', 0, 100);
    await studio.click('[aria-label="Add Over life Color"]');
    await studio.click('gradient-editor .picture');
    await studio.set('gradient-editor [type=color]', '#00ff00');
    await studio.click('gradient-editor .stop[aria-pressed=true]');
    await studio.tab.keyboard.press('ArrowRight');
    assert.deepEqual(await studio.emitter(), {
      life: [1, 3],
      texture: 'star',
      overLife: { alpha: [1, 0], color: { '0%': '#ffd166', '51%': '#00ff00', '100%': '#ff3d7f' } },
    });
    await assertAccessible(studio.tab);
  });

  it('sets position, direction and spread with handles', async (t) => {
    const studio = await open(t, withEmitter({ speed: 100, direction: 0 }));
    await studio.drag('.handle.direction', 104, 104);
    await studio.drag('.handle.spread', 0, 68);
    await studio.tab.keyboard.press('ArrowUp');
    assert.deepEqual(await studio.emitter(), { speed: 100, direction: 90, spread: 91 });
    await studio.drag('.handle.position', -900, 0);
    assert.equal(await studio.tab.$eval('neutrino-effect', ({ position }) => position), '0% 50%');
  });

  it('fits a phone, passes the audit, and fetches its editor only when that is shown', async (t) => {
    const studio = await open(t, '', { viewport: PHONE });
    const hasEditor = () =>
      studio.tab.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => /code-editor/.test(name)));
    await assertAccessible(studio.tab);
    assert.equal(await hasEditor(), false);
    await studio.click('.tabs [value=json]');
    assert.match(await studio.read('.cm-content'), /"version": 1/);
    assert.equal(await hasEditor(), true);
    await studio.click('[value=export]');
    await assertAccessible(studio.tab);
    await studio.click('[aria-label=Close]');
    await studio.click('[value=start]');
    await assertAccessible(studio.tab, ['dark']);
    await studio.click('[value=confetti]');
    await studio.until(() => document.querySelector('studio-stage neutrino-effect').emitters.includes('paper'));
  });
});

// Users have such work and such links. It is never written again.
const STORED = JSON.parse(readFileSync('test/fixtures/version-1.studio.json', 'utf8'));

describe('work that the studio saved in version 1', () => {
  it('opens whole, with its undo steps', async (t) => {
    const tab = await site.visit(t, '');
    await tab.evaluate((work) => localStorage.setItem('neutrino-studio', JSON.stringify(work)), STORED.savedWork);
    await tab.goto(`${site.root}studio/`);
    const studio = await driveStudio(tab);
    const { now, past } = STORED.savedWork;
    assert.equal(await studio.text(), now.text);
    assert.ok((await studio.playing()).length);
    await studio.click('[aria-label=Undo]');
    assert.deepEqual([await studio.text(), await studio.colour()], [past[0].text, BLUE]);
    await tab.evaluate(() => localStorage.clear());
  });
});

describe('a link to the studio', () => {
  it("opens as version 1 wrote it, with its properties, and above the user's own work", async (t) => {
    const studio = await open(t, STORED.effectLink);
    assert.deepEqual([await studio.colour(), await studio.playing()], [RED, ['a']]);
    await studio.tab.evaluate((hash) => (location.hash = hash), STORED.presetLink);
    await studio.until(() => document.querySelector('studio-stage neutrino-effect').emitters.includes('paper'));
    const { intensity, colors } = (await studio.effect()).properties;
    assert.deepEqual([intensity, ...colors.slice(0, 3)], [2, '#abcdef', '#123456', '#22d3a6']);
    assert.equal(studio.tab.url(), `${site.root}studio/`);
    await studio.click('[aria-label=Undo]');
    assert.deepEqual(await studio.playing(), ['a']);

    await studio.tab.evaluate(() => (location.hash = 'effect=eJwL'));
    assert.match(await studio.read('.notice'), /cut off/);
    await studio.tab.evaluate((hash) => (location.hash = hash), hashOf(' '.repeat(2 ** 21)));
    assert.match(await studio.read('.notice'), /too large/);
    assert.deepEqual(await studio.playing(), ['a']);
  });

  it('fetches from no other origin until the user agrees', async (t) => {
    const origin = site.server.origin.replace('127.0.0.1', 'localhost');
    const url = `${origin}/some/where/demo/textures/sparks.png`;
    const studio = await open(t, hashOf(SQUARE));
    const asked = [];
    studio.tab.on('request', (request) => request.url().startsWith(origin) && asked.push(request.url()));
    await studio.click(EMITTERS);
    for (const hash of [
      `#preset=confetti&prop-shapes=${url}`,
      withEmitter({ texture: url.replace('http:', '') }),
      withEmitter({ texture: { silhouette: url } }),
      hashOf({ particles: { shape: { type: 'image', image: { src: url } } } }),
      withEmitter({ trail: [{ shape: { type: 'image', url } }] }),
    ]) {
      await studio.tab.evaluate((text) => (location.hash = text), hash);
      await studio.until(() => !location.hash);
      await studio.settled();
      assert.deepEqual([await studio.read('.consent strong'), await studio.playing(), asked], [origin, ['a'], []]);
    }
    await studio.click('.consent button');
    assert.deepEqual([asked, await studio.tab.$('.consent, .problem')], [[url], null]);
  });
});

describe('a file that is dropped on the studio', () => {
  it('plays if it is an export, with its textures and properties, also after a reload', async (t) => {
    const studio = await open(t, hashOf(SQUARE));
    const source = exportSource({ setup: 'Bd._Side = 80;', step: 'ctx.V(Xb.Nd, Bd._Side, Bd._Side);' });
    await studio.drop({ '<img src=x>.js': source }, /images on this page: white\.png/);
    assert.deepEqual([await studio.read('.title'), await studio.tab.$('img[src=x]')], ['<img src=x>', null]);
    await studio.drop({ 'white.png': RED_IMAGE }, /^(?![^]*white\.png)/);
    await studio.tab.reload();
    await studio.settled();
    assert.deepEqual([await studio.colour(), await studio.tab.$('json-pane')], [RED, null]);
    await studio.paste(`${at('properties.Side')} [type=text]`, '5');
    assert.notDeepEqual(await studio.colour(), RED);
    await studio.click('[value=export]');
    assert.match(await studio.read('dialog pre'), /src="\.\/%3Cimg%20src%3Dx%3E\.js" (loop )?prop-side="5"/);

    const compiled = readFileSync('test/fixtures/version-1.compiled.json');
    await studio.drop({ 'fx.compiled.json': compiled, 'a.png': RED_IMAGE, 'é #2.png': RED_IMAGE }, /fx\.compiled/);
    assert.deepEqual([(await studio.playing()).includes('Spark'), await studio.tab.$('.problem')], [true, null]);
  });

  it("opens as JSON, another library's config or a texture, and else changes nothing", async (t) => {
    const studio = await open(t, withEmitter({ rate: 1 }));
    await studio.drop({ 'dots.json': '{ "particles": { "number": { "value": 33 } } }' }, /from a particles\.js config/);
    assert.ok((await studio.emitter()).count);
    const pixi = '{ "lifetime": { "min": 1, "max": 2 }, "frequency": 0.1, "maxParticles": 50 }';
    await studio.drop({ 'emitter.json': pixi, 'art.png': RED_IMAGE }, /from a Pixi config/);
    assert.deepEqual([(await studio.emitter()).texture, await studio.tab.$('.problem')], [{ url: 'art.png' }, null]);

    const white = SQUARE.replace('#0000ff', 'white');
    await studio.drop({ 'mine.json': `\uFEFF${white.replaceAll('\n', '\r\n')}` }, /A square/);
    await studio.drop({ 'package.json': '{ "name": "x" }' }, /package\.json: /);
    await studio.drop({ 'notes.txt': 'hello there' }, /notes\.txt/);
    assert.equal(await studio.text(), white);

    await studio.drop({ 'red.png': RED_IMAGE }, /red\.png is now/);
    assert.deepEqual(await studio.colour(), RED);
    await studio.click('.notice button');
    assert.deepEqual([await studio.playing(), await studio.tab.$('.problem')], [['pixels'], null]);
  });
});

describe('what the studio exports', () => {
  it('works from an empty file as a tag and as a call, and opens again as a link', async (t) => {
    const studio = await open(t, hashOf(SQUARE.replace('#0000ff', 'white')));
    await studio.drop({ 'red.png': RED_IMAGE }, /red\.png is now/);
    await studio.click('[value=export]');
    const taken = {};
    for (const way of ['tag', 'call', 'file', 'link']) {
      await studio.click(`dialog [value=${way}]`);
      await studio.tab.waitForSelector(`dialog pre.${way}`);
      taken[way] = await copyFrom(studio.tab, 'dialog copy-button');
    }
    assert.match(taken.file, /\/\/ shared[^]*"data:image\/png/);

    const withTag = await site.paste(t, taken.tag);
    await assertDraws(withTag);
    assert.equal(await withTag.evaluate(() => window.ran), undefined);
    const withCall = await site.paste(t, taken.call, { moves: true });
    await withCall.click('button');
    await untilOverlayShows(withCall);
    assert.deepEqual(await (await driveStudio(await site.visit(t, taken.link))).colour(), RED);
  });

  it('names a preset of which only properties have changed', async (t) => {
    const studio = await open(t, '#preset=fire&prop-intensity=2&prop-colors=%2300ff00');
    await studio.click('[value=export]');
    assert.match(
      await studio.read('dialog pre'),
      /<neutrino-effect preset="fire" .*prop-intensity="2" prop-colors="#00ff00"><\//,
    );
  });

  it('can be a video that shows the effect on its backdrop', async (t) => {
    const studio = await open(t, hashOf(SQUARE));
    for (const selector of ['.view [value=light]', '[value=export]', '[value=video]']) await studio.click(selector);
    await studio.tab.select('[aria-label=Size]', '640 × 360');
    await studio.tab.select('[aria-label=Length]', '1 s');
    await studio.click('video-maker button');
    const [seconds, width, middle, corner] = await (
      await studio.tab.waitForSelector('video')
    ).evaluate(async (video) => {
      video.currentTime = 0.9;
      await new Promise((resolve) => (video.onseeked = resolve));
      const context = new OffscreenCanvas(640, 360).getContext('2d');
      context.drawImage(video, 0, 0);
      const channelsAt = (x, y) =>
        [...context.getImageData(x, y, 1, 1).data.subarray(0, 3)].map((part) => 255 * Math.round(part / 255));
      return [video.duration, video.videoWidth, channelsAt(320, 180), channelsAt(5, 5)];
    });
    assert.deepEqual([Math.round(seconds), width, middle, corner], [1, 640, BLUE, [255, 255, 255]]);
  });
});
