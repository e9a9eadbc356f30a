import { aTimeout, expect, fixtureSync, nextFrame, waitUntil } from '@open-wc/testing';
import { NeutrinoError, play } from '../../dist/neutrino-elements.js';
import { PRESETS } from '../../dist/lib/src/presets/index.js';
import { logged } from '../support/console.js';
import { preferMotion } from '../support/hands.js';
import { around, BLUE, GREEN, itInChromium, litBounds, newFolder, putFile, RED, screenshot } from '../support/page.js';

const squareOf = (life, more = {}) => ({
  version: 1,
  properties: { colors: ['red'] },
  emitters: [{ burst: 1, life, size: 20, texture: 'rectangle', color: '$colors', ...more }],
});
const overlays = () => document.querySelectorAll('[data-neutrino-overlay]');
let loads = 0;
const onload = () => loads++;
/** Waits until so many of the test's calls have been drawn. */
async function shown(count = 1) {
  await waitUntil(() => loads === count, 'it does not show', { timeout: 20_000 });
  for (let frame = 0; frame < 2; frame++) await nextFrame();
}
const blackPage = (content = '') =>
  fixtureSync(`<div style="width: 200px; height: 200px; background: black">${content}</div>`);

describe('play()', () => {
  let calls;
  const lasting = (options, more) => play(squareOf(1000, more), { signal: calls.signal, onload, ...options });
  beforeEach(() => {
    calls = new AbortController();
    loads = 0;
  });
  afterEach(async () => {
    calls.abort();
    await waitUntil(() => !overlays().length, 'the overlay stays', { timeout: 20_000 });
  });

  it('plays each call at its own place with its own properties, on one stage', async () => {
    const button = blackPage('<p style="margin: 0; width: 60px; height: 60px"></p>').firstChild;
    lasting({ at: button });
    lasting({ at: [150, 40], properties: { colors: ['lime'] } });
    lasting({ at: new MouseEvent('click', { clientX: 40, clientY: 150 }), colors: 'blue' });
    button.remove();
    await shown(3);
    const shot = await screenshot();
    shot.expect(30, 30, RED);
    shot.expect(150, 40, GREEN);
    shot.expect(40, 150, BLUE);
    expect(overlays()).to.have.length(1);
    expect(document.elementFromPoint(150, 40).localName).to.equal('div');
  });

  it('resolves each call when its own last particle is gone, or its signal aborts', async () => {
    const order = [];
    const long = lasting().then(() => order.push('long'));
    await play(squareOf(0.1));
    await play(squareOf(0.1, { rate: 10 }), { duration: 0.2 });
    await play(squareOf(0.1, { rate: 10 }), { at: [5, 5] });
    order.push('short');
    calls.abort();
    await long;
    expect(order).to.deep.equal(['short', 'long']);
  });

  it('takes a name, an address, and JSON text', async () => {
    const text = JSON.stringify(squareOf(1000));
    const { signal } = calls;
    blackPage();
    play(text, { signal, onload, at: [30, 30] });
    play(await putFile(`${newFolder()}fx.json`, text), { signal, onload, at: [80, 30], colors: 'lime' });
    play('confetti', { signal, onload, at: [130, 130], life: 1000, gravity: 0, speed: 0, colors: 'blue' });
    await shown(3);
    const shot = await screenshot();
    shot.expect(30, 30, RED);
    shot.expect(80, 30, GREEN);
    await waitUntil(async () => (await screenshot()).at(130, 130)[2] > 100, 'no confetti', { timeout: 20_000 });
  });

  it('stays over a dialog that opens later, also in a shadow root', async () => {
    const dialog = '<dialog style="margin: 0; width: 200px; height: 200px; padding: 0; background: blue"></dialog>';
    const page = blackPage(
      `<style>::backdrop { background: black } neutrino-stage { height: 5px }</style>${dialog}<div></div>`,
    );
    Object.assign(page.lastChild.attachShadow({ mode: 'open' }), { innerHTML: dialog });
    lasting({ at: [100, 100] });
    await shown();
    for (const each of [page.querySelector('dialog'), page.lastChild.shadowRoot.firstChild]) {
      each.showModal();
      const shot = await screenshot();
      shot.expect(100, 100, RED);
      shot.expect(50, 50, BLUE);
      each.close();
    }
  });

  it('rejects for a bad name, file or option, and other calls play on', async () => {
    blackPage();
    lasting({ at: [100, 100] });
    const errors = await logged('error', async () => {
      for (const [args, message] of [
        [['confeti'], /no preset "confeti"/],
        [['/files/none.json'], /none\.json/],
        [[{ version: 1, emitters: [{ rat: 1 }] }], /did you mean "rate"/],
        [['confetti', { at: 'nowhere' }], /"at" takes/],
        [['confetti', document.body], /takes options/],
        [['dissolve', { source: document.createElement('img') }], /source.*has no size/],
        [[], /takes a preset/],
      ]) {
        const error = await play(...args).catch((reason) => reason);
        expect(error).to.be.instanceOf(NeutrinoError);
        expect(error.message).to.match(message);
      }
    });
    expect(errors).to.deep.equal([]);
    await shown();
    expect(await litBounds()).to.deep.equal(around(100, 100));
  });

  it('is over when the page takes the overlay away, and the next call makes a new one', async () => {
    const call = lasting();
    await shown();
    overlays()[0].remove();
    await call;
    lasting();
    await shown(2);
  });

  it('comes to an end for every preset, as a burst and as a whole', async () => {
    const quickly = { timeScale: 20, intensity: 0.05, onload };
    await Promise.all(
      Object.keys(PRESETS).flatMap((name) => [play(name, quickly), play(name, { ...quickly, at: 'center' })]),
    );
    expect(loads).to.equal(2 * Object.keys(PRESETS).length);
  });

  it('tells of arrivals', async () => {
    let count = 0;
    await play('coins', {
      at: [9, 9],
      target: blackPage(),
      count: 5,
      timeScale: 5,
      onarrive: ({ detail }) => (count += detail.count),
    });
    await aTimeout(0);
    expect(count).to.equal(5);
  });

  itInChromium('resolves at once under reduced motion', async () => {
    await preferMotion('reduce');
    try {
      await lasting();
      expect(overlays()).to.have.length(0);
    } finally {
      await preferMotion('');
    }
  });
});

describe('a stage with fill', () => {
  const COVER = JSON.stringify(squareOf(1000, { size: 2000 }));
  const stage = `<neutrino-stage fill><neutrino-effect><script type="application/json">${COVER}</script></neutrino-effect></neutrino-stage>`;
  const content = '<p style="margin: 0; width: 20px; height: 20px; background: lime"></p>';

  for (const position of ['static', 'absolute']) {
    it(`lies between the background and the content of a parent that is ${position}`, async () => {
      const style = `position: ${position}; margin-left: 50px; width: 80px; height: 40px; padding: 10px; background: blue`;
      const page = blackPage(`<section style="${style}">${content}${stage}</section>`);
      await page.querySelector('neutrino-stage').ready;
      const shot = await screenshot();
      expect(shot.bounds()).to.deep.equal([50, 0, 150, 60]);
      shot.expect(52, 2, RED);
      shot.expect(70, 20, GREEN);
      expect(getComputedStyle(page.firstChild).position).to.equal(position);
    });
  }

  it('fills the host of a shadow root, and leaves no rules behind', async () => {
    const root = blackPage('<div style="width: 70px; height: 40px"></div>').firstChild.attachShadow({ mode: 'open' });
    root.innerHTML = stage;
    await root.firstChild.ready;
    expect(await litBounds()).to.deep.equal([0, 0, 70, 40]);
    root.firstChild.remove();
    expect(root.adoptedStyleSheets).to.have.length(0);
  });
});
