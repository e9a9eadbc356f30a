import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { compileEffect } from '../../../dist/core.js';
import { exportSource, G6 } from '../../support/export-source.js';
import { assertClose, centres, ENGINES, play, VIEW, xs } from '../../support/play.js';

/** Invisible, and flies right at 80 a second. */
const CARRIER = { sprite: null, sort: 1, step: 'Xb.Ab[0] += 80 * Qb;' };

for (const engine of ENGINES) {
  describe(`sub-emitters on the ${engine} engine`, () => {
    it('leave a trail while the parent lives, and hold its place until the trail is gone', async () => {
      const trail = { spacing: 15, sort: 1, life: 1, birth: 'Xb.Ab[1] = Bd.ad[0];' };
      const fx = await play({ ...CARRIER, life: 0.45, children: [trail] }, { engine });
      fx.update(1);
      assertClose(centres(fx), [
        [0, 80, 0],
        [15, 80, 0],
        [30, 80, 0],
      ]);
      assert.deepEqual([fx.particleCount, fx.ended], [1, false]);
      fx.update(0.5);
      assert.deepEqual([fx.particleCount, fx.ended], [0, true]);
    });

    it('start where the parent dies: at once in G6, a step later in G5', async () => {
      for (const [options, atDeath] of [
        [{}, []],
        [G6, [40, 40]],
      ]) {
        const fx = await play(
          { ...CARRIER, life: 0.45, children: [{ onDeath: true, burst: 2 }] },
          { engine, ...options },
        );
        fx.update(0.375);
        assert.deepEqual(xs(fx), []);
        fx.update(0.125);
        assert.deepEqual(xs(fx), atDeath);
        fx.update(0.125);
        assert.deepEqual(xs(fx), [40, 40]);
      }
    });

    it('each have their own capacity, clock and place', async () => {
      const child = { rate: 100, capacity: 2, sort: 1, step: 'ctx.W(Xb.Ab, Bd.Ab[0], Bd.Rb, 0);' };
      const fx = await play({ ...CARRIER, rate: 2, shots: 2, children: [child] }, { engine });
      fx.update(1);
      assertClose(centres(fx), [
        [80, 1, 0],
        [80, 1, 0],
        [40, 0.5, 0],
        [40, 0.5, 0],
      ]);
    });

    it('nest, and free each place for a new parent', async () => {
      const burst = {
        ...CARRIER,
        onDeath: true,
        burst: 3,
        life: 0.2,
        children: [{ onDeath: true, burst: 4, life: 0.2 }],
      };
      const fx = await play({ ...CARRIER, rate: 8, capacity: 1, life: 0.2, children: [burst] }, { engine, ...G6 });
      const counts = Array.from({ length: 14 }, () => (fx.update(0.125), fx.quads(VIEW).count));
      assert.deepEqual(counts, [0, 0, 0, 12, 12, 0, 0, 0, 0, 0, 12, 12, 0, 0]);
    });

    it('take properties from their parent, and follow a vector that was assigned by reference', async () => {
      const child = {
        name: 'Child',
        setup: 'Bd._Place = 0; Bd._Track = [0, 0]; Bd._Free = 1;',
        sort: 1,
        step: 'ctx.W(Xb.Ab, Bd._Place, Bd._Track[0], Bd._Free);',
      };
      const birth = 'Xb._1 = [0, 0]; Xb.pc(0)._Place = Bd.vd.Kb; Xb.pc(0)._Track = Xb._1;';
      const model = await compileEffect(
        exportSource({ sprite: null, burst: 2, birth, step: 'Xb._1[0] += Qb;', children: [child] }),
        { engine },
      );
      assert.deepEqual(
        model.properties.map(({ name }) => name),
        ['Free'],
      );
      const fx = model.createInstance();
      fx.setProperty('Free', 5);
      fx.update(1);
      assert.deepEqual(centres(fx), [
        [0, 1, 5],
        [1, 1, 5],
      ]);
    });

    it('take a vector that their parent copies into them', async () => {
      const child = { setup: 'Bd._Place = [0, 0, 0];', step: 'ctx.T(Xb.Ab, Bd._Place);' };
      assert.deepEqual(
        centres(await play({ sprite: null, birth: 'ctx.W(Xb.pc(0)._Place, 1, 2, 3);', children: [child] }, { engine })),
        [[1, 2, 3]],
      );
    });

    it('are drawn behind or in front of their parents', async () => {
      const at = (x, side) => ({ side, birth: `Xb.Ab[0] = ${x};` });
      assert.deepEqual(xs(await play({ ...at(2), children: [at(3, 1), at(1, -1)] }, { engine })), [1, 2, 3]);
    });

    it('are emptied by restart', async () => {
      const fx = await play({ ...CARRIER, rate: 4, children: [{ spacing: 7 }] }, { engine });
      fx.update(2);
      const first = centres(fx);
      fx.restart();
      fx.update(2);
      assert.ok(first.length > 50);
      assert.deepEqual(centres(fx), first);
    });
  });
}
