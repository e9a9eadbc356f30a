// What pages do to effects without meaning any harm.
import { aTimeout, expect, fixtureSync, nextFrame, waitUntil } from '@open-wc/testing';
import { play } from '../../dist/neutrino-elements.js';
import { preferMotion } from '../support/hands.js';
import { itInChromium, RED, screenshot } from '../support/page.js';

const SQUARE = { version: 1, emitters: [{ burst: 1, life: 1000, size: 20, texture: 'rectangle', color: 'red' }] };
const PATIENT = { timeout: 20_000 };
const inline = (effect, attributes = '') =>
  `<neutrino-effect ${attributes}><script type="application/json">${JSON.stringify(effect)}</script></neutrino-effect>`;

async function mount(effect, style = '', attributes = '') {
  const page = fixtureSync(`<div style="width: 200px; height: 200px; background: black; ${style}">
    <neutrino-stage ${attributes} style="width: 200px; height: 200px">${effect}</neutrino-stage></div>`);
  const stage = page.firstElementChild;
  await stage.ready;
  return { page, stage, effect: stage.firstElementChild };
}

const untilRedAt = (x, y) =>
  waitUntil(async () => String((await screenshot()).at(x, y).slice(0, 3)) === String(RED), 'it is not red', PATIENT);

async function drawsNothing(stage) {
  const { frames } = stage.stats;
  for (let i = 0; i < 5; i++) await nextFrame();
  return stage.stats.frames === frames;
}

async function whileHidden(work) {
  Object.defineProperty(document, 'hidden', { value: true, configurable: true });
  document.dispatchEvent(new Event('visibilitychange'));
  try {
    await work();
  } finally {
    delete document.hidden;
    document.dispatchEvent(new Event('visibilitychange'));
  }
}

async function countCoins() {
  let count = 0;
  await play('coins', {
    at: [9, 9],
    target: document.body,
    count: 7,
    onarrive: ({ detail }) => (count += detail.count),
  });
  return count;
}

describe('play()', () => {
  let calls;
  beforeEach(() => void (calls = new AbortController()));
  afterEach(() => calls.abort());
  const showSquare = () => new Promise((onload) => play(SQUARE, { at: [100, 100], signal: calls.signal, onload }));
  const COVER = 'margin: 0; width: 200px; height: 200px; background: blue';

  it('stays on top while a popover with a field opens, on a page that styles its popovers', async () => {
    const page = fixtureSync(`<div><style>[popover]:not(p) { translate: 50px 50px }</style>
      <p popover style="${COVER}"><input autofocus></p></div>`);
    await showSquare();
    page.lastElementChild.showPopover();
    await untilRedAt(100, 100);
  });

  it('stays over a dialog that opens in the shadow root that has the focus', async () => {
    const root = fixtureSync('<div></div>').attachShadow({ mode: 'open' });
    root.innerHTML = `<button>Open</button><dialog style="${COVER}"><button>Close</button></dialog>`;
    root.firstChild.focus();
    await showSquare();
    await nextFrame();
    root.lastChild.showModal();
    await untilRedAt(100, 100);
  });

  it('plays an object as it was at the call, at an element whose id starts like a place', async () => {
    fixtureSync('<div id="top-bar" style="width: 60px; height: 60px; background: black"></div>');
    const effect = structuredClone(SQUARE);
    play(effect, { at: 'top-bar', signal: calls.signal });
    effect.emitters[0].color = 'blue';
    await untilRedAt(30, 30);
  });

  it('is over at once in a hidden tab, and counts its arrivals', () =>
    whileHidden(async () => {
      await play(SQUARE);
      expect(await countCoins()).to.equal(7);
    }));

  itInChromium('counts its arrivals under reduced motion', async () => {
    await preferMotion('reduce');
    try {
      expect(await countCoins()).to.equal(7);
    } finally {
      await preferMotion('');
    }
  });
});

describe('a stage', () => {
  it('keeps only the latest of the bursts that nobody could see', async () => {
    const { effect } = await mount(inline(SQUARE, 'trigger="never"'));
    await whileHidden(async () => {
      const early = Array.from({ length: 20 }, () => effect.burst());
      await aTimeout(400);
      effect.burst();
      await Promise.all(early);
    });
    expect(effect.particleCount).to.equal(1);
  });

  it('with fill stays in view while its parent scrolls', async () => {
    const { page } = await mount(inline(SQUARE), 'overflow: hidden', 'fill');
    page.insertAdjacentHTML('beforeend', '<div style="height: 2000px"></div>');
    page.scrollTop = 700;
    await untilRedAt(100, 100);
    page.lastElementChild.remove();
    await waitUntil(() => page.scrollTop === 0, 'it keeps its parent scrolled', PATIENT);
  });

  it('follows a camera that is changed in place, over particles at rest', async () => {
    const resting = { version: 1, emitters: [{ ...SQUARE.emitters[0], burst: undefined, count: 1, life: 'forever' }] };
    const { stage } = await mount(inline(resting, 'position="0 0"'));
    await waitUntil(() => drawsNothing(stage), 'it never rests', PATIENT);
    const scaled = (by) => [by, 0, 0, 0, 0, by, 0, 0, 0, 0, by, 0, 0, 0, 0, 1];
    stage.camera = { view: scaled(1), projection: scaled(0.01) };
    await untilRedAt(100, 100);
    stage.camera.view[12] = 50;
    await untilRedAt(150, 100);
  });

  it('rests while its effect emits nothing, and wakes when it does', async () => {
    const { stage, effect } = await mount('<neutrino-effect preset="snow" prop-intensity="0"></neutrino-effect>');
    await waitUntil(() => drawsNothing(stage), 'it never rests', PATIENT);
    effect.setAttribute('prop-intensity', '1');
    await waitUntil(() => effect.particleCount > 0, 'it does not wake', PATIENT);
  });

  it('rests under visibility: hidden, and wakes when it is shown', async () => {
    const { page, stage } = await mount('<neutrino-effect preset="snow"></neutrino-effect>');
    page.style.visibility = 'hidden';
    await waitUntil(() => drawsNothing(stage), 'it never rests', PATIENT);
    page.style.visibility = '';
    await waitUntil(async () => !(await drawsNothing(stage)), 'it does not wake', PATIENT);
  });

  it('finishes a presimulation that was cut short before a script moves its clock', async () => {
    const counts = [];
    for (const millisecondsPerLook of [0, 150]) {
      const { now } = performance;
      let time = now.call(performance);
      const steady = { version: 1, presimulate: 3, emitters: [{ rate: 10, life: 100 }] };
      const { stage, effect } = await mount(inline(steady), '', 'paused');
      performance.now = () => (time += millisecondsPerLook);
      effect.restart();
      delete performance.now;
      counts.push(effect.particleCount);
      stage.advance(0.05);
      counts.push(effect.particleCount);
    }
    expect(counts[2]).to.be.below(counts[0]);
    expect(counts[3]).to.equal(counts[1]);
  });
});
