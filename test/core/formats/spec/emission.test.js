import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { assertClose, centres, ENGINES } from '../../../support/play.js';
import { extent, looks, mean, playSpec } from '../../../support/spec.js';

for (const engine of ENGINES) {
  const play = (emitters, options) => playSpec(emitters, { engine, ...options });
  const bornOn = async (shape, more, options) => centres(await play({ burst: 4000, shape, ...more }, options));
  const radii = (points) => points.map((point) => Math.hypot(...point));
  const axis = (points, index) => points.map((point) => point[index]);

  describe(`a JSON effect's emission on ${engine}`, () => {
    it('gives rate × duration particles after its delay, and then ends', async () => {
      const fx = await play({ rate: 40, delay: 0.51, duration: 1, life: 2 });
      assert.deepEqual([fx.run(0.5).length, fx.run(0.5).length, fx.run(1).length, fx.ended], [0, 20, 40, false]);
      assert.deepEqual([fx.run(1.6).length, fx.ended], [0, true]);
    });

    it('starts a delayed particle in the middle of a step', async () => {
      const fx = await play({ burst: 1, delay: 0.105, direction: 90, speed: 100 });
      assertClose(fx.run(0.5), [39.5, 0, 0]);
    });

    it('repeats a burst, beside a rate, up to max', async () => {
      assert.equal((await play({ burst: 7, every: 0.4, rate: 10, life: 9 })).run(0.95).length, 3 * 7 + 10);
      assert.equal((await play({ rate: 1000, max: 25, life: 9 })).run(1).length, 25);
    });

    it('leaves a particle at every spacing of a move, and none at rest', async () => {
      const fx = await play({ spacing: 10, life: 9 });
      assert.equal(fx.run(1).length, 0);
      assertClose(axis(fx.run(0.1, [45, 0, 0]), 0), [0, 10, 20, 30, 40]);
    });

    it('presimulates, but not in a burst, which formulas can tell', async () => {
      const emitter = { rate: 10, burst: '5 * $burst', life: 9 };
      const fx = await play(emitter, { presimulate: 2.05 });
      assert.equal(fx.particleCount, 21);
      fx.isBurst = true;
      fx.restart();
      assert.equal(fx.particleCount, 6);
    });

    it('follows its properties, live', async () => {
      const emitter = { rate: '10 * $much', burst: '$much + 0.6', size: '$much', color: '$tint', life: 9 };
      const fx = await play(emitter, { properties: { much: 2, tint: 'rgb(255 128 0)' } });
      assert.equal(fx.run(0.95).length, 3 + 20);
      fx.setProperty('much', 0);
      fx.setProperty('tint', [0, 0, 1]);
      assert.equal(fx.run(1).length, 23);
      assert.deepEqual([looks(fx)[0].colour, looks(fx)[0].width], [[0, 0, 255, 255], 0]);
    });

    it('measures all lengths in its unit, and tells the stage in that unit too', async () => {
      const emitter = { burst: 1, offset: ['$width', 0], direction: 180, speed: 10, gravity: 4, size: 5, life: 9 };
      const fx = await play(emitter, { unit: '$height / 100', instance: { stage: [0, 0, 800, 300] } });
      assertClose([fx.run(1), looks(fx)[0].height], [800, 3 * 12, 0, 15]);
    });

    it('spreads a range evenly, and a choice equally', async () => {
      const fx = await play({
        burst: 6000,
        offset: [[10, 30], { choice: [1, 2, [5, 6]] }],
        color: { choice: ['red', ['black', 'lime']] },
      });
      const [xs, ys] = [0, 1].map((index) => axis(centres(fx), index));
      assertClose([extent(xs), mean(xs)], [10, 30, 20], 0.02);
      assertClose(
        [1, 2, 5].map((y) => ys.filter((each) => Math.floor(each) === y).length),
        [2000, 2000, 2000],
        0.06,
      );
      assertClose(
        [0, 1].map((channel) => mean(looks(fx).map(({ colour }) => colour[channel]))),
        [127.5, 63.75],
        0.05,
      );
    });

    it('gives each particle a life from its range', async () => {
      const fx = await play({ burst: 4000, life: [1, 3] });
      assertClose([fx.run(0.95).length, fx.run(1.05).length, fx.run(1.05).length], [4000, 2000, 0], 0.05);
    });

    it('fills a line, a ring, a disc, a rectangle and a sphere evenly', async () => {
      const line = await bornOn({ type: 'line', from: [0, 10], to: [100, 60] });
      assertClose(
        axis(line, 1),
        axis(line, 0).map((x) => 10 + x / 2),
      );
      assertClose(extent(axis(line, 0)), [0, 100], 0.1);
      assertClose(extent(radii(await bornOn({ type: 'ring', radius: 50 }))), [50, 50]);
      const disc = radii(await bornOn({ type: 'disc', radius: 60 }));
      assertClose([mean(disc), extent(disc)[1]], [40, 60], 0.02);
      const box = await bornOn({ type: 'rectangle', width: 80, height: 20 });
      assertClose([extent(axis(box, 0)), extent(axis(box, 1))], [-40, 40, -10, 10], 0.01);
      const sphere = await bornOn({ type: 'sphere', radius: 30 });
      assertClose(
        [extent(radii(sphere)), [0, 1, 2].map((i) => mean(axis(sphere, i).map(Math.abs)))],
        [30, 30, 15, 15, 15],
        0.04,
      );
    });

    it("fills the stage's area and edges, wherever the effect stands", async () => {
      const options = { instance: { stage: [100, 50, 300, 100], position: [999, 999, 0], rotation: [0, 0, 1, 0] } };
      const area = await bornOn({ type: 'stage', margin: 10 }, {}, options);
      assertClose([extent(axis(area, 0)), extent(axis(area, 1))], [90, 410, 40, 160], 0.01);
      for (const [edge, index, place] of [
        ['top', 1, 60],
        ['bottom', 1, 140],
        ['left', 0, 110],
        ['right', 0, 390],
      ]) {
        const fx = await play({ burst: 50, shape: { type: 'stage', edge }, direction: 'inward', speed: 20 }, options);
        assertClose(extent(axis(fx.run(0.5), index)), [place, place]);
      }
      const all = await bornOn({ type: 'stage', edge: 'all' }, {}, options);
      const on = (index, place) => all.filter((point) => point[index] === place).length;
      assertClose([on(1, 50), on(1, 150), on(0, 100), on(0, 400)], [1500, 1500, 500, 500], 0.1);
    });

    it('follows an SVG path, also a minified one, and leaves out its moves', async () => {
      const circle = await bornOn({ type: 'path', d: 'M0 10a10 10 0 1020 0 10 10 0 10-20 0z', size: 200 });
      assertClose(extent(radii(circle)), [100, 100], 0.01);
      const bars = await bornOn({ type: 'path', d: 'M0,0 H30 M0,20 h10' });
      assertClose(
        [-10, 10].map((y) => bars.filter((point) => point[1] === y).length),
        [3000, 1000],
        0.06,
      );
    });

    it('sends particles in a direction, within a spread, turned with the effect', async () => {
      const headings = async (emitter, instance) =>
        (await play({ burst: 2000, speed: 100, life: 9, ...emitter }, { instance }))
          .run(1)
          .map(([x, y]) => (Math.atan2(x, -y) * 180) / Math.PI);
      assertClose(extent(await headings({ direction: 30, spread: 40 })), [10, 50], 0.02);
      assertClose(
        extent(await headings({ direction: [20, 40] }, { rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] })),
        [110, 130],
        0.01,
      );
      assertClose(
        mean((await headings({ direction: 'any', shape: { type: 'line', from: [1, 0], to: [1, 0] } })).map(Math.abs)),
        90,
        0.05,
      );
      for (const [direction, radius] of [
        ['outward', 80],
        ['inward', 20],
      ]) {
        const fx = await play({ burst: 99, shape: { type: 'sphere', radius: 50 }, direction, speed: 60 });
        assertClose(extent(radii(fx.run(0.5))), [radius, radius]);
      }
    });

    it("hands on a share of the emitter's velocity", async () => {
      const fx = await play({ burst: 1, delay: 0.5, inherit: 0.25, life: 9 });
      for (let step = 1; step <= 60; step++) fx.update(1 / 60, [2 * step, 0, 0]);
      const [[before]] = centres(fx);
      assertClose(fx.run(1)[0][0] - before, 30);
    });

    it('leaves a trail that takes on the colour and velocity of its parent, and outlives it', async () => {
      const trail = { rate: 10, life: 5, inherit: 0.5 };
      const fx = await play({
        burst: 1,
        size: 0,
        life: 0.35,
        direction: 90,
        speed: 100,
        color: { choice: ['teal'] },
        trail,
      });
      assertClose(axis(fx.run(1), 0), [50, 55, 60, 65]);
      assert.deepEqual(looks(fx)[3].colour, [0, 128, 128, 255]);
    });

    it('starts emitters where a particle dies, on a clock of their own, to any depth, and ends', async () => {
      const grandchild = { burst: 2, life: 1, offset: [0, 7] };
      const onDeath = [
        { burst: 3, life: 0.49, inherit: 1, onDeath: grandchild },
        { rate: 20, delay: 0.2, duration: 0.2, life: 0.51 },
        { rate: 0 },
      ];
      const fx = await play({ burst: 1, life: 0.99, direction: 90, speed: 60, color: ['red', 'blue'], onDeath });
      const { colour } = looks(fx)[0];
      assertClose(fx.run(1.1), new Array(3).fill([66, 0, 0]));
      assertClose(fx.run(0.5), [...new Array(6).fill([90, 7, 0]), ...new Array(4).fill([60, 0, 0])]);
      assert.deepEqual(new Set(looks(fx).map((look) => `${look.colour}`)), new Set([`${colour}`]));
      assert.deepEqual([fx.run(1.5).length, fx.ended], [0, true]);
    });

    it('ends, or stays empty, when a formula comes to nothing sensible', async () => {
      const properties = { zero: 0 };
      const fx = await play(
        [{ burst: 3, life: '$zero / $zero' }, { burst: '0 - 5 + $zero' }, { rate: 'sqrt($zero - 1)', duration: 0.1 }],
        { properties },
      );
      assert.deepEqual([fx.run(0.5).length, fx.ended], [0, true]);
    });
  });
}
