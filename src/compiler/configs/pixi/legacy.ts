// The form of pixi-particles 4 and of the editor. Where versions differ, it is read as version 5's `upgradeConfig` reads it.
import type { Setting } from '../setting.js';
import { chains, pointIn, rectangle, torus } from './areas.js';
import { readBlend } from './art.js';
import { constant, readColour, readCurve, readNumber } from './curves.js';
import type { Movement, Parts, Scaled, Span } from './parts.js';
import { readPath } from './path.js';

const spanOf = (setting: Setting): Span => [setting.get('min').number(0), setting.get('max').number(0)];

/** The editor has the multiplier inside the curve, and later files have it beside it. */
function scaled(config: Setting, key: string, multiplier: string): Scaled | undefined {
  const curve = config.get(key);
  if (!curve.isGiven) return undefined;
  const isInside = curve.keys.includes('start');
  return { curve: readCurve(curve, readNumber), factor: [(isInside ? curve : config).get(multiplier).number(1), 1] };
}

function movementOf(config: Setting): Movement {
  const speed = scaled(config, 'speed', 'minimumSpeedMultiplier') ?? { curve: constant(0), factor: [1, 1] };
  const gravity = pointIn(config.get('acceleration'));
  if (gravity.some(Boolean)) {
    const [maxSpeed, rotates] = [config.get('maxSpeed').number(0, 0), !config.get('noRotation').flag()];
    const curve = constant(speed.curve.stops[0].value);
    return { speed: { ...speed, curve }, acceleration: { gravity, maxSpeed, rotates } };
  }
  const extra = config.get('extraData');
  const path = extra.type === 'object' ? extra.get('path') : undefined;
  return { speed, path: path?.text('') ? readPath(path) : undefined };
}

function spawnOf(config: Setting): Parts {
  const [type, circle] = [config.get('spawnType'), config.get('spawnCircle')];
  switch (type.word('point')) {
    case 'point':
      return {};
    case 'rect':
      return { area: rectangle(config.get('spawnRect')) };
    case 'circle':
      return { area: torus(circle, 0, circle.get('r').number(), false) };
    case 'ring':
      return { area: torus(circle, circle.get('minR').number(0), circle.get('r').number(), true) };
    case 'polygonalchain':
      return { area: chains(config.get('spawnPolygon')) };
    case 'burst': {
      const [start, spacing] = ['angleStart', 'particleSpacing'].map((key) => config.get(key).number(0));
      return { burst: { start, spacing, distance: 0 } };
    }
    default:
      type.warn(
        `${type.toString()} is none of point, rect, circle, ring, polygonalChain and burst, so particles are born at a point`,
      );
      return {};
  }
}

export function readLegacy(config: Setting): Parts {
  const [alpha, colour] = [config.get('alpha'), config.get('color')];
  return {
    alpha: alpha.isGiven ? readCurve(alpha, readNumber) : undefined,
    colour: colour.isGiven ? readCurve(colour, readColour) : undefined,
    scale: scaled(config, 'scale', 'minimumScaleMultiplier'),
    movement: movementOf(config),
    rotation: spanOf(config.get('startRotation')),
    spin: { speed: spanOf(config.get('rotationSpeed')), acceleration: config.get('rotationAcceleration').number(0) },
    fixedRotation: config.get('noRotation').flag() ? 0 : undefined,
    blend: readBlend(config.get('blendMode')),
    ...spawnOf(config),
  };
}
