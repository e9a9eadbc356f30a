import { aTimeout, expect } from '@open-wc/testing';
import {
  around,
  BLACK,
  litBounds,
  mount,
  newFolder,
  openPage,
  putFile,
  putImage,
  RED,
  screenshot,
  show,
  WHITE,
} from '../support/page.js';

const specOf = (emitter, more) => ({
  version: 1,
  ...more,
  emitters: [{ burst: 1, life: 99, texture: 'rectangle', size: 20, ...emitter }],
});
const inline = (spec, attributes = '') =>
  `<neutrino-effect ${attributes}><script type="application/json">${JSON.stringify(spec)}</script></neutrino-effect>`;

async function showSpec(spec, attributes, options) {
  const mounted = mount(inline(spec, attributes), options);
  await Promise.all([mounted.effect.ready, mounted.stage.ready]);
  mounted.stage.advance(0);
  return mounted;
}

describe('a JSON effect', () => {
  it('loads from src, with images beside it by URL', async () => {
    const folder = newFolder();
    await putImage(`${folder}a b.png`, [['red']]);
    await show(
      await putFile(
        `${folder}fx.json`,
        `\uFEFF// red\n${JSON.stringify(specOf({ texture: { url: 'a%20b.png?v=2' } }))}`,
      ),
    );
    (await screenshot()).expect(100, 100, RED);
  });

  it('loads from an inline script, and follows changes to it', async () => {
    const { stage, effect, events } = await showSpec(specOf({}));
    expect(await litBounds()).to.eql(around(100, 100));
    effect.firstChild.firstChild.data = JSON.stringify(specOf({ size: 40 }));
    await stage.ready;
    expect(await litBounds()).to.eql(around(100, 100, 20));
    effect.firstChild.textContent = '{ "version": 1,\n"emitters": [{ "sise": 1 }] }';
    await stage.ready;
    expect(events.at(-1).message).to.equal(
      'the inline <script>, line 2, column 16: emitters[0].sise: there is no such key; did you mean "size"?',
    );
  });

  it('waits for the whole of a script that the parser is still reading', async () => {
    const page = await openPage('');
    const text = `<neutrino-stage>${inline(specOf({}))}`;
    page.document.open();
    page.document.write(text.slice(0, 110));
    const effect = page.document.querySelector('neutrino-effect');
    await aTimeout(200);
    expect(effect.error).to.equal(null);
    page.document.write(text.slice(110));
    page.document.close();
    await effect.ready;
    expect(effect.particleCount).to.equal(1);
  });

  it('loads from the model property, where an equal object is the same effect', async () => {
    const { stage, effect, events } = mount('<neutrino-effect preset="fire"></neutrino-effect>');
    for (let render = 0; render < 3; render++) {
      effect.model = specOf({ direction: 90, speed: 20 });
      await stage.ready;
      stage.advance(1);
    }
    expect([events.length, await litBounds()]).to.eql([1, around(160, 100)]);
    effect.model.emitters[0].size = 40;
    effect.model = Object(effect.model);
    await stage.ready;
    expect(await litBounds()).to.eql(around(100, 100, 20));
  });

  it('takes prop-* attributes, in either spelling of colour', async () => {
    await showSpec(
      specOf({ size: '$sparkSize', color: '$color' }, { properties: { sparkSize: 1, color: 'blue' } }),
      'prop-spark-size="30" prop-colour="red"',
    );
    const shot = await screenshot();
    shot.expect(100, 100, RED);
    expect(shot.bounds()).to.eql(around(100, 100, 15));
  });

  it("covers its stage's area at any scale and position, and grows with the stage", async () => {
    const cover = specOf({ burst: 20_000, size: 4, shape: { type: 'stage', margin: -12 } }, { unit: '$width / 200' });
    const { stage, effect } = await showSpec(cover, 'scale="2" position="10 10"');
    expect(await litBounds()).to.eql([20, 20, 180, 180]);
    stage.style.width = '100px';
    effect.restart();
    expect(await litBounds()).to.eql([10, 10, 90, 190]);
  });

  it("emits from an image's opaque pixels", async () => {
    const folder = newFolder();
    await putImage(`${folder}mask.png`, [
      ['black', 'transparent'],
      ['#0003', 'black'],
    ]);
    await show(
      await putFile(
        `${folder}fx.json`,
        JSON.stringify(specOf({ burst: 9000, size: 6, shape: { type: 'image', url: 'mask.png', size: 160 } })),
      ),
    );
    const shot = await screenshot();
    for (const [x, y, colour] of [
      [60, 60, WHITE],
      [140, 60, BLACK],
      [60, 140, BLACK],
      [140, 140, WHITE],
      [10, 60, BLACK],
    ])
      shot.expect(x, y, colour);
  });

  it('says which shape an image is missing for', async () => {
    const { effect } = mount(inline(specOf({ shape: { type: 'image', url: '/files/none.png' } })));
    expect(await effect.ready.catch(({ message }) => message)).to.match(
      /emitters\[0\]\.shape: .*none\.png: the server answered 404/,
    );
  });

  for (const [how, emitter] of Object.entries({
    'emits from the pixels of text': {
      burst: 9000,
      size: 5,
      shape: { type: 'text', text: 'T', font: 'bold sans-serif', size: 150 },
    },
    'draws text as a texture': { size: 156, texture: { text: 'T', font: 'bold sans-serif' } },
  })) {
    it(how, async () => {
      await showSpec(specOf(emitter));
      const shot = await screenshot();
      for (const [x, y, colour] of [
        [60, 35, WHITE],
        [140, 35, WHITE],
        [100, 165, WHITE],
        [60, 140, BLACK],
        [140, 140, BLACK],
      ])
        shot.expect(x, y, colour);
    });
  }

  for (const renderer of ['webgl2', 'canvas2d']) {
    it(`draws its textures upright and tinted on ${renderer}`, async () => {
      for (const [texture, lit, dark] of [
        ['star', [100, 25], [100, 175]],
        ['heart', [60, 55], [50, 160]],
        ['ring', [100, 7], [100, 100]],
        ['dot', [100, 100], [15, 15]],
        ['spark', [105, 100], [15, 15]],
      ]) {
        const { root } = await showSpec(specOf({ texture, size: 200, color: 'red' }), '', {
          attributes: `paused renderer="${renderer}"`,
        });
        const shot = await screenshot();
        expect(shot.at(...lit)[0], texture).to.be.above(220);
        expect([shot.at(...lit)[1], ...shot.at(...dark)], texture).to.eql([0, ...BLACK]);
        root.remove();
      }
    });
  }
});

describe('a preset', () => {
  const NAMES = 'confetti fireworks fire smoke snow rain sparkles bubbles fountain explosion hearts starfield'.split(
    ' ',
  );

  for (const name of NAMES) {
    it(`${name} shows within half a second on a dark and a light page, with no request outside dist/`, async () => {
      const stageOn = (background) =>
        `<neutrino-stage paused style="float: left; width: 200px; height: 200px; background: ${background}"><neutrino-effect preset="${name}" seed="918273645"></neutrino-effect></neutrino-stage>`;
      const page = await openPage(stageOn('black') + stageOn('white'));
      for (const stage of page.document.querySelectorAll('neutrino-stage')) {
        await stage.firstChild.ready;
        stage.advance(0.5);
      }
      const shot = await screenshot();
      for (const [left, plain] of [
        [0, 0],
        [200, 255],
      ]) {
        const marked = Array.from({ length: 40_000 }, (_, i) => shot.at(left + (i % 200), Math.floor(i / 200))).filter(
          (pixel) => pixel.some((part) => Math.abs(part - plain) > 30),
        );
        expect(marked.length).to.be.above(100);
      }
      const paths = page.performance.getEntriesByType('resource').map(({ name: url }) => new URL(url).pathname);
      expect(paths.join())
        .to.contain(`/${name}.js`)
        .and.not.match(/read-(spec|export)|plan-source|load-users-effect/);
      expect(paths.filter((path) => !path.startsWith('/dist/'))).to.eql([]);
    });
  }

  it('with a wrong name is an error that lists the right ones', async () => {
    const { effect } = mount('<neutrino-effect preset="konfetti"></neutrino-effect>');
    expect(await effect.ready.catch(({ message }) => message)).to.contain(NAMES.join(', '));
  });
});
