import { expect, nextFrame, oneEvent } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { G6 } from '../support/export-source.js';
import {
  BLACK,
  BLUE,
  GREEN,
  litBounds,
  mount,
  putEffect,
  RED,
  screenshot,
  show,
  square,
  WHITE,
} from '../support/page.js';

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

describe('the WebGL2 renderer', () => {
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
    await show(await putEffect({ ...square(40, turn), birth: 'Xb.Mc = [];', sprite: { xe: 1 } }, { image: QUARTERS }));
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

  it("draws over the stage's positioned content, and adds light to it", async () => {
    const src = await putEffect(tinted([1, 0, 0]), { styles: [[0, 1]] });
    await mount(
      `<div style="position: relative; height: 100%; background: blue"></div><neutrino-effect src="${src}"></neutrino-effect>`,
    ).stage.ready;
    (await screenshot()).expect(100, 100, [255, 0, 255]);
  });

  it('leaves the page showing, and says so, when a lost context stays away', async () => {
    const { stage } = await show(await putEffect(square(40)));
    stage.shadowRoot.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
    const { error } = await oneEvent(stage, 'error');
    expect([error.code, await litBounds()]).to.eql(['renderer-unavailable', null]);
  });

  it('draws again when a lost context comes back', async () => {
    const { stage } = await show(await putEffect(square(40)));
    const canvas = stage.shadowRoot.querySelector('canvas');
    const context = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    context.loseContext();
    await oneEvent(canvas, 'webglcontextlost');
    await nextFrame();
    context.restoreContext();
    await oneEvent(canvas, 'webglcontextrestored');
    expect(await litBounds()).to.eql([80, 80, 120, 120]);
  });

  describe('at a pixel ratio of', () => {
    after(() => executeServerCommand('pixel-ratio', 1));

    for (const ratio of [2, 1.25, 3]) {
      it(`${ratio} puts one texel on each device pixel`, async () => {
        const stripes = [Array.from({ length: 40 * ratio }, (_, x) => (x % 2 ? 'black' : 'white'))];
        const { stage } = await show(await putEffect(square(40), { image: stripes, imageCell: 1 }));
        await executeServerCommand('pixel-ratio', ratio);
        stage.advance(0);
        const shot = await screenshot();
        expect(shot.bounds(200 * ratio)).to.eql([80 * ratio, 80 * ratio, 120 * ratio - 1, 120 * ratio]);
        for (let x = 0; x < 40 * ratio; x++) shot.expect(80 * ratio + x, 100 * ratio, x % 2 ? BLACK : WHITE);
      });
    }
  });
});
