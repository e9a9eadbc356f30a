import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { parseEffect } from '../../../dist/core.js';
import { PARTICLES_JS, playConfig } from '../../support/configs.js';
import { inParticlesJs } from '../../support/particles-js.js';
import { assertClose, centres, refusalOf, seeded } from '../../support/play.js';
import { extent, looks, mean } from '../../support/spec.js';

const SIZE = [400, 300];
const MIDDLE = [200, 150];
/** The share of its square that the drawn circle fills. */
const CIRCLE = 0.96;

const configOf = (particles, interactivity = { events: { onhover: { enable: false } } }) => ({
  particles: {
    number: { value: 40, density: { enable: false } },
    size: { value: 3 },
    line_linked: { enable: false },
    ...particles,
  },
  interactivity,
});
const play = (config, size = SIZE) => playConfig(config, { stage: [0, 0, ...size] });
const many = (value) => ({ number: { value, density: { enable: false } } });

/** Both libraries on one config, with their particles in the same places. */
async function sideBySide(config) {
  const [fx, theirs] = [await play(config), inParticlesJs(config, SIZE)];
  centres(fx).forEach(([x, y], i) => Object.assign(theirs.particles.array[i], { x, y }));
  return [fx, theirs];
}

describe('a config of particles.js', () => {
  it('has the count that particles.js has', () => {
    const side = fc.integer({ min: 50, max: 900 });
    const number = fc.record(
      {
        value: fc.nat(200),
        density: fc.record(
          { enable: fc.boolean(), value_area: fc.integer({ min: 100, max: 2000 }) },
          { requiredKeys: [] },
        ),
      },
      { requiredKeys: [] },
    );
    const agrees = async (given, ...size) => {
      const config = configOf({ number: given });
      assert.equal((await play(config, size)).particleCount, inParticlesJs(config, size).particles.array.length);
    };
    return fc.assert(fc.asyncProperty(number, side, side, agrees), seeded(20));
  });

  it('has the velocities that particles.js has at 60 Hz, at any rate of frames', () => {
    const direction = fc.constantFrom(
      ...'none top top-right right bottom-right bottom bottom-left left top-left'.split(' '),
    );
    const move = fc.record({
      direction,
      speed: fc.integer({ min: 1, max: 8 }),
      straight: fc.boolean(),
      random: fc.boolean(),
    });
    const agrees = async (given, rate) => {
      const [config, size] = [configOf({ ...many(1500), move: given }), [5000, 5000]];
      const fx = await play(config, size);
      const before = centres(fx);
      for (let frame = 0; frame < rate / 6; frame++) fx.update(1 / rate + 1e-9);
      const ours = centres(fx)
        .map(([x, y], i) => [x - before[i][0], y - before[i][1]].map((part) => part / (5 * given.speed)))
        .filter((each) => Math.hypot(...each) < 9);
      const theirs = inParticlesJs(config, size).particles.array.map(({ vx, vy }) => [vx, vy]);
      const extentsOf = (all) => [0, 1].map((axis) => extent(all.map((each) => each[axis])));
      assertClose(extentsOf(ours), extentsOf(theirs), 0.02);
    };
    return fc.assert(fc.asyncProperty(move, fc.constantFrom(30, 60, 144), agrees), seeded(15));
  });

  it('takes the defaults of particles.js', async () => {
    const [emitter] = (await parseEffect({ particles: {} })).emitters;
    assert.deepEqual(
      [emitter.size, emitter.perClick, emitter.links.distance, emitter.links.pointer.distance],
      [40, 4, 100, 100],
    );
  });

  it('keeps its particles on the stage when they bounce', async () => {
    const fx = (await play(configOf({ move: { speed: 30, out_mode: 'bounce' } }))).run(200);
    assert.ok(centres(fx).every(([x, y]) => x >= 2.99 && x <= 397.01 && y >= 2.99 && y <= 297.01));
  });

  for (const sync of [true, false])
    it(`pulses as in particles.js, ${sync ? 'in' : 'out of'} step`, async () => {
      const config = configOf({
        ...many(3000),
        size: { value: 20, random: !sync, anim: { enable: true, speed: 20, size_min: 2, sync } },
        opacity: { value: 0.8, anim: { enable: true, speed: 1, opacity_min: 0.2, sync } },
      });
      const [fx, theirs] = await sideBySide(config);
      for (let round = 0; round < 3; round++) {
        const [seen, particles] = [looks(fx.run(50)), theirs.run(50)];
        assertClose(
          [mean(seen.map(({ height }) => (height * CIRCLE) / 40)), mean(seen.map(({ colour }) => colour[3] / 255))],
          [mean(particles.map(({ radius }) => radius / 20)), mean(particles.map(({ opacity }) => opacity))],
          0.05,
        );
      }
    });

  it('attracts as particles.js does', async () => {
    const config = configOf({
      ...many(12),
      move: { speed: 2, straight: true, attract: { enable: true, rotateX: 60, rotateY: 120 } },
    });
    const [fx, theirs] = await sideBySide(config);
    const before = centres(fx);
    const [places, particles] = [centres(fx.run(60)), theirs.run(60)];
    assert.ok(places.some(([x], i) => Math.abs(x - before[i][0]) > 1));
    assertClose(
      places.map(([x, y], i) => Math.hypot(x - particles[i].x, y - particles[i].y)),
      places.map(() => 0),
      0.3,
    );
  });

  it('draws one still frame if nothing moves', async () => {
    const fx = await play({ particles: { ...PARTICLES_JS.particles, move: { enable: false } } });
    assert.ok(fx.run(30).isAtRest);
  });

  for (const [config, message] of [
    [
      { particles: { move: { speed: 'fast' } } },
      /^bg.json, line 4, column 16: particles.move.speed: must be a number, not "fast"$/,
    ],
    [
      { particles: { color: { value: ['#fff', 'blurple'] } } },
      /particles.color.value\[1\]: "blurple" is not a CSS colour/,
    ],
    [{ particles: { number: { value: -1 } } }, /particles.number.value: must be 0 or more, not -1/],
    [{ particles: { shape: { type: 'image' } } }, /particles.shape.image.src: is missing/],
    [{ particles: { line_linked: { enable: 'maybe' } } }, /particles.line_linked.enable: must be true or false/],
    [{ interactivity: { events: 3 } }, /interactivity.events: must be an object, not 3/],
  ])
    it(`is refused with ${message}`, async () =>
      assert.match((await refusalOf(JSON.stringify(config, null, 2), { url: 'bg.json' })).message, message));

  it('takes numbers and flags in quotes, and does not mind values that it has no use for', async () => {
    const typed = configOf({
      size: { value: '2,5', random: 'false', anim: { enable: false, speed: 'x' } },
      shape: { stroke: { width: 0, color: '#' } },
    });
    assert.deepEqual(await parseEffect(typed), await parseEffect(configOf({ size: { value: 2.5 } })));
  });
});

describe('the pointer in a config of particles.js', () => {
  const STILL = { move: { speed: 2, straight: true }, opacity: { value: 0.5 }, size: { value: 8 } };
  const on = (event, mode, options) =>
    configOf(STILL, {
      events: { onhover: { enable: false }, [event]: { enable: true, mode } },
      modes: { [mode]: options },
    });

  async function assertAgrees(config, frames, tolerance, nearest = 0) {
    const [fx, theirs] = await sideBySide(config);
    const shownNow = () =>
      looks(fx).map(({ height, colour }, i) => [
        ...centres(fx)[i].slice(0, 2),
        (height * CIRCLE) / 2,
        colour[3] / 25.5,
      ]);
    const before = shownNow();
    theirs.hover(MIDDLE);
    fx.setPointer(MIDDLE);
    if (!config.interactivity.events.onhover.enable) [theirs.click(), fx.click(MIDDLE)];
    fx.run(frames);
    assert.notDeepEqual(shownNow(), before);
    const shown = shownNow();
    for (const [i, p] of theirs.run(frames).entries()) {
      if (Math.hypot(before[i][0] - MIDDLE[0], before[i][1] - MIDDLE[1]) < nearest) continue;
      // With no opacity for the bubble, theirs is NaN, which a canvas ignores.
      assertClose(shown[i], [p.x, p.y, p.radius_bubble ?? p.radius, 10 * (p.opacity_bubble || p.opacity)], tolerance);
    }
  }

  it('repulses on hover', () => assertAgrees(on('onhover', 'repulse', { distance: 100 }), 3, 0.005));
  // One that is thrown out of reach flies on in particles.js, and stops in ours.
  it('repulses on a click', () => assertAgrees(on('onclick', 'repulse', { distance: 100 }), 4, 0.02, 35));

  for (const [size, opacity] of [
    [30, 0.9],
    [2, 0.1],
    [30, undefined],
  ]) {
    it(`bubbles to ${size} and ${opacity} on hover`, () =>
      assertAgrees(on('onhover', 'bubble', { distance: 120, size, opacity }), 2, 0.03));
    for (const frames of [12, 36])
      it(`bubbles to ${size} and ${opacity}, ${frames} frames after a click`, () =>
        assertAgrees(on('onclick', 'bubble', { distance: 120, size, opacity }), frames, 0.03));
  }

  it('grabs with a line to each particle in reach', async () => {
    const fx = await play(on('onhover', 'grab', { distance: 90 }));
    const near = centres(fx).filter(([x, y]) => Math.hypot(x - 200, y - 150) < 90).length;
    fx.setPointer(MIDDLE);
    assert.deepEqual([near > 0, centres(fx).length], [true, 40 + near]);
  });

  for (const [mode, count] of [
    ['push', 47],
    ['remove', 33],
  ])
    it(`does ${mode} on a click`, async () => {
      const fx = await play(on('onclick', mode, { particles_nb: 7 }));
      fx.click(MIDDLE);
      assert.equal(fx.run(2).particleCount, count);
    });
});

describe('a config of tsParticles', () => {
  it('has the same keys under their new names', async () => {
    const NAMES = {
      line_linked: 'links',
      out_mode: 'outModes',
      onhover: 'onHover',
      onclick: 'onClick',
      value_area: 'area',
      particles_nb: 'quantity',
      anim: 'animation',
    };
    const config = {
      ...PARTICLES_JS,
      interactivity: {
        ...PARTICLES_JS.interactivity,
        events: { onhover: { enable: true, mode: ['grab', 'repulse'] }, onclick: { enable: true, mode: 'push' } },
      },
    };
    const renamed = JSON.stringify(config).replace(/\w+(?=":)/g, (key) => NAMES[key] ?? key);
    const [theirs, ours] = await Promise.all(
      [renamed, config].map(async (each) => (await parseEffect(each)).emitters[0]),
    );
    for (const key of ['count', 'perClick', 'edges', 'attractor', 'links', 'size', 'color', 'collide']) {
      assert.ok(ours[key], key);
      assert.deepEqual(theirs[key], ours[key], key);
    }
    // Only tsParticles gives an outline the particle's opacity.
    assert.deepEqual([theirs.outline.color, ours.outline.color], ['#ffffff99', '#ffffff']);
  });

  it('has its own defaults, ranges and speeds', async () => {
    const fx = await play({
      particles: {
        number: { value: 500 },
        size: { value: { min: 2, max: 4 } },
        move: { enable: true, speed: 4, outModes: 'none' },
      },
    });
    const before = centres(fx);
    assertClose(
      extent(centres(fx.run(60)).map(([x, y], i) => Math.hypot(x - before[i][0], y - before[i][1]))),
      [120, 120],
    );
    assertClose(extent(looks(fx).map(({ height }) => height * CIRCLE)), [4, 8], 0.02);
    assert.equal(fx.model.needs.pointer, false);
  });
});
