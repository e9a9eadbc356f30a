import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { compileEffect, loadPreset } from '../../../../dist/core.js';
import { assertClose, centres, ENGINES, refusalOf, seeded, VIEW } from '../../../support/play.js';
import { extent, looks, mean, playSpec, specOf } from '../../../support/spec.js';

const FROM_THE_RIGHT = { right: [0, 0, 1], up: [0, -1, 0], dir: [-1, 0, 0] };
const FROM_BEHIND = { right: [-1, 0, 0], up: [0, -1, 0], dir: [0, 0, -1] };
const QUARTER_TURN_ABOUT_Y = [0, Math.SQRT1_2, 0, Math.SQRT1_2];
const STAYS = { burst: 1, life: 'forever' };

const along = (points, axis) => points.map((point) => point[axis]);
const sorted = (points) =>
  points.map((point) => point.map((part) => Math.round(part) + 0)).sort((a, b) => a[1] - b[1] || a[0] - b[0]);
const distance = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));
const spreadOf = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));

function pointAt(latitude, longitude, radius = 100) {
  const [north, east] = [latitude, longitude].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(north) * Math.sin(east), -Math.sin(north), -Math.cos(north) * Math.cos(east)].map(
    (part) => part * radius,
  );
}

for (const engine of ENGINES) {
  const play = (emitters, more) => playSpec(emitters, { engine, ...more });
  const play3d = (emitters, more) => play(emitters, { space: '3d', ...more });

  describe(`depth on ${engine}`, () => {
    it('takes a z wherever it takes x and y', async () => {
      const cases = [
        [{ offset: [1, 2, 3] }, [1, 2, 3]],
        [{ offset: '1 2 3' }, [1, 2, 3]],
        [{ velocity: { x: 0, y: 0, z: 30 } }, [0, 0, 30]],
        [{ gravity: [0, 0, 60] }, [0, 0, 30]],
        [{ wind: [0, 0, -5] }, [0, 0, -5]],
        [{ attractor: { position: [0, 0, 500], speed: 40 } }, [0, 0, 40]],
        [{ shape: { type: 'line', from: [0, 0, 7], to: [0, 0, 7] } }, [0, 0, 7]],
      ];
      for (const [keys, place] of cases) assertClose((await play({ ...STAYS, ...keys })).run(1), [place], 1e-3);
      const flight = await play({ burst: 1, life: 1, target: { position: [10, 20, 30] } });
      assertClose(flight.run(59 / 60), [[10, 20, 30]], 1e-2);
    });

    it("flies to a target at the effect's depth", async () => {
      const fx = await play3d(
        { burst: 1, life: 1, target: { position: [50, 50] } },
        { instance: { position: [0, 0, 300] } },
      );
      assertClose(fx.run(59 / 60), [[50, 50, 300]], 1e-2);
    });

    it('fills a cone evenly, about any direction', async () => {
      for (const [direction, axis] of [
        [0, [0, -1, 0]],
        [90, [1, 0, 0]],
      ]) {
        const points = (await play3d({ ...STAYS, burst: 3000, speed: 1, direction, spread: 120 })).run(1);
        const cosines = points.map((point) => point.reduce((sum, part, i) => sum + part * axis[i], 0));
        assertClose([extent(cosines), mean(cosines), extent(along(points, 2))], [0.5, 1, 0.75, -0.866, 0.866], 0.015);
      }
    });

    it('covers a sphere with any and outward, and stays flat without a space', async () => {
      for (const direction of ['any', 'outward']) {
        const emitter = { ...STAYS, burst: 4000, speed: 1, direction };
        const points = (await play3d(emitter)).run(1);
        assertClose(
          [0, 1, 2].map((axis) => spreadOf(along(points, axis))),
          [0.577, 0.577, 0.577],
          0.02,
        );
        assert.deepEqual(extent(along((await play(emitter)).run(1), 2)), [0, 0]);
      }
    });

    it('swirls in depth as much as across', async () => {
      const shape = { type: 'box', width: 3000, height: 3000, depth: 3000 };
      const fx = await play3d({ ...STAYS, burst: 3000, shape, turbulence: { strength: 60 } });
      const [before, after] = [fx.run(0.1), fx.run(0.1)];
      const [x, y, z] = [0, 1, 2].map((axis) => spreadOf(after.map((point, i) => point[axis] - before[i][axis])));
      assert.ok(x > 3 && Math.abs(z / x - 1) < 0.2 && Math.abs(y / x - 1) < 0.4, `${[x, y, z]}`);
    });

    it('fills a box, and lays flat shapes on the ground', async () => {
      const cases = [
        [{ type: 'box', width: 20, height: 40, depth: 60 }, [10, 20, 30]],
        [{ type: 'rectangle', width: 20, height: 40, plane: 'ground' }, [10, 0, 20]],
        [{ type: 'disc', radius: 30, plane: 'ground' }, [30, 0, 30]],
        [{ type: 'ring', radius: 30, plane: 'ground' }, [30, 0, 30]],
      ];
      for (const [shape, halves] of cases) {
        const points = (await play({ ...STAYS, burst: 3000, shape })).run(0.1);
        assertClose(
          [0, 1, 2].map((axis) => extent(along(points, axis))),
          halves.map((half) => [-half, half]),
          0.03,
        );
      }
    });

    it('points a streak the way that it flies, from every side', async () => {
      const fx = await play3d({ ...STAYS, velocity: [30, 0, 80], stretch: 0.5, size: 2 });
      fx.run(1);
      const reachOf = (view) => looks(fx, view)[0].up;
      assertClose(
        [VIEW, FROM_BEHIND, FROM_THE_RIGHT].map(reachOf),
        [
          [17, 0, 0],
          [17, 0, 0],
          [0, 0, 42],
        ],
        1e-2,
      );
    });

    it('stands sprites upright, or lays them on the ground', async () => {
      const fromAbove = { right: [0, 0, 1], up: [-0.6, -0.8, 0], dir: [-0.8, 0.6, 0] };
      const sidesOf = async (facing) => {
        const fx = await play({ ...STAYS, size: 10, facing });
        fx.run(0.1);
        const [{ right, up }] = looks(fx, fromAbove);
        return [right, up];
      };
      assertClose(
        await sidesOf('camera'),
        [
          [0, 0, 10],
          [-6, -8, 0],
        ],
        1e-3,
      );
      assertClose(
        await sidesOf('upright'),
        [
          [0, 0, 10],
          [0, -10, 0],
        ],
        1e-3,
      );
      assertClose(
        await sidesOf('ground'),
        [
          [10, 0, 0],
          [0, 0, 10],
        ],
        1e-3,
      );
    });

    it('gives $z from the effect, and $depth along the camera', async () => {
      const emitter = {
        ...STAYS,
        offset: [-20, 0, 30],
        shown: { size: '100 + $z', aspect: '(100 + $depth) / (100 + $z)' },
      };
      const fx = await play(emitter, { instance: { position: [5, 5, 500] } });
      fx.run(0.1);
      const sizeIn = (view) => looks(fx, view).map(({ height, width }) => [height, width]);
      assertClose(
        [VIEW, FROM_BEHIND, FROM_THE_RIGHT].map(sizeIn),
        [
          [130, 130],
          [130, 70],
          [130, 120],
        ],
        1e-3,
      );
    });
  });

  describe(`local particles on ${engine}`, () => {
    it('move and turn with the effect at once, with their trails', async () => {
      const fx = await play(
        { ...STAYS, local: true, offset: [40, 0], trail: { ...STAYS, offset: [0, 5] } },
        { instance: { position: [7, 7, 0] } },
      );
      assertClose(fx.run(0.1), [
        [47, 12, 0],
        [47, 7, 0],
      ]);
      fx.update(0, [100, 200, 0], QUARTER_TURN_ABOUT_Y);
      assertClose(
        centres(fx),
        [
          [100, 205, -40],
          [100, 200, -40],
        ],
        1e-3,
      );
      assertClose(
        fx.run(1),
        [
          [100, 205, -40],
          [100, 200, -40],
        ],
        1e-3,
      );
    });

    it('have the $z of where they are drawn', async () => {
      const fx = await play({ ...STAYS, local: true, offset: [40, 0], shown: { size: '100 + $z' } });
      fx.update(0.1, [0, 0, 9], QUARTER_TURN_ABOUT_Y);
      assertClose(looks(fx)[0].height, 60, 1e-3);
    });

    it('turn their sprites on a flat stage', async () => {
      const fx = await play({ ...STAYS, local: true, angle: 10 });
      fx.update(0.1, null, [0, 0, Math.sin(Math.PI / 12), Math.cos(Math.PI / 12)]);
      assertClose(looks(fx)[0].angle, 40, 1e-3);
    });

    it('find a click when they are turned in depth', async () => {
      const emitter = {
        ...STAYS,
        local: true,
        attractor: { position: 'click', speed: 100 },
        shown: { size: '$clickDistance' },
      };
      const fx = await play3d(emitter, { instance: { rotation: QUARTER_TURN_ABOUT_Y } });
      fx.click([80, 0]);
      assertClose([fx.run(0.5), looks(fx)[0].height], [[50, 0, 0], 30], 1e-2);
    });

    it('find the pointer where it is on the stage', async () => {
      const instance = { position: [100, 100, 0], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] };
      const fx = await play({ ...STAYS, local: true, attractor: { position: 'pointer', speed: 200 } }, { instance });
      fx.setPointer([160, 130]);
      assert.ok(distance(fx.run(1)[0], [160, 130, 0]) < 4);
    });
  });

  describe(`a grid on ${engine}`, () => {
    const pointsOf = (width, height, gap) => {
      const sideOf = (size) =>
        Array.from(
          { length: Math.ceil(size / gap) },
          (_, i, count = Math.ceil(size / gap)) => size / 2 + gap * (i - (count - 1) / 2),
        );
      return sideOf(height).flatMap((y) => sideOf(width).map((x) => [x, y, 0]));
    };

    it('has one particle on each point, through any changes of the stage and the gap', async () => {
      const sizes = fc.tuple(...[40, 40, 12].map((most) => fc.integer({ min: 2, max: most }).map((tens) => 10 * tens)));
      const model = await compileEffect(
        specOf({ shape: { type: 'grid', gap: '$gap' }, home: true }, { properties: { gap: 50 } }),
        { engine },
      );
      const holds = (changes) => {
        const fx = model.createInstance({ position: [33, 44, 0] });
        for (const [width, height, gap] of changes) {
          fx.setStage([0, 0, width, height]);
          fx.setProperty('gap', gap);
          fx.update(0.1);
          assert.deepEqual(sorted(centres(fx)), sorted(pointsOf(width, height, gap)));
        }
        fx.dispose();
      };
      fc.assert(fc.property(fc.array(sizes, { minLength: 1, maxLength: 4 }), holds), seeded(40));
    });

    it('stays whole when its particles do not live for ever', async () => {
      const fx = await play({ shape: { type: 'grid', gap: 50 }, life: 1 });
      for (const seconds of [0.5, 1, 1]) assert.deepEqual(sorted(fx.run(seconds)), sorted(pointsOf(300, 150, 50)));
    });
  });

  describe(`a globe on ${engine}`, () => {
    const sphere = { type: 'sphere', radius: 100 };
    const marked = (shape, more) =>
      play({ shape: { ...sphere, at: '$at', ...shape }, ...more }, { properties: { at: { places: '0 0' }, spin: 90 } });

    it('spaces its points evenly', async () => {
      const points = (await play({ count: 1500, shape: { ...sphere, layout: 'even' } })).run(0.1);
      const gaps = points.map((point) => Math.min(...points.map((other) => distance(point, other) || Infinity)));
      assert.equal(points.length, 1500);
      assert.ok(Math.min(...gaps) > 7.5 && Math.max(...gaps) < 9.5, `${extent(gaps)}`);
    });

    it('keeps the land of the Earth', async () => {
      const points = (await play({ count: 20_000, shape: { ...sphere, layout: 'even', map: 'earth' } })).run(0.1);
      const isLand = (place) => points.some((point) => distance(point, pointAt(...place)) < 2.5);
      const [sahara, brazil, siberia, australia, antarctica] = [
        [22, 10],
        [-10, -52],
        [62, 100],
        [-25, 135],
        [-85, 0],
      ];
      assert.ok([sahara, brazil, siberia, australia, antarctica].every(isLand));
      assert.ok(
        ![
          [0, -150],
          [25, -45],
          [-25, 80],
          [88, 0],
        ].some(isLand),
      );
      assertClose(points.length / 20_000, 0.29, 0.01);
    });

    it('puts a particle on each place, and follows the list', async () => {
      const fx = await marked();
      const places = fc.array(fc.tuple(fc.integer({ min: -90, max: 90 }), fc.integer({ min: -180, max: 180 })), {
        maxLength: 32,
      });
      const holds = (list) => {
        fx.setList('at', list);
        const points = fx.run(0.05);
        assert.equal(points.length, list.length);
        for (const place of list) assert.ok(points.some((point) => distance(point, pointAt(...place)) < 0.01));
      };
      fc.assert(fc.property(places, holds), seeded(40));
    });

    it('reads places as people write them', async () => {
      for (const places of ['-33.9 -70.7', '33.9°S, 70.7°W', '(−33.9, −70.7)', '33.9s 70.7w;']) {
        const fx = await play({ shape: { ...sphere, at: '$at' } }, { properties: { at: { places } } });
        assertClose(fx.run(0.1), [pointAt(-33.9, -70.7)], 1e-3);
      }
    });

    it('turns eastward, and goes on from where it is at a new speed, with a new marker too', async () => {
      const fx = await marked({ spin: '$spin' });
      assert.ok(distance(fx.run(1)[0], pointAt(0, 90)) < 4);
      fx.setProperty('spin', 0);
      const [stopped] = fx.run(1);
      assert.ok(distance(stopped, pointAt(0, 90)) < 4);
      fx.setList('at', [
        [0, 0],
        [0, 0],
      ]);
      assertClose(fx.run(0.1), [stopped, stopped], 1e-3);
    });

    it('follows its count on a map, where only the land links and emits', async () => {
      const shape = { ...sphere, layout: 'even', map: 'earth' };
      const countOf = async (more, seconds = 0.1) => (await play({ count: 300, shape, ...more })).run(seconds).length;
      const land = await countOf();
      assert.equal(await countOf({ onDeath: STAYS }), land);
      assert.equal(await countOf({ trail: STAYS }), 2 * land);
      const links = { distance: 30 };
      assert.equal((await countOf({ links }, 0)) - (await countOf({}, 0)), (await countOf({ links })) - land);

      const fx = await play({ count: '$count', shape }, { properties: { count: 5000 } });
      fx.run(1);
      fx.setProperty('count', 300);
      assert.deepEqual(sorted(fx.run(1)), sorted((await play({ count: 300, shape })).run(1)));
    });

    it('lets particles fly outward while it spins', async () => {
      for (const local of [true, false]) {
        const fx = await play({ burst: 6, speed: 50, local, shape: { ...sphere, layout: 'even', spin: 90, tilt: 20 } });
        assertClose(
          fx.run(2).map((point) => Math.hypot(...point)),
          new Array(6).fill(200),
          0.005,
        );
      }
    });

    it('emits nothing at an empty list of places', async () => {
      const fx = await play({ rate: 10, shape: { ...sphere, at: '$at' } }, { properties: { at: { places: '' } } });
      assert.deepEqual(fx.run(1), []);
    });

    it('leans its north pole to the viewer, local or not', async () => {
      for (const local of [true, false]) {
        const fx = await marked({ tilt: 30 }, { local });
        fx.setList('at', [[30, 0]]);
        assertClose(fx.run(0.1), [[0, 0, -100]], 1e-3);
      }
    });
  });

  describe(`glow on ${engine}`, () => {
    it('lies under each particle, that many pixels wider, in its colour and blend', async () => {
      const fx = await play({ ...STAYS, texture: 'rectangle', size: 20, aspect: 2, color: 'red', glow: 5 });
      fx.run(0.1);
      assert.deepEqual(
        looks(fx).map(({ width, height, colour }) => [width, height, colour]),
        [
          [50, 30, [255, 0, 0, 255]],
          [40, 20, [255, 0, 0, 255]],
        ],
      );
      assert.deepEqual([fx.particleCount, fx.model.emitters.length, fx.model.styles[1].blend], [1, 1, 'normal']);
    });

    it('goes together with an outline and links', async () => {
      const fx = await play({
        ...STAYS,
        burst: 2,
        fan: 180,
        ahead: 20,
        direction: 0,
        texture: 'circle',
        glow: 5,
        outline: { width: 2 },
        links: true,
      });
      fx.run(0.1);
      const drawn = fx
        .batches(VIEW)
        .map(({ look, count }) => `${count} ${look.segments ?? /\w+:(\w+)/.exec(fx.model.textures[look.texture])[1]}`);
      assert.deepEqual(drawn, ['1 links', '2 halo', '2 path', '2 circle']);
    });
  });
}

describe('the keys for depth', () => {
  const ON_A_SPHERE = { shape: { type: 'sphere', radius: 9, at: '$at' } };
  const REFUSED = [
    [specOf({ trail: { local: true } }), /local.*only in a top-level emitter/],
    [specOf({ onDeath: { shape: { type: 'sphere', radius: 9, spin: 3 } } }), /spin only in a top-level emitter/],
    [specOf({ tumble: 90, facing: 'ground' }), /facing.*"tumble"/],
    [specOf({ rate: '$z' }), /\$z belongs to a living particle/],
    [specOf({ velocity: [1, 2, 3, 4] }), /velocity/],
    [specOf(ON_A_SPHERE), /no places property "\$at"/],
    ...['London', '95 0', '10 20 30', '0.1W 51.5N'].map((places) => [
      specOf(ON_A_SPHERE, { properties: { at: { places } } }),
      /up to 32 places/,
    ]),
  ];

  it('say what is wrong', async () => {
    for (const [spec, reason] of REFUSED) assert.match((await refusalOf(spec)).message, reason);
  });

  it('have a map of the Earth in under 3 kB', () =>
    assert.ok(gzipSync(readFileSync('dist/lib/src/compiler/json/build/depth/earth.js')).length < 3000));
});

describe('a preset with depth', () => {
  for (const name of 'fire smoke fountain explosion fireworks sparkles confetti confetti-rain snow rain dust'.split(
    ' ',
  ))
    it(`${name} is about as deep as it is wide`, async () => {
      const model = await compileEffect(await loadPreset(name, { space: '3d' }));
      const fx = model.createInstance({ seed: 918273645, stage: [-200, -200, 400, 400] });
      const points = [0.4, 0.4, 0.4, 2, 2].flatMap((seconds) => (fx.update(seconds), centres(fx)));
      const share = spreadOf(along(points, 2)) / spreadOf(along(points, 0));
      assert.ok(share > 0.6 && share < 1.6, `${share}`);
    });

  it('fire gets wider by its width, and no taller', async () => {
    const model = await compileEffect(await loadPreset('fire'));
    const [narrow, wide] = [1, 4].map((width) => {
      const fx = model.createInstance({ seed: 918273645, stage: [-200, -200, 400, 400] });
      fx.setProperty('width', width);
      const points = [3, 1, 1, 1].flatMap((seconds) => (fx.update(seconds), centres(fx)));
      return [spreadOf(along(points, 0)), mean(along(points, 1))];
    });
    assert.ok(wide[0] > 3 * narrow[0]);
    assertClose(wide[1], narrow[1], 0.15);
  });
});
