import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { G6 } from '../../support/export-source.js';
import { assertClose, ENGINES, play, seeded, VIEW, xs } from '../../support/play.js';

const BOX = 'ctx.V(Xb.Nd, 40, 20); ctx.V(Xb.Pd, 0.25, 0);';
const corners = (fx) => [...fx.quads(VIEW).positions];

for (const engine of ENGINES) {
  describe(`quads on the ${engine} engine`, () => {
    it('have their corners, colour, cell and style', async () => {
      const step = `${BOX} ctx.W(Xb.gf, 0.2 + Qb, 1.5 + Qb, -1); Xb.Od = 0.6; Xb.Qc = 6.9;`;
      const fx = await play(
        { step, sprite: { Rc: 4, Sc: 2, renderStyleIndex: 1 } },
        {
          engine,
          styles: [
            [0, 0],
            [0, 1],
          ],
          instance: { position: [100, 50, 7] },
        },
      );
      const { count, colors, uvs, styles } = fx.quads(VIEW);
      assert.deepEqual(corners(fx), [90, 50, 7, 90, 30, 7, 130, 30, 7, 130, 50, 7]);
      assert.deepEqual([count, ...styles], [1, 1]);
      assert.deepEqual([...colors], new Array(4).fill([51, 255, 0, 153]).flat());
      assert.deepEqual([...uvs], [0.5, 0, 0.5, 0.5, 0.75, 0.5, 0.75, 0]);
    });

    it('turn one way in G5 and the other in G6', async () => {
      const turned = { step: `${BOX} Xb.Md = 90;` };
      assertClose(corners(await play(turned, { engine })).slice(9), [0, -30, 0]);
      assertClose(corners(await play(turned, { engine, ...G6 })).slice(9), [0, 30, 0]);
    });

    it('follow a quaternion, whatever the camera', async () => {
      const fx = await play(
        { sprite: { xe: 1 }, birth: 'Xb.Mc = [];', step: `${BOX} ctx.qb(Xb.Mc, [0, 1, 0], 90);` },
        { engine },
      );
      assertClose(corners(fx), [0, 0, 10, 0, 20, 10, 0, 20, -30, 0, 0, -30]);
    });

    it('come newest first, oldest first, or farthest first', () =>
      fc.assert(
        fc.asyncProperty(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 5, maxLength: 40 }), async (depths) => {
          const birth = `Xb.Ab[0] = Math.round(Bd.vd.Kb * ${depths.length - 1}); Xb.Ab[2] = Bd._1[Xb.Ab[0]] / 7;`;
          const [newest, oldest, sorted] = await Promise.all(
            [0, 1, 2].map((sort) =>
              play({ sort, burst: depths.length, setup: `Bd._1 = [${depths}];`, birth }, { engine }),
            ),
          );
          const order = [...depths.keys()];
          assert.deepEqual(xs(oldest), order);
          assert.deepEqual(xs(newest), order.toReversed());
          for (const z of [1, -1])
            assert.deepEqual(
              xs(sorted, { ...VIEW, dir: [0, 0, z] }),
              order.toReversed().sort((a, b) => z * (depths[b] - depths[a])),
            );
        }),
        seeded(15),
      ));

    it('lie between the last two steps when asked to, with newborns waiting for their moment', async () => {
      const fx = await play({ rate: 0.8 * 8, shots: 2, sort: 1, step: 'Xb.Ab[0] += 80 * Qb;' }, { engine });
      const between = () => xs(fx, { ...VIEW, interpolate: true });
      fx.update(0.25);
      assertClose(between(), [10, 0]);
      fx.update(0.0625);
      assertClose(between(), [15, 2.5]);
      assertClose(xs(fx), [20, 7.5]);
    });

    it('are batched with only what varies in their records', async () => {
      const fx = await play(
        { burst: 5, step: 'ctx.V(Xb.Nd, Xb._ + 3, Xb._ + 3); Xb.Od = 0.5;' },
        { engine, instance: { position: [1, 2, 0] } },
      );
      const [{ count, look, data, offset }] = fx.batches(VIEW);
      assert.deepEqual(
        [...data.subarray(offset, offset + count * look.recordSize)],
        new Array(5).fill([1, 2, 0, 3]).flat(),
      );
      assert.deepEqual(look.words, [0, 1, 2, 3, 3, -1, -1, -1, -1, -1, -1, -1, -1, -1]);
      assert.equal(look.constants[12], 0.5);
    });
  });
}
