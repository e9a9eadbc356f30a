import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { GRAINS, placeInWind } from '../shared/grains.js';

/** It ends in the middle of the step after `seconds`, so that the picture is whole then, and all grains go at once. */
const TIME = '((max(ceil(60 * $seconds - 0.001), 18) + 0.5) / 60)';
/** It undoes `dissolve`, so the side that went last comes first. */
const WAIT = `(0.3 * (1 - ${placeInWind}) + 0.06 * (1 - $sourceY)) * ${TIME}`;
/** Radians per second of the spring that brings a grain home. It leaves less than a tenth of a pixel at the end. */
const PACE = `(14 / ${TIME})`;

/** Each grain is flung out unseen, and fades in as a spring brings it back. */
export const assemble: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: [], size: 1, wind: 140, seconds: 1.6 },
  emitters: [
    {
      ...GRAINS,
      wait: WAIT,
      life: `${TIME} - ${WAIT}`,
      speed: [0, `110 * ${PACE}`],
      velocity: [
        [0, `2.2 * $wind * ${PACE}`],
        [0, `-130 * ${PACE}`],
      ],
      home: { spring: [`${PACE} * ${PACE}`, `1.3 * ${PACE} * ${PACE}`], damping: `1.9 * ${PACE}` },
      overLife: { alpha: { '7%': 0, '35%': 1 } },
    },
  ],
};
