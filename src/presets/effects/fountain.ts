import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { inBothSpaces, type Either } from '../shared/depth.js';
import { oneOf, shades } from '../shared/random.js';
import { TO_FIT } from '../shared/units.js';

const GRAVITY = 520;

/** A stream lives for as long as it takes to come down. A floor would not turn with the effect. */
const flight = (speed: number, degrees: number): number =>
  Math.round((200 * speed * Math.cos((degrees * Math.PI) / 180)) / GRAVITY) / 100;

const WHERE_WATER_LANDS: EmitterSpec['shape'] = { type: 'ring', radius: oneOf([0, 14], 92, 119), plane: 'ground' };

const landing = (either: Either, name: string): EmitterSpec => ({
  name,
  burst: 1,
  life: [0.15, 0.34],
  ...either<EmitterSpec, EmitterSpec>({ direction: [-70, 70] }, { direction: 0, spread: 140 }),
  speed: [25, 110],
  gravity: GRAVITY,
  texture: 'circle',
  size: [1.2, 3],
  overLife: { alpha: [1, 0.8, 0] },
});

/** Close drops that join up where they leave the nozzle, and part on their way. */
function arches(either: Either, name: string, speed: number, degrees: number): EmitterSpec {
  return {
    name,
    ...either<EmitterSpec, EmitterSpec>(
      {
        rate: '260 * $intensity',
        direction: oneOf([-degrees - 0.5, 0.5 - degrees], [degrees - 0.5, degrees + 0.5]),
        speed: [0.992 * speed, 1.008 * speed],
      },
      // All the way round, as a bell of water.
      {
        rate: '480 * $intensity',
        shape: { type: 'ring', radius: 1, plane: 'ground' },
        speed: Math.round(speed * Math.sin((degrees * Math.PI) / 180)),
        velocity: [0, (-GRAVITY * flight(speed, degrees)) / 2],
      },
    ),
    life: flight(speed, degrees),
    gravity: GRAVITY,
    turbulence: { strength: 3.5, size: 260, change: 0.8 },
    texture: 'drop',
    stretch: 0.055,
    size: [3, 6],
    alpha: [0.55, 0.9],
    color: shades(0.1, 0.75),
    overLife: { size: [1.15, 1, 0.7] },
    onDeath: landing(either, `${name}-spray`),
  };
}

export const [fountain, fountainWithDepth] = inBothSpaces((either): EffectSpec => ({
  version: 1,
  properties: { intensity: 1, colors: ['#2a95f5', '#5cc2ff'] },
  unit: TO_FIT,
  presimulate: 2,
  emitters: [
    {
      name: 'pool',
      rate: 2,
      life: 1.5,
      ...either({ size: 52, aspect: 6.6 }, { size: 360, facing: 'ground' as const }),
      color: '$colors',
      overLife: { alpha: [0, 0.3, 0] },
    },
    {
      name: 'ripples',
      ...either<EmitterSpec, EmitterSpec>(
        { rate: 11, offset: [{ choice: [[-14, 14], -119, 119, -92, 92] }, 1], size: [13, 20], aspect: 4.6 },
        { rate: 36, shape: WHERE_WATER_LANDS, size: [36, 60], facing: 'ground' },
      ),
      life: [0.8, 1.2],
      texture: 'ring',
      color: '$colors',
      overLife: { size: [0.15, 0.7, 1], alpha: [1, 0.7, 0] },
    },
    {
      name: 'mist',
      rate: '7 * $intensity',
      ...either<EmitterSpec, EmitterSpec>(
        { offset: [oneOf([-25, 25], [-125, -85], [85, 125]), -6] },
        { shape: WHERE_WATER_LANDS, offset: [0, -6] },
      ),
      life: [1, 1.6],
      direction: 0,
      speed: [4, 16],
      size: [26, 44],
      aspect: 1.6,
      color: 'lighter($colors, 0.6)',
      overLife: { alpha: [0, 0.22, 0] },
    },
    arches(either, 'low-arches', 250, 25),
    arches(either, 'arches', 345, 15.7),
    {
      name: 'jet',
      rate: '300 * $intensity',
      ...either({ direction: oneOf([-1.2, 1.2], [-3.6, 3.6]) }, { direction: 0, spread: 6 }),
      speed: [400, 424],
      life: flight(412, 0),
      gravity: GRAVITY,
      turbulence: { strength: 4, size: 200, change: 0.9 },
      texture: 'drop',
      stretch: 0.045,
      size: [3.5, 8],
      alpha: [0.55, 0.95],
      color: shades(0.1, 0.9),
      overLife: { size: [1.3, 1.1, 1, 0.5, 0.4] },
      onDeath: landing(either, 'spray'),
    },
  ],
}));
