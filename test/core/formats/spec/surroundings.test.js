import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { assertClose, centres, ENGINES, refusalOf, seeded, VIEW } from '../../../support/play.js';
import { extent, looks, mean, playSpec, specOf } from '../../../support/spec.js';

const ON_STAGE = { stage: [0, 0, 400, 300], position: [200, 150, 0] };
const DOTS = { life: 'forever', shape: { type: 'stage' } };
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const onStage = (emitters, engine) => playSpec(emitters, { engine, instance: ON_STAGE });

/** Each line's two ends, as x, y, half the width and alpha. */
function linesOf(fx) {
  return fx.batches(VIEW).flatMap(({ look, count, data, offset }) =>
    Array.from({ length: look.segments ? count : 0 }, (_, line) =>
      [0, look.recordSize / 2].map((end) => {
        const [x, y, , right, up, , alpha] = data.subarray(offset + line * look.recordSize + end);
        return [x, y, Math.hypot(right, up), alpha];
      }),
    ),
  );
}

function dotsOf(fx) {
  const lines = linesOf(fx).length;
  return centres(fx).slice(lines);
}

for (const engine of ENGINES) {
  describe(`particles that see their surroundings on ${engine}`, () => {
    it('keep their count as they die, and their density and places as the stage grows', async () => {
      const mortal = await onStage({ count: 50, life: [0.1, 0.3] }, engine);
      for (let i = 0; i < 40; i++) assert.equal(mortal.run(1 / 60).length, 50);

      const fx = await onStage({ ...DOTS, count: '$width * $height / 200' }, engine);
      const before = fx.run(0.1);
      fx.setStage([0, 0, 800, 300]);
      const after = fx.run(0.1);
      assert.deepEqual([before.length, after.length], [600, 1200]);
      assert.deepEqual(
        after.filter(([x]) => x < 400),
        before,
      );
      fx.setStage([0, 0, 200, 300]);
      assert.equal(fx.run(0.1).filter(([x]) => x < 200).length, 300);
      assert.equal(fx.particleCount, 300);
    });

    it('wrap, bounce or go at the edges', async () => {
      const flown = async (edges) =>
        (await onStage({ burst: 1, life: 'forever', size: 20, direction: 90, speed: 100, edges }, engine)).run(3);
      assertClose((await flown('wrap'))[0][0], 80, 0.03);
      assertClose((await flown('bounce'))[0][0], 280, 0.01);
      assert.deepEqual(await flown('remove'), []);
    });

    it('flee the pointer, spring home when it leaves, and then rest', async () => {
      const attractor = { position: 'pointer', strength: -9000, radius: 80 };
      const fx = await onStage({ ...DOTS, count: 400, home: true, attractor }, engine);
      const homes = fx.run(0.5);
      const near = (places) => places.filter((place) => distance(place, [200, 150]) < 40).length;
      assert.ok(near(homes) > 5 && fx.isAtRest);
      fx.setPointer([200, 150]);
      assert.equal(near(fx.run(1)), 0);
      fx.setPointer(null);
      assert.ok(fx.run(4).every((place, i) => distance(place, homes[i]) < 0.1));
      assert.ok(fx.isAtRest);
    });

    it('take their size from the distance to the pointer', async () => {
      const fx = await onStage({ burst: 1, life: 'forever', size: 'min(50, $pointerDistance + $pointerDown)' }, engine);
      fx.run(0.1);
      assertClose(looks(fx)[0].height, 50);
      fx.setPointer([203, 154], true);
      fx.run(0.1);
      assertClose(looks(fx)[0].height, 6);
    });

    it('are linked as a plain search of all pairs links them', async () => {
      const cases = fc.record({
        count: fc.integer({ min: 0, max: 150 }),
        reach: fc.integer({ min: 1, max: 500 }),
        side: fc.constantFrom(10, 400, 100_000),
        seed: fc.nat(),
      });
      await fc.assert(
        fc.asyncProperty(cases, async ({ count, reach, side, seed }) => {
          const emitter = { ...DOTS, count, speed: 30, direction: 'any', links: { distance: reach, max: 1024 } };
          const fx = await playSpec(emitter, { engine, instance: { seed, stage: [-50, 0, side, 300] } });
          fx.run(0.1);
          const dots = dotsOf(fx);
          const gaps = dots.flatMap((dot, i) => dots.slice(0, i).map((other) => distance(dot, other)));
          const lengths = linesOf(fx).map(([from, to]) => distance(from, to));
          // A line that is too faint to see may be left out.
          const [expected, found] = [gaps, lengths].map((all) => all.sort((a, b) => a - b));
          assert.ok(found.length >= gaps.filter((gap) => gap < 0.995 * reach - 0.02).length);
          assert.ok(found.every((length, i) => length < reach + 0.02 && Math.abs(length - expected[i]) < 0.03));
          for (const [from, to] of linesOf(fx)) assertClose(from[3], 1 - distance(from, to) / reach, 0.02);
        }),
        seeded(25),
      );
    });

    it('make a bounded number of links when they all lie on one spot', async () => {
      const fx = await onStage({ count: 3000, life: 'forever', speed: 1, links: { max: 5 } }, engine);
      fx.run(0.1);
      const { length } = linesOf(fx);
      assert.ok(length > 3000 && length <= 5 * 3000, `${length} links`);
    });

    it('bounce off each other, and trade their speeds', async () => {
      const ring = { shape: { type: 'ring', radius: 60 }, direction: 'inward', speed: 60 };
      const closest = async (collide) => {
        const fx = await onStage({ burst: 2, life: 9, size: 20, ...ring, collide }, engine);
        return Math.min(...Array.from({ length: 120 }, () => distance(...fx.run(1 / 60))));
      };
      assert.ok((await closest(false)) < 3);
      assert.ok((await closest(true)) > 17);
    });

    it('land on a moving target, and are counted', async () => {
      const fx = await onStage(
        { burst: 20, life: [0.5, 1], speed: 200, target: { after: 0.2 }, onDeath: { burst: 1, life: 9 } },
        engine,
      );
      let arrivals = 0;
      for (let step = 0; step < 70; step++) {
        fx.setTarget([20 + step, 30]);
        fx.run(1 / 60);
        arrivals += fx.takeArrivals();
      }
      assert.equal(arrivals, 20);
      assertClose(extent(centres(fx).map(([, y]) => y)), [30, 30]);
      assert.ok(centres(fx).every(([x]) => x >= 48 && x <= 82));
    });

    it('leave a ribbon that is one strip along their way, and tapers', async () => {
      const emitter = {
        burst: 1,
        life: 9,
        size: 0,
        offset: [80, 0],
        vortex: { speed: 900 },
        ribbon: { seconds: 0.3, width: [10, 0] },
      };
      const fx = await onStage(emitter, engine);
      fx.run(1);
      const lines = linesOf(fx);
      lines.slice(1).forEach(([from], i) => assert.deepEqual(from, lines[i][1]));
      // A step turns by 15 degrees, whose chord would sag by 0.7 pixels.
      for (const [from, to] of lines.slice(4, -4))
        assert.ok(Math.abs(distance([mean([from[0], to[0]]), mean([from[1], to[1]])], [200, 150]) - 80) < 0.3);
      assertClose(extent(lines.flat().map(([, , half]) => half)), [0, 5], 0.1);
    });

    it('lie on the pixels of a source, in their colours', async () => {
      const emitter = { burst: 99, shape: { type: 'source', cell: 1 }, color: 'source' };
      const fx = await playSpec(emitter, { engine, instance: { ...ON_STAGE, paused: true } });
      fx.setSource({ width: 3, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255, 9, 9, 9, 0, 0, 0, 255, 51) });
      fx.paused = false;
      const found = fx.run(0.1).map(([x, y], i) => [x, y, ...looks(fx)[i].colour]);
      assert.deepEqual(found.sort(), [
        [199, 150, 255, 0, 0, 255],
        [201, 150, 0, 0, 255, 51],
      ]);
    });
  });
}

describe('the two engines', () => {
  it('agree on any mix of the keys', async () => {
    const keys = {
      count: fc.integer({ min: 1, max: 40 }),
      rate: fc.integer({ min: 1, max: 40 }),
      life: fc.constantFrom(0.3, [0.2, 2]),
      wait: fc.constant([0, 0.2]),
      shape: fc.constantFrom({ type: 'stage' }, { type: 'disc', radius: 60 }, { type: 'source' }),
      edges: fc.constantFrom('wrap', 'bounce', 'remove', { type: 'wrap', scatter: true }),
      attractor: fc.constantFrom({ position: 'pointer', strength: -900, radius: 90 }, [{ speed: 40 }, { strength: 9 }]),
      vortex: fc.constant({ position: 'pointer', speed: 200 }),
      home: fc.boolean(),
      target: fc.boolean(),
      collide: fc.boolean(),
      links: fc.constantFrom(true, { pointer: true, max: 2 }),
      ribbon: fc.constantFrom(true, { behind: 'effect' }),
      texture: fc.constant({ choice: ['star', 'dot'] }),
      gravity: fc.constant(300),
      floor: fc.constant({ margin: [-90, 0] }),
      trail: fc.constant({ rate: 5, links: true }),
      overLife: fc.constant({ size: [1, 2, 1], period: [0.1, 0.4], phase: [0, 1] }),
    };
    await fc.assert(
      fc.asyncProperty(fc.record(keys, { requiredKeys: [] }), async (emitter) => {
        const [simd, portable] = await Promise.all(
          ENGINES.map(async (engine) => {
            const fx = await onStage({ burst: 3, speed: [20, 400], direction: 'any', ...emitter }, engine);
            fx.setTarget([30, 40]);
            for (let step = 0; step < 30; step++) {
              fx.setPointer(step % 10 ? [150 + 4 * step, 140] : null);
              fx.run(1 / 60, [200 + 3 * step, 150, 0]);
            }
            const { count, positions, colors } = fx.quads(VIEW);
            return [...positions.subarray(0, 12 * count), ...colors.subarray(0, 16 * count)];
          }),
        );
        assert.ok(simd.every(Number.isFinite));
        assert.deepEqual(portable, simd);
      }),
      seeded(40),
    );
  });
});

describe('keys that cannot work together', () => {
  for (const [emitter, message] of [
    [{ life: 'forever', target: true }, /life: must be a time/],
    [{ color: 'source' }, /needs a "shape" with pixels/],
    [{ trail: { ribbon: { behind: 'effect' } } }, /only in a top-level emitter/],
    [{ rate: '$pointerDistance' }, /rate.*pointerDistance/],
  ]) {
    it(`are refused in ${JSON.stringify(emitter)}`, async () =>
      assert.match((await refusalOf(specOf(emitter))).message, message));
  }
});
