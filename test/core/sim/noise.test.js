import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { describe, it } from 'node:test';
import { assertClose, calculator, centres, ENGINES, play } from '../../support/play.js';

const CELLS = 64 ** 3;

for (const engine of ENGINES) {
  describe(`noise on the ${engine} engine`, () => {
    it("is the editor's volume, byte for byte", async () => {
      const birth = `var n = Math.round(Bd.vd.Kb * ${CELLS - 1}); ctx.xb(Xb.Ab, ctx.x([n % 64, Math.floor(n / 64) % 64, Math.floor(n / 4096)], 64));`;
      const fx = await play({ burst: CELLS, capacity: CELLS, sort: 1, birth }, { engine });
      const hash = createHash('sha256')
        .update(Uint8Array.from(centres(fx).flat()))
        .digest('hex');
      assert.equal(hash, '892a92b6d3e1b72a93d6b896ccd82184f6aeaed9defaf034b1924a1598e6782d');
    });

    it('blends between cells, and wraps one short below zero, along each axis', async () => {
      const calculate = await calculator({ p: 3 }, 'ctx.xb(out, ctx.x(p, 64))', { engine });
      for (const axis of [0, 1, 2]) {
        const at = (cell) => calculate({ p: [5, 9, 13].with(axis, cell) });
        const mix = (a, b) => at(a).map((value, channel) => 0.75 * value + 0.25 * at(b)[channel]);
        assertClose(at(3.25), mix(3, 4));
        assertClose(at(63.25), mix(63, 0));
        assertClose(at(-0.75), mix(62, 0));
        assertClose([at(-63), at(-64), at(130)], [at(0), at(63), at(2)]);
      }
    });
  });
}
