import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import { compileEffect } from '../../../dist/core.js';
import { exportSource } from '../../support/export-source.js';
import { assertClose, centres, ENGINES, play, seeded, xs } from '../../support/play.js';

// Whole numbers kept small are exact in float32, so a program must give just what JavaScript gives.
const variable = fc.constantFrom('a', 'b', 'v[0]', 'v[1]');
const joined = (template, ...parts) =>
  fc.tuple(...parts).map((values) => template.replace(/\$(\d)/g, (_, i) => values[i]));
const { program } = fc.letrec((tie) => ({
  leaf: fc.oneof(
    variable,
    fc.constant('n'),
    fc.integer({ min: -3, max: 3 }).map((value) => `(${value})`),
  ),
  number: fc.oneof(
    { maxDepth: 3 },
    tie('leaf'),
    joined('($0 $1 $2)', tie('number'), fc.constantFrom('+', '-'), tie('number')),
    joined('($0 * $1 % 17)', tie('number'), tie('leaf')),
    joined('(-$0)', tie('number')),
    joined('($0 ? $1 : $2)', tie('test'), tie('number'), tie('number')),
    joined('($0 < $1 ? $1 : $0 > $2 ? $2 : $0)', tie('leaf'), tie('leaf'), tie('leaf')),
    joined('($0 || $1)', tie('leaf'), tie('leaf')),
    joined('f($0, $1)', tie('leaf'), tie('leaf')),
  ),
  comparison: joined('$0 $1 $2', tie('leaf'), fc.constantFrom('<', '>', '<=', '>=', '==', '!='), tie('leaf')),
  test: fc.oneof(
    tie('comparison'),
    joined('(!($0) $1 $2)', tie('comparison'), fc.constantFrom('&&', '||'), tie('comparison')),
  ),
  statement: fc.oneof(
    { maxDepth: 2 },
    joined('$0 = $1 % 23;', variable, tie('number')),
    joined('$0 ? $1++ : ($2 -= 2);', tie('test'), variable, variable),
    joined('if ($0) { $1 $2 } else { $3 }', tie('test'), tie('statement'), tie('statement'), tie('statement')),
    joined('if ($0) { $1 }', tie('test'), tie('statement')),
  ),
  outer: fc.oneof(
    tie('statement'),
    joined('if ($0) v = [$1, $2];', tie('test'), tie('leaf'), tie('leaf')),
    joined(
      'if ($0) for (i = 0; i < n % 5 && $1; i++) { $2 t = a; a = b; b = t; }',
      tie('test'),
      tie('test'),
      tie('statement'),
    ),
  ),
  program: fc.array(tie('outer'), { minLength: 1, maxLength: 5 }).map(
    (lines) => `var a = n - 5, b = 2, v = [n % 3, -n], i, t;
    function f(x, y) { if (x < y) { if (x < 0) return y - x; } else if (x == 2) return 9; return x + y; }
    ${lines.join('\n')}
    var result = [a, b, v[0] + 100 * v[1]];`,
  ),
}));

for (const engine of ENGINES) {
  describe(`the ${engine} engine`, () => {
    it('computes what JavaScript does, for any mix of branches and loops, with each lane going its own way', () =>
      fc.assert(
        fc.asyncProperty(program, async (code) => {
          const step = `var n = Xb._1; ${code} ctx.T(Xb.Ab, result);`;
          const fx = await play({ burst: 11, sort: 1, birth: 'Xb._1 = Math.round(Bd.vd.Kb * 10);', step }, { engine });
          const inJavaScript = compileFunction(`${code} return result.map((value) => value + 0);`, ['n']);
          const expected = Array.from({ length: 11 }, (_, n) => inJavaScript(n));
          assert.deepEqual(centres(fx), expected);
          fx.update(0.125);
          assert.deepEqual(centres(fx), expected);
        }),
        seeded(150),
      ));

    it('removes any pattern of the dead and keeps the order of the rest', async () => {
      await fc.assert(
        fc.asyncProperty(
          fc.array(fc.integer({ min: 0, max: 4 }), { minLength: 5, maxLength: 300, size: 'max' }),
          async (lives) => {
            const birth = `Xb.Ab[0] = Math.round(Bd.vd.Kb * ${lives.length - 1}); Xb._1 = Bd._1[Xb.Ab[0]];`;
            const fx = await play(
              { burst: lives.length, setup: `Bd._1 = [${lives}];`, birth, life: 'Xb._1' },
              { engine, step: 1 },
            );
            for (let age = 1; age <= 5; age++) {
              fx.update(1);
              assert.deepEqual(xs(fx), [...lives.keys()].filter((i) => age <= lives[i]).reverse());
            }
          },
        ),
        seeded(25),
      );
    });

    it('shortens the steps of the drag loop for fast particles only', async () => {
      const drag = `for (left = Qb; left > 0.0001; left -= part) {
        part = left; k = 0.05 * Math.abs(Xb._1);
        if (k * part > 0.2) part = 0.2 / k;
        Xb._1 -= k * Xb._1 * part; Xb.Ab[0] += Xb._1 * part;
      }`;
      const fx = await play(
        { variables: 'left, part, k', burst: 6, sort: 1, birth: 'Xb._1 = 1 + 5000 * Bd.vd.Kb;', step: drag },
        { engine },
      );
      fx.update(0.125);
      const inJavaScript = compileFunction(`var left, part, k; ${drag} return Xb.Ab[0];`, ['Qb', 'Xb']);
      assertClose(
        xs(fx),
        [1, 1001, 2001, 3001, 4001, 5001].map((speed) => inJavaScript(0.125, { _1: speed, Ab: [0] })),
      );
    });

    it('cuts an endless loop off after 1,000 turns', async () => {
      assert.deepEqual(xs(await play({ step: 'while (true) Xb.Ab[0] += 1;' }, { engine })), [1000]);
    });

    it('ends a life on the step that float64 picks', async () => {
      for (const [step, life] of [
        [0.1, 0.3],
        [0.1, 1],
        [0.1, 2],
        [0.0333333, 5],
        [0.0333333, 30],
        [0.02, 1.5],
      ]) {
        const fx = await play({ life }, { engine, step });
        let age = 0;
        while (fx.particleCount) {
          assert.ok(age <= life);
          fx.update(step);
          age += step;
        }
        assert.ok(age > life);
      }
    });

    it('keeps instances apart as they grow, and as others come and go', async () => {
      const source = exportSource({ rate: 800, capacity: 1e5, birth: 'Xb.Ab[1] = Bd.Rb;' });
      const model = await compileEffect(source, { engine });
      assert.equal(model.engine, engine);
      const action = fc.record({ slot: fc.nat(5), seconds: fc.nat(6), replace: fc.boolean() });
      fc.assert(
        fc.property(fc.array(action, { minLength: 10, maxLength: 20 }), (actions) => {
          const effects = [];
          for (const { slot, seconds, replace } of actions) {
            if (replace) effects[slot]?.dispose();
            if (replace || !effects[slot]) effects[slot] = model.createInstance({ position: [slot, 0, 0] });
            effects[slot].update(seconds);
          }
          effects.forEach((fx, slot) => {
            assertClose(
              centres(fx).reverse(),
              Array.from({ length: fx.particleCount }, (_, i) => [slot, i / 800, 0]),
            );
            fx.dispose();
          });
        }),
        seeded(5),
      );
    });
  });
}
