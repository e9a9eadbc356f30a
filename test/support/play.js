import assert from 'node:assert/strict';
import { compileEffect } from '../../dist/core.js';
import { exportSource } from './export-source.js';

export const ENGINES = ['simd', 'portable'];
export const VIEW = { right: [1, 0, 0], up: [0, -1, 0], dir: [0, 0, -1] };
/** For fast-check: the same cases on every run. */
export const seeded = (numRuns) => ({ seed: 20240229, numRuns });

/** An instance of an effect made by `exportSource`. */
export async function play(emitters, { engine, instance, ...options } = {}) {
  return (await compileEffect(exportSource(emitters, options), { engine })).createInstance(instance);
}

/** The middle of each quad, in draw order. */
export function centres(fx, view = VIEW) {
  const { count, positions } = fx.quads(view);
  return Array.from({ length: count }, (_, quad) =>
    [0, 1, 2].map((axis) => (positions[12 * quad + axis] + positions[12 * quad + 6 + axis]) / 2 + 0),
  );
}

export const xs = (fx, view) => centres(fx, view).map(([x]) => x);

export function assertClose(actual, expected, tolerance = 1e-4) {
  const [got, wanted] = [[actual].flat(3), [expected].flat(3)];
  const isClose =
    got.length === wanted.length &&
    wanted.every((value, i) => Math.abs(got[i] - value) <= tolerance * Math.max(1, Math.abs(value)));
  assert.ok(isClose, `got ${JSON.stringify(actual)}, expected ${JSON.stringify(expected)}`);
}

/** The error that compiling a source gives. */
export async function refusalOf(source, options) {
  const error = await compileEffect(source, options).then(
    () => assert.fail('it compiled'),
    (reason) => reason,
  );
  assert.equal(error.name, 'NeutrinoError');
  return error;
}

/**
 * Compiles `code` once, and returns a function that runs it on given values. `inputs` maps names to sizes; the code
 * finds them as variables, and leaves up to four numbers in `out`. They are properties, so nothing is folded away.
 */
export async function calculator(inputs, code, { engine, variables = 'unused', ...rest } = {}) {
  const names = Object.keys(inputs);
  const fx = await play(
    {
      ...rest,
      variables: [variables, 'out = []', ...names].join(),
      setup:
        names
          .map((name) => `Bd._${name} = ${JSON.stringify(inputs[name] > 1 ? new Array(inputs[name]).fill(0) : 0)};`)
          .join('') + (rest.setup ?? ''),
      burst: 4,
      birth: 'Xb._part = Bd.vd.Kb * 3;',
      step: `${names.map((name) => `${name} = Bd._${name};`).join('')} ctx.U(out, [0, 0, 0, 0]); ${code};
        Xb.Ab[0] = Xb._part < 0.5 ? out[0] : Xb._part < 1.5 ? out[1] : Xb._part < 2.5 ? out[2] : out[3];`,
      sort: 1,
    },
    { engine },
  );
  return (values) => {
    for (const name of names) fx.setProperty(name, values[name]);
    fx.restart();
    return xs(fx);
  };
}
