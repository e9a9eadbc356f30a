import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertClose, centres, play, xs } from '../../support/play.js';

const CLOCKS = { sort: 1, birth: 'ctx.W(Xb.Ab, Bd.Rb, 0, Bd.Ld.Rb);', step: 'Xb.Ab[1] = Xb._;' };

describe('the periodic generator', () => {
  it('fires between steps, and gives each newborn the rest of the step', async () => {
    const fx = await play({ ...CLOCKS, rate: 20 });
    fx.update(0.125);
    assertClose(centres(fx), [
      [0, 0.125, 0],
      [0.05, 0.075, 0.05],
      [0.1, 0.025, 0.1],
    ]);
  });

  it('waits out its starting phase', async () => {
    const fx = await play({ ...CLOCKS, rate: 4, phase: 0.25 });
    fx.update(0.5);
    assertClose(xs(fx), [0.1875, 0.4375]);
  });

  it('numbers the particles of a burst from 0 to 1', async () => {
    const fx = await play({ burst: 3, sort: 1, birth: 'ctx.W(Xb.Ab, Bd.vd.Kb, Bd.vd.Lb, 0);' });
    assert.deepEqual(centres(fx), [
      [0, 3, 0],
      [0.5, 3, 0],
      [1, 3, 0],
    ]);
  });

  for (const [limit, options] of [
    ['shot', { shots: 3 }],
    ['time', { duration: 0.6 }],
  ]) {
    it(`stops at its ${limit} limit, and ends with its last particle`, async () => {
      const fx = await play({ ...CLOCKS, ...options, rate: 4, life: 2 });
      fx.update(2);
      assertClose(xs(fx), [0, 0.25, 0.5]);
      assert.equal(fx.ended, false);
      fx.update(1);
      assert.equal(fx.ended, true);
    });
  }

  it('drops what does not fit without drawing for it, and still counts the shot', async () => {
    const random = { sort: 1, birth: 'Xb.Ab[0] = Bd.Ld.rand();' };
    const stream = xs(await play({ ...random, burst: 6 }, { seed: 7654321 }));
    const fx = await play({ ...random, rate: 2, burst: 5, capacity: 3, shots: 3, life: 0.7 }, { seed: 7654321 });
    fx.update(1);
    assert.deepEqual(xs(fx), stream.slice(3));
    fx.update(1);
    assert.equal(fx.ended, true);
  });

  it('takes its rate from a hook at each step, and holds its phase at a rate of zero', async () => {
    const fx = await play({ ...CLOCKS, rate: 0, pace: 'vd.zb = Bd.Rb < 0.125 || Bd.Rb >= 1 ? 4 : 0;' });
    fx.update(1.25);
    assertClose(xs(fx), [0, 1.125]);
  });

  it("spreads its shots along the emitter's move and turn, with the emitter's velocity", async () => {
    const birth =
      'ctx.rb(Xb.Ab, [1, 0, 0], Bd.Mc); ctx.W(Xb.Ab, Bd.Ab[0], ctx.jb(Math.atan2(Xb.Ab[1], Xb.Ab[0])), Bd.ad[0]);';
    const fx = await play({ rate: 4, phase: 0, sort: 1, birth }, { step: 0 });
    fx.update(1, [100, 0, 0], [0, 0, Math.SQRT1_2, Math.SQRT1_2]);
    assertClose(centres(fx), [
      [25, 22.5, 100],
      [50, 45, 100],
      [75, 67.5, 100],
      [100, 90, 100],
    ]);
  });

  it('fills its emitter at an enormous rate, and returns', async () => {
    for (const rate of ['1e15', 'Infinity']) {
      const fx = await play({ rate, capacity: 50 });
      fx.update(10);
      assert.equal(fx.particleCount, 50);
    }
  });
});

describe('the distance generator', () => {
  it('fires at even distances, across steps, and not while it stands still', async () => {
    const fx = await play({ spacing: 30, sort: 1, step: 'Xb.Ab[1] = Xb._;' }, { step: 0 });
    fx.update(1);
    assert.equal(fx.particleCount, 0);
    fx.update(1, [50, 0, 0]);
    fx.update(1, [100, 0, 0]);
    assertClose(centres(fx), [
      [0, 2, 0],
      [30, 1.4, 0],
      [60, 0.8, 0],
      [90, 0.2, 0],
    ]);
    assert.equal(fx.ended, false);
  });

  it('leaves no trail after resetPosition', async () => {
    const fx = await play({ spacing: 30, sort: 1 }, { step: 0 });
    fx.resetPosition([1000, 0, 0]);
    fx.update(1, [1040, 0, 0]);
    assertClose(xs(fx), [1000, 1030]);
  });

  it('fills its emitter at a spacing of zero, and returns', async () => {
    const fx = await play({ spacing: 0, capacity: 50 }, { step: 0 });
    fx.update(1, [1, 0, 0]);
    assert.equal(fx.particleCount, 50);
  });
});
