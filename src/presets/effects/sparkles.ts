import type { EffectSpec, EmitterSpec, ShapeSpec } from '../../compiler/json/normal-types.js';
import { inBothSpaces, type Either } from '../shared/depth.js';
import { oneOf } from '../shared/random.js';

/** A star that swells, dips and flares again. Its edge is deep, to show on white, and its heart is bright. */
const twinkle = (name: string): EmitterSpec => ({
  texture: 'twinkle',
  color: '$colors',
  overLife: {
    size: [0, 0.75, 0.45, 1, 0.85, 0.3, 0.5, 0],
    color: ['darker(own, 0.12)', 'lighter(own, 0.3)', 'darker(own, 0.12)'],
  },
  angle: [-6, 6],
  spin: [-25, 25],
  glow: 7,
  name,
});

const within = (either: Either, radius: string): EmitterSpec['shape'] =>
  either<ShapeSpec, ShapeSpec>({ type: 'disc', radius }, { type: 'sphere', radius: [`0.4 * (${radius})`, radius] });

/** The layers of a flare turn as one. */
const FLARE: EmitterSpec = { burst: 1, life: 1.1, texture: 'twinkle', aspect: 0.85, angle: -12, spin: 24 };

export const [sparkles, sparklesWithDepth] = inBothSpaces((either): EffectSpec => ({
  version: 1,
  properties: { intensity: 1, colors: ['#ffb300', '#ff9a1f'] },
  unit: 'sqrt(min($width, $height) / 400)',
  presimulate: 1.5,
  emitters: [
    {
      name: 'dust',
      rate: '42 * $intensity',
      burst: '24 * $burst * $intensity',
      shape: within(either, '135 - 105 * $burst'),
      life: [0.8, 1.8],
      speed: [4, '18 + 150 * $burst'],
      gravity: 10,
      drag: 1.4,
      texture: 'circle',
      size: [1.8, 4.2],
      color: '$colors',
      overLife: { size: [0, 1, 0.35, 1, 0.3, 0.8, 0] },
    },
    {
      ...twinkle('glints'),
      rate: '28 * $intensity',
      burst: '9 * $burst * $intensity',
      shape: within(either, '125 - 85 * $burst'),
      life: [0.9, 1.6],
      speed: [2, '10 + 110 * $burst'],
      drag: 1.4,
      size: oneOf([12, 20], [20, 34]),
    },
    {
      name: 'flares',
      rate: '4 * $intensity',
      burst: '2 * $burst * $intensity',
      shape: within(either, '105 - 70 * $burst'),
      life: 1 / 60,
      size: 0,
      color: '$colors',
      onDeath: [
        { name: 'star', ...FLARE, size: [44, 60], glow: 22, overLife: { size: [0, 0.7, 1, 0.8, 0.35, 0] } },
        {
          name: 'heart',
          ...FLARE,
          size: 22,
          overLife: { size: [0, 0.6, 1, 0.7, 0.1, 0], color: ['lighter(lighter(own, 1), 1)'] },
        },
      ],
    },
    { ...twinkle('wake'), spacing: '8 / $intensity', life: [0.5, 1.1], speed: [8, 45], gravity: 50, size: [8, 24] },
  ],
}));

/** With a `source`: fewer and smaller stars, which stay on it. */
export const sparklesOnSource: EffectSpec = {
  version: 1,
  properties: sparkles.properties,
  presimulate: 1.5,
  emitters: [
    {
      name: 'dust',
      rate: '12 * $intensity',
      burst: '24 * $burst * $intensity',
      shape: { type: 'source', layout: 'random' },
      life: [0.7, 1.4],
      direction: 'any',
      ahead: [0, 12],
      speed: [2, '10 + 90 * $burst'],
      drag: 1.4,
      texture: 'circle',
      size: [1.8, 3.6],
      color: '$colors',
      overLife: { size: [0, 1, 0.35, 1, 0.3, 0.8, 0] },
    },
    {
      ...twinkle('glints'),
      rate: '8 * $intensity',
      burst: '9 * $burst * $intensity',
      shape: { type: 'source', layout: 'random' },
      life: [0.8, 1.3],
      direction: 'any',
      ahead: [2, 14],
      speed: [0, '4 + 60 * $burst'],
      drag: 1.4,
      size: oneOf([12, 18], [18, 28]),
    },
  ],
};
