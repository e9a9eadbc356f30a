import { MOST_CHOICES, MOST_COLOURS, MOST_FRAMES, MOST_TEXTURES } from '../../../support/limits.js';
import {
  ABOVE_ZERO,
  colourOf,
  constant,
  count,
  curveOf,
  either,
  flag,
  FROM_ZERO,
  keyed,
  length,
  list,
  object,
  ofEachParticle,
  ofTheEffect,
  oneOf,
  oneOrMore,
  point,
  pointOf,
  random,
  randomOf,
  RANDOMS,
  ref,
  scalar,
  share,
  switchable,
  vector,
  words,
  type Schema,
} from './schema-parts.js';
import { IMAGE_ADDRESS } from '../../../plan/texture-name.js';
import type * as Spec from '../types.js';
import { DRAWN_TEXTURES } from '../types.js';

const emitters = either('an emitter or a list of them', ref('emitter'), { type: 'array', items: ref('emitter') });
const text = { text: words(200), font: words(200) };
const url: Schema = { type: 'string', minLength: 1 };
const place = pointOf(scalar('place'));
const centred = {
  position: either('[x, y], a place on the stage, "pointer" or "click"', place, oneOf('pointer', 'click')),
  radius: scalar('length', ABOVE_ZERO),
};
const period = random('time', FROM_ZERO);
const edge = oneOf('wrap', 'bounce', 'remove', 'none');
const oneOrCurve = (one: Schema): Schema => either('one value, a list of them, or values by share', one, curveOf(one));

const pathData: Schema = { ...words(100_000), format: 'svg-path' };
const textures = [
  oneOf(...DRAWN_TEXTURES),
  {
    ...object<Spec.TextSpec>('TextSpec', text, 'text'),
    shorthand: /^(?=.*\p{Extended_Pictographic})\P{ASCII}+$/u,
  },
  {
    ...object<Spec.PathSpec>('PathSpec', { path: pathData, box: constant('count', ABOVE_ZERO) }, 'path'),
    shorthand: /^\s*[Mm][\s\d.,+-]+[A-Za-z][\s\d.,+-][^/]*[\dZz]\s*$/u,
  },
  { ...object<Spec.ImageSpec>('ImageSpec', { url }, 'url'), shorthand: IMAGE_ADDRESS },
];
const A_TEXTURE = 'a name such as "dot", { "text": … } or { "url": … }';
const texture = either(A_TEXTURE, ...textures);
const pictures = [
  ...textures,
  object<Spec.SilhouetteSpec>('SilhouetteSpec', { silhouette: url }, 'silhouette'),
  object<Spec.AnimationSpec>(
    'AnimationSpec',
    { frames: { ...list(texture), maxItems: MOST_FRAMES }, fps: random('frequency', FROM_ZERO), loop: flag },
    'frames',
  ),
];

const ofOwn = (schema: Schema): Schema => ({ ...schema, local: 'own' });
const shown = {
  size: ofOwn(length),
  alpha: ofOwn(share),
  aspect: ofOwn(scalar('factor', FROM_ZERO)),
  color: colourOf('tint-over-life'),
};
const variant = object<Spec.VariantSpec>(
  'VariantSpec',
  { texture: either(A_TEXTURE, ...pictures), ...shown },
  'texture',
);

const perCurve = (what: string, one: Schema): Schema =>
  either(
    `${what}, or that for each of size, alpha, color and speed`,
    one,
    object<Spec.PerCurve<unknown>>('PerCurve', { size: one, alpha: one, color: one, speed: one }),
  );
const ease = either('linear, in, out, in-out or a list of shares', oneOf('linear', 'in', 'out', 'in-out'), {
  ...list(constant('factor')),
  maxItems: 1025,
});

const shape = either(
  'an object with a "type"',
  object<Spec.PointShape>('PointShape', { type: oneOf('point') }, 'type'),
  object<Spec.LineShape>('LineShape', { type: oneOf('line'), from: point, to: point }, 'type', 'from', 'to'),
  object<Spec.RoundShape>(
    'RoundShape',
    { type: oneOf('ring', 'disc', 'sphere'), radius: random('length', FROM_ZERO) },
    'type',
    'radius',
  ),
  object<Spec.RectangleShape>(
    'RectangleShape',
    { type: oneOf('rectangle'), width: length, height: length },
    'type',
    'width',
    'height',
  ),
  object<Spec.StageShape>(
    'StageShape',
    {
      type: oneOf('stage'),
      edge: oneOf('top', 'right', 'bottom', 'left', 'all', 'top-left', 'top-right', 'bottom-left', 'bottom-right'),
      margin: scalar('length'),
    },
    'type',
  ),
  object<Spec.PathShape>('PathShape', { type: oneOf('path'), d: pathData, size: length }, 'type', 'd'),
  object<Spec.ImageShape>('ImageShape', { type: oneOf('image'), url, size: length }, 'type', 'url'),
  object<Spec.TextShape>('TextShape', { type: oneOf('text'), ...text, size: length }, 'type', 'text'),
  object<Spec.SourceShape>(
    'SourceShape',
    { type: oneOf('source'), layout: oneOf('grid', 'random'), cell: scalar('length', ABOVE_ZERO) },
    'type',
  ),
);

const forces = ofEachParticle({
  gravity: vector('acceleration'),
  drag: random('frequency'),
  maxSpeed: random('speed', FROM_ZERO),
  weave: { ...scalar('length'), local: 'travel' },
  wind: vector('speed'),
  turbulence: object<Spec.TurbulenceSpec>(
    'TurbulenceSpec',
    { strength: scalar('speed'), size: scalar('length', ABOVE_ZERO), change: scalar('frequency') },
    'strength',
  ),
  sway: object<Spec.SwaySpec>(
    'SwaySpec',
    { distance: random('length'), period: random('time', FROM_ZERO) },
    'distance',
  ),
  attractor: oneOrMore({
    ...object<Spec.AttractorSpec>('AttractorSpec', {
      strength: scalar('acceleration'),
      speed: scalar('speed'),
      ...centred,
    }),
    requiresAny: ['strength', 'speed'],
  }),
  vortex: oneOrMore(object<Spec.VortexSpec>('VortexSpec', { speed: scalar('turning'), ...centred }, 'speed')),
  floor: object<Spec.FloorSpec>('FloorSpec', {
    y: scalar('length'),
    margin: random('length'),
    bounce: random('factor', FROM_ZERO),
    friction: share,
    kills: flag,
  }),
  home: switchable(
    object<Spec.HomeSpec>('HomeSpec', {
      spring: random('stiffness', FROM_ZERO),
      damping: random('frequency', FROM_ZERO),
    }),
  ),
  target: switchable(object<Spec.TargetSpec>('TargetSpec', { after: period, bend: random('angle'), position: place })),
  edges: either(
    'wrap, bounce, remove or an object',
    edge,
    object<Spec.EdgesSpec>('EdgesSpec', {
      type: edge,
      top: edge,
      right: edge,
      bottom: edge,
      left: edge,
      margin: scalar('length'),
      bounce: random('factor', FROM_ZERO),
      scatter: flag,
    }),
  ),
  collide: switchable(
    object<Spec.CollideSpec>('CollideSpec', { bounce: share, radius: random('length', FROM_ZERO), reverse: flag }),
  ),
  cohesion: object<Spec.CohesionSpec>(
    'CohesionSpec',
    { strength: vector('stiffness'), distance: ofTheEffect(length) },
    'strength',
  ),
});

const look = ofEachParticle({
  texture: either(
    A_TEXTURE,
    ...pictures,
    object<Spec.TextureChoiceSpec>(
      'TextureChoiceSpec',
      { choice: { ...list(either(A_TEXTURE, ...pictures, variant)), maxItems: MOST_CHOICES }, inTurn: flag },
      'choice',
    ),
    {
      ...object<Spec.ListedTextureSpec>(
        'ListedTextureSpec',
        { choice: { type: 'string', format: 'texture-property' }, font: text.font, default: texture },
        'choice',
      ),
      shorthand: /^\s*\$[^./]+$/u,
    },
  ),
  flipbook: object<Spec.FlipbookSpec>(
    'FlipbookSpec',
    {
      columns: count(256),
      rows: count(256),
      frames: count(65_536),
      fps: random('frequency'),
      start: random('count', FROM_ZERO),
    },
    'columns',
  ),
  blend: oneOf('normal', 'additive', 'multiply', 'screen'),
  newest: oneOf('front', 'behind'),
  size: random('length', FROM_ZERO),
  scale: random('factor', FROM_ZERO),
  aspect: random('factor', FROM_ZERO),
  stretch: scalar('time', FROM_ZERO),
  align: oneOf('launch', 'flight'),
  angle: random('angle'),
  spin: random('turning'),
  spinAcceleration: random('spinning'),
  tumble: random('turning'),
  color: ref('color'),
  alpha: randomOf('factorFromZero', 'a number, a formula', share),
  overLife: object<Spec.OverLifeSpec>('OverLifeSpec', {
    size: curveOf(scalar('factor', FROM_ZERO)),
    alpha: curveOf(scalar('factor', FROM_ZERO)),
    color: curveOf(colourOf('tint-over-life')),
    speed: curveOf(scalar('factor')),
    period: perCurve('seconds', period),
    frequency: perCurve('times per second', random('frequency', FROM_ZERO)),
    phase: perCurve('a share', random('factor', FROM_ZERO)),
    ease: perCurve('linear, in, out, in-out or a list of shares', ease),
    steps: perCurve('true or false', flag),
  }),
  shown: object<Spec.ShownSpec>('ShownSpec', shown),
  outline: object<Spec.OutlineSpec>('OutlineSpec', { width: length, color: ref('color') }),
  links: switchable(
    object<Spec.LinksSpec>('LinksSpec', {
      distance: ofTheEffect(length),
      width: length,
      color: ref('color'),
      alpha: share,
      pointer: either(
        'true, false, a distance or an object',
        flag,
        length,
        object<Spec.PointerLinksSpec>('PointerLinksSpec', { distance: length, alpha: share }),
      ),
      max: count(1024),
    }),
  ),
});

const emitter = object<Spec.EmitterSpec>('EmitterSpec', {
  name: words(100),
  rate: scalar('frequency', FROM_ZERO),
  count: scalar('count', FROM_ZERO),
  perClick: scalar('count'),
  burst: scalar('count', FROM_ZERO),
  every: scalar('time', ABOVE_ZERO),
  spacing: scalar('length', ABOVE_ZERO),
  delay: constant('time', FROM_ZERO),
  duration: scalar('time', ABOVE_ZERO),
  max: count(4_000_000),
  chance: constant('factor', { minimum: 0, maximum: 1 }),
  shape,
  offset: pointOf(random('length')),
  ...ofEachParticle({
    life: randomOf(
      'timeFromZero',
      'a number, a formula, forever',
      scalar('time', { ...FROM_ZERO, format: 'life' }),
      scalar('time', FROM_ZERO),
    ),
    wait: period,
  }),
  speed: random('speed'),
  direction: randomOf(
    'angle',
    'degrees, outward, inward, any',
    scalar('angle', { format: 'direction' }),
    scalar('angle'),
  ),
  spread: scalar('angle', FROM_ZERO),
  fan: scalar('angle'),
  ahead: random('length'),
  turn: random('angle'),
  velocity: pointOf(random('speed')),
  inherit: scalar('factor'),
  ...forces,
  ...look,
  ribbon: switchable(
    object<Spec.RibbonSpec>('RibbonSpec', {
      seconds: scalar('time', ABOVE_ZERO),
      width: oneOrCurve(length),
      color: oneOrCurve(colourOf('tint-over-life')),
      alpha: oneOrCurve(share),
      behind: oneOf('particles', 'effect'),
    }),
  ),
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
    ...object<Spec.TextProperty>('TextProperty', { text: { type: 'string', maxLength: 1000 } }, 'text'),
    shorthand: /(?:)/u,
  },
  textureLists: either(
    'a list of textures',
    textureList,
    object<Spec.TexturesProperty>('TexturesProperty', { textures: textureList }, 'textures'),
  ),
} satisfies Record<string, Schema>;

export const EFFECT = object<Spec.EffectSpec>(
  'EffectSpec',
  {
    $schema: { type: 'string' },
    version: constant('count', { type: 'integer', enum: [1] }),
    properties: keyed(
      '^(?!burst$)\\p{L}[\\p{L}\\p{M}\\p{N}_]*$',
      { anyOf: [...new Set<Schema>(Object.values(PROPERTY_KINDS))], kinds: PROPERTY_KINDS },
      'a name of letters, digits and _, other than burst',
    ),
    unit: scalar('pixels', ABOVE_ZERO),
    presimulate: constant('time', FROM_ZERO),
    emitters: list(ref('emitter')),
  },
  'version',
  'emitters',
);
