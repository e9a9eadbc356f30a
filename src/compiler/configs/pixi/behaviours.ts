// The form of @pixi/particle-emitter 5: a list of behaviours.
import type { Setting } from '../setting.js';
import { chains, pointIn, rectangle, torus } from './areas.js';
import { readAnimation, readBlend, readChoice, readImage } from './art.js';
import { constant, readColour, readCurve, readNumber, varies } from './curves.js';
import type { Area, Parts, Scaled, Span } from './parts.js';
import { readPath } from './path.js';

const spanOf = (config: Setting, min: string = 'min', max: string = 'max'): Span => [
  config.get(min).number(0),
  config.get(max).number(0),
];
const steady = (factor: Span): Scaled => ({ curve: constant(1), factor });
const scaled = (config: Setting, key: string): Scaled => ({
  curve: readCurve(config.get(key), readNumber),
  factor: [config.get('minMult').number(1), 1],
});

function areaOf(config: Setting): Area | undefined {
  const [type, data] = [config.get('type'), config.get('data')];
  const name = type.text();
  if (name === 'rect') return rectangle(data);
  if (name === 'polygonalChain') return chains(data);
  if (name === 'torus' || name === 'circle') {
    const [inner, outer] = [data.get('innerRadius').number(0), data.get('radius').number()];
    return torus(data, inner, outer, data.get('affectRotation').flag());
  }
  type.warn(`${type.toString()} is no built-in shape, so particles are born at a point`);
  return undefined;
}

const BEHAVIOURS: Record<string, (config: Setting) => Parts> = {
  alpha: (config) => ({ alpha: readCurve(config.get('alpha'), readNumber) }),
  alphaStatic: (config) => ({ alpha: constant(config.get('alpha').number()) }),
  color: (config) => ({ colour: readCurve(config.get('color'), readColour) }),
  colorStatic: (config) => ({ colour: constant(readColour(config.get('color'))) }),
  scale: (config) => ({ scale: scaled(config, 'scale') }),
  scaleStatic: (config) => ({ scale: steady(spanOf(config)) }),
  moveSpeed: (config) => ({ movement: { speed: scaled(config, 'speed') } }),
  moveSpeedStatic: (config) => ({ movement: { speed: steady(spanOf(config)) } }),
  movePath: (config) => ({ movement: { speed: scaled(config, 'speed'), path: readPath(config.get('path')) } }),
  moveAcceleration: (config) => ({
    movement: {
      speed: steady(spanOf(config, 'minStart', 'maxStart')),
      acceleration: {
        gravity: pointIn(config.get('accel')),
        maxSpeed: config.get('maxSpeed').number(0, 0),
        rotates: config.get('rotate').flag(),
      },
    },
  }),
  rotation: (config) => ({
    rotation: spanOf(config, 'minStart', 'maxStart'),
    spin: { speed: spanOf(config, 'minSpeed', 'maxSpeed'), acceleration: config.get('accel').number(0) },
  }),
  rotationStatic: (config) => ({ rotation: spanOf(config) }),
  noRotation: (config) => ({ fixedRotation: config.get('rotation').number(0) }),
  blendMode: (config) => ({ blend: readBlend(config.get('blendMode')) }),
  spawnPoint: () => ({}),
  spawnShape: (config) => ({ area: areaOf(config) }),
  spawnBurst: (config) => ({
    burst: {
      start: config.get('start').number(0),
      spacing: config.get('spacing').number(0),
      distance: config.get('distance').number(0),
    },
  }),
  textureSingle: (config) => ({ texture: readImage(config.get('texture')) }),
  textureRandom: (config) => ({ texture: readChoice(config.get('textures'), readImage) }),
  textureOrdered: (config) => ({ texture: readChoice(config.get('textures'), readImage, true) }),
  animatedSingle: (config) => ({ texture: readAnimation(config.get('anim')) }),
  animatedRandom: (config) => ({ texture: readChoice(config.get('anims'), readAnimation) }),
};

/** The later of two like behaviours wins. But rotations add up, and a curve overwrites a constant each frame. */
function joined(before: Parts, next: Parts): Parts {
  const parts = { ...before, ...next };
  if (before.rotation && next.rotation)
    parts.rotation = [before.rotation[0] + next.rotation[0], before.rotation[1] + next.rotation[1]];
  if (before.alpha && varies(before.alpha) && !varies(parts.alpha!)) parts.alpha = before.alpha;
  if (before.colour && varies(before.colour) && !varies(parts.colour!)) parts.colour = before.colour;
  if (before.scale && varies(before.scale.curve) && !varies(parts.scale!.curve)) parts.scale = before.scale;
  return parts;
}

export function readBehaviours(list: Setting): Parts {
  if (list.type !== 'array') list.fail(`must be a list, not ${list.toString()}`);
  let parts: Parts = {};
  let mover: Setting | undefined;
  for (const behaviour of list.items()) {
    const type = behaviour.get('type');
    const read = Object.hasOwn(BEHAVIOURS, type.text()) ? BEHAVIOURS[type.text()] : undefined;
    if (!read) type.warn(`${type.toString()} is no built-in behaviour, and is left out`);
    const next = read?.(behaviour.get('config')) ?? {};
    if (next.movement)
      mover?.warn(
        `${mover.toString()} is left out, since a particle has one movement, and ${type.toString()} comes later`,
      );
    if (next.movement) mover = type;
    parts = joined(parts, next);
  }
  return parts;
}
