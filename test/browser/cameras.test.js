import { aTimeout, expect } from '@open-wc/testing';
import { mat4 } from 'gl-matrix';
import { around, BLUE, FOLLOWER, litBounds, putEffect, RED, screenshot, show, square } from '../support/page.js';

const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'white'],
];
const expectPoint = (point, expected) => expected.forEach((part, i) => expect(point[i]).to.be.closeTo(part, 0.01));

for (const renderer of ['webgl2', 'canvas2d']) {
  describe(`a camera on ${renderer}`, () => {
    const on = (attributes = '', size = undefined) => ({
      attributes: `paused renderer="${renderer}" ${attributes}`,
      size,
    });

    it('in perspective has a horizontal fov, and hides what is behind the eye', async () => {
      const { stage, effect } = await show(
        await putEffect(square(40)),
        'position="140 70"',
        on(
          'camera="perspective" fov="90"',
          'width: 200px; height: 100px; margin-bottom: 100px; border-bottom: 100px solid',
        ),
      );
      expect(await litBounds()).to.eql(around(140, 70, 20));
      for (const [position, bounds] of [
        ['140 70 100', around(120, 60)],
        ['110 50 -50', around(120, 50, 40)],
        ['100 50 -150', null],
      ]) {
        effect.position = position;
        effect.restart();
        expect(await litBounds()).to.eql(bounds);
      }
      expectPoint(stage.toStagePoint(20, 30), [20, 30]);
    });

    it('in perspective draws a sorted emitter from far to near', async () => {
      const birth = 'Xb.Ab[2] = 50 * Bd.vd.Kb;';
      await show(
        await putEffect({
          burst: 2,
          sort: 2,
          birth,
          ...square(40, 'ctx.W(Xb.gf, 1 - Xb.Ab[2] / 50, 0, Xb.Ab[2] / 50);'),
        }),
        '',
        on('camera="perspective"'),
      );
      (await screenshot()).expect(100, 100, RED);
    });

    it("of the user's matrices turns sprites to face it, and follows changes in place", async () => {
      const { stage } = await show(await putEffect(square(2), { image: QUARTERS }), 'position="0 3 2"', on());
      const view = mat4.lookAt([], [10, 0, 0], [0, 0, 0], [0, 1, 0]);
      stage.camera = { view, projection: mat4.perspective([], Math.PI / 2, 1, 0.1, 100) };
      const shot = await screenshot();
      expect(shot.bounds()).to.eql(around(80, 70));
      shot.expect(73, 63, RED);
      shot.expect(73, 77, BLUE);
      mat4.lookAt(view, [0, 0, 7], [0, 0, 0], [0, 1, 0]);
      stage.advance(0);
      expect(await litBounds()).to.eql(around(100, 40, 20));
      expectPoint(stage.toStagePoint(150, 0), [3.5, 7]);
    });

    it('whose projection has y down keeps sprites upright', async () => {
      const { stage } = await show(await putEffect(square(40), { image: QUARTERS }), 'position="50 50"', on());
      stage.camera = { view: mat4.create(), projection: mat4.ortho([], 0, 200, 200, 0, -1000, 1000) };
      (await screenshot()).expect(38, 38, RED);
    });

    it('with a transform() moves, sizes and hides each particle', async () => {
      const { stage } = await show(
        await putEffect({ ...square(10), burst: 2, birth: 'Xb.Ab[2] = Bd.vd.Kb;' }),
        'scale="2 2"',
        on(),
      );
      stage.camera = {
        shift: 50,
        transform(position, size) {
          if (position[2]) return false;
          position[0] += this.shift;
          size[1] *= 2;
        },
      };
      await stage.ready;
      expect([await litBounds(), stage.stats.particles]).to.eql([[140, 80, 160, 120], 1]);
    });

    it('with a viewbox fits and centres it, and percentages and points refer to it', async () => {
      const { stage, effect } = await show(await putEffect(FOLLOWER), '', on('viewbox="-50 0 100 50"'));
      expect(await litBounds()).to.eql(around(100, 100, 20));
      effect.position = '-30 0%';
      effect.restart();
      expect(await litBounds()).to.eql(around(40, 50, 20));
      const point = stage.toStagePoint(160, 180);
      expectPoint([...point, point.x, point.y], [30, 65, 30, 65]);
      effect.position = point;
      effect.restart();
      expect(await litBounds()).to.eql(around(160, 180, 20));
    });
  });
}

describe('a camera', () => {
  it('that throws is one error on the stage, which draws on without it', async () => {
    const { stage, events } = await show(await putEffect(FOLLOWER));
    stage.camera = { transform: () => expect.fail('out of film') };
    await stage.ready;
    for (let i = 0; i < 3; i++) stage.advance(0.125);
    await aTimeout(0);
    expect(events.slice(1).map(({ target, error }) => [target, error.code, /out of film/.test(error.message)])).to.eql([
      [stage, 'bad-argument', true],
    ]);
    expect(await litBounds()).to.eql(around(100, 100));
  });

  it('finds points on a stage that is scrolled, scaled and has a border', async () => {
    const size =
      'width: 200px; height: 200px; margin: 100px 0 2000px; border: 10px solid; scale: 2; transform-origin: 0 0';
    const { stage } = await show(await putEffect(FOLLOWER), '', { size });
    scrollTo(0, 50);
    expectPoint(stage.toStagePoint(120, 130), [50, 30]);
    scrollTo(0, 0);
  });
});
