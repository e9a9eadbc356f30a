import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { compileEffect } from '../../../../dist/core.js';
import { ENGINES, refusalOf, VIEW } from '../../../support/play.js';
import { extent, looks, playSpec, specOf } from '../../../support/spec.js';

const ONE = { burst: 1, life: 'forever', size: 10 };
const times = (length, item) => Array.from({ length }, (_, i) => item(i));

function playFor(fx, seconds) {
  for (let left = seconds; left > 0; left -= 1000) fx.update(Math.min(left, 1000));
}

describe('a particle that goes round for an hour', () => {
  const launched = { ...ONE, offset: [100, 0], velocity: [0, 150] };
  for (const [name, emitter] of Object.entries({
    attractor: { ...launched, attractor: { strength: 225 } },
    'attractor that fades': { ...launched, attractor: { strength: 450, radius: 200 } },
    vortex: { ...ONE, offset: [100, 0], vortex: { speed: 47 } },
  }))
    it(`keeps its distance from the ${name}`, async () => {
      const fx = await playSpec(emitter);
      playFor(fx, 3600);
      const [least, most] = extent(times(60, () => Math.hypot(...fx.run(0.1)[0])));
      assert.ok(least > 99.5 && most < 100.5, `${least} to ${most}`);
    });
});

describe('a particle that is a day old', () => {
  const angleOf = (fx) => looks(fx)[0].angle;
  const emitter = { ...ONE, spin: 6, overLife: { size: [1, 2], period: 100 } };

  for (const life of ['forever', [1e6, 2e6]])
    it(`spins and pulses evenly, with a life of ${life}`, async () => {
      const fx = await playSpec({ ...emitter, life });
      playFor(fx, 86_410);
      const frames = times(30, () => (fx.update(1 / 60), [angleOf(fx), looks(fx)[0].height]));
      for (const [i, perFrame] of [6 / 60, 0.1 / 60].entries()) {
        const [least, most] = extent(frames.slice(1).map((frame, before) => (frame[i] - frames[before][i]) / perFrame));
        assert.ok(least > 0.95 && most < 1.05, `${least} to ${most}`);
      }
    });
});

describe('a particle that lives for ever', () => {
  const emitter = {
    ...ONE,
    wait: 0.2,
    spin: 200,
    spinAcceleration: 90,
    tumble: 500,
    sway: { distance: 9, period: 0.7 },
    turbulence: { strength: 20, change: 2 },
    flipbook: { columns: 5, fps: 7 },
    overLife: { size: [1, 2, 1], frequency: 1.3 },
  };
  for (const engine of ENGINES)
    it(`looks like one that does not on ${engine}`, async () => {
      const [a, b] = await Promise.all(
        ['forever', 9].map(async (life) => {
          const fx = await playSpec({ ...emitter, life }, { engine });
          fx.update(3.005);
          const { positions, uvs } = fx.quads(VIEW);
          return [...positions.subarray(0, 12), ...uvs.subarray(0, 8)];
        }),
      );
      assert.ok(
        a.every((value, i) => Math.abs(value - b[i]) < 0.02),
        `${a} and ${b}`,
      );
    });
});

describe('a property that passes zero', () => {
  for (const keys of [
    { turbulence: { strength: 30, size: '$x' } },
    { turbulence: { strength: '30 / $x', change: '1 / $x' } },
    { attractor: { strength: 5, radius: '$x' } },
    { vortex: { speed: '9 / $x', radius: '$x' } },
    { gravity: '1 / $x', drag: '1 / $x', wind: 'log($x - 0.5)', maxSpeed: 'sqrt($x - 1)' },
    { sway: { distance: '1 / $x', period: '$x' }, spin: '1 / $x', stretch: 0.1 },
    { home: { spring: '1 / $x' }, edges: { type: 'wrap', margin: '1 / $x' } },
    { speed: 5, weave: '$travel / $x', overLife: { speed: ['1 / $x'] } },
    { burst: 0, rate: 60, offset: ['1 / $x', 0], speed: '1 / $x' },
  ])
    for (const engine of ENGINES)
      it(`loses no particle to ${JSON.stringify(keys)} on ${engine}`, async () => {
        const fx = await playSpec({ ...ONE, ...keys }, { engine, properties: { x: 1 } });
        for (const x of [0, 1, 0, -1, 1]) (fx.setProperty('x', x), fx.run(0.1));
        const { count, positions } = fx.quads(VIEW);
        assert.ok(count && positions.subarray(0, 12 * count).every((value) => Math.abs(value) < 1e4));
      });

  it('leaves a reach that has become infinite in force', async () => {
    const emitter = { ...ONE, offset: [50, 0], attractor: { speed: 10, radius: '1 / $x' } };
    assert.equal(Math.round((await playSpec(emitter, { properties: { x: 0 } })).run(1)[0][0]), 40);
  });
});

describe('a stretched particle', () => {
  for (const keys of [
    { vortex: { speed: 60 } },
    { attractor: { speed: 80 } },
    { turbulence: { strength: 60 } },
    { sway: { distance: 40 } },
    { speed: 50, direction: 0, weave: '$travel' },
  ])
    it(`lies along the way that it takes with ${JSON.stringify(keys)}`, async () => {
      const emitter = { ...ONE, offset: [200, 0], ...keys };
      const [plain, stretched] = await Promise.all(
        [emitter, { ...emitter, stretch: 0.25 }].map((one) => playSpec(one)),
      );
      const [before, after] = [plain.run(0.5)[0], plain.run(1 / 60)[0]];
      stretched.run(31 / 60);
      const [{ up, height }] = looks(stretched);
      const tail = [0, 1].map((axis) => (up[axis] * (height - 10)) / height);
      assert.ok(height > 11 && tail.every((part, axis) => Math.abs(part - 15 * (after[axis] - before[axis])) < 0.05));
    });
});

describe('an effect that is far too large', () => {
  const curve = (length, seed = 0) => times(length, (i) => seed + (i % 5));
  for (const [what, spec, message] of [
    ['a curve', () => specOf({ overLife: { size: curve(1e6) } }), /100,000 values/],
    ['a shorter curve', () => specOf({ overLife: { size: curve(90_000) } }), /40,000 operations/],
    ['a choice', () => specOf({ size: { choice: curve(90_000) } }), /40,000 operations/],
    ['attractors', () => specOf({ attractor: times(20_000, (speed) => ({ speed })) }), /40,000 operations/],
    ['a formula', () => specOf({ size: `1${'+$width'.repeat(1e6)}` }), /characters in a formula/],
    ['formulas', () => specOf(times(99, () => ({ size: `1${'+log($width)'.repeat(2000)}` }))), /operations/],
    [
      'properties',
      () => specOf({}, { properties: Object.fromEntries(times(5000, (i) => [`p${i}`, i])) }),
      /1,000 prop/,
    ],
  ])
    it(`is refused for ${what}`, async () => {
      const error = await refusalOf(spec());
      assert.equal(error.code, 'limit');
      assert.match(error.message, message);
    });

  it('is not one with a curve of thousands of values', async () =>
    void (await compileEffect(specOf({ life: [1, 2], overLife: { size: curve(4000) } }))));
});

describe('a colour of the page, where there is no page', () => {
  for (const [color, properties, expected] of [
    ['var(--a, red)', {}, [255, 0, 0, 255]],
    ['var(--a, var(--b, #00f8))', {}, [0, 0, 255, 136]],
    ['light-dark(rgb(0, 255, 0), black)', {}, [0, 255, 0, 255]],
    ['darker(var(--a, red), 1)', { pageColor1: 'blue' }, [204, 0, 0, 255]],
    ['$tint', { tint: 'darker(var(--a, red), 1)' }, [204, 0, 0, 255]],
    ['$all[1]', { all: ['currentColor', 'var(--a, lime)'] }, [0, 255, 0, 255]],
  ])
    it(`is its fallback in ${color}`, async () => {
      const fx = await playSpec({ ...ONE, color }, { properties });
      fx.run(0.1);
      assert.deepEqual(looks(fx)[0].colour, expected);
    });
});
