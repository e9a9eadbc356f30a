import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { inBothSpaces, type Either } from '../shared/depth.js';

const HEIGHT = 'sqrt($intensity)';
const WIDTH = `$width * ${HEIGHT}`;
/** A wider fire has more flames, and not larger ones. */
const MORE = '$intensity * min(max($width, 0.5), 30)';
/** Flames lean to the middle, but not so much that a wide fire becomes a cone. */
const LEAN = '(120 / max($width, 1))';

/** From a line, or with depth from a disc on the ground, and up to so many degrees from upright. */
const rising = (either: Either, radius: number, height: [number, number], lean: number): EmitterSpec =>
  either<EmitterSpec, EmitterSpec>(
    { offset: [[`${-radius} * ${WIDTH}`, `${radius} * ${WIDTH}`], height], direction: [-lean, lean] },
    {
      shape: { type: 'disc', radius: `${1.15 * radius} * ${WIDTH}`, plane: 'ground' },
      offset: [0, height],
      direction: 0,
      spread: 2 * lean,
    },
  );

/** Layers of flame, each lower, narrower and hotter than the one behind it. */
function flames(either: Either, name: string, rate: number, reach: number, look: EmitterSpec): EmitterSpec {
  return {
    name,
    rate: `${rate} * ${MORE}`,
    ...rising(either, 30 * reach, [-20 * reach, -12 * reach], 14),
    life: [0.5 * reach, 0.95 * reach],
    speed: [25, 70],
    gravity: `-250 * ${HEIGHT} - 0.9 * (120 - ${LEAN})`,
    turbulence: { strength: 40 * reach, size: 150, change: 1.3 },
    attractor: { position: [0, -200 * reach], strength: LEAN },
    texture: 'flame',
    size: [62 * reach, 100 * reach],
    aspect: [0.45, 0.66],
    angle: [-9, 9],
    ...look,
  };
}

export const [fire, fireWithDepth] = inBothSpaces((either): EffectSpec => ({
  version: 1,
  properties: {
    intensity: 1,
    width: 1,
    colors: ['#ff6a13'],
    color: '$colors',
    coreColor: 'lighter($color, 0.85)',
    tipColor: 'darker($color, 0.65)',
  },
  unit: 'min($stageWidth, $stageHeight) / 400',
  presimulate: 2,
  emitters: [
    {
      name: 'glow',
      rate: 2.5,
      offset: [[-8, 8], -45],
      life: 0.8,
      size: [`170 * ${HEIGHT}`, `220 * ${HEIGHT}`],
      aspect: '0.55 + 0.45 * $width',
      color: '$color',
      alpha: 0.2,
      overLife: { alpha: [0, 1, 0] },
    },
    {
      name: 'bed',
      rate: 10,
      offset: [[-4, 4], -6],
      life: 0.5,
      ...either({ size: 44, aspect: `2.1 * ${WIDTH}` }, { size: `120 * ${WIDTH}`, facing: 'ground' as const }),
      color: '$color',
      overLife: { alpha: [0, 0.9, 0] },
    },
    flames(either, 'tongues', 64, 1, {
      overLife: {
        size: [0.7, 1, 0.9, 0.6, 0.1],
        alpha: [0, 0.95, 0.9, 0.8, 0.3],
        color: { '25%': '$color', '90%': '$tipColor' },
      },
    }),
    flames(either, 'core', 50, 0.74, {
      overLife: {
        size: [0.8, 1, 0.8, 0.15],
        alpha: [0, 0.95, 0.8, 0.2],
        color: { '35%': '$coreColor', '100%': '$color' },
      },
    }),
    flames(either, 'heat', 30, 0.48, {
      overLife: {
        size: [0.9, 1, 0.4],
        alpha: [0, 0.85, 0],
        color: ['lighter(lighter($coreColor, 1), 1)', '$coreColor'],
      },
    }),
    {
      name: 'embers',
      rate: `22 * ${MORE}`,
      ...rising(either, 28, [-60, -20], 25),
      life: [0.8, 1.7],
      speed: [50, 110],
      gravity: -20,
      turbulence: { strength: 46, size: 110, change: 0.7 },
      texture: 'spark',
      stretch: 0.035,
      size: [3, 6],
      overLife: { alpha: [0, 1, 1, 0.6, 1, 0], color: ['$coreColor', '$color', '$tipColor'] },
    },
  ],
}));
