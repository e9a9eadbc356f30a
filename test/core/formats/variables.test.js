import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { exportSource } from '../../support/export-source.js';
import { assertClose, centres, play, refusalOf, xs } from '../../support/play.js';

describe("an emitter's shared variables", () => {
  it('carry what the first particle of a shot worked out to the others', async () => {
    const fx = await play(
      {
        variables: 'perShot, own',
        rate: 16,
        burst: 3,
        sort: 1,
        birth:
          'perShot = ctx.v([1, 1, 1], Bd.Ld.rand() + Bd.vd.Kb); own = Bd.Ld.rand(); ctx.W(Xb.Ab, perShot[0], own, 0);',
        follower: 'own = Bd.Ld.rand(); ctx.W(Xb.Ab, perShot[1], own, 0);',
      },
      { seed: 123456789 },
    );
    fx.update(0.125);
    const stream = xs(await play({ burst: 12, sort: 1, birth: 'Xb.Ab[0] = Bd.Ld.rand();' }, { seed: 123456789 }));
    assertClose(
      centres(fx),
      [0, 4, 8].flatMap((first) => [1, 2, 3].map((own) => [stream[first], stream[first + own], 0])),
    );
  });

  it('keep a constant from the set-up or from birth for later steps', async () => {
    const fx = await play({
      variables: 'a = 2, b, c',
      setup: 'b = 30;',
      birth: 'c = 400;',
      step: 'Xb.Ab[0] = a + b + c;',
    });
    assert.deepEqual(xs(fx), [432]);
  });

  it('pass from a step to the test of death that follows it', async () => {
    const fx = await play({
      variables: 'doubled',
      step: 'doubled = Xb._ * 2;',
      dies: 'if (doubled > 0.5) return true;',
    });
    fx.update(0.25);
    assert.equal(fx.particleCount, 1);
    fx.update(0.125);
    assert.equal(fx.particleCount, 0);
  });

  it('stay unset, in a function, where no branch sets them', async () => {
    const fx = await play({ step: 'var late; if (Xb._ > 0.2) late = 5; Xb.Ab[0] = late ? late : 1;' });
    assert.deepEqual(xs(fx), [1]);
    fx.update(0.25);
    assert.deepEqual(xs(fx), [5]);
  });

  it('are refused, not misread, when they share a vector in a way that changes', async () => {
    const parted = { birth: 'Xb._1 = [1, 0, 0]; Xb._2 = Xb._1;', step: 'Xb._2 = ctx.d(Xb._2, [10, 0, 0]);' };
    assert.match((await refusalOf(exportSource(parted))).message, /one and the same/);
    const chosen = { step: 'var a = [1, 2], b = [3, 4], c = Qb > 0 ? a : b; c[0] = 9;' };
    assert.match((await refusalOf(exportSource(chosen))).message, /not change it/);
  });

  for (const [what, options] of Object.entries({
    'count particles': { variables: 'n = 0', birth: 'n += 1; Xb.Ab[0] = n;' },
    "hold the last newborn's value in a step": { variables: 'n', birth: 'n = Bd.Ld.rand();', step: 'Xb.Ab[0] = n;' },
    'hold what a step left at a birth': { variables: 'n = 1', birth: 'Xb.Ab[0] = n;', step: 'n = 2;' },
    'chain through a burst': { variables: 'n', burst: 3, birth: 'n = 0;', follower: 'Xb.Ab[0] = n; n = Bd.Ld.rand();' },
  })) {
    it(`are refused, not misread, when they ${what}`, async () => {
      assert.match((await refusalOf(exportSource(options))).message, /line \d+.*another particle or step left behind/);
    });
  }
});
