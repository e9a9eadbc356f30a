import { expect } from '@open-wc/testing';
import { G6 } from '../support/export-source.js';
import {
  BLACK,
  BLUE,
  GREEN,
  itOutsideWebKit,
  litBounds,
  putEffect,
  RED,
  screenshot,
  setPixelRatio,
  square,
  WHITE,
} from '../support/page.js';
import * as page from '../support/page.js';

const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'white'],
];
const tinted = (colour, alpha = 1, more = '') => square(40, `ctx.T(Xb.gf, [${colour}]); Xb.Od = ${alpha}; ${more}`);

async function expectQuarters(...colours) {
  const shot = await screenshot();
  [
    [90, 90],
    [110, 90],
    [90, 110],
    [110, 110],
  ].forEach(([x, y], i) => shot.expect(x, y, colours[i]));
}

for (const renderer of ['webgl2', 'canvas2d'])
  describe(`the ${renderer} renderer`, () => {
    const attributes = `paused renderer="${renderer}"`;
    const mount = (content) => page.mount(content, { attributes });
    async function show(src, own, options) {
      const shown = await page.show(src, own, { attributes, ...options });
      expect(shown.stage.activeRenderer).to.equal(renderer);
      return shown;
    }

    it('draws a quad upright, at its size, around its origin', async () => {
      await show(await putEffect({ step: 'ctx.V(Xb.Nd, 40, 20); ctx.V(Xb.Pd, 0.25, 0);' }, { image: QUARTERS }));
      const shot = await screenshot();
      expect(shot.bounds()).to.eql([90, 80, 130, 100]);
      shot.expect(92, 82, RED);
      shot.expect(127, 97, WHITE);
    });

    it('turns a quad anticlockwise for G5', async () => {
      await show(await putEffect(square(40, 'Xb.Md = 90 + 360 * 5;'), { image: QUARTERS }));
      await expectQuarters(GREEN, WHITE, RED, BLUE);
    });

    it('turns a quad clockwise for G6', async () => {
      await show(await putEffect(square(40, 'Xb.Md = 90;'), { image: QUARTERS, ...G6 }));
      await expectQuarters(BLUE, RED, WHITE, GREEN);
    });

    it('orients a quad by a quaternion, at any depth', async () => {
      const turn = 'Xb.Ab[2] = 5000; ctx.qb(Xb.Mc, [0, 0, 1], 90 + Qb);';
      await show(
        await putEffect({ ...square(40, turn), birth: 'Xb.Mc = [];', sprite: { xe: 1 } }, { image: QUARTERS }),
      );
      await expectQuarters(RED, BLUE, GREEN, WHITE);
    });

    it('draws each cell of a grid, with nothing of its neighbours', async () => {
      const birth = 'Xb._1 = Math.round(4 * Bd.vd.Kb); ctx.W(Xb.Ab, 20 + 40 * Xb._1, 20, 0);';
      await show(
        await putEffect(
          { ...square(40, 'Xb.Qc = Xb._1 + 0.9;'), burst: 5, birth, sprite: { Rc: 2, Sc: 2 } },
          { image: QUARTERS, imageCell: 2 },
        ),
      );
      const shot = await screenshot();
      for (const [cell, colour] of [RED, GREEN, BLUE, WHITE, RED].entries()) {
        for (const edge of [0, 39]) shot.expect(40 * cell + edge, edge, colour);
      }
    });

    for (const [blend, material, expected] of [
      ['normal', 0, [177, 114, 25]],
      ['additive', 1, [227, 164, 50]],
      ['multiply', 2, [100, 75, 25]],
    ]) {
      it(`blends ${blend} sprites with the page`, async () => {
        await show(await putEffect(tinted([1, 0.5, 0], 0.5), { styles: [[0, material]] }), '', {
          background: 'rgb(100, 100, 50)',
        });
        const shot = await screenshot();
        shot.expect(100, 100, expected);
        shot.expect(10, 10, [100, 100, 50]);
      });

      it(`blends ${blend} sprites with other sprites`, async () => {
        const under = tinted([100 / 255, 100 / 255, 50 / 255]);
        await show(
          await putEffect([under, { ...tinted([1, 0.5, 0], 0.5), sprite: { renderStyleIndex: 1 } }], {
            styles: [
              [0, 0],
              [0, material],
            ],
          }),
          '',
          { background: 'teal' },
        );
        (await screenshot()).expect(100, 100, expected);
      });
    }

    it('leaves no dark fringe where a sprite fades out', async () => {
      await show(await putEffect(square(100), { image: [['white', 'transparent']], imageCell: 1 }), '', {
        background: 'white',
      });
      const shot = await screenshot();
      for (let x = 50; x < 150; x += 5) shot.expect(x, 100, WHITE);
    });

    it('draws nothing for a particle that has gone NaN', async () => {
      await show(await putEffect(square(40, 'ctx.Q(Xb.Ab, Bd.ad);')));
      expect(await litBounds()).to.equal(null);
    });

    it('draws effects in the order of the document', async () => {
      const [red, blue] = [await putEffect(tinted([1, 0, 0])), await putEffect(tinted([0, 0, 1]))];
      const { stage, effects } = mount(
        `<p><neutrino-effect src="${red}"></neutrino-effect></p><neutrino-effect src="${blue}"></neutrino-effect>`,
      );
      await stage.ready;
      (await screenshot()).expect(100, 100, BLUE);
      stage.append(effects[0]);
      (await screenshot()).expect(100, 100, RED);
    });

    it("draws over the stage's positioned content, and covers it only as much as its light is bright", async () => {
      const src = await putEffect(tinted([0.25, 0, 0]), { styles: [[0, 1]] });
      await mount(
        `<div style="position: relative; height: 100%; background: blue"></div><neutrino-effect src="${src}"></neutrino-effect>`,
      ).stage.ready;
      (await screenshot()).expect(100, 100, [64, 0, 191]);
    });

    it('leaves no black square around an additive sprite on a coloured page', async () => {
      const image = [
        ['black', 'black', 'black'],
        ['black', '#804000', 'black'],
        ['black', 'black', 'black'],
      ];
      await show(await putEffect(square(90), { image, styles: [[0, 1]] }), '', { background: 'rgb(20, 90, 200)' });
      const shot = await screenshot();
      shot.expect(60, 60, [20, 90, 200]);
      shot.expect(100, 100, [148, 154, 200]);
    });

    it('darkens a picture behind the stage where it multiplies', async () => {
      await show(await putEffect(tinted([0.5, 0.5, 0.5]), { styles: [[0, 2]] }), '', {
        background: 'linear-gradient(90deg, rgb(200, 100, 0) 100px, white 100px)',
      });
      const shot = await screenshot();
      shot.expect(90, 100, [100, 50, 0]);
      shot.expect(110, 100, [128, 128, 128]);
      shot.expect(150, 100, WHITE);
    });

    it('tints a translucent, coloured texture', async () => {
      await show(await putEffect(tinted([1, 0.5, 0.25]), { image: [['rgb(80 200 160 / 0.5)']] }));
      (await screenshot()).expect(100, 100, [40, 50, 20]);
    });

    it('gives its frame as a transparent image that keeps added light, and leaves the page as it was', async () => {
      const glow = { ...tinted([1, 0.5, 0], 0.5), birth: 'Xb.Ab[1] = 30;', sprite: { renderStyleIndex: 1 } };
      const { stage } = await show(
        await putEffect([tinted([0, 0, 1]), glow], {
          styles: [
            [0, 0],
            [0, 1],
          ],
        }),
        '',
        { background: 'blue' },
      );
      const blob = await stage.toBlob();
      const context = new OffscreenCanvas(200, 200).getContext('2d', { willReadFrequently: true });
      const image = await createImageBitmap(blob);
      context.drawImage(image, 0, 0);
      expect([blob.type, image.width, image.height]).to.eql(['image/png', 200, 200]);
      for (const [x, y, expected] of [
        [100, 100, [0, 0, 255, 255]],
        [100, 30, [255, 128, 0, 128]],
        [10, 10, [0, 0, 0, 0]],
      ])
        context.getImageData(x, y, 1, 1).data.forEach((part, i) => expect(part).to.be.closeTo(expected[i], 4));
      (await screenshot()).expect(100, 30, [128, 64, 255]);
      expect((await stage.toBlob('image/jpeg', 0.5)).type).to.equal('image/jpeg');
    });

    describe('at a pixel ratio of', () => {
      after(() => setPixelRatio(1));

      for (const ratio of [2, 1.25, 3]) {
        itOutsideWebKit(`${ratio} puts one texel on each device pixel`, async () => {
          const stripes = [Array.from({ length: 40 * ratio }, (_, x) => (x % 2 ? 'black' : 'white'))];
          const { stage } = await show(await putEffect(square(40), { image: stripes, imageCell: 1 }));
          await setPixelRatio(ratio);
          stage.advance(0);
          const shot = await screenshot();
          expect(shot.bounds(200 * ratio)).to.eql([80 * ratio, 80 * ratio, 120 * ratio - 1, 120 * ratio]);
          for (let x = 0; x < 40 * ratio; x++) shot.expect(80 * ratio + x, 100 * ratio, x % 2 ? BLACK : WHITE);
        });
      }
    });
  });

describe('the two renderers', () => {
  const draw = 'Bd.Ld.rand()';
  const crowd = (renderStyleIndex) => ({
    burst: 40,
    sprite: { Rc: 2, Sc: 2, renderStyleIndex },
    birth: `ctx.W(Xb.Ab, 200 * ${draw}, 200 * ${draw}, 200 * ${draw} - 50); Xb._1 = ${draw}; Xb._2 = ${draw};`,
    step: 'ctx.V(Xb.Nd, 20 + 30 * Xb._1, 50 - 30 * Xb._2); Xb.Md = 720 * Xb._1; ctx.W(Xb.gf, Xb._1, Xb._2, 1 - Xb._2); Xb.Od = 0.2 + 0.6 * Xb._1; Xb.Qc = 4 * Xb._2;',
  });
  const cell = (colour) => [colour, 'transparent', 'white'];
  const image = [0, 1, 2, 3, 4, 5].map((row) =>
    row % 3 === 1 ? [...cell('gold'), ...cell('#0ff8')] : [...cell('gray'), ...cell('red')].reverse(),
  );

  // On white they part where light that is already past white is then multiplied.
  for (const [background, materials] of [
    [BLACK, [0, 1, 2, 0]],
    [
      [40, 90, 160],
      [0, 1, 2, 0],
    ],
    [WHITE, [0, 2, 0, 1]],
  ]) {
    it(`draw the same crowd of all blend modes over rgb(${background})`, async () => {
      const src = await putEffect(materials.map(crowd), {
        image,
        styles: [0, 1, 2].map((material) => [0, material]),
      });
      const { stage } = await page.show(src, 'seed="987654321"', {
        background: `rgb(${background})`,
        attributes: 'paused camera="perspective"',
      });
      const inWebGL = await screenshot();
      stage.renderer = 'canvas2d';
      await stage.ready;
      expect([stage.activeRenderer, stage.stats.particles]).to.eql(['canvas2d', 160]);
      // What is left is at the edges of quads, which only Canvas 2D smooths.
      expect((await screenshot()).differenceFrom(inWebGL, background)).to.be.below(5);
    });
  }
});
