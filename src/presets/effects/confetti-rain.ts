import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { PAPER_PROPERTIES, pieces, THROWN } from '../shared/paper.js';
import { covering, TO_COVER } from '../shared/units.js';

/** On a tall stage it falls faster, so that it is full after a short presimulation. */
const FALL = '(max(95, $height / 5))';
const RUN = `$wind * $height / ${FALL}`;

export const confettiRain: EffectSpec = {
  version: 1,
  properties: { ...PAPER_PROPERTIES, wind: 15 },
  unit: TO_COVER,
  presimulate: 6,
  emitters: [
    ...pieces((part) => ({
      // In hundredths, since a part is a whole number.
      rate: `(${part(`100 * ${covering(`($width + abs(${RUN})) * ${FALL} / 2000`)}`)}) / 100`,
      shape: { type: 'stage', edge: 'top' },
      // Upwind, so that the slant leaves no corner bare.
      offset: [{ choice: [0, [0, `-${RUN}`], `-${RUN}`] }, '-25 * $size'],
      life: `($height + 60 * $size) / ${FALL}`,
      direction: [170, 190],
      speed: [FALL, `1.7 * ${FALL}`],
      wind: '$wind',
    })),
    ...pieces(
      (part) => ({
        ...THROWN,
        life: [2.6, 4],
        gravity: 260,
        burst: part('50 * $burst * $intensity'),
        speed: [80, 420],
      }),
      'tossed-',
    ),
  ],
};
