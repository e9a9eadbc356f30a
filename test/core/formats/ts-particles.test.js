import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { parseEffect } from '../../../dist/core.js';
import { PARTICLES_JS, playConfig, TS_EMITTERS, TS_PARTICLES, withWarnings } from '../../support/configs.js';
import { assertClose, centres, refusalOf } from '../../support/play.js';
import { extent, looks } from '../../support/spec.js';

const play = async (config) => (await withWarnings(() => playConfig(config, { stage: [0, 0, 400, 300] })))[0];
const read = (config) => withWarnings(() => parseEffect(config));
const emitterOf = async (config) => (await read(config))[0].emitters[0];
const warningsOf = async (config) => (await read(config))[1];
const emitting = (emitter, particles = {}) => ({ particles, emitters: { position: { x: 25, y: 50 }, ...emitter } });
const along = (fx, axis) => extent(centres(fx).map((centre) => centre[axis]));
/** How many are drawn after each of these numbers of further frames. */
const countsOf = (fx, ...frames) => frames.map((each) => centres(fx.run(each)).length);

describe('the emitters of tsParticles', () => {
  it('fire at their rate, at their place on the stage', async () => {
    const fx = await play(emitting({ rate: { quantity: 3, delay: 0.5 }, startCount: 10 }));
    assert.deepEqual(countsOf(fx, 15, 30, 30), [13, 16, 19]);
    assertClose([along(fx, 0), along(fx, 1)].flat(), [100, 100, 150, 150]);
  });

  it('wait, pause and stop as their life says', async () => {
    const life = { count: 2, duration: 0.25, delay: 0.75 };
    const rate = { quantity: 2, delay: 0.1 };
    assert.deepEqual(countsOf(await play(emitting({ rate, life })), 30, 25, 35, 200), [6, 6, 12, 12]);
    assert.deepEqual(countsOf(await play(emitting({ rate, life: { ...life, wait: true } })), 45, 45), [0, 6]);
    assert.deepEqual(countsOf(await play(emitting({ rate, life: { duration: 0.1, delay: 0.9 } })), 55, 10), [2, 4]);
  });

  it('take a new random place for each life, and keep it meanwhile', async () => {
    const fx = await play({
      emitters: { position: { y: 10 }, rate: { quantity: 5 }, life: { duration: 0.3, delay: 0.2 } },
    });
    assert.equal(new Set(centres(fx.run(115)).map(([x]) => Math.round(x))).size, 4);
    assertClose(along(fx, 1), [30, 30]);
  });

  it('fill their area', async () => {
    const rate = { quantity: 2000, delay: 9 };
    const wide = (await play(emitting({ rate, size: { width: 50, height: 10 } }))).run(2);
    assertClose(
      [along(wide, 0), along(wide, 1)].flat().map((at) => at + 100),
      [100, 300, 235, 265],
      0.01,
    );
    const size = { width: 80, height: 80, mode: 'precise' };
    const ring = (await play(emitting({ rate, size, shape: { type: 'circle' }, fill: false }))).run(2);
    assertClose(extent(centres(ring).map(([x, y]) => Math.hypot(x - 100, y - 150))), [40, 40], 0.01);
  });

  it("lay their direction and their particles over the config's", async () => {
    const common = { size: { value: 2 }, move: { enable: true, speed: 2, straight: true, direction: 'left' } };
    const particles = { move: { speed: 4 }, color: { value: '#0f0' } };
    const fx = (await play(emitting({ direction: 'right', rate: { delay: 9 }, particles }, common))).run(60);
    assertClose(centres(fx)[0].slice(0, 2), [220, 150], 0.01);
    assert.deepEqual(looks(fx)[0].colour, [0, 255, 0, 255]);
  });

  it('let go of particles that have left for good', async () => {
    const fx = await play(emitting({}, { move: { enable: true, speed: 40, outModes: 'none' } }));
    assert.ok(fx.run(600).particleCount < 5);
  });

  it('end lives by their duration, or by an animation', async () => {
    const life = { count: 1, duration: { value: 1, sync: true } };
    assert.deepEqual(countsOf(await play(emitting({ rate: { delay: 9 } }, { life })), 55, 10), [1, 0]);
    const animation = { enable: true, speed: 2, sync: true, startValue: 'max', destroy: 'min' };
    const fx = await play(
      emitting({ rate: { delay: 9 } }, { life, opacity: { value: { min: 0, max: 1 }, animation } }),
    );
    assertClose(looks(fx.run(25))[0].colour[3], 128, 0.05);
    assert.deepEqual(countsOf(fx, 22, 6), [1, 0]);
  });
});

describe('the keys of tsParticles', () => {
  const OLD = { number: { value: 9, density: { value_area: 800 } }, move: { out_mode: 'bounce' } };

  it('tell its configs from those of particles.js, however few they are', async () => {
    assert.ok((await emitterOf({ particles: OLD })).links);
    for (const config of [
      { particles: OLD, pauseOnBlur: false, retina_detect: true },
      { particles: { ...OLD, tilt: { enable: false } } },
      { particles: { ...OLD, size: { random: { enable: true } } } },
      { particles: OLD, interactivity: { modes: { push: { quantity: 2 } } } },
    ])
      assert.equal((await emitterOf(config)).links, undefined);
  });

  it('may stand in the options of tsParticles.load', async () =>
    assert.deepEqual(await read({ id: 'background', options: TS_PARTICLES }), await read(TS_PARTICLES)));

  it('get advice if they only name a preset', async () => {
    for (const config of [{ preset: 'snow' }, { id: 'a', options: { preset: 'snow' } }])
      assert.match((await refusalOf(JSON.stringify(config))).message, /preset: names a preset of tsParticles.*Copy/);
  });

  it('stop an animation after its count', async () => {
    const size = {
      value: { min: 2, max: 8 },
      animation: { enable: true, speed: 20, count: 1, sync: true, startValue: 'min' },
    };
    const fx = await play({ particles: { number: { value: 1 }, size } });
    assertClose(
      [15, 30, 77, 600].map((frames) => looks(fx.run(frames))[0].height * 0.96),
      [10, 16, 16, 16],
      0.03,
    );
  });

  it('limit what clicks add', async () => {
    const interactivity = { events: { onClick: { enable: true, mode: 'push' } } };
    const fx = await play({ particles: { number: { value: 3, limit: 9 } }, interactivity });
    for (let i = 0; i < 4; i++) fx.run(2).click([50, 50]);
    assert.equal(fx.run(2).particleCount, 9);
  });

  it('give each type of shape its share, with a range of sides', async () => {
    const shape = { type: ['circle', 'star'], options: { star: { sides: { min: 4, max: 6 } } } };
    const { choice } = (await emitterOf({ particles: { shape } })).texture;
    assert.deepEqual(
      choice.map(({ texture }) => texture.path?.split('L').length ?? 0),
      [0, 0, 0, 8, 10, 12],
    );
  });

  it('paint with every colour, without its alpha, and may leave out the fill', async () => {
    const paint = [{ color: 'rgba(255, 0, 0, 0.1)' }, { fill: { color: '#00f' } }];
    assert.deepEqual((await emitterOf({ particles: { paint } })).color, { choice: ['#ff0000', '#0000ff'] });
    const hollow = await emitterOf({ particles: { shape: { fill: false }, stroke: { width: 2 } } });
    assert.deepEqual([hollow.alpha, hollow.outline], [0, { width: 2 }]);
  });
});

describe('what a config has beyond what is played', () => {
  it('is named in one warning', async () => {
    const particles = {
      wobble: { enable: true, distance: 3 },
      links: { enable: true, blink: true },
      shape: { close: false },
    };
    const emitters = [{ domId: 'logo', particles: { move: { enable: true, vibrate: true } } }];
    assert.deepEqual(await warningsOf({ particles, emitters, clear: false }), [
      'neutrino-elements: emitters[0].domId, clear, particles.wobble, particles.links.blink, particles.shape.close, ' +
        'emitters[0].particles.move.vibrate: are left out',
    ]);
  });

  it('is not named if it is the default, or switched off', async () => {
    const particles = {
      ...TS_PARTICLES.particles,
      tilt: { enable: false, value: 9 },
      destroy: { mode: 'none', split: { count: 1 } },
      zIndex: { value: 0, opacityRate: 1, sizeRate: 1 },
      collisions: { enable: true, maxSpeed: 50, overlap: { enable: true, retries: 0 } },
    };
    const background = { color: { value: '' }, opacity: 1 };
    assert.deepEqual(await warningsOf({ ...TS_PARTICLES, particles, background, autoPlay: true, absorbers: [] }), []);
    assert.deepEqual(await warningsOf(PARTICLES_JS), []);
  });

  const groupsIn = (value, path = []) =>
    typeof value !== 'object'
      ? []
      : [
          ...(Array.isArray(value) ? [] : [path]),
          ...Object.keys(value).flatMap((key) => groupsIn(value[key], [...path, key])),
        ];

  for (const [name, config] of Object.entries({ PARTICLES_JS, TS_PARTICLES, TS_EMITTERS }))
    it(`is named at any depth: ${name}`, async () => {
      // Modes and shapes that are not in use are passed over, as the libraries do.
      const isInUse = (path) => !/modes(,push|,remove)?$|options$|shape,(polygon|image)$/.test(path.join());
      for (const path of groupsIn(config).filter(isInUse)) {
        const copy = structuredClone(config);
        path.reduce((group, key) => group[key], copy).novelty = 7;
        assert.match((await warningsOf(copy)).join(), /novelty/, path.join('.'));
      }
    });
});
