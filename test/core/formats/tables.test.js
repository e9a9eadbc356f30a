import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { assertClose, calculator, ENGINES, seeded } from '../../support/play.js';

/** Splits 0 to 1 into equal segments, with nested conditionals as the editor writes them. */
function chooseSegment(segments, first = 0, last = segments.length - 1) {
  if (first === last)
    return `ctx.V(at, ${first}, (t - ${first / segments.length}) * ${segments.length * (segments[first].length - 2)})`;
  const middle = (first + last + 1) >> 1;
  return `t < ${middle / segments.length} ? ${chooseSegment(segments, first, middle - 1)} : ${chooseSegment(segments, middle, last)}`;
}

function sample(segments, t) {
  const index = Math.min(Math.floor(t * segments.length), segments.length - 1);
  const entries = segments[index];
  const position = (t * segments.length - index) * (entries.length - 2);
  const whole = Math.floor(position);
  return entries[whole] + (entries[whole + 1] - entries[whole]) * (position - whole);
}

const segment = (maxLength) =>
  fc
    .array(fc.integer({ min: -50, max: 50 }), { minLength: 2, maxLength })
    .map((entries) => [...entries, entries.at(-1)]);
const curve = fc
  .constantFrom(2, 9)
  .chain((maxLength) => fc.array(segment(maxLength), { minLength: 1, maxLength: 24, size: 'max' }));

for (const engine of ENGINES) {
  describe(`tables on the ${engine} engine`, () => {
    it('reads any curve, straight or bent, with few segments or many', () =>
      fc.assert(
        fc.asyncProperty(curve, async (segments) => {
          const code = `${chooseSegment(segments)}; out[0] = Db.nb(Bd._1[0][at[0]], at[1])`;
          const calculate = await calculator({ t: 1 }, code, {
            engine,
            variables: 'at = []',
            setup: `Bd._1 = [${JSON.stringify(segments)}];`,
          });
          for (const t of [0, 0.013, 0.271, 0.509, 0.77, 0.993, 1])
            assertClose(calculate({ t })[0], sample(segments, t), 5e-3);
        }),
        seeded(30),
      ));

    it('reads points, and points with tangents, along a path', async () => {
      const setup =
        'Bd._1 = [[[0, 0], [10, 20], [30, 20], [30, 20]]]; Bd._2 = [[[[0, 0], [1, 0]], [[8, 4], [0, 1]], [[8, 4], [0, 1]]]];';
      const point = await calculator({ t: 1 }, 'Db.lb(out, Bd._1[0], t)', { engine, setup });
      assertClose(point({ t: 1.5 }), [20, 20, 0, 0]);
      const code = 'Db.mb(both, Bd._2[0], t); ctx.U(out, [both[0][0], both[0][1], both[1][0], both[1][1]])';
      const withTangent = await calculator({ t: 1 }, code, { engine, setup, variables: 'both = [[], []]' });
      assertClose(withTangent({ t: 0.25 }), [2, 1, 0.75, 0.25]);
    });

    it('reads the bare name inf as infinity', async () => {
      const code =
        't < 0 ? ctx.V(at, 0, t * inf) : ctx.V(at, 1, t); ctx.V(out, Db.nb(Bd._1[at[0]], at[1]), t / inf + 7)';
      const calculate = await calculator({ t: 1 }, code, {
        engine,
        variables: 'at = []',
        setup: 'Bd._1 = [[0, 1, 1], [4, 0, 0]];',
      });
      assertClose(calculate({ t: 0.25 }), [3, 7, 0, 0]);
    });

    it('stays inside a table, whatever the index', async () => {
      const calculate = await calculator({ t: 1 }, 'ctx.V(out, Bd._1[t], Bd._1[Math.sqrt(t)])', {
        engine,
        setup: 'Bd._1 = [5, 6, 7, 8, 9];',
      });
      assertClose(calculate({ t: 1e12 }), [9, 9, 0, 0]);
      assertClose(calculate({ t: -1e12 }), [5, 5, 0, 0]);
    });

    it('never wraps a looping curve to just below its start', async () => {
      const calculate = await calculator({ t: 1 }, 'ctx.W(out, t % 0.3, -t % 0.3, Db.nb(Bd._1, (t % 0.3) * 10))', {
        engine,
        setup: 'Bd._1 = [0, 100, 200, 300, 300];',
      });
      for (let turns = 1; turns < 500; turns++) {
        const [ahead, behind, value] = calculate({ t: turns * 0.3 });
        assert.ok(
          ahead >= 0 && behind <= 0 && (value < 1 || value > 299),
          `${[ahead, behind, value]} after ${turns} turns`,
        );
      }
    });

    it('takes an area tree of 15,000 cells that are all one size', async () => {
      const tree = (first, last, middle = (first + last + 1) >> 1) =>
        first === last ? `[${first}, 0]` : `w < ${middle} ? ${tree(first, middle - 1)} : ${tree(middle, last)}`;
      const calculate = await calculator({ t: 1 }, 'ctx.S(out, this._1f(t))', {
        engine,
        methods: `this._1f = function (w) { return ${tree(0, 14999)}; };`,
      });
      assert.deepEqual(calculate({ t: 12345.5 }), [12345, 0, 0, 0]);
    });

    for (const cells of [3, 17, 32, 6000]) {
      it(`finds the cell in an area tree of ${cells}`, async () => {
        const tree = (first, last, middle = (first + last + 1) >> 1) =>
          first === last
            ? `[${7 * first}, ${first % 2}]`
            : `w < ${3 * middle} ? ${tree(first, middle - 1)} : ${tree(middle, last)}`;
        const calculate = await calculator(
          { t: 1 },
          'found = this._1f(t); ctx.U(out, [found[0] % 29, Math.floor(found[0] / 29), sizes[found[1]][0], sizes[found[1]][1]])',
          {
            engine,
            variables: 'sizes = [[10, 20], [30, 40]], found',
            methods: `this._1f = function (w) { return ${tree(0, cells - 1)}; };`,
          },
        );
        for (let t = -1; t < 3 * cells + 3; t += 0.5) {
          const cell = Math.max(0, Math.min(Math.floor(t / 3), cells - 1));
          assert.deepEqual(calculate({ t }), [
            (7 * cell) % 29,
            Math.floor((7 * cell) / 29),
            ...(cell % 2 ? [30, 40] : [10, 20]),
          ]);
        }
      });
    }
  });
}
