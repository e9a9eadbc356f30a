import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { assertClose, centres, ENGINES, seeded, VIEW } from '../../../support/play.js';
import { extent, looks, mean, playSpec } from '../../../support/spec.js';

for (const engine of ENGINES) {
  const one = (emitter, options) => playSpec({ burst: 1, life: 100, ...emitter }, { engine, ...options });
  const path = (fx, seconds) => Array.from({ length: 60 * seconds }, () => fx.run(1 / 60)[0]);

  describe(`a JSON effect's forces on ${engine}`, () => {
    it('give the closed form of a throw under any gravity, drag and wind', async () => {
      const within = (min, max) => fc.integer({ min, max });
      const throws = fc.record({
        speed: within(0, 500),
        direction: within(0, 359),
        gravity: fc.tuple(within(-300, 300), within(-900, 900)),
        wind: within(-90, 90),
        drag: fc.constantFrom(0, 0.5, 3, -0.8),
      });
      const holds = async (emitter) => {
        const { speed, direction, gravity, wind, drag } = emitter;
        const velocity = [Math.sin, (angle) => -Math.cos(angle)].map(
          (part) => speed * part((direction * Math.PI) / 180),
        );
        const lasting = drag ? (1 - Math.exp(-2 * drag)) / drag : 2;
        const expected = velocity.map(
          (part, i) => part * lasting + gravity[i] * (drag ? (2 - lasting) / drag : 2) + (i ? 0 : 2 * wind),
        );
        const [[x, y]] = (await one(emitter)).run(2);
        assert.ok(Math.hypot(x - expected[0], y - expected[1]) < 0.3, `${[x, y]} should be ${expected}`);
      };
      await fc.assert(fc.asyncProperty(throws, holds), seeded(40));
    });

    it('never overshoot, however strong the drag', async () => {
      const xs = path(await one({ speed: 600, direction: 90, drag: 1e5 }), 1).map(([x]) => x);
      assert.ok(xs.every((x) => x > 0 && x <= 5.01));
    });

    it('pull towards an attractor that moves with the effect, push from one below 0, and fade with its radius', async () => {
      assertClose((await one({ attractor: { position: [300, 400], strength: 100 } })).run(1), [30, 40, 0]);
      assertClose((await one({ attractor: { position: [300, 400], strength: -100 } })).run(1), [-30, -40, 0]);
      assertClose((await one({ attractor: { position: [300, 400], strength: 100, radius: 499 } })).run(1), [0, 0, 0]);
      assertClose(
        (await one({ attractor: { position: [5000, 0], strength: 20, radius: 10_000 } })).run(1),
        [5, 0, 0],
        0.001,
      );
      const fx = await one({ attractor: { strength: 100 } });
      fx.resetPosition([0, -900, 0]);
      assertClose(fx.run(1), [0, -50, 0]);
    });

    it('carry particles around a vortex, clockwise, at one distance', async () => {
      assertClose((await one({ offset: [100, 0], vortex: { speed: 90 } })).run(9), [0, 100, 0], 0.01);
      assertClose((await one({ vortex: { position: [0, 50], speed: 180, radius: 100 } })).run(1), [50, 50, 0], 0.001);
    });

    it('sway by a distance, with a period', async () => {
      const xs = path(await one({ sway: { distance: 20, period: 0.5 } }), 1).map(([x]) => x);
      assertClose([extent(xs)[1] - extent(xs)[0], xs[59]], [40, 0], 0.01);
    });

    it('stir at the strength of the turbulence, moving neighbours alike and bunching none', async () => {
      const fx = await one({
        burst: 4000,
        shape: { type: 'rectangle', width: 2000, height: 2000 },
        turbulence: { strength: 60, size: 100 },
      });
      const [before, after] = [centres(fx), fx.run(1 / 60)];
      assertClose(
        Math.sqrt(mean(after.map(([x, y], i) => (x - before[i][0]) ** 2 + (y - before[i][1]) ** 2))),
        1,
        0.05,
      );
      const corners = [
        [0, 0],
        [1, 0],
        [0, 1],
      ].map((offset) => ({ burst: 1, life: 9, offset, turbulence: { strength: 60, size: 400 } }));
      const [a, b, c] = (await playSpec(corners, { engine })).run(1);
      assertClose((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]), 1, 0.05);
      assert.ok(Math.hypot(...a) > 5);
    });

    it('bounce to the square of the share, never below the floor, and come to rest', async () => {
      const ys = path(await one({ gravity: 800, floor: { y: 100, bounce: 0.6 } }), 4).map(([, y]) => y);
      assertClose([extent(ys)[1], extent(ys.slice(35))[0], ys.at(-1)], [100, 64, 100], 0.002);
      const forEver = path(await one({ gravity: 800, floor: { y: 100, bounce: 1 } }), 20).map(([, y]) => y);
      assertClose(extent(forEver.slice(-120))[0], 0, 0.1);
    });

    it("take friction at each touch, and kill on the stage's bottom, also in the step of birth", async () => {
      const sliding = await one({
        direction: 135,
        speed: 100 * Math.SQRT2,
        floor: { y: 49, bounce: 1, friction: 0.75 },
      });
      assertClose(sliding.run(1.5), [75, -51, 0]);
      const options = { instance: { stage: [0, 0, 100, 80], position: [0, 30, 0] } };
      const dying = await one(
        { direction: 180, speed: 100, floor: { kills: true }, onDeath: { burst: 2, life: 9 } },
        options,
      );
      assertClose(dying.run(1), [0, 80, 0, 0, 80, 0]);
      const early = await one({ delay: 0.001, direction: 180, speed: 9000, floor: { kills: true } }, options);
      assert.equal(early.run(0.1).length, 0);
    });

    it('spare what starts upward from a killing floor, until it comes down', async () => {
      const fx = await playSpec(
        { rate: 10, duration: 0.5, life: 9, direction: 0, speed: 300, gravity: 300, floor: { y: 0, kills: true } },
        { engine },
      );
      assert.deepEqual([fx.run(1.9).length, fx.run(0.6).length], [5, 0]);
    });

    it("keep a sub-emitter's floor and attractor where the effect is", async () => {
      const onDeath = {
        burst: 1,
        life: 9,
        attractor: { position: [70, 900], strength: 500 },
        floor: { y: 10, bounce: 0 },
      };
      const fx = await one({ life: 0.1, size: 0, offset: [70, -50], onDeath }, { instance: { position: [5, 200, 0] } });
      assertClose(fx.run(2), [75, 210, 0]);
    });
  });

  describe(`a JSON effect's look on ${engine}`, () => {
    const after = async (seconds, emitter, options) => {
      const fx = await one(emitter, options);
      fx.run(seconds);
      return looks(fx)[0];
    };

    it('has a size, an aspect, an angle and a spin, clockwise', async () => {
      const { width, height, angle } = await after(0.5, { size: 20, aspect: 0.25, angle: 10, spin: 100 });
      assertClose([width, height, angle], [5, 20, 60]);
    });

    it('follows curves over its life, given evenly or by share', async () => {
      const overLife = {
        size: [1, 3, 0],
        alpha: { '100%': 0, '50%': 1 },
        color: { '0%': 'red', '50%': 'own', '100%': '$end' },
      };
      const emitter = { life: 2, size: 10, alpha: 0.8, color: 'lime', overLife };
      for (const [seconds, height, colour] of [
        [0, 10, [255, 0, 0, 204]],
        [0.4, 18, [153, 102, 0, 204]],
        [1.6, 12, [0, 102, 153, 82]],
      ]) {
        const look = await after(seconds, emitter, { properties: { end: 'blue' } });
        assertClose([look.height, look.colour], [height, colour]);
      }
    });

    it('fades to transparent without turning grey', async () => {
      assertClose(
        (await after(0.75, { life: 1, overLife: { color: ['orange', 'transparent'] } })).colour,
        [255, 165, 0, 64],
      );
    });

    it('plays a flipbook once over its life, or in a loop at a frame rate', async () => {
      const cellAt = async (seconds, flipbook) => {
        const { uv } = await after(seconds, {
          life: 1,
          texture: { url: 'sheet.png' },
          flipbook: { columns: 4, rows: 2, ...flipbook },
        });
        return 4 * uv[0] + 4 * (1 - 2 * uv[1]);
      };
      assert.deepEqual(
        await Promise.all([
          cellAt(0, {}),
          cellAt(0.55, {}),
          cellAt(0.95, { frames: 6 }),
          cellAt(0.55, { fps: 20, start: 2 }),
          cellAt(0.15, { fps: -10 }),
        ]),
        [0, 4, 5, 5, 6],
      );
    });

    it('stretches back along its velocity, wind included, but not behind its birthplace', async () => {
      const emitter = { size: 10, direction: 180, speed: 80, wind: 60, stretch: 0.5 };
      const fx = await one(emitter);
      assertClose(fx.run(1), [60 - 15, 80 - 20, 0]);
      assertClose([looks(fx)[0].width, looks(fx)[0].height, looks(fx)[0].angle], [10, 60, 143.13]);
      assertClose((await after(0.1, emitter)).height, 20);
    });

    it('tumbles as a rigid sheet, once over in its time, and is darkest edge on', async () => {
      const fx = await one({ size: 10, tumble: 360 });
      const turn = Array.from({ length: 61 }, () => (fx.run(1 / 60), looks(fx)[0]));
      const facing = turn.map(({ up, right }) => (up[0] * right[1] - up[1] * right[0]) / 100);
      assertClose(
        turn.map(({ width, height }) => [width, height]),
        new Array(122).fill(10),
      );
      assertClose([extent(facing), turn[60].up], [-1, 1, ...turn[0].up], 0.01);
      assertClose(
        turn.map(({ colour }) => colour[0]),
        facing.map((share) => 255 * (0.62 + 0.38 * Math.abs(share))),
        0.005,
      );
      assertClose(turn[facing.indexOf(extent(facing)[1])].angle, 0, 1);
    });

    it('is that of the very moment drawn, in which the unborn do not show', async () => {
      const fx = await playSpec({ rate: 600, life: 1, size: 60, overLife: { size: [0, 1] } }, { engine });
      fx.update(1.45 / 60);
      const shown = looks(fx, { ...VIEW, interpolate: true }).filter(({ colour }) => colour[3]);
      assertClose(
        shown.map(({ height }) => height),
        [0.45, 0.35, 0.25, 0.15, 0.05],
      );
    });

    it('shares styles among emitters, and names drawn textures', async () => {
      const { model } = await playSpec(
        [{ blend: 'additive' }, {}, { texture: { text: '🎉 &' }, blend: 'multiply' }, {}],
        { engine },
      );
      assert.deepEqual(model.textures, ['drawn:dot', 'drawn:text?text=%F0%9F%8E%89+%26']);
      assert.deepEqual(
        model.styles.map(({ texture, blend }) => `${texture} ${blend}`),
        ['0 additive', '0 normal', '1 multiply'],
      );
    });
  });
}
