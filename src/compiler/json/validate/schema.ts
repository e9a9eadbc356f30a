import { MOST_CHOICES, MOST_COLOURS, MOST_FRAMES, MOST_TEXTURES } from '../../../support/limits.js';
import { either, flag, keyed, list, object, oneOf, pair, ref, switchable, type Schema } from './schema-parts.js';
import type { Quantity } from './units.js';
import { IMAGE_ADDRESS } from '../../../plan/texture-name.js';
import type * as Spec from '../types.js';
import { DRAWN_TEXTURES } from '../types.js';

function scalar(quantity: Quantity, limits?: Schema): Schema {
  return { type: 'number', quantity, ...limits, $comment: 'a number or a formula' };
}

function constant(quantity: Quantity, limits?: Schema): Schema {
  return { type: 'number', quantity, isConstant: true, ...limits };
}

/** Each kind of random value is a definition, since a `choice` holds more of its kind. */
const RANDOMS: Record<string, Schema> = {};

function randomOf(name: string, what: string, one: Schema, end: Schema = one): Schema {
  const range = pair(end, 'a range [from, to]; to pick from a list, write { "choice": […] }');
  const choice = object<{ choice: unknown }>('Choice', ['choice'], { choice: list(ref(name)) });
  return either(`${what}, a range [from, to] or { "choice": […] }`, one, { ...range, role: 'range' }, choice);
}

function random(quantity: Quantity, limits?: typeof FROM_ZERO): Schema {
  const name = limits ? `${quantity}FromZero` : quantity;
  RANDOMS[name] ??= randomOf(name, 'a number, a formula', scalar(quantity, limits));
  return ref(name);
}

function colourOf(format: Schema['format']): Schema {
  const channel: Schema = { type: 'number', minimum: 0, maximum: 255 };
  const channels: Schema = { ...pair(channel, '[red, green, blue]'), minItems: 3, maxItems: 4, role: 'channels' };
  return either('a colour', { type: 'string', format }, { ...channels, format });
}

function curveOf(value: Schema): Schema {
  const keys = keyed('^(100(\\.0+)?|\\d{1,2}(\\.\\d+)?)%$', value, 'a share of the life from "0%" to "100%"');
  return either('a list of values, or values by share of the life', list(value), { ...keys, minProperties: 1 });
}

const FROM_ZERO = { minimum: 0 };
const ABOVE_ZERO = { exclusiveMinimum: 0 };
const length = scalar('length', FROM_ZERO);
const signedLength = scalar('length');
const positiveLength = scalar('length', ABOVE_ZERO);
const factor = scalar('factor', FROM_ZERO);
const share = scalar('factor', { minimum: 0, maximum: 1 });
const count = (maximum: number): Schema => constant('count', { type: 'integer', minimum: 1, maximum });
const words = (maxLength: number): Schema => ({ type: 'string', minLength: 1, maxLength });
const pointOf = (part: Schema): Schema => ({ ...pair(part, '[x, y] or [x, y, z]'), maxItems: 3, role: 'point' });
const point = pointOf(signedLength);
const vector = (quantity: Quantity): Schema =>
  either('a number, a formula or [x, y]', scalar(quantity), pointOf(scalar(quantity)));

const flagOr = <T>(title: string, properties: Record<keyof T, Schema>): Schema =>
  switchable(object(title, [], properties));

const oneOrMore = (one: Schema): Schema => either('an object or a list of them', one, { type: 'array', items: one });

/** Marks keys whose formulas are worked out for each living particle. */
function ofEachParticle<Members extends Record<string, Schema>>(members: Members): Members {
  const marked = Object.entries(members).map(([key, schema]) => [key, { ...schema, scope: 'particle' }]);
  return Object.fromEntries(marked) as Members;
}

/** Marks a key within `ofEachParticle` whose value all particles share. */
const ofTheEffect = (schema: Schema): Schema => ({ ...schema, scope: 'effect' });

const emitters = either('an emitter or a list of them', ref('emitter'), { type: 'array', items: ref('emitter') });
const text = { text: words(200), font: words(200) };
const url: Schema = { type: 'string', minLength: 1 };
const place = pointOf(scalar('place'));
const centred = {
  position: either('[x, y], a place on the stage, "pointer" or "click"', place, oneOf('pointer', 'click')),
  radius: positiveLength,
};
const seconds = scalar('time', FROM_ZERO);
const degrees = scalar('angle');
const period = random('time', FROM_ZERO);
const randomFactor = random('factor', FROM_ZERO);
const randomSize = random('length', FROM_ZERO);
const randomRate = random('frequency', FROM_ZERO);
const edge = oneOf('wrap', 'bounce', 'remove', 'none');
const oneOrCurve = (one: Schema): Schema => either('one value, a list of them, or values by share', one, curveOf(one));

const pathData: Schema = { ...words(100_000), format: 'svg-path' };
const EMOJI = /^(?=.*\p{Extended_Pictographic})\P{ASCII}+$/u;
const PATH_DATA = /^\s*[Mm][\s\d.,+-]+[A-Za-z][\s\d.,+-][^/]*[\dZz]\s*$/u;
const path = { path: pathData, box: constant('count', ABOVE_ZERO) };
const textures = [
  oneOf(...DRAWN_TEXTURES),
  { ...object<Spec.TextSpec>('TextSpec', ['text'], text), shorthand: EMOJI },
  { ...object<Spec.PathSpec>('PathSpec', ['path'], path), shorthand: PATH_DATA },
  { ...object<Spec.ImageSpec>('ImageSpec', ['url'], { url }), shorthand: IMAGE_ADDRESS },
];
const A_TEXTURE = 'a name such as "dot", { "text": … } or { "url": … }';
const texture = either(A_TEXTURE, ...textures);
const pictures = [
  ...textures,
  object<Spec.SilhouetteSpec>('SilhouetteSpec', ['silhouette'], { silhouette: url }),
  object<Spec.AnimationSpec>('AnimationSpec', ['frames'], {
    frames: { ...list(texture), maxItems: MOST_FRAMES },
    fps: randomRate,
    loop: flag,
  }),
];

const ofOwn = (schema: Schema): Schema => ({ ...schema, local: 'own' });
const shown = {
  size: ofOwn(length),
  alpha: ofOwn(share),
  aspect: ofOwn(factor),
  color: colourOf('tint-over-life'),
};
const picture = either(A_TEXTURE, ...pictures);
const variant = object<Spec.VariantSpec>('VariantSpec', ['texture'], { texture: picture, ...shown });

function perCurve(what: string, one: Schema): Schema {
  const each = object<Spec.PerCurve<unknown>>('PerCurve', [], { size: one, alpha: one, color: one, speed: one });
  return either(`${what}, or that for each of size, alpha, color and speed`, one, each);
}
const AN_EASE = 'linear, in, out, in-out or a list of shares';
const ease = either(AN_EASE, oneOf('linear', 'in', 'out', 'in-out'), { ...list(constant('factor')), maxItems: 1025 });

const plane = oneOf('screen', 'ground');
const shape = either(
  'an object with a "type"',
  object<Spec.PointShape>('PointShape', ['type'], { type: oneOf('point') }),
  object<Spec.LineShape>('LineShape', ['type', 'from', 'to'], { type: oneOf('line'), from: point, to: point }),
  object<Spec.RoundShape>('RoundShape', ['type', 'radius'], {
    type: oneOf('ring', 'disc'),
    radius: randomSize,
    plane,
  }),
  object<Spec.SphereShape>('SphereShape', ['type', 'radius'], {
    type: oneOf('sphere'),
    radius: randomSize,
    layout: oneOf('random', 'even'),
    map: url,
    at: { type: 'string', format: 'places-property' },
    spin: scalar('turning'),
    tilt: degrees,
  }),
  object<Spec.RectangleShape>('RectangleShape', ['type', 'width', 'height'], {
    type: oneOf('rectangle'),
    width: length,
    height: length,
    plane,
  }),
  object<Spec.BoxShape>('BoxShape', ['type', 'width', 'height', 'depth'], {
    type: oneOf('box'),
    width: length,
    height: length,
    depth: length,
  }),
  object<Spec.GridShape>('GridShape', ['type', 'gap'], { type: oneOf('grid'), gap: positiveLength }),
  object<Spec.StageShape>('StageShape', ['type'], {
    type: oneOf('stage'),
    edge: oneOf('top', 'right', 'bottom', 'left', 'all', 'top-left', 'top-right', 'bottom-left', 'bottom-right'),
    margin: signedLength,
  }),
  object<Spec.PathShape>('PathShape', ['type', 'd'], { type: oneOf('path'), d: pathData, size: length }),
  object<Spec.ImageShape>('ImageShape', ['type', 'url'], { type: oneOf('image'), url, size: length }),
  object<Spec.TextShape>('TextShape', ['type', 'text'], { type: oneOf('text'), ...text, size: length }),
  object<Spec.SourceShape>('SourceShape', ['type'], {
    type: oneOf('source'),
    layout: oneOf('grid', 'random'),
    cell: positiveLength,
    morph: seconds,
  }),
);

const forces = ofEachParticle({
  gravity: vector('acceleration'),
  drag: random('frequency'),
  maxSpeed: random('speed', FROM_ZERO),
  weave: { ...signedLength, local: 'travel' },
  wind: vector('speed'),
  turbulence: object<Spec.TurbulenceSpec>('TurbulenceSpec', ['strength'], {
    strength: scalar('speed'),
    size: positiveLength,
    change: scalar('frequency'),
  }),
  sway: object<Spec.SwaySpec>('SwaySpec', ['distance'], { distance: random('length'), period }),
  attractor: oneOrMore({
    ...object<Spec.AttractorSpec>('AttractorSpec', [], {
      strength: scalar('acceleration'),
      speed: scalar('speed'),
      ...centred,
    }),
    requiresAny: ['strength', 'speed'],
  }),
  vortex: oneOrMore(object<Spec.VortexSpec>('VortexSpec', ['speed'], { speed: scalar('turning'), ...centred })),
  floor: object<Spec.FloorSpec>('FloorSpec', [], {
    y: signedLength,
    margin: random('length'),
    bounce: randomFactor,
    friction: share,
    kills: flag,
  }),
  obstacles: flagOr<Spec.ObstaclesSpec>('ObstaclesSpec', {
    stick: period,
    bounce: randomFactor,
    friction: share,
    kills: flag,
  }),
  home: flagOr<Spec.HomeSpec>('HomeSpec', { spring: random('stiffness', FROM_ZERO), damping: randomRate }),
  target: flagOr<Spec.TargetSpec>('TargetSpec', { after: period, bend: random('angle'), position: place }),
  edges: either(
    'wrap, bounce, remove or an object',
    edge,
    object<Spec.EdgesSpec>('EdgesSpec', [], {
      type: edge,
      top: edge,
      right: edge,
      bottom: edge,
      left: edge,
      margin: signedLength,
      bounce: randomFactor,
      scatter: flag,
    }),
  ),
  collide: flagOr<Spec.CollideSpec>('CollideSpec', {
    bounce: share,
    radius: randomSize,
    reverse: flag,
  }),
  cohesion: object<Spec.CohesionSpec>('CohesionSpec', ['strength'], {
    strength: vector('stiffness'),
    distance: ofTheEffect(length),
  }),
});

const pointerLinks = object<Spec.PointerLinksSpec>('PointerLinksSpec', [], { distance: length, alpha: share });

const look = ofEachParticle({
  texture: either(
    A_TEXTURE,
    ...pictures,
    object<Spec.TextureChoiceSpec>('TextureChoiceSpec', ['choice'], {
      choice: { ...list(either(A_TEXTURE, ...pictures, variant)), maxItems: MOST_CHOICES },
      inTurn: flag,
    }),
    {
      ...object<Spec.ListedTextureSpec>('ListedTextureSpec', ['choice'], {
        choice: { type: 'string', format: 'texture-property' },
        font: text.font,
        default: texture,
      }),
      shorthand: /^\s*\$[^./]+$/u,
    },
  ),
  flipbook: object<Spec.FlipbookSpec>('FlipbookSpec', ['columns'], {
    columns: count(256),
    rows: count(256),
    frames: count(65_536),
    fps: random('frequency'),
    start: random('count', FROM_ZERO),
  }),
  blend: oneOf('normal', 'additive', 'multiply', 'screen'),
  newest: oneOf('front', 'behind'),
  size: randomSize,
  scale: random('factor'),
  aspect: randomFactor,
  stretch: seconds,
  align: oneOf('launch', 'flight'),
  angle: random('angle'),
  spin: random('turning'),
  spinAcceleration: random('spinning'),
  tumble: random('turning'),
  color: ref('color'),
  alpha: randomOf('factorFromZero', 'a number, a formula', share),
  overLife: object<Spec.OverLifeSpec>('OverLifeSpec', [], {
    size: curveOf(scalar('factor')),
    alpha: curveOf(factor),
    color: curveOf(colourOf('tint-over-life')),
    speed: curveOf(scalar('factor')),
    period: perCurve('seconds', period),
    frequency: perCurve('times per second', randomRate),
    phase: perCurve('a share', randomFactor),
    ease: perCurve(AN_EASE, ease),
    steps: perCurve('true or false', flag),
  }),
  shown: object<Spec.ShownSpec>('ShownSpec', [], shown),
  outline: object<Spec.OutlineSpec>('OutlineSpec', [], { width: length, color: ref('color') }),
  glow: length,
  facing: oneOf('camera', 'upright', 'ground'),
  links: flagOr<Spec.LinksSpec>('LinksSpec', {
    distance: ofTheEffect(length),
    width: length,
    color: ref('color'),
    alpha: share,
    pointer: either('true, false, a distance or an object', flag, length, pointerLinks),
    max: count(1024),
  }),
});

const emitter = object<Spec.EmitterSpec>('EmitterSpec', [], {
  name: words(100),
  rate: scalar('frequency', FROM_ZERO),
  count: scalar('count', FROM_ZERO),
  perClick: scalar('count'),
  burst: scalar('count', FROM_ZERO),
  every: scalar('time', ABOVE_ZERO),
  spacing: positiveLength,
  delay: constant('time', FROM_ZERO),
  duration: scalar('time', ABOVE_ZERO),
  max: count(4_000_000),
  chance: constant('factor', { minimum: 0, maximum: 1 }),
  shape,
  offset: pointOf(random('length')),
  ...ofEachParticle({
    life: randomOf('timeFromZero', 'a number, a formula, forever', { ...seconds, format: 'life' }, seconds),
    wait: period,
  }),
  speed: random('speed'),
  direction: randomOf('angle', 'degrees, outward, inward, any', { ...degrees, format: 'direction' }, degrees),
  spread: scalar('angle', FROM_ZERO),
  fan: degrees,
  ahead: random('length'),
  turn: random('angle'),
  velocity: pointOf(random('speed')),
  inherit: scalar('factor'),
  local: flag,
  ...forces,
  ...look,
  ribbon: flagOr<Spec.RibbonSpec>('RibbonSpec', {
    seconds: scalar('time', ABOVE_ZERO),
    width: oneOrCurve(length),
    color: oneOrCurve(colourOf('tint-over-life')),
    alpha: oneOrCurve(share),
    behind: oneOf('particles', 'effect'),
  }),
  trail: emitters,
  onDeath: emitters,
});

export const DEFINITIONS: Record<string, Schema> = {
  ...RANDOMS,
  color: randomOf('color', 'a colour', colourOf('tint')),
  emitter: { ...emitter, dependencies: { every: ['burst'], perClick: ['count'] } },
};

const textureList: Schema = { type: 'array', items: texture, maxItems: MOST_TEXTURES };
const numberOrColour = either('a number or a CSS colour', constant('anything'), colourOf('color'));
const PROPERTY_KINDS = {
  numbers: numberOrColour,
  colours: numberOrColour,
  colourLists: { type: 'array', items: colourOf('css-color'), maxItems: MOST_COLOURS },
  texts: {
    ...object<Spec.TextProperty>('TextProperty', ['text'], { text: { type: 'string', maxLength: 1000 } }),
    shorthand: /(?:)/u,
  },
  places: object<Spec.PlacesProperty>('PlacesProperty', ['places'], { places: { type: 'string', format: 'places' } }),
  textureLists: either(
    'a list of textures',
    textureList,
    object<Spec.TexturesProperty>('TexturesProperty', ['textures'], { textures: textureList }),
  ),
} satisfies Record<string, Schema>;

export const EFFECT = object<Spec.EffectSpec>('EffectSpec', ['version', 'emitters'], {
  $schema: { type: 'string' },
  version: constant('count', { type: 'integer', enum: [1] }),
  properties: keyed(
    '^(?!burst$)\\p{L}[\\p{L}\\p{M}\\p{N}_]*$',
    { anyOf: [...new Set<Schema>(Object.values(PROPERTY_KINDS))], kinds: PROPERTY_KINDS },
    'a name of letters, digits and _, other than burst',
  ),
  unit: scalar('pixels', ABOVE_ZERO),
  space: oneOf('2d', '3d'),
  presimulate: constant('time', FROM_ZERO),
  emitters: list(ref('emitter')),
});
