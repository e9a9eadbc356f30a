import type { EffectSpec } from '../../compiler/json/normal-types.js';

/** `size` is in real pixels, so the effect has no unit, and only its motion grows with the stage. */
const REACH = 'max(0.5, min(sqrt($width * $height) / 520, $width / 440, $height / 440))';

export const emoji: EffectSpec = {
  version: 1,
  properties: { intensity: 1, colors: ['#ffb81f', '#ff5c8a', '#38b6ff'], text: { text: '🎉' }, size: 48, count: 24 },
  emitters: [
    {
      name: 'specks',
      burst: '$count * $intensity * min($count - 1, 1)',
      life: [0.6, 1.2],
      speed: [`150 * ${REACH}`, `620 * ${REACH}`],
      gravity: `200 * ${REACH}`,
      drag: 3.6,
      texture: 'circle',
      size: [4, 8],
      color: '$colors',
      overLife: { size: [1, 1, 0.8, 0] },
    },
    {
      name: 'emoji',
      burst: '$count * $intensity',
      life: [1.7, 2.4],
      direction: 0,
      spread: 'min(150, 10 + 12 * $count)',
      speed: [`220 * ${REACH}`, `720 * ${REACH}`],
      gravity: `420 * ${REACH}`,
      drag: 2.3,
      texture: { choice: '$text' },
      size: ['0.8 * $size', '1.15 * $size'],
      angle: [-14, 14],
      spin: [-45, 45],
      color: '$colors',
      overLife: { size: { '0%': 0.3, '6%': 1.08, '12%': 1 }, alpha: { '80%': 1, '100%': 0 } },
    },
  ],
};
