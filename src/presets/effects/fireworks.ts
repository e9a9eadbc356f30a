import type { EffectSpec, Random, ShapeSpec as Shape } from '../../compiler/json/normal-types.js';
import { inBothSpaces } from '../shared/depth.js';
import { TO_FIT } from '../shared/units.js';

/** In a burst, the rocket goes off where it is, and at once. */
const rising = (value: string): string => `(1 - $burst) * ${value}`;

/** How far from upright a rocket may fly. On a narrow stage it would leave by the side. */
const LEAN = 'min(5, 12 * $width / $height)';

export const [fireworks, fireworksWithDepth] = inBothSpaces((either): EffectSpec => ({
  version: 1,
  properties: { intensity: 1, colors: ['#ff4d6d', '#ffb020', '#2eb8ff', '#b06bff'] },
  unit: TO_FIT,
  presimulate: 0.85,
  emitters: [
    {
      name: 'rockets',
      rate: '1.7 * (1 - $burst) * $intensity * sqrt($width / 500)',
      burst: '$burst',
      offset: [
        [rising('(60 - $width / 2)'), rising('($width / 2 - 60)')],
        rising('$height / 2'),
        either<0, Random>(0, [rising('-$width / 3'), rising('$width / 3')]),
      ],
      life: [rising('0.9'), rising('1.1')],
      direction: [`-${LEAN}`, LEAN],
      speed: [rising('$height * 1.02'), rising('$height * 1.3')],
      gravity: '$height * 0.95',
      texture: 'spark',
      size: 9,
      glow: 9,
      color: '$colors',
      trail: {
        name: 'exhaust',
        spacing: 2,
        life: [0.2, 0.6],
        speed: [0, 16],
        gravity: 30,
        texture: 'spark',
        size: [3, 6],
        overLife: { size: [1, 0.4], alpha: [0.9, 0], color: ['lighter(own, 1)', 'own'] },
      },
      onDeath: [
        {
          name: 'flash',
          burst: 1,
          life: 0.45,
          size: 230,
          overLife: { size: [0.6, 1], alpha: [0.5, 0.12, 0] },
        },
        {
          name: 'stars',
          burst: '90 * (1 + $burst * ($intensity - 1))',
          shape: { type: 'sphere', radius: 1 },
          life: [1.1, 1.7],
          speed: [235, 265],
          gravity: 55,
          drag: 2.1,
          texture: 'spark',
          size: [6, 8],
          glow: 8,
          overLife: {
            size: [1, 1, 0.9, 0.3],
            alpha: { '70%': 1, '100%': 0 },
            color: { '0%': 'lighter(lighter(own, 1), 1)', '35%': 'own' },
          },
          trail: {
            name: 'trails',
            spacing: 2.2,
            life: [0.5, 0.75],
            gravity: 12,
            size: 4.6,
            overLife: { size: [1, 0.45], alpha: [0.9, 0.45, 0] },
          },
        },
        {
          name: 'glitter',
          rate: 90,
          delay: 0.55,
          duration: 0.6,
          shape: either<Shape, Shape>({ type: 'disc', radius: 100 }, { type: 'sphere', radius: [40, 100] }),
          offset: [0, 14],
          life: [0.12, 0.3],
          texture: 'glint',
          size: [5, 11],
          overLife: { size: [0.3, 1, 0], color: ['lighter(own, 0.8)'] },
        },
      ],
    },
  ],
}));
