import type { EffectSpec } from '../../compiler/json/normal-types.js';
import { oneOf } from '../shared/random.js';
import { PAPER_PROPERTIES, PAPER_UNIT, pieces, THROW_PROPERTIES, THROWN } from '../shared/paper.js';
import { unhindered } from '../shared/unhindered.js';

export const confetti: EffectSpec = {
  version: 1,
  properties: { ...PAPER_PROPERTIES, count: 170, spread: 115, ...THROW_PROPERTIES },
  unit: PAPER_UNIT,
  emitters: pieces((part) => ({
    ...THROWN,
    burst: part('$count * $intensity'),
    direction: 0,
    spread: '$spread',
    speed: oneOf(['120 * $speed', '520 * $speed'], ['380 * $speed', '760 * $speed']),
  })),
};

export const confettiWithDepth: EffectSpec = { ...unhindered(confetti), space: '3d' };
