import type { EffectSpec, EmitterSpec } from '../../compiler/json/normal-types.js';
import { PAPER_PROPERTIES, PAPER_UNIT, pieces, THROW_PROPERTIES, THROWN } from '../shared/paper.js';

/** Steeper on a tall stage, so that the two fans meet over its middle. */
const AIM = 'max(18, min(48, 8 + 22 * $width / $height))';
/** On a long stage it goes by the short side, or most would fly out of sight. */
const SPEED = '$speed * min(sqrt($height * $height + $width * $width / 4), 1.35 * $height, 1.6 * $width)';

/** A third of `count` comes with the bang, and as much in each second after it. */
const cannon = (side: 'left' | 'right', sign: number): EmitterSpec[] =>
  pieces(
    (part) => ({
      ...THROWN,
      burst: part('$count * $intensity / 3'),
      rate: part('(1 - $burst) * $count * $intensity / 3'),
      duration: '$duration * (1 - $burst) + 0.1 * $burst',
      shape: { type: 'stage', edge: `bottom-${side}` },
      direction: `${sign} * ${AIM}`,
      spread: '$spread',
      speed: [`1.1 * ${SPEED}`, `3.3 * ${SPEED}`],
      gravity: '330 * $gravity',
    }),
    `${side}-`,
  );

export const cannons: EffectSpec = {
  version: 1,
  properties: { ...PAPER_PROPERTIES, count: 170, spread: 42, duration: 2, ...THROW_PROPERTIES },
  unit: PAPER_UNIT,
  emitters: [...cannon('left', 1), ...cannon('right', -1)],
};
