import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { assertClose, centres, ENGINES, seeded } from '../../../support/play.js';
import { looks, mean, playSpec } from '../../../support/spec.js';

const SIDE = 64;
const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];
const LOGO = {
  count: 5000,
  life: 'forever',
  shape: { type: 'source', cell: 1, morph: 1 },
  color: 'source',
  home: true,
};

/** Rectangles of one colour, each [left, top, width, height]. */
function pictureOf(colour, ...boxes) {
  const data = new Uint8ClampedArray(4 * SIDE * SIDE);
  for (const [left, top, width, height] of boxes)
    for (let y = top; y < top + height; y++)
      for (let x = left; x < left + width; x++) data.set(colour, 4 * (y * SIDE + x));
  return { width: SIDE, height: SIDE, data };
}

async function logoOn(picture, engine, emitter = LOGO) {
  const fx = await playSpec(emitter, { engine, instance: { paused: true } });
  fx.setSource(picture);
  fx.paused = false;
  fx.run(0.5);
  return fx;
}

const inkOf = (fx) => looks(fx).reduce((sum, { colour }) => sum + colour[3] / 255, 0);
const placesOf = (points) => [...new Set(points.map(([x, y]) => `${Math.round(10 * x)} ${Math.round(10 * y)}`))].sort();
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

for (const engine of ENGINES) {
  describe(`morph, on the ${engine} engine`, () => {
    it('starts from any picture as it was, ends on any other as it is, and never pops', async () => {
      const box = fc.tuple(fc.nat(40), fc.nat(40), fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 24 }));
      const boxes = fc.array(box, { minLength: 1, maxLength: 3 });
      await fc.assert(
        fc.asyncProperty(boxes, boxes, async (from, to) => {
          const [fx, goal] = await Promise.all([
            logoOn(pictureOf(RED, ...from), engine),
            logoOn(pictureOf(BLUE, ...to), engine),
          ]);
          const [places, inks] = [placesOf(centres(fx)), [inkOf(fx)]];
          fx.setSource(pictureOf(BLUE, ...to));
          assert.deepEqual([placesOf(centres(fx)), inkOf(fx)], [places, inks[0]]);
          for (let step = 0; step < 72; step++) inks.push((fx.run(1 / 60), inkOf(fx)));
          const change = Math.abs(inks.at(-1) - inks[0]);
          assert.ok(inks.slice(1).every((ink, i) => Math.abs(ink - inks[i]) <= change / 20 + 0.1));
          assert.deepEqual([placesOf(centres(fx)), fx.particleCount], [placesOf(centres(goal)), goal.particleCount]);
          assert.ok(looks(fx).every(({ colour }) => `${colour}` === `${BLUE}`));
        }),
        seeded(8),
      );
    });

    it('takes the shortest ways, side by side', async () => {
      const fx = await logoOn(pictureOf(RED, [0, 0, 20, 10], [0, 40, 20, 10]), engine);
      fx.setSource(pictureOf(RED, [30, 0, 20, 10], [30, 40, 20, 10]));
      const before = centres(fx);
      for (const [i, after] of fx.run(1.2).entries())
        assertClose([after[0] - before[i][0], after[1] - before[i][1]], [30, 0], 0.01);
    });
  });
}

describe('morph', () => {
  const square = (colour, left = 0) => pictureOf(colour, [left, 0, 20, 20]);

  it('changes colours in place, and rests only when it has', async () => {
    const fx = await logoOn(square(RED));
    assert.equal(fx.isAtRest, true);
    fx.setSource(square(BLUE));
    const before = centres(fx);
    assert.ok(fx.run(0.5).every((point, i) => distance(point, before[i]) < 0.01));
    assertClose(mean(looks(fx).map(({ colour }) => colour[2])), 128, 0.1);
    assert.equal(fx.isAtRest, false);
    fx.run(1);
    assert.equal(fx.isAtRest, true);
  });

  it('goes on from where it is when the source changes again', async () => {
    const fx = await logoOn(square(RED));
    fx.setSource(square(RED, 40));
    const midway = placesOf(fx.run(0.5));
    fx.setSource(square(RED));
    assert.deepEqual(placesOf(centres(fx)), midway);
  });

  it('fades out for an empty picture', async () => {
    const fx = await logoOn(square(RED));
    fx.setSource(pictureOf(RED));
    fx.run(0.5);
    assertClose(inkOf(fx), 200, 0.1);
    assert.deepEqual(fx.run(1), []);
  });

  for (const layout of ['grid', 'random'])
    it(`keeps a ${layout} count without cells, and needs no home`, async () => {
      const fx = await logoOn(square(RED), undefined, {
        count: 99,
        life: 'forever',
        shape: { type: 'source', layout, morph: 1 },
      });
      fx.setSource(square(RED, 40));
      assertClose(
        [fx.run(0.5), fx.run(1)].map((points) => [points.length, 50 + mean(points.map(([x]) => x))]),
        [
          [99, 48],
          [99, 68],
        ],
        0.06,
      );
    });

  it('cuts with 0 seconds', async () => {
    const fx = await logoOn(square(RED), undefined, { ...LOGO, shape: { ...LOGO.shape, morph: 0 } });
    fx.setSource(square(BLUE, 40));
    assertClose([mean(centres(fx).map(([x]) => x)), looks(fx)[0].colour], [18, BLUE]);
  });

  it('moves a burst that lives for ever, and lets its spare particles go', async () => {
    const fx = await logoOn(square(RED), undefined, { ...LOGO, count: undefined, burst: 5000 });
    fx.setSource(pictureOf(RED, [40, 0, 10, 20]));
    const figures = [fx.run(0.5), fx.run(1)].map((points) => [points.length, 50 + mean(points.map(([x]) => x))]);
    assertClose(
      figures,
      [
        [400, 45.5],
        [200, 63],
      ],
      0.03,
    );
  });
});
