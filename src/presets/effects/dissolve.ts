import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { GRAINS, placeInWind } from '../shared/grains.js';
import { oneOf } from '../shared/random.js';

const FRONT = `0.95 * ${placeInWind} + 0.2 * $sourceY`;
/** The longest wait and the longest life, which are written for this many `seconds`. */
const USUAL = 3.1;
const TIME = `(max($seconds, 0.05) / ${USUAL})`;
/** In less time the dust flies faster, though not quite as far. */
const HASTE = `sqrt(1 / ${TIME})`;

const times = (from: number, to: number, plus: number | string = 0): [string, string] => [
  `(${from} + ${plus}) * ${TIME}`,
  `(${to} + ${plus}) * ${TIME}`,
];

export const dissolve: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: [], size: 1, wind: 140, seconds: USUAL },
  emitters: [
    {
      ...GRAINS,
      wait: times(0.05, 0.45, FRONT),
      life: oneOf(times(0.25, 0.7), times(0.5, 1.5)),
      speed: [0, `45 * ${HASTE}`],
      gravity: [`3 * $wind * ${HASTE} / ${TIME}`, `-160 * ${HASTE} / ${TIME}`],
      drag: [`0.4 / ${TIME}`, `2 / ${TIME}`],
      turbulence: { strength: `34 * ${HASTE}`, size: 130, change: 0.5 },
      overLife: { alpha: [1, 0.8, 0] },
    },
  ],
};
