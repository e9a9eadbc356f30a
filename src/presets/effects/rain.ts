import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { asDeepAsWide } from '../shared/depth.js';
import { covering, TO_COVER } from '../shared/units.js';

/** On a very tall stage rain falls faster, so that it has reached the bottom when it appears. */
const HASTE = 'max(1, $height / 1200)';

function drops(name: string, density: number, speed: number, look: EmitterSpec): EmitterSpec {
  const drift = `$wind * ${speed / 800}`;
  const fall = `(${speed} * ${HASTE})`;
  const run = `${drift} * $height / ${fall}`;
  return {
    name,
    rate: covering(`($width + max(${run}, -${run})) * ${density} * ${HASTE}`),
    shape: { type: 'stage', edge: 'top' },
    // Upwind, so that the slant leaves no corner dry.
    offset: [{ choice: [0, [0, `-${run}`], `-${run}`] }, -50],
    life: `($height + 150) / ${fall}`,
    direction: 180,
    speed: [fall, `1.25 * ${fall}`],
    wind: drift,
    obstacles: { kills: true },
    texture: 'drop',
    stretch: `0.05 / ${HASTE}`,
    color: '$color',
    ...look,
  };
}

/** Drops land higher up the farther away they are, on ground that is seen at a slant. */
function landsOn(height: number, name: string, size: number, ...splashes: EmitterSpec[]): EmitterSpec {
  const ripple: EmitterSpec = {
    name,
    burst: 1,
    life: [0.4, 0.6],
    texture: 'ring',
    size: [size, 1.4 * size],
    aspect: 4,
    overLife: { size: [0.2, 0.75, 1], alpha: [1, 0.8, 0] },
  };
  return {
    floor: { margin: [-1.5 * height, -0.4 * height], kills: true },
    onDeath: [ripple, ...splashes],
  };
}

export const rain: EffectSpec = {
  version: 1,
  properties: { intensity: 1, wind: 110, colors: ['#5f95dc'], color: '$colors' },
  unit: TO_COVER,
  presimulate: 2.5,
  emitters: [
    drops('far', 0.4, 380, { size: [1.3, 1.8], alpha: [0.4, 0.7] }),
    drops('middle', 0.16, 620, { size: [2, 2.6], alpha: [0.7, 1], ...landsOn(34, 'far-ripples', 5.5) }),
    drops('near', 0.06, 950, {
      size: [3, 3.8],
      alpha: [0.85, 1],
      color: 'lighter($color, 0.2)',
      ...landsOn(12, 'ripples', 9, {
        name: 'splashes',
        burst: 5,
        life: [0.2, 0.4],
        direction: [-60, 60],
        speed: [50, 150],
        gravity: 700,
        texture: 'circle',
        size: [1.4, 2.8],
        overLife: { alpha: [1, 0.8, 0] },
      }),
    }),
    drops('nearest', 0.006, 1500, { texture: 'dot', size: [5, 8], alpha: [0.2, 0.35] }),
    {
      name: 'splash',
      burst: '40 * $burst * $intensity',
      life: [0.5, 1],
      direction: [-65, 65],
      speed: [90, 330],
      gravity: 800,
      obstacles: { kills: true },
      texture: 'spark',
      stretch: 0.035,
      size: [3, 6],
      color: '$color',
      overLife: { alpha: [1, 1, 0] },
    },
  ],
};

const SPRAY: EmitterSpec = {
  burst: 3,
  life: [0.25, 0.45],
  direction: [-55, 55],
  speed: [60, 170],
  gravity: 700,
  texture: 'circle',
  size: [1.6, 3],
  overLife: { alpha: [1, 0.9, 0] },
};

/** With `obstacles`: drops splash, since a ripple has no room on an edge. */
export const rainOnObstacles: EffectSpec = {
  ...rain,
  emitters: rain.emitters.map((emitter) =>
    emitter.onDeath ? { ...emitter, onDeath: { ...SPRAY, name: `${emitter.name}-spray` } } : emitter,
  ),
};

const onGround = (emitter: EmitterSpec): EmitterSpec =>
  emitter.texture === 'ring' ? { ...emitter, aspect: 1, size: [20, 34], facing: 'ground' } : emitter;

/** With depth, all drops land on one level, and ripples lie on it. */
export const rainWithDepth: EffectSpec = asDeepAsWide({
  ...rain,
  emitters: rain.emitters.map(({ onDeath, ...emitter }) =>
    emitter.shape
      ? { ...emitter, floor: { kills: true }, onDeath: onDeath && [onDeath].flat().map(onGround) }
      : emitter,
  ),
});
