import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { compileEffect } from '../../../../dist/core.js';
import { assertClose, centres, ENGINES, seeded } from '../../../support/play.js';
import { extent, looks, playSpec, specOf } from '../../../support/spec.js';

const STAGE = [0, 0, 400, 300];
const CARD = { x: 100, y: 200, width: 200, height: 60, radius: 20 };
const BALL = { burst: 1, life: 99, size: 10, direction: 180, speed: 120 };

async function among(obstacles, emitter, engine, position = [200, 100, 0]) {
  const fx = await playSpec(emitter, { engine, instance: { stage: STAGE, position, paused: true } });
  fx.setObstacles(obstacles);
  fx.paused = false;
  return fx;
}

/** How far outside a rounded rectangle a point lies. */
function distanceTo({ x, y, width, height, radius = 0 }, point) {
  const round = Math.min(radius, width / 2, height / 2);
  const [dx, dy] = [
    Math.abs(point[0] - x - width / 2) - width / 2,
    Math.abs(point[1] - y - height / 2) - height / 2,
  ].map((part) => part + round);
  return Math.hypot(Math.max(dx, 0), Math.max(dy, 0)) + Math.min(Math.max(dx, dy), 0) - round;
}

for (const engine of ENGINES) {
  describe(`obstacles, on the ${engine} engine`, () => {
    it('send a particle back with the share of its speed that bounce gives', async () => {
      const fx = await among([CARD], { ...BALL, obstacles: { bounce: 0.5 } }, engine);
      const [[, first]] = fx.run(1);
      assertClose(first - fx.run(1)[0][1], 60, 0.01);
    });

    it('let an emitter without the key through', async () => {
      assertClose((await among([CARD], BALL, engine)).run(2), [[200, 340, 0]], 0.01);
    });

    it('give a perfect bounce no energy', async () => {
      const fx = await among([CARD], { ...BALL, speed: 0, gravity: 900, obstacles: { bounce: 1 } }, engine);
      fx.run(20);
      const [highest, lowest] = extent(Array.from({ length: 120 }, () => fx.run(1 / 60)[0][1]));
      assertClose([highest, lowest], [100, 195], 0.02);
    });

    it('take speed along their surface by friction', async () => {
      const sliding = (friction) => ({
        ...BALL,
        direction: 90,
        speed: 40,
        gravity: 900,
        obstacles: { bounce: 0, friction },
      });
      const [smooth, rough] = await Promise.all(
        [0, 0.5].map((each) => among([CARD], sliding(each), engine, [150, 195, 0])),
      );
      assertClose(
        [smooth.run(2)[0], rough.run(2)[0]],
        [
          [230, 195, 0],
          [151, 195, 0],
        ],
        0.01,
      );
    });

    it('have each corner its own radius', async () => {
      const lopsided = { ...CARD, radius: [0, 30, 0, 0] };
      const falling = { ...BALL, speed: 0, gravity: 500, obstacles: true };
      const [left, right] = await Promise.all([104, 296].map((x) => among([lopsided], falling, engine, [x, 100, 0])));
      assertClose(left.run(4), [[104, 195, 0]], 0.01);
      assert.ok(right.run(4)[0][0] > 310);
    });

    it('stop the fastest particle at the thinnest line, where its onDeath plays', async () => {
      const drop = { ...BALL, speed: 3000, obstacles: { kills: true }, onDeath: { burst: 1, life: 9 } };
      assertClose((await among([[0, 222, 400, 1]], drop, engine)).run(1), [[200, 221.5, 0]], 0.001);
    });

    it('let a particle that starts inside out, and then hold it', async () => {
      const fx = await among(
        [CARD],
        { ...BALL, direction: 0, speed: 400, gravity: 500, obstacles: { bounce: 0 } },
        engine,
        [200, 230, 0],
      );
      assert.ok(fx.run(0.5)[0][1] < 150);
      assertClose(fx.run(3), [[200, 195, 0]], 0.001);
    });

    it('keep what sticks for its time, without ageing, and take it along even between steps', async () => {
      const fx = await among([CARD], { ...BALL, life: 1.5, spin: 90, obstacles: { stick: 3 } }, engine);
      const [place] = fx.run(1);
      const [{ angle }] = looks(fx);
      assertClose(place, [200, 198, 0], 0.002);
      assertClose([fx.run(2)[0], looks(fx)[0].angle], [place, angle], 0.002);
      fx.setObstacles([{ ...CARD, x: 130, y: -700 }]);
      assertClose(centres(fx), [[230, -702, 0]], 0.002);
      fx.run(1.05);
      assert.ok(looks(fx)[0].colour[3] < 200);
      assert.deepEqual(fx.run(0.4), []);
    });

    it('drop what lies on them when they go, and keep what lies on the others', async () => {
      const shelves = [
        [50, 200, 100, 9],
        [250, 200, 100, 9],
      ];
      const balls = [-100, 100].map((x) => ({ ...BALL, offset: [x, 0], obstacles: { stick: 99 } }));
      const fx = await among(shelves, balls, engine);
      fx.run(1);
      fx.setObstacles([null, shelves[1]]);
      assertClose(
        fx.run(1),
        [
          [100, 316, 0],
          [300, 198, 0],
        ],
        0.01,
      );
    });

    it('grow a heap that tapers to their ends, and lose it again', async () => {
      const line = { type: 'line', from: [-150, 0], to: [150, 0] };
      const fx = await among(
        [CARD],
        { rate: 400, duration: 8, life: 3, size: 6, shape: line, direction: 180, speed: 120, obstacles: { stick: 12 } },
        engine,
      );
      const heightIn = (points, from, to) =>
        200 - Math.min(...points.filter(([x]) => x > from && x < to).map(([, y]) => y));
      const heap = fx.run(11.1);
      assert.ok(heightIn(heap, 150, 250) > 15 && heightIn(heap, 150, 250) < 42, String(heightIn(heap, 150, 250)));
      assert.ok(heightIn(heap, 100, 108) < 6);
      assert.ok(heightIn(fx.run(8.9), 150, 250) < 10);
      assert.deepEqual(fx.run(3), []);
    });

    it('never have weather inside them', async () => {
      const model = await compileEffect(
        specOf({
          rate: 600,
          life: 2,
          size: 4,
          shape: { type: 'stage' },
          direction: 'any',
          speed: [20, 500],
          obstacles: true,
        }),
        { engine },
      );
      const box = fc.record({
        width: fc.integer({ min: 2, max: 90 }),
        height: fc.integer({ min: 2, max: 90 }),
        radius: fc.nat(50),
      });
      fc.assert(
        fc.property(fc.array(box, { minLength: 1, maxLength: 6 }), fc.nat(), (boxes, seed) => {
          const placed = boxes.map((each, i) => ({ ...each, x: 10 + 130 * (i % 3), y: 20 + 140 * Math.floor(i / 3) }));
          const fx = model.createInstance({ stage: STAGE, seed });
          fx.setObstacles(placed);
          fx.update(1);
          fx.generatorsPaused = true;
          fx.update(0.1);
          assert.ok(fx.particleCount > 300);
          for (const point of centres(fx))
            for (const each of placed) assert.ok(distanceTo(each, point) > 1.5, `${point}`);
          fx.dispose();
        }),
        seeded(25),
      );
    });
  });
}

describe('obstacles', () => {
  it('give the same particles on both engines', async () => {
    const flakes = {
      rate: 200,
      life: 3,
      shape: { type: 'disc', radius: 120 },
      gravity: 200,
      obstacles: { stick: [1, 2], bounce: 0.3 },
    };
    const [simd, portable] = await Promise.all(
      ENGINES.map((engine) => among([CARD, [20, 260, 60, 60, 30]], flakes, engine)),
    );
    assert.deepEqual(simd.run(4), portable.run(4));
  });

  it('are each instance’s own', async () => {
    const low = await among([CARD], { ...BALL, obstacles: { stick: 9 } });
    const high = low.model.createInstance({ stage: STAGE, position: [200, 100, 0] });
    high.setObstacles({ ...CARD, y: 150 });
    for (let step = 0; step < 90; step++) for (const fx of [low, high]) fx.update(1 / 60);
    assertClose(
      [low, high].map((fx) => centres(fx)[0][1]),
      [198, 148],
      0.002,
    );
  });

  it('refuse what is no rectangle, and a target', async () => {
    const fx = await among([], { obstacles: true });
    for (const wrong of [
      '.card',
      [{ x: 1, y: 2 }],
      [[1, 2, NaN, 4]],
      [{ ...CARD, radius: -1 }],
      new Array(512).fill(CARD),
    ])
      assert.throws(() => fx.setObstacles(wrong), { code: 'bad-argument', message: /rectangles/ });
    await assert.rejects(playSpec({ obstacles: true, target: true }), /obstacles.*target/);
  });
});
