import { aTimeout, expect, fixtureSync, nextFrame } from '@open-wc/testing';
import { logged } from '../support/console.js';
import { exportSource } from '../support/export-source.js';
import { devtools } from '../support/hands.js';
import { input } from '../support/input.js';
import {
  around,
  FLYER,
  FOLLOWER,
  isWebKit,
  itInChromium,
  itOutsideWebKit,
  litBounds,
  mount,
  newFolder,
  openPage,
  putEffect,
  putFile,
  setPixelRatio,
  show,
  square,
  tag,
} from '../support/page.js';

/** Counts what a window's scripts have acquired and not yet given back. */
function keepLedger(page) {
  const open = new Map();
  const memories = new Set();
  const after = (owner, method, note) => {
    const original = owner[method];
    owner[method] = function (...args) {
      const result = original.apply(this, args);
      note(this, result, ...args);
      return result;
    };
  };
  for (const kind of ['Buffer', 'Texture', 'VertexArray', 'Program', 'Shader']) {
    after(page.WebGL2RenderingContext.prototype, `create${kind}`, (_, made) => open.set(made, kind));
    after(page.WebGL2RenderingContext.prototype, `delete${kind}`, (_, __, made) => open.delete(made));
  }
  for (const kind of ['ResizeObserver', 'IntersectionObserver', 'MutationObserver']) {
    after(page[kind].prototype, 'observe', (observer) => open.set(observer, kind));
    after(page[kind].prototype, 'disconnect', (observer) => open.delete(observer));
  }
  after(page.EventTarget.prototype, 'addEventListener', (target, _, type, listener, options) => {
    if (target !== page && target !== page.document && !(target instanceof page.MediaQueryList)) return;
    const key = {};
    open.set(key, `${type} listener`);
    options?.signal?.addEventListener('abort', () => open.delete(key));
  });
  after(page.WebAssembly, 'instantiate', (_, __, ___, imports) => memories.add(imports.heap.memory));
  return () => ({
    open: [...open.values()].sort(),
    wasmBytes: [...memories].reduce((sum, { buffer }) => sum + buffer.byteLength, 0),
  });
}

const collectGarbage = () => window.TestUtils?.gc() ?? devtools('HeapProfiler.collectGarbage');

describe('after 100 mounts and removals, some during loading', () => {
  it('the elements are collected, and listeners, observers, GL objects and memory are as before', async () => {
    const sources = [
      await putEffect({ ...FLYER, burst: 5000, capacity: 5000, birth: 'Xb.Ab[1] = 100 * Bd.Ld.rand();', step: '' }),
      await putEffect({ ...FLYER, children: [{ rate: 20 }] }, { styles: [[0, 2]] }),
    ];
    const page = await openPage('<neutrino-stage></neutrino-stage>');
    const { body } = page.document;
    const resident = body.firstElementChild;
    await nextFrame();
    const ledger = keepLedger(page);
    let survivors = 0;
    const registry = new FinalizationRegistry(() => survivors--);

    async function mountAndRemove(round) {
      const holder = page.document.createElement('div');
      holder.innerHTML = `<neutrino-stage renderer="${round % 10 === 9 ? 'canvas2d' : 'auto'}">${sources.map((src) => tag(src)).join('')}</neutrino-stage>`;
      const stage = holder.firstElementChild;
      for (const element of [stage, ...stage.children]) registry.register(element, survivors++);
      body.append(holder);
      if (round % 3) {
        await stage.ready;
        stage.lastElementChild.burst();
        stage.advance(0.25);
        expect(stage.stats.particles).to.be.above(5000);
        expect(ledger().open).to.include('ResizeObserver');
      } else if (round % 2) await aTimeout(round % 20);
      holder.remove();
      await aTimeout(0);
    }

    for (const round of [1, 2]) await mountAndRemove(round);
    await aTimeout(50);
    const baseline = ledger();
    for (let round = 0; round < 100; round++) await mountAndRemove(round);
    await aTimeout(200);
    expect([ledger().open, resident.stats.memory]).to.eql([[], 0]);
    // WebAssembly memory cannot shrink, and its peak varies with the order in which the files arrive.
    expect(ledger().wasmBytes).to.be.within(baseline.wasmBytes, 2 * baseline.wasmBytes);

    if (isWebKit) return;
    for (let tries = 0; tries < 20 && survivors; tries++) {
      await collectGarbage();
      await aTimeout(200);
    }
    expect(survivors).to.equal(0);
  }).timeout(300_000);
});

describe('after a large source has dissolved', () => {
  (isWebKit ? it.skip : it)('the memory that it took is let go', async () => {
    const page = await openPage('<div style="width: 700px; height: 500px; background: red"></div>');
    const memories = [];
    page.WebAssembly.Memory = new Proxy(page.WebAssembly.Memory, {
      construct: (Memory, given) => memories[memories.push(new WeakRef(new Memory(...given))) - 1].deref(),
    });
    await page.eval(`import('/dist/neutrino-elements.js').then(({ play }) =>
      play('dissolve', { source: 'div', timeScale: 20 }))`);
    const bytes = () => memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0);
    expect(memories.length).to.be.above(0);
    for (let tries = 0; tries < 20 && bytes() > 2 ** 22; tries++) {
      await aTimeout(200);
      await collectGarbage();
    }
    expect(bytes()).to.be.at.most(2 ** 22);
  }).timeout(60_000);
});

describe('on a real page', () => {
  it('an effect moves to another stage, and plays on there', async () => {
    const { root, stage, effect, events } = await show(await putEffect(FLYER), 'position="20 20"', {
      size: 'width: 200px; height: 100px',
    });
    stage.advance(1);
    const other = root.appendChild(stage.cloneNode());
    other.append(effect);
    other.advance(1);
    stage.advance(1);
    expect([await litBounds(), events.length, stage.stats.effects]).to.eql([around(100, 120), 1, 0]);
  });

  it('an effect that is removed while it loads neither plays nor warns, however late its timers fire', async () => {
    const src = await putEffect(FOLLOWER);
    // A second effect on the same files loads at once.
    const { stage } = await show(src);
    stage.insertAdjacentHTML('beforeend', tag(src));
    const effect = stage.lastElementChild;
    await effect.updateComplete;
    const outcome = effect.ready.then(
      () => 'loaded',
      ({ name }) => name,
    );

    // Browsers delay a timer that is set from deep within other timers, so that later ones overtake it.
    const { setTimeout: onTime } = window;
    window.setTimeout = (action) => onTime(action, 500);
    effect.remove();
    window.setTimeout = onTime;
    expect([await logged('warn', () => outcome), await outcome]).to.eql([[], 'AbortError']);
  });

  it('a second copy of the library throws nothing, and leaves the first in charge', async () => {
    const first = customElements.get('neutrino-effect');
    await import('../../dist/neutrino-elements.js?again');
    await show(await putEffect(FOLLOWER));
    expect([customElements.get('neutrino-effect'), await litBounds()]).to.eql([first, around(100, 100)]);
  });

  it('properties that were set before the upgrade count', async () => {
    const template = document.createElement('template');
    template.innerHTML =
      '<neutrino-stage style="width: 200px; height: 200px; background: black"><neutrino-effect></neutrino-effect></neutrino-stage>';
    const [stage, effect] = template.content.querySelectorAll('*');
    const src = await putEffect({ setup: 'Bd._Side = 1;', ...square('Bd._Side') });
    Object.assign(effect, { properties: { side: 10 }, position: [20, 30], src });
    Object.assign(stage, { paused: true, renderer: 'canvas2d', viewbox: '0 0 100 100' });
    fixtureSync('<div></div>').append(stage);
    await stage.ready;
    expect([stage.activeRenderer, await litBounds()]).to.eql(['canvas2d', around(40, 60)]);
  });

  it('of sources that change quickly the last wins, whichever arrives first', async () => {
    const folder = (await putEffect({})).replace('fx.js', '');
    const sources = await Promise.all(
      [60, 0, 120, 30].map((delay, i) => putFile(`${folder}${i}.js`, exportSource(square(80 - 20 * i)), { delay })),
    );
    const { effect, events } = mount(tag(`${newFolder()}missing.js`));
    for (const src of sources) {
      effect.src = src;
      await effect.updateComplete;
    }
    await effect.ready;
    await aTimeout(250);
    expect([events.map(({ type }) => type), await litBounds()]).to.eql([['load'], around(100, 100)]);
  });
});

describe('the backing store', () => {
  const sidesOf = (stage) => ['width', 'height'].map((side) => stage.shadowRoot.querySelector('canvas')[side]);
  const laidOut = () => nextFrame().then(nextFrame).then(nextFrame);
  afterEach(() => setPixelRatio(1));

  for (const renderer of ['webgl2', 'canvas2d']) {
    for (const [what, hiding] of [
      ['size 0', 'width: 0; height: 0'],
      ['display: none', 'display: none'],
    ]) {
      itOutsideWebKit(`of ${renderer} follows size and pixel ratio from ${what}, and nothing moves`, async () => {
        const { stage } = await show(await putEffect(square(40)), 'position="40 50%"', {
          attributes: `paused renderer="${renderer}"`,
          size: hiding,
        });
        for (const [ratio, width] of [
          [1, 200],
          [2, 200],
          [1.25, 160],
          [1, 120],
        ]) {
          stage.style.cssText = `width: ${width}px; height: 200px`;
          await setPixelRatio(ratio);
          await laidOut();
          expect(sidesOf(stage)).to.eql([width * ratio, 200 * ratio]);
          expect([stage.offsetWidth, await litBounds(200 * ratio)]).to.eql([
            width,
            around(40 * ratio, 100 * ratio, 20 * ratio),
          ]);
        }
      });
    }
  }

  it('follows CSS zoom', async () => {
    const { root, stage } = await show(await putEffect(square(20)));
    root.style.zoom = 2;
    await laidOut();
    expect([sidesOf(stage), await litBounds(400)]).to.eql([[400, 400], around(200, 200, 20)]);
    expect(stage.toStagePoint(100, 300)).to.eql([50, 150]);
  });

  itOutsideWebKit('stays under max-pixel-ratio', async () => {
    await setPixelRatio(3);
    const { stage } = await show(await putEffect(square(20)), '', { attributes: 'paused max-pixel-ratio="1.5"' });
    expect(sidesOf(stage)).to.eql([300, 300]);
    stage.removeAttribute('max-pixel-ratio');
    await laidOut();
    expect([sidesOf(stage), await litBounds(600)]).to.eql([[600, 600], around(300, 300, 30)]);
  });
});

describe('a stage fixed over the whole page', () => {
  async function cover() {
    const root = fixtureSync(`<div style="height: 3000px">
      <button style="display: block; width: 100px; height: 40px">Buy</button>
      <p style="margin: 0; font: 20px/40px monospace">Some words to select</p>
      <neutrino-stage style="position: fixed; inset: 0; width: 100%; height: 100%">${tag(await putEffect(square(2000, 'Xb.Od = 0.5;')))}</neutrino-stage>
    </div>`);
    await root.lastElementChild.ready;
    await nextFrame();
    return root;
  }
  afterEach(() => scrollTo(0, 0));

  it('lets clicks, text selection and scrolling through', async () => {
    const root = await cover();
    const clicked = [];
    root.onclick = ({ target }) => clicked.push(target.localName);
    await input.mouse.click(50, 20);
    await input.mouse.move(1, 60);
    await input.mouse.down();
    await input.mouse.move(600, 60, { steps: 4 });
    await input.mouse.up();
    expect([clicked, String(getSelection()).trim()]).to.eql([['button', 'p'], 'Some words to select']);
    const scrolled = new Promise((resume) => addEventListener('scroll', resume, { once: true }));
    await input.mouse.wheel({ deltaY: 200 });
    await scrolled;
    expect(scrollY).to.be.above(0);
  });

  itInChromium('is invisible to screen readers', async () => {
    const root = await cover();
    const roles = async () =>
      (await devtools('Accessibility.getFullAXTree')).nodes
        .filter(({ ignored }) => !ignored)
        .map(({ role }) => role.value);
    const covered = await roles();
    root.lastElementChild.remove();
    expect(covered)
      .to.include('button')
      .and.eql(await roles());
  });
});
