import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { compileEffect } from '../../../dist/core.js';
import { exportSource } from '../../support/export-source.js';
import { assertClose, ENGINES, VIEW } from '../../support/play.js';

const withMark = (mark, source) =>
  source.replace('var Db = this;', `var Db = this; function Template() { this.${mark} = 0; }`);
const drawTime = (colour, sign) => `this.Kd = function (Bd, Xb, Xc, Jc) {
  Jc.Pd = [0.5, 0.5]; Jc.Nd = [2 + Xb._, 2]; Jc.${colour} = [1, 0, 0]; Jc.Od = ctx.${sign}(1); Jc.Md = 0; Jc.Qc = 0;
};`;
/** In the oldest exports a step sets nothing of the look. */
const old = (emitter, options, ...names) =>
  exportSource({ ...emitter, methods: drawTime(...names) }, options).replace(/ctx\.V\(Xb\.Pd.*Xb\.Qc = 0;/, '');

const GENERATIONS = {
  G0: (emitter, options) => withMark('We', old(emitter, options, 'color', 'ze').replace('"xe"', '"we"')),
  G1: (emitter, options) => withMark('Xe', old(emitter, options, 'gf', 'Ae')),
  G2: (...args) => withMark('createWGLInstance', exportSource(...args)),
  G3: (...args) => withMark('prevRotation', exportSource(...args)),
  G4: (...args) => withMark('zeroUpdate', withMark('prevRotation', exportSource(...args))),
  G5: (...args) => withMark('generatorsPaused_', exportSource(...args)),
  G6: (...args) => withMark('_presimNeeded', exportSource(...args)),
};

for (const engine of ENGINES) {
  describe(`the generations on ${engine}`, () => {
    const start = async (name, ...args) =>
      (await compileEffect(GENERATIONS[name](...args), { engine })).createInstance();
    const ofEach = (measure, ...args) =>
      Promise.all(Object.keys(GENERATIONS).map(async (name) => measure(await start(name, ...args))));
    const after = (fx, seconds) => (fx.update(seconds), fx.particleCount);

    it('have their first particle at once from G4, and before that once a step has passed', async () => {
      const counts = await ofEach((fx) => [fx.particleCount, after(fx, 0.125), after(fx, 0.001)].join(''), { rate: 8 });
      assert.deepEqual(counts, ['001', '001', '001', '001', '122', '122', '122']);
    });

    it('presimulate on a restart from G2', async () => {
      const counts = await ofEach(
        (fx) => [fx.particleCount, (fx.restart(), fx.particleCount)].join(),
        { rate: 3 },
        { presimulation: 1.1 },
      );
      assert.deepEqual(counts, ['3,0', '3,0', '3,3', '3,3', '4,4', '4,4', '4,4']);
    });

    it('clear the count of shots on a restart from G4', async () => {
      assert.deepEqual(
        await ofEach((fx) => (after(fx, 2), fx.restart(), after(fx, 2)), { rate: 8, shots: 3 }),
        [1, 1, 1, 1, 3, 3, 3],
      );
    });

    for (const name of ['G0', 'G1']) {
      it(`take the look of ${name} from its drawing hook`, async () => {
        const fx = await start(name, {});
        fx.update(1.01);
        const { positions, colors } = fx.quads(VIEW);
        assertClose([positions[6] - positions[0], ...colors.subarray(0, 4)], [3, 255, 0, 0, 255]);
      });
    }
  });
}
