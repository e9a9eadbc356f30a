import type { EffectSpec, EmitterSpec, SphereShape } from '../../compiler/json/normal-types.js';
import { TO_FIT } from '../shared/units.js';

const RADIUS = 168;
/** 1 in the middle of the near side, 0 on the rim, and -1 at the back. */
const NEAR = `(-$depth / ${RADIUS})`;
const DOTS = '(18000 * $intensity)';
/** The way from one dot to the next. */
const GAP = `(${Math.round(RADIUS * Math.sqrt(4 * Math.PI))} / sqrt(${DOTS}))`;

const BALL: EmitterSpec = { count: 1, life: 'forever', local: true, color: '$color' };

const onEarth = (name: string, shape: Partial<SphereShape>): EmitterSpec => ({
  name,
  shape: { type: 'sphere', radius: RADIUS, spin: '9 * $speed', tilt: 18, ...shape },
  local: true,
  texture: 'circle',
});

const marker = (name: string): EmitterSpec => ({
  ...onEarth(name, { at: '$markers' }),
  color: '$markerColor',
  shown: { alpha: `$own * min(max(6 * ${NEAR}, 0), 1)` },
});

export const globe: EffectSpec = {
  version: 1,
  properties: {
    intensity: 1,
    speed: 1,
    markers: { places: '' },
    colors: ['#4a7dff', '#ff6a3d'],
    color: '$colors[0]',
    markerColor: '$colors[1]',
  },
  unit: TO_FIT,
  space: '3d',
  emitters: [
    { ...BALL, name: 'air', texture: 'orb', size: Math.round((2 * RADIUS) / 0.85), alpha: 0.42 },
    // This gives the ball a sharp edge at any size.
    { ...BALL, name: 'sea', texture: 'circle', size: Math.round((2 * RADIUS + 2) / 0.96), alpha: 0.06 },
    {
      ...onEarth('land', { layout: 'even', map: 'earth' }),
      count: DOTS,
      size: `0.66 * ${GAP}`,
      color: '$color',
      shown: {
        // Dots crowd towards the rim, so there they are smaller.
        size: `$own * (0.42 + 0.58 * sqrt(abs(${NEAR})))`,
        alpha: `0.09 + 0.91 * min(max(0.25 + 2.2 * ${NEAR}, 0), 1)`,
      },
    },
    {
      ...marker('pulses'),
      size: 36,
      overLife: { period: 2.2, phase: [0, 1], ease: 'out', size: [0.2, 1], alpha: [0.6, 0] },
    },
    { ...marker('markers'), size: 8 },
  ],
};
