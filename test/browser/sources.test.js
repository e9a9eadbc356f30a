import { expect } from '@open-wc/testing';
import { compileEffect } from '../../dist/core.js';
import { exportSource } from '../support/export-source.js';
import {
  around,
  BLUE,
  FLYER,
  GREEN,
  litBounds,
  mount,
  newFolder,
  openPage,
  putEffect,
  putFile,
  putImage,
  RED,
  screenshot,
  show,
  square,
  tag,
} from '../support/page.js';

const EMPTY = '<neutrino-effect></neutrino-effect>';

function canvasOf(fillStyle) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 4 });
  Object.assign(canvas.getContext('2d'), { fillStyle }).fillRect(0, 0, 4, 4);
  return canvas;
}

describe('the model property', () => {
  const text = exportSource(FLYER);

  for (const [what, make] of Object.entries({
    text: () => ({ model: text }),
    bytes: () => ({ model: new TextEncoder().encode(text) }),
    'a model from dist/core.js': async () => ({ model: await compileEffect(text) }),
    'the promise of one': () => ({ model: compileEffect(text) }),
  })) {
    it(`takes ${what}, for many effects at once, and wins over src`, async () => {
      const { stage, effects } = mount(tag('missing.js', 'position="20 50"') + EMPTY);
      effects[0].remove();
      const { model } = await make();
      stage.prepend(effects[0]);
      for (const effect of effects) Object.assign(effect, { model, textures: { 'white.png': canvasOf('white') } });
      await Promise.all(effects.map((effect) => effect.ready));
      stage.advance(1);
      expect(await litBounds()).to.eql([50, 40, 150, 110]);
    });
  }

  it("finds textures beside a model's url, and leaves the model usable when the element goes", async () => {
    const url = await putEffect({}, { image: [['red']] });
    const model = await compileEffect(text, { url });
    const { effect } = mount(EMPTY);
    effect.model = model;
    await effect.ready;
    (await screenshot()).expect(100, 100, RED);
    effect.model = null;
    await effect.updateComplete;
    expect([await litBounds(), model.createInstance().particleCount]).to.eql([null, 1]);
  });

  it('gives an error for what is no effect', async () => {
    const { effect } = mount(EMPTY);
    effect.model = 42;
    expect((await effect.ready.catch((error) => error)).code).to.equal('bad-argument');
  });
});

describe('one file', () => {
  it('is fetched and compiled once for effects on several stages', async () => {
    const src = await putEffect(square(20));
    const page = await openPage('');
    const { instantiate } = page.WebAssembly;
    let compiled = 0;
    page.WebAssembly.instantiate = (...args) => (compiled++, instantiate(...args));
    page.document.body.innerHTML = `<neutrino-stage>${tag(src).repeat(3)}</neutrino-stage>`.repeat(3);
    await Promise.all([...page.document.querySelectorAll('neutrino-effect')].map((effect) => effect.ready));
    await screenshot();
    expect([compiled, page.performance.getEntriesByName(new URL(src, location).href).length]).to.eql([1, 1]);
  });
});

describe('the textures property', () => {
  it('takes a URL, an image or a canvas, and swaps them with no restart', async () => {
    const { stage, effect } = await show(await putEffect(FLYER, { textures: ['white.png'] }));
    stage.advance(1);
    const image = Object.assign(new Image(), { src: await putImage(`${newFolder()}a.png`, [['lime']]) });
    for (const [textures, colour] of [
      [{ 'white.png': await putImage(`${newFolder()}b.png`, [['red']]) }, RED],
      [{ white: image }, GREEN],
      [{ 0: canvasOf('blue') }, BLUE],
      [null, [255, 255, 255]],
    ]) {
      effect.textures = textures;
      await effect.ready;
      const shot = await screenshot();
      shot.expect(140, 100, colour);
      expect(shot.bounds()).to.eql(around(140, 100));
    }
  });

  it('serves an export whose texture names are made by code', async () => {
    const { effect } = mount(tag(await putEffect(square(20), { textures: 'paths()' })));
    effect.textures = [canvasOf('red')];
    await effect.ready;
    (await screenshot()).expect(100, 100, RED);
  });

  it('names the key of a value that is no image', async () => {
    const { effect } = mount(tag(await putEffect({})));
    for (const white of [Object.assign(new Image(), { src: `${newFolder()}missing.png` }), 42]) {
      effect.textures = { white };
      const error = await effect.ready.catch((reason) => reason);
      expect(error.code).to.equal('texture-failed');
      expect(error.message).to.contain('fx.js').and.contain('textures["white"]');
    }
  });
});

describe('noise', () => {
  /** Its square is as red as the noise at the origin, whose first byte is 151. */
  const noisy = () => putEffect(square(20, 'ctx.xb(Xb.gf, [0, 0, 0]); ctx.W(Xb.gf, Xb.gf[0] / 255, 0, 0);'));
  const noiseFile = (bytes) =>
    putFile(`${newFolder()}noise.bin`, `\x40\0\0\0${'\x7f'.repeat(bytes)}`, { type: 'application/octet-stream' });

  /** Two stages in a page that has no noise yet. */
  async function load(attributes, src) {
    const page = await openPage('');
    const events = [];
    for (const type of ['progress', 'error', 'load'])
      page.document.addEventListener(type, (event) => (event.preventDefault(), events.push(event)), true);
    const sources = [src ?? (await noisy()), src ?? (await noisy())];
    page.document.body.innerHTML = `<neutrino-stage>${tag(sources[0])}</neutrino-stage><neutrino-stage ${attributes}>${tag(sources[1])}</neutrino-stage>`;
    const stages = [...page.document.body.children];
    await Promise.all(stages.map((stage) => stage.ready));
    const requests = page.performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('noise.bin'));
    return { stages, events, requests, shot: await screenshot() };
  }

  it('is made in slices, with rising progress on effects and stages', async () => {
    const { stages, events, shot } = await load('');
    shot.expect(150, 75, [151, 0, 0]);
    for (const element of [stages[1], stages[1].firstElementChild]) {
      const own = events.filter(({ type, target }) => type === 'progress' && target === element);
      const shares = own.map(({ loaded, total }) => loaded / total);
      expect(shares).to.eql(shares.toSorted()).and.to.have.length.above(5);
      expect([shares.at(-1), own.some(({ bubbles }) => bubbles)]).to.eql([1, false]);
    }
  });

  it('comes from noise-src once, for all stages', async () => {
    const { shot, requests } = await load(`noise-src="${await noiseFile(3 * 64 ** 3)}"`);
    for (const y of [75, 225]) shot.expect(150, y, [127, 0, 0]);
    expect(requests.length).to.equal(1);
  });

  it('is not fetched for effects that have no use for it', async () => {
    expect((await load(`noise-src="${await noiseFile(3 * 64 ** 3)}"`, await putEffect({}))).requests).to.eql([]);
  });

  it('is made after all if noise-src is cut off, and the stage names the file', async () => {
    const src = await noiseFile(1000);
    const { stages, events, shot } = await load(`noise-src="${src}"`);
    const errors = events.filter(({ type }) => type === 'error');
    expect(errors.map(({ target, error }) => [target, error.code, error.url])).to.eql([
      [stages[1], 'noise-failed', src],
    ]);
    shot.expect(150, 75, [151, 0, 0]);
  });
});
