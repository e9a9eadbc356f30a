import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { compileEffect, parseEffect } from '../../../dist/core.js';
import { PIXI_BEHAVIOURS, PIXI_LEGACY, pixiWith, playConfig, withWarnings } from '../../support/configs.js';
import { spritesInPixi } from '../../support/pixi-emitter.js';
import { assertClose, centres, refusalOf, seeded } from '../../support/play.js';
import { looks, mean } from '../../support/spec.js';

const whole = (min, max) => fc.integer({ min, max });
const tenths = (min, max) => whole(10 * min, 10 * max).map((value) => value / 10);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const same = (arbitrary) => arbitrary.map((value) => ({ min: value, max: value }));
const point = (most) => fc.record({ x: whole(-most, most), y: whole(-most, most) });
const hex = whole(0, 0xffffff).map((value) => value.toString(16).padStart(6, '0'));
const ease = tenths(0, 1).map((cp) => [
  { s: 0, cp: cp / 2, e: 0.5 },
  { s: 0.5, cp: 1 - cp / 2, e: 1 },
]);
const curve = (value) =>
  fc.oneof(
    fc.record({ start: value, end: value }),
    fc.record({
      list: fc
        .tuple(value, value, value)
        .map((values) => values.map((each, i) => ({ value: each, time: [0, 0.317, 1][i] }))),
      ease: maybe(ease),
    }),
  );

/** With no ranges, so that both libraries give the very same particles. Times lie off the frames, where rounding would decide. */
const steadyConfig = fc.record({
  alpha: maybe(curve(tenths(0, 1))),
  scale: maybe(curve(tenths(0.2, 3))),
  color: maybe(curve(hex)),
  // Pixi throws on a path with a constant speed.
  speed: curve(whole(1, 300)).filter(({ start, end }) => !start || start !== end),
  acceleration: maybe(point(400)),
  maxSpeed: maybe(whole(300, 400)),
  startRotation: maybe(same(whole(-360, 360))),
  noRotation: fc.boolean(),
  rotationSpeed: maybe(same(whole(-200, 200))),
  rotationAcceleration: maybe(whole(-100, 100)),
  lifetime: same(fc.constantFrom(0.4013, 0.9013)),
  ease: maybe(ease),
  extraData: maybe(fc.constant({ path: 'cos(x / 40) * 15' })),
  frequency: fc.constantFrom(0.0731, 0.2137),
  emitterLifetime: fc.constantFrom(-1, 0, 0.05, 0.1, 0.5),
  particlesPerWave: whole(1, 3),
  pos: point(50),
  addAtBack: fc.boolean(),
  spawnType: fc.constantFrom('point', 'burst'),
  particleSpacing: whole(1, 120),
  angleStart: whole(0, 360),
});

function assertSameAsInPixi(fx, sprites) {
  const [places, seen] = [centres(fx), looks(fx)];
  assert.equal(places.length, sprites.length);
  for (const [i, { x, y, rotation, scale, alpha, tint }] of sprites.entries()) {
    const turn = seen[i].angle - (rotation * 180) / Math.PI;
    const bytes = [tint >> 16, (tint >> 8) & 255, tint & 255, 255 * alpha];
    const errors = {
      place: Math.hypot(places[i][0] - x, places[i][1] - y) / 0.75,
      angle: Math.abs(turn - 360 * Math.round(turn / 360)) / 0.1,
      size: Math.abs(seen[i].height - 32 * scale.y) / 1.5,
      colour: Math.max(...bytes.map((byte, part) => Math.abs(seen[i].colour[part] - byte))) / 5,
    };
    for (const [what, error] of Object.entries(errors))
      assert.ok(error <= 1, `the ${what} of particle ${i} is out by ${error} tolerances`);
  }
}

async function assertPlaysAsInPixi(config, frames = 40) {
  const fx = await playConfig(config);
  assertSameAsInPixi(fx.run(frames), spritesInPixi(config, frames));
  fx.dispose();
}

describe('a Pixi config', () => {
  it('gives the particles that Pixi gives', () =>
    fc.assert(
      fc.asyncProperty(steadyConfig, (config) => assertPlaysAsInPixi(JSON.parse(JSON.stringify(config)))),
      seeded(Number(process.env.NEUTRINO_FUZZ ?? 60)),
    ));

  const stops = (...pairs) => ({ list: pairs.map(([time, value]) => ({ time, value })) });
  const MOVING = { moveSpeedStatic: { min: 80, max: 80 } };
  for (const [name, behaviours, more] of [
    [
      'constants',
      { ...MOVING, alphaStatic: { alpha: 0.4 }, colorStatic: { color: '#20c0ff' }, scaleStatic: { min: 2, max: 2 } },
    ],
    [
      'a burst that starts ahead and is turned',
      {
        ...MOVING,
        spawnBurst: { start: 10, spacing: 50, distance: 25 },
        rotationStatic: { min: 30, max: 30 },
        noRotation: { rotation: 15 },
      },
      { particlesPerWave: 4 },
    ],
    [
      'steps',
      {
        color: { color: { ...stops([0, 'ff0000'], [0.3, '00ff00'], [0.6, '0000ff'], [1, 'ffffff']), isStepped: true } },
      },
    ],
    ['a jump, and a stop beyond the life', { scale: { scale: stops([0, 1], [0.3, 1], [0.3, 2], [2, 5]) } }],
    ['a speed that starts at 0, which stays', { moveSpeed: { speed: stops([0, 0], [1, 200]) } }],
    ['a path that is flown backwards', { movePath: { path: 'x / 2', speed: stops([0, 50], [1, -150]) } }],
    ['a cap on its count', MOVING, { maxParticles: 4, particlesPerWave: 3 }],
    ['a life that is a whole number of waves', MOVING, { frequency: 0.07, emitterLifetime: 0.35 }],
  ])
    it(`plays ${name}`, () => assertPlaysAsInPixi(pixiWith(behaviours, more)));

  for (const spawnType of ['rect', 'circle', 'ring', 'polygonalChain'])
    it(`spreads its particles over a ${spawnType} as Pixi does`, async () => {
      const config = { ...PIXI_LEGACY, spawnType, particlesPerWave: 6000, maxParticles: 9000, frequency: 9 };
      const figuresOf = (places) => [
        places.length / 100,
        ...[0, 1].flatMap((axis) => [
          mean(places.map((place) => place[axis])),
          Math.sqrt(mean(places.map((place) => place[axis] ** 2))),
        ]),
      ];
      const theirs = figuresOf(spritesInPixi(config, 6).map(({ x, y }) => [x, y]));
      const ours = figuresOf(centres((await playConfig(config)).run(6)));
      assert.ok(
        ours.every((figure, i) => Math.abs(figure - theirs[i]) < 2),
        `${ours} against ${theirs}`,
      );
    });

  it('takes the images that it is given, only if it names none', async () => {
    const textures = ['x.png', 'y.png'];
    const textureOf = async (config, options) => (await parseEffect(config, options)).emitters[0].texture;
    assert.equal(await textureOf(PIXI_LEGACY), undefined);
    assert.deepEqual(await textureOf({ ...PIXI_LEGACY, orderedArt: true }, { textures }), {
      choice: [{ url: 'x.png' }, { url: 'y.png' }],
      inTurn: true,
    });
    assert.deepEqual((await compileEffect(PIXI_BEHAVIOURS, { textures })).textures, [
      'a.png',
      'b.png',
      'c.png',
      'sheet:0,1,2',
    ]);
    assert.match((await refusalOf(PIXI_LEGACY, { textures: [3] })).message, /textures/);
  });

  it('has animations with repeated frames, their own rates, or one play over the life', async () => {
    const [a, b, c] = ['a', 'b', 'c'].map((name) => ({ url: `${name}.png` }));
    assert.deepEqual((await parseEffect(PIXI_BEHAVIOURS)).emitters[0].texture.choice, [
      { frames: [a, b, b], fps: 10 },
      { frames: [c, a] },
    ]);
  });

  it('plays on without what cannot be carried over, and names each such key once', async () => {
    const config = pixiWith({ sparkle: {}, ...MOVING, spawnShape: { type: 'spiral' } }, { ease: (time) => time });
    const [fx, warnings] = await withWarnings(() => playConfig(config, {}, { url: 'fx.json' }));
    assert.deepEqual(
      warnings.map((warning) => warning.split(': ', 2).join(' ')),
      ['fx.json behaviors[0].type', 'fx.json behaviors[2].config.type', 'fx.json ease'],
    );
    assertClose(centres(fx.run(30))[0][0], 40);
  });

  for (const [config, message] of [
    [
      { ...PIXI_LEGACY, speed: { start: 'fast' } },
      /^fx.json, line \d+, column \d+: speed.start: must be a number, not "fast"/,
    ],
    [{ ...PIXI_LEGACY, color: { start: 'ff00zz' } }, /color.start: "ff00zz" is not a CSS colour/],
    [{ ...PIXI_LEGACY, lifetime: { min: 1 } }, /lifetime.max: is missing; it must be a number/],
    [pixiWith({ alpha: { alpha: { list: [] } } }), /behaviors\[0\].config.alpha.list: must not be empty/],
    [pixiWith({ textureSingle: { texture: {} } }), /behaviors\[0\].config.texture: must be text, not an object/],
  ])
    it(`is refused with ${message}`, async () => {
      const error = await refusalOf(JSON.stringify(config, null, 2), { url: 'fx.json' });
      assert.match(error.message, message);
      assert.equal(error.code, 'invalid');
    });
});

describe("a Pixi config's path", () => {
  const along = (path) =>
    pixiWith({ movePath: { path, speed: { start: 0.6, end: 0.6 } } }, { frequency: 9, lifetime: { min: 9, max: 9 } });
  const heightAt = async (path) => centres((await playConfig(along(path))).run(60))[0][1];

  it('has the functions of Math', async () => {
    const names =
      'abs acos asin asinh atan atanh cbrt ceil cos cosh exp expm1 floor fround log log1p log10 log2 round sign sin sinh sqrt tan tanh';
    for (const name of names.split(' ')) assertClose([await heightAt(`${name}(1.3 - x)`)], [Math[name](0.7)], 1e-4);
  });

  for (const [path, height] of [
    ['2 - x - 1 / 4 / 2 * -x', 1.475],
    [
      'acosh(1 + x) + atan2(x, -1) + hypot(x, 0.8) + cbrt(-x)',
      Math.acosh(1.6) + Math.atan2(0.6, -1) + 1 + Math.cbrt(-0.6),
    ],
    ['Math.pow(x, 2) * Math.PI + max(x, E, 1) + 2 ** x ** 2', 0.36 * Math.PI + Math.E + 2 ** 0.36],
    ['floor(random())', 0],
    [(along) => Math.sin(along) * 2, 2 * Math.sin(0.6)],
  ])
    it(`follows ${path}`, async () => assertClose(await heightAt(path), height, 1e-4));

  it('is never run', async () => {
    assert.match((await refusalOf(along('x + process.exit(1)'))).message, /config.path: .* in place of "process"/);
    const [height, warnings] = await withWarnings(() => heightAt(() => process.exit(1)));
    assertClose([height, warnings.length], [0, 1]);
  });

  it('cannot grow without bound', async () => {
    assert.match((await refusalOf(along(`${'tan('.repeat(18)}x${')'.repeat(18)}`))).message, /config.path: .*too long/);
  });
});

describe('a Pixi config that is held back or mirrored', () => {
  it('emits nothing with "emit": false, until its property is set', async () => {
    const [fx, warnings] = await withWarnings(() => playConfig(pixiWith({}, { emit: false })));
    assert.deepEqual([fx.run(30).particleCount, warnings], [0, []]);
    fx.setProperty('emit', 1);
    assert.ok(fx.run(30).particleCount > 3);
  });

  it('turns its image round while the scale is below 0', async () => {
    const lookAfter = async (frames, behaviours) => {
      const [{ up, right }] = looks((await playConfig(pixiWith(behaviours, { frequency: 9 }))).run(frames));
      return [right[0], -up[1]];
    };
    assertClose(await lookAfter(5, { scaleStatic: { min: -2, max: -2 } }), [-64, -64]);
    const crossing = { scale: { scale: { start: 1, end: -1 } } };
    assertClose([await lookAfter(15, crossing), await lookAfter(45, crossing)].flat(), [16, 16, -16, -16], 0.1);
  });
});
