import { aTimeout, expect, fixtureSync, nextFrame, oneEvent, waitUntil } from '@open-wc/testing';
import { exportSource } from '../support/export-source.js';
import {
  around,
  FLYER,
  litBounds,
  mount,
  openPage,
  putEffect,
  putFile,
  screenshot,
  show,
  square,
  tag,
} from '../support/page.js';

const canvasOf = (stage) => stage.shadowRoot.querySelector('canvas');
const becomes = (stage, renderer) => waitUntil(() => stage.activeRenderer === renderer, renderer, { timeout: 20_000 });

/** Returns what brings the context back. */
async function lose(context) {
  const extension = context.getExtension('WEBGL_lose_context');
  extension.loseContext();
  await oneEvent(context.canvas, 'webglcontextlost');
  await nextFrame();
  return () => (extension.restoreContext(), oneEvent(context.canvas, 'webglcontextrestored'));
}
const loseContextOf = (stage) => lose(canvasOf(stage).getContext('webgl2'));

/** Runs `action` with `getContext` passing each result through `filter`. */
async function withContexts(filter, action) {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    return filter(type, () => getContext.call(this, type, options));
  };
  try {
    return await action();
  } finally {
    HTMLCanvasElement.prototype.getContext = getContext;
  }
}

// Stages of the last test keep their contexts for the rest of that task.
beforeEach(() => aTimeout(0));

describe('50 stages', () => {
  const places = Array.from({ length: 50 }, (_, i) => ({
    x: 70 * (i % 10),
    y: 70 * Math.floor(i / 10),
    side: 40 + (i % 7) * 4,
    red: 5 * i,
  }));

  async function mountAll() {
    const src = await putEffect(
      { setup: 'Bd._Tint = [1, 1, 1];', ...square(20, 'ctx.T(Xb.gf, Bd._Tint);') },
      { styles: [[0, 1]] },
    );
    const stageAt = ({ x, y, side, red }) =>
      `<neutrino-stage style="position: absolute; left: ${x}px; top: ${y}px; width: ${side}px; height: ${side}px">
        ${tag(src, `position="15 15" prop-tint="rgb(${red} 200 0)"`)}
      </neutrino-stage>`;
    const contexts = new Set();
    const note = (type, create) => (type === 'webgl2' ? [...contexts.add(create())].at(-1) : create());
    const root = await withContexts(note, () =>
      fixtureSync(`<div style="height: 400px; background: #00f">${places.map(stageAt).join('')}</div>`),
    );
    await Promise.all([...root.children].map((stage) => stage.ready));
    await nextFrame();
    return { stages: [...root.children], contexts: [...contexts] };
  }

  async function expectAllDrawn() {
    const shot = await screenshot();
    for (const { x, y, red } of places) {
      shot.expect(x + 7, y + 7, [red, 200, 255]);
      shot.expect(x + 28, y + 28, [0, 0, 255]);
    }
  }

  it('all draw with WebGL2, each its own picture, in five contexts', async () => {
    const { stages, contexts } = await mountAll();
    await expectAllDrawn();
    expect([new Set(stages.map((stage) => stage.activeRenderer)), contexts.length]).to.eql([new Set(['webgl2']), 5]);
  });

  it('all come back from the loss of the context that they share', async () => {
    const { stages, contexts } = await mountAll();
    const restore = await lose(contexts.at(-1));
    await becomes(stages.at(-1), 'canvas2d');
    await expectAllDrawn();
    await restore();
    await expectAllDrawn();
    expect(new Set(stages.map((stage) => stage.activeRenderer))).to.eql(new Set(['webgl2']));
  });
});

describe('a lost context', () => {
  it('gives the picture back when it is restored', async () => {
    const { stage, events } = await show(await putEffect(square(40)));
    await (
      await loseContextOf(stage)
    )();
    expect([await litBounds(), stage.activeRenderer, events.length]).to.eql([around(100, 100, 20), 'webgl2', 1]);
  });

  for (const when of ['before', 'after']) {
    it(`in the middle of loading gives the picture when it is restored ${when} the load`, async () => {
      const src = await putFile(await putEffect({}), exportSource(square(40)), { delay: 300 });
      const { stage, effect } = mount(tag(src));
      const restore = await loseContextOf(stage);
      if (when === 'after') await effect.ready;
      await restore();
      await stage.ready;
      expect([await litBounds(), stage.activeRenderer]).to.eql([around(100, 100, 20), 'webgl2']);
    });
  }

  it('that stays away is replaced by Canvas 2D, until it returns', async () => {
    const { stage, events } = await show(await putEffect(FLYER));
    stage.advance(0.5);
    const restore = await loseContextOf(stage);
    await becomes(stage, 'canvas2d');
    expect(await litBounds()).to.eql(around(120, 100));
    stage.advance(0.5);
    expect(await litBounds()).to.eql(around(140, 100));
    await restore();
    expect([await litBounds(), stage.activeRenderer, events.length]).to.eql([around(140, 100), 'webgl2', 1]);
    expect(stage.shadowRoot.querySelectorAll('canvas').length).to.equal(1);
  });

  it('that stays away is an error where only WebGL2 will do, and leaves the page showing', async () => {
    const { stage } = await show(await putEffect(square(40)), '', { attributes: 'paused renderer="webgl2"' });
    await loseContextOf(stage);
    const { error } = await oneEvent(stage, 'error');
    expect([error.code, stage.activeRenderer, await litBounds()]).to.eql(['renderer-unavailable', null, null]);
  });
});

describe('without WebGL2', () => {
  const noWebGL = (type, create) => (type === 'webgl2' ? null : create());

  it('a stage draws with Canvas 2D', async () => {
    const src = await putEffect(square(20));
    const { stage, events } = await withContexts(noWebGL, () => show(src));
    expect([stage.activeRenderer, await litBounds(), events.length]).to.eql(['canvas2d', around(100, 100), 1]);
  });

  for (const [what, attributes, filter] of [
    ['that insists on it', 'renderer="webgl2"', noWebGL],
    ['with no canvas at all', '', () => null],
  ]) {
    it(`a stage ${what} fires an error, and its ready rejects`, () =>
      withContexts(filter, async () => {
        const { stage } = mount('', { attributes });
        const { error } = await oneEvent(stage, 'error');
        expect([error.code, stage.activeRenderer]).to.eql(['renderer-unavailable', null]);
        expect(await stage.ready.catch((reason) => reason)).to.equal(error);
        expect((await stage.toBlob().catch((reason) => reason)).code).to.equal('renderer-unavailable');
      }));
  }
});

describe('under a strict Content-Security-Policy with Trusted Types', () => {
  for (const [allowed, engine, renderer] of [
    ['', 'portable', 'webgl2'],
    ['', 'portable', 'canvas2d'],
    ["'wasm-unsafe-eval'", 'simd', 'webgl2'],
  ]) {
    it(`an effect plays on ${engine} and ${renderer}`, async () => {
      const src = await putEffect({ ...FLYER, setup: 'Bd._Tint = [1, 1, 1];' });
      const { document } = await openPage(
        `<gesture-zone><neutrino-stage paused renderer="${renderer}">${tag(src, 'prop-tint="gold"')}</neutrino-stage></gesture-zone>`,
        {
          'content-security-policy': `default-src 'self' ${allowed}; require-trusted-types-for 'script'; trusted-types 'none'`,
        },
      );
      const [stage, effect] = document.querySelectorAll('neutrino-stage, neutrino-effect');
      await stage.ready;
      stage.advance(1);
      expect([effect.engine, stage.activeRenderer, await litBounds(300)]).to.eql([engine, renderer, around(190, 75)]);
    });
  }
});
