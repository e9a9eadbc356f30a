// NEUTRINO_FUZZ sets the number of cases.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import {
  PARTICLES_JS,
  PIXI_BEHAVIOURS,
  PIXI_LEGACY,
  playConfig,
  TS_EMITTERS,
  TS_PARTICLES,
  withWarnings,
} from '../../support/configs.js';
import { seeded, VIEW } from '../../support/play.js';

const RUNS = seeded(Number(process.env.NEUTRINO_FUZZ ?? 40));

const pathsIn = (value, path = []) => [
  path,
  ...Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, item]) => pathsIn(item, [...path, key])),
];

const WORDS =
  'none random bounce destroy image polygon star text burst rect polygonalChain push remove bubble repulse movePath matchLife #0008 5 1e999 $own __proto__ constructor'.split(
    ' ',
  );
const oddValue = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      0,
      -0.5,
      1e-30,
      1e-7,
      0.999999,
      1,
      2,
      2.5,
      4,
      199,
      -1e7,
      1e7,
      1e300,
      null,
      true,
      false,
      undefined,
      '',
      [],
      {},
    ),
  },
  fc.constantFrom(...WORDS),
  fc.double({ min: -1e3, max: 1e3, noNaN: true }),
  fc.jsonValue({ maxDepth: 2 }),
);

function damaged(config, changes) {
  const copy = structuredClone(config);
  for (const [path, value] of changes) {
    const parent = path.slice(0, -1).reduce((tree, key) => tree?.[key], copy);
    if (parent && typeof parent === 'object' && (!Array.isArray(parent) || /^\d+$/.test(path.at(-1))))
      parent[path.at(-1)] = structuredClone(value);
  }
  return JSON.stringify(copy);
}

/** It plays, or is refused in the terms of the user's file. */
async function assertPlaysOrIsRefused(text) {
  try {
    const [fx] = await withWarnings(() => playConfig(text, { paused: true, stage: [0, 0, 40, 30] }));
    fx.paused = false;
    fx.setPointer([20, 20]);
    // Millions of particles are within the limits, but not within a quick test.
    if (fx.particleCount < 5000 && fx.run(2).particleCount < 5000) fx.quads(VIEW);
    fx.dispose();
  } catch (error) {
    assert.equal(error.name, 'NeutrinoError', error.stack);
    assert.ok(['limit', 'not-an-effect'].includes(error.code) || (error.code === 'invalid' && error.line), error.stack);
  }
}

describe('a damaged config', () => {
  for (const [name, config] of Object.entries({
    PARTICLES_JS,
    TS_PARTICLES,
    TS_EMITTERS,
    PIXI_LEGACY,
    PIXI_BEHAVIOURS,
  })) {
    const changes = fc.array(fc.tuple(fc.constantFrom(...pathsIn(config).slice(1)), oddValue), {
      minLength: 1,
      maxLength: 3,
    });
    it(`plays or is refused: ${name}`, () =>
      fc.assert(
        fc.asyncProperty(changes, (each) => assertPlaysOrIsRefused(damaged(config, each))),
        RUNS,
      ));
  }

  it('plays or is refused: a path', () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom('x', '0', '1', '2.5', '.5', '1e30', '1e-9', '1000', 'PI', 'random()'),
        fc
          .tuple(tie('formula'), fc.constantFrom('+', '-', '*', '/', '**', ' - -'), tie('formula'))
          .map((parts) => parts.join('')),
        fc
          .tuple(
            fc.constantFrom('', '-', 'sin', 'tan', 'log', 'exp', 'sqrt', 'asinh', 'sign', 'max', 'hypot'),
            tie('formula'),
          )
          .map(([name, inner]) => `${name}(${inner})`),
        fc
          .tuple(fc.constantFrom('pow', 'atan2', 'min'), tie('formula'), tie('formula'))
          .map(([name, a, b]) => `${name}(${a},${b})`),
      ),
    }));
    const typo = fc
      .tuple(formula, fc.nat(30), fc.string({ maxLength: 2 }))
      .map(([text, at, slip]) => text.slice(0, at) + slip + text.slice(at + 1));
    return fc.assert(
      fc.asyncProperty(fc.oneof(formula, typo), (path) =>
        assertPlaysOrIsRefused(JSON.stringify({ ...PIXI_LEGACY, extraData: { path } })),
      ),
      RUNS,
    );
  });
});
