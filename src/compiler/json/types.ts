// `Loose` stands for the other ways to write a value. With `never` they fall away, and what `parseEffect` gives is left.

/** A number, text with a unit such as `"500ms"`, or a formula such as `"40 * $intensity"`. */
export type Scalar = number | string;

/** One value for all particles, a range `[from, to]`, or one of a `choice`. Each particle draws its own. */
export type Random = Scalar | [from: Scalar, to: Scalar] | { choice: Random[] };

/** A CSS colour, or red, green and blue from 0 to 255. */
export type Color<Loose = unknown> = string | (Loose & [red: number, green: number, blue: number, alpha?: number]);

/** A CSS colour, a `$property`, `lighter(…)` or `darker(…)` of one, a blend `[from, to]`, or one of a `choice`. */
export type RandomColor<Loose = unknown> =
  Color<Loose> | [from: Color<Loose>, to: Color<Loose>] | { choice: RandomColor<Loose>[] };

/** Values at even times from birth to death, or by share of the life, as in `{ "0%": 0, "20%": 1, "100%": 0 }`. */
export type Curve<Value> = Value[] | Record<`${number}%`, Value>;

/** `[x, y]`, `{ x, y }` or text such as `"10px 20px"`. */
export type Point<Loose = unknown, Part = Scalar> =
  [x: Part, y: Part] | [x: Part, y: Part, z: Part] | (Loose & ({ x: Part; y: Part; z?: Part } | string));

/** A number, or text that comes to one, such as `"500ms"`. */
export type Constant<Loose = unknown> = number | (Loose & string);

export type Flag<Loose = unknown> = boolean | (Loose & ('true' | 'false'));

/** Text or a `URL`. */
export type Address<Loose = unknown> = string | (Loose & { href: string; toJSON(): string });

/** A particle effect. Lengths are pixels with y down, times are seconds, and angles are degrees clockwise. */
export interface EffectSpec<Loose = unknown> {
  /** Where an editor finds this schema. */
  $schema?: string;
  /** The version of the format. */
  version: 1 | (Loose & '1');
  /** Numbers, colours, lists of colours, text and lists of textures by name. Each is `$name` in the effect, and `prop-name` on the element. */
  properties?: Record<string, PropertySpec<Loose>>;
  /** The pixels in one unit of length, 1 by default. With `"$height / 400"` the effect grows with its stage. */
  unit?: Scalar;
  /** Seconds that have already played when it appears. A burst skips them. */
  presimulate?: Constant<Loose>;
  /** With `3d`, `spread` is a cone, `any` and `outward` cover a sphere, turbulence swirls in depth, and streaks suit any camera. */
  space?: '2d' | '3d';
  /** Later ones are drawn over earlier ones. */
  emitters: EmitterSpec<Loose>[];
}

/** Text, or a list of textures, may stand alone if a `texture` names the property. */
export type PropertySpec<Loose = unknown> =
  | number
  | Color<Loose>
  | Color<Loose>[]
  | TextProperty
  | PlacesProperty
  | TexturesProperty<Loose>
  | (Loose & TextureSpec<Loose>[]);

export interface TextProperty {
  /** Each emoji or word in it is one texture. */
  text: string;
}

export interface PlacesProperty {
  /** Up to 32 latitudes and longitudes, as in `51.5 -0.1, 40.7 -74`. */
  places: string;
}

export interface TexturesProperty<Loose = unknown> {
  /** Up to 32. */
  textures: TextureSpec<Loose>[];
}

export interface EmitterSpec<Loose = unknown> {
  /** What `prop-<emitter>--<name>` calls it. */
  name?: string;
  /** Particles per second. It is 50 if there is no `burst`, `count` or `spacing`. */
  rate?: Scalar;
  /** Particles that are there from the start, and are kept at this number. */
  count?: Scalar;
  /** Particles that each click adds to `count`. They are born at the click. Below 0 it removes the oldest. */
  perClick?: Scalar;
  /** Particles at once, at the start. */
  burst?: Scalar;
  /** Repeats the `burst` after this many seconds. */
  every?: Scalar;
  /** One particle each time the emitter has moved this far. */
  spacing?: Scalar;
  /** Seconds before it starts. */
  delay?: Constant<Loose>;
  /** Seconds for which it emits. By default for ever, or for 1 in `onDeath`. */
  duration?: Scalar;
  /** The most particles alive at once, 100,000 by default. */
  max?: Constant<Loose>;
  /** The share of the particles of `rate`, `burst` and `spacing` that are born, by lot. 1 by default. */
  chance?: Constant<Loose>;
  /** Where particles are born. By default a point. */
  shape?: ShapeSpec<Loose>;
  /** Moves the birthplace by `[x, y]`. Each may be a range or a choice. */
  offset?: Point<Loose, Random>;
  /** Seconds from birth to death, 1 by default, or `forever`. */
  life?: Random;
  /** Seconds for which a newborn stands as it is, before it moves and its life begins. */
  wait?: Random;
  /** Pixels per second at birth, 0 by default. */
  speed?: Random;
  /** Degrees clockwise from up; `up`, `right`, `down` or `left`; or `outward` from the shape (the default), `inward` or `any`. */
  direction?: Random;
  /** The width in degrees of the fan around `direction`. */
  spread?: Scalar;
  /** Degrees from the direction of each particle of a burst to that of the next. */
  fan?: Scalar;
  /** Pixels along its direction at which a particle starts. */
  ahead?: Random;
  /** Degrees by which it then turns from that direction. With 90, `outward` becomes clockwise. */
  turn?: Random;
  /** Pixels per second at birth, as `[x, y]`, on top of `speed`. Each may be a range or a choice. */
  velocity?: Point<Loose, Random>;
  /** The share of the emitter's velocity that a particle starts with. */
  inherit?: Scalar;
  /** Whether particles move and turn with the effect, and do not stay behind. */
  local?: Flag<Loose>;
  /** Pixels per second squared: downward, or `[x, y]`. */
  gravity?: Scalar | Point<Loose>;
  /** How fast speed is lost: to 37% in `1 / drag` seconds. Below 0 it grows. */
  drag?: Random;
  /** The most pixels per second that forces give a particle. */
  maxSpeed?: Random;
  /** Pixels to the right of the direction that it was born with: a formula of `$travel`, which is how far it has flown. */
  weave?: Scalar;
  /** Carries particles along at this many pixels per second: to the right, or `[x, y]`. */
  wind?: Scalar | Point<Loose>;
  /** Eddies that carry particles about. */
  turbulence?: TurbulenceSpec;
  /** Rocks each particle from side to side. */
  sway?: SwaySpec;
  /** Pulls particles towards a point or the pointer. One, or a list. */
  attractor?: AttractorSpec<Loose> | AttractorSpec<Loose>[];
  /** Carries particles around a point or the pointer. One, or a list. */
  vortex?: VortexSpec<Loose> | VortexSpec<Loose>[];
  /** Pulls each particle back to where it was born. `true` takes the defaults. */
  home?: Flag<Loose> | HomeSpec;
  /** Flies each particle to the effect's target, where its life ends. `true` takes the defaults. */
  target?: Flag<Loose> | TargetSpec<Loose>;
  /** What the stage's edges do to a particle. */
  edges?: EdgeMode | EdgesSpec<Loose>;
  /** Particles bounce off each other. `true` takes the defaults. */
  collide?: Flag<Loose> | CollideSpec<Loose>;
  /** Neighbours pull each other. */
  cohesion?: CohesionSpec<Loose>;
  /** A level that particles bounce on. */
  floor?: FloorSpec<Loose>;
  /** What particles do where they meet the effect's `obstacles`. Without it they pass through. */
  obstacles?: Flag<Loose> | ObstaclesSpec<Loose>;
  /** A drawn texture's name (`dot` by default), `{ "text": … }`, `{ "url": … }`, `{ "path": … }`, a `choice` of those, or a `$property`. An emoji or an image's address may stand alone. */
  texture?: PictureSpec<Loose> | TextureChoiceSpec<Loose> | ListedTextureSpec<Loose>;
  /** Plays the cells of the texture as frames. */
  flipbook?: FlipbookSpec<Loose>;
  /** How it mixes with what lies behind, `normal` by default. `additive` and `screen` do not show on white. */
  blend?: 'normal' | 'additive' | 'multiply' | 'screen';
  /** Whether newer particles are drawn in `front` of older ones, the default, or `behind` them. */
  newest?: 'front' | 'behind';
  /** The height in pixels, 16 by default, or on a source the side of a cell. With 0, the particles are not drawn. */
  size?: Random;
  /** In place of `size`: a factor of the texture's own width and height. A drawn texture counts as 32 pixels. Below 0 it mirrors both axes. */
  scale?: Random;
  /** Width over height, 1 by default. */
  aspect?: Random;
  /** Turns the texture's top to the way it flies, and lengthens it by its travel in this many seconds. */
  stretch?: Scalar;
  /** Turns the texture's top to the direction that it was born with, or to the way it flies. `angle` adds to that. */
  align?: 'launch' | 'flight';
  /** Degrees at birth. */
  angle?: Random;
  /** Degrees per second. */
  spin?: Random;
  /** Degrees per second squared. */
  spinAcceleration?: Random;
  /** Degrees per second at which it flips over in 3D, catching the light. */
  tumble?: Random;
  /** Tints the texture. `source` is the colour of the pixel that it is born on. By default white, or in a sub-emitter its parent's colour. */
  color?: RandomColor<Loose>;
  /** From 0 for invisible to 1, the default. */
  alpha?: Random;
  /** How the look changes from birth to death. */
  overLife?: OverLifeSpec<Loose>;
  /** The last word on what is drawn. Edges, collisions and links do not see it. */
  shown?: ShownSpec<Loose>;
  /** A line around a `circle`, a `rectangle`, a `paper` or a `path` texture, under its fill. */
  outline?: OutlineSpec<Loose>;
  /** A halo of this many pixels in the particle's colour, also on its links and its ribbon. */
  glow?: Scalar;
  /** `upright` turns to the camera only about the vertical, and `ground` lies flat. */
  facing?: 'camera' | 'upright' | 'ground';
  /** Lines between neighbours, which fade with their length. `true` takes the defaults. */
  links?: Flag<Loose> | LinksSpec<Loose>;
  /** A smooth strip behind each particle. `true` takes the defaults. */
  ribbon?: Flag<Loose> | RibbonSpec<Loose>;
  /** Emitters that each particle carries, drawn behind it. */
  trail?: EmitterSpec<Loose> | EmitterSpec<Loose>[];
  /** Emitters that start where a particle dies. */
  onDeath?: EmitterSpec<Loose> | EmitterSpec<Loose>[];
}

export type ShapeSpec<Loose = unknown> =
  | PointShape
  | LineShape<Loose>
  | RoundShape
  | SphereShape<Loose>
  | RectangleShape
  | BoxShape
  | GridShape
  | StageShape
  | PathShape
  | ImageShape<Loose>
  | TextShape
  | SourceShape;

export interface PointShape {
  type: 'point';
}

export interface LineShape<Loose = unknown> {
  type: 'line';
  /** One end, from the emitter. */
  from: Point<Loose>;
  /** The other end. */
  to: Point<Loose>;
}

export interface RoundShape {
  /** A circle's outline, or its area. */
  type: 'ring' | 'disc';
  /** In pixels. A range makes a band. */
  radius: Random;
  /** `ground` lays it flat. */
  plane?: Plane;
}

export type Plane = 'screen' | 'ground';

/** The surface of a ball. */
export interface SphereShape<Loose = unknown> {
  type: 'sphere';
  /** In pixels. A range makes a band. */
  radius: Random;
  /** `even` spaces a `count` or a `burst` evenly. */
  layout?: 'random' | 'even';
  /** Keeps particles only where this equirectangular image is opaque. `earth` is built in. */
  map?: Address<Loose>;
  /** A property with places, as in `$markers`. Each gets one particle. */
  at?: string;
  /** Degrees per second at which it turns about its axis, with its particles. */
  spin?: Scalar;
  /** Degrees by which its north pole leans towards the viewer. */
  tilt?: Scalar;
}

export interface BoxShape {
  type: 'box';
  /** In pixels, centred on the emitter. */
  width: Scalar;
  /** In pixels. */
  height: Scalar;
  /** In pixels. */
  depth: Scalar;
}

/** A particle on each point of a grid over the stage. It sets the `count`. */
export interface GridShape {
  type: 'grid';
  /** Pixels from one point to the next. */
  gap: Scalar;
}

export interface RectangleShape {
  type: 'rectangle';
  /** In pixels, centred on the emitter. */
  width: Scalar;
  /** In pixels. */
  height: Scalar;
  /** `ground` lays it flat. */
  plane?: Plane;
}

/** The stage itself, wherever the effect stands. */
export interface StageShape {
  type: 'stage';
  /** An edge or a corner. Without it, the whole area. */
  edge?: 'top' | 'right' | 'bottom' | 'left' | 'all' | `${'top' | 'bottom'}-${'left' | 'right'}`;
  /** How far beyond the stage it reaches on every side. */
  margin?: Scalar;
}

export interface PathShape {
  type: 'path';
  /** SVG path data. Its middle stands on the emitter. */
  d: string;
  /** The longer side in pixels. By default as the data has it. */
  size?: Scalar;
}

export interface ImageShape<Loose = unknown> extends ImageSpec<Loose> {
  /** The pixels that are at least half opaque. */
  type: 'image';
  /** The longer side in pixels. By default as the image has it. */
  size?: Scalar;
}

export interface TextShape extends TextSpec {
  type: 'text';
  /** The longer side in pixels. By default as a font size of 100 pixels has it. */
  size?: Scalar;
}

/** The pixels of the effect's `source`. */
export interface SourceShape {
  type: 'source';
  /** `grid` spreads a `count` or a `burst` evenly, and is their default. `random` picks any pixel for each particle. */
  layout?: 'grid' | 'random';
  /** The least side of a cell. With it, cells are whole pixels, and `count` or `burst` is the most that there may be. */
  cell?: Scalar;
  /** The seconds in which particles that stay travel to their new places and colours when the source changes. */
  morph?: Scalar;
}

export interface TurbulenceSpec {
  /** The mean speed in pixels per second. */
  strength: Scalar;
  /** Pixels from one eddy to the next, 200 by default. */
  size?: Scalar;
  /** How often the pattern changes per second, 0.2 by default. */
  change?: Scalar;
}

export interface SwaySpec {
  /** Pixels to either side. */
  distance: Random;
  /** Seconds there and back, 2 by default. */
  period?: Random;
}

export interface CentredSpec<Loose = unknown> {
  /** From the effect's position, `[0, 0]` by default. Keywords and shares, as in `"left 25%"`, are places on the stage. `pointer` follows the pointer, and `click` is where the last click was. */
  position?: Point<Loose> | 'pointer' | 'click';
  /** It fades evenly to nothing at this distance. By default it reaches everywhere. */
  radius?: Scalar;
}

export interface AttractorSpec<Loose = unknown> extends CentredSpec<Loose> {
  /** Pixels per second squared. Below 0 it repels. */
  strength?: Scalar;
  /** Carries particles at this many pixels per second, and leaves them no speed of their own. Below 0 it repels. */
  speed?: Scalar;
}

export interface VortexSpec<Loose = unknown> extends CentredSpec<Loose> {
  /** Degrees per second. */
  speed: Scalar;
}

export interface FloorSpec<Loose = unknown> {
  /** Pixels below the effect's position. By default the stage's bottom edge. */
  y?: Scalar;
  /** Moves it down by so many pixels, or below 0 up. With a range, each particle has a level of its own. */
  margin?: Random;
  /** The share of the downward speed that comes back up, 0.5 by default. */
  bounce?: Random;
  /** The share of the sideways speed that each touch takes, 0 by default. */
  friction?: Scalar;
  /** Whether a particle dies where it lands. */
  kills?: Flag<Loose>;
}

export interface ObstaclesSpec<Loose = unknown> {
  /** The share of the speed towards an obstacle that comes back. By default 0.5, or 0 with `stick`. */
  bounce?: Random;
  /** The share of the speed along an obstacle that each touch takes, 0 by default. */
  friction?: Scalar;
  /** Seconds for which a particle lies on top of an obstacle before it fades. What lies there heaps up, and moves along. */
  stick?: Random;
  /** Whether a particle dies where it hits. */
  kills?: Flag<Loose>;
}

export interface HomeSpec {
  /** The pull in pixels per second squared, for each pixel from home. 40 by default. */
  spring?: Random;
  /** Slows it as `drag` does, 8 by default. From twice the root of `spring` on, it does not overshoot. */
  damping?: Random;
}

export interface TargetSpec<Loose = unknown> {
  /** Seconds of free flight before it turns to the target, 0 by default. */
  after?: Random;
  /** Degrees by which its way curves around the target. By default 25 to 60, to either side. */
  bend?: Random;
  /** Where it flies while the effect has no target: from the effect's position, or a place on the stage. */
  position?: Point<Loose>;
}

export type EdgeMode = 'wrap' | 'bounce' | 'remove' | 'none';

export interface EdgesSpec<Loose = unknown> {
  /** For all edges that have no key of their own. */
  type?: EdgeMode;
  /** For the top edge. */
  top?: EdgeMode;
  /** For the right edge. */
  right?: EdgeMode;
  /** For the bottom edge. */
  bottom?: EdgeMode;
  /** For the left edge. */
  left?: EdgeMode;
  /** How far beyond the stage a particle's middle goes. By default it bounces as it touches, and else leaves wholly. */
  margin?: Scalar;
  /** The share of its speed that a bounce leaves, 1 by default. */
  bounce?: Random;
  /** Whether a particle that wraps comes back at a new place along the edge. */
  scatter?: Flag<Loose>;
}

export interface CollideSpec<Loose = unknown> {
  /** The share of their speed towards each other with which two part, 1 by default. */
  bounce?: Scalar;
  /** In pixels, by default half the particle's `size`. */
  radius?: Random;
  /** Whether each turns straight back and keeps its own speed, whatever their sizes. */
  reverse?: Flag<Loose>;
}

export interface CohesionSpec<Loose = unknown> {
  /** The pull in pixels per second squared, for each pixel between two: one number, or `[x, y]`. Below 0 they part. */
  strength: Scalar | Point<Loose>;
  /** How far it reaches, 100 by default. */
  distance?: Scalar;
}

export interface ShownSpec<Loose = unknown> {
  /** The height. In a formula, `$own` is what it would else be. */
  size?: Scalar;
  /** In a formula, `$own` is what it would else be. */
  alpha?: Scalar;
  /** Width over height. In a formula, `$own` is what it would else be. */
  aspect?: Scalar;
  /** `own` is what it would else be. */
  color?: Color<Loose>;
}

export interface OutlineSpec<Loose = unknown> {
  /** In pixels, 1 by default, whatever the particle's size. */
  width?: Scalar;
  /** By default the particle's. */
  color?: RandomColor<Loose>;
}

export interface LinksSpec<Loose = unknown> {
  /** The longest line in pixels, 100 by default. */
  distance?: Scalar;
  /** In pixels, 1 by default. */
  width?: Scalar;
  /** By default that of the particle at each end. */
  color?: RandomColor<Loose>;
  /** That of the shortest line, 1 by default. */
  alpha?: Scalar;
  /** Lines to the pointer too: `true`, their longest length, or an object. */
  pointer?: Flag<Loose> | Scalar | PointerLinksSpec;
  /** The most lines that one particle starts, 64 by default. */
  max?: Constant<Loose>;
}

export interface PointerLinksSpec {
  /** The longest line to the pointer, by default as between particles. */
  distance?: Scalar;
  /** That of the shortest, by default as between particles. */
  alpha?: Scalar;
}

export interface RibbonSpec<Loose = unknown> {
  /** How much of the way it shows, 0.5 by default. */
  seconds?: Scalar;
  /** In pixels: one value, or a curve from head to tail. By default from the particle's `size` to 0. */
  width?: Scalar | Curve<Scalar>;
  /** One colour, or a curve. `own`, the default, is the particle's `color`. */
  color?: Color<Loose> | Curve<Color<Loose>>;
  /** One value, or a curve. By default from 1 to 0. */
  alpha?: Scalar | Curve<Scalar>;
  /** With `effect`, there is one ribbon, behind the effect's own position, and no particles are needed. */
  behind?: 'particles' | 'effect';
}

export type TextureSpec<Loose = unknown> =
  DrawnTexture | TextSpec | PathSpec<Loose> | ImageSpec<Loose> | (Loose & ((string & {}) | Exclude<Address, string>));

/** What one particle shows. */
export type PictureSpec<Loose = unknown> = TextureSpec<Loose> | SilhouetteSpec<Loose> | AnimationSpec<Loose>;

export interface SilhouetteSpec<Loose = unknown> {
  /** The address of an image. It is drawn white, so that it takes the particle's colour. */
  silhouette: Address<Loose>;
}

export interface AnimationSpec<Loose = unknown> {
  /** The textures that it shows in turn. */
  frames: TextureSpec<Loose>[];
  /** Frames per second. By default they play once over the life. */
  fps?: Random;
  /** With `fps`: whether it starts over, the default, or stays on the last frame. */
  loop?: Flag<Loose>;
}

export interface VariantSpec<Loose = unknown> extends ShownSpec<Loose> {
  /** The other keys hold for the particles that draw this. */
  texture: PictureSpec<Loose>;
}

export interface TextureChoiceSpec<Loose = unknown> {
  /** Each particle draws one. */
  choice: (PictureSpec<Loose> | VariantSpec<Loose>)[];
  /** Whether they are dealt in turn, not by lot. */
  inTurn?: Flag<Loose>;
}

export const DRAWN_TEXTURES = [
  'dot',
  'circle',
  'spark',
  'glint',
  'star',
  'rectangle',
  'paper',
  'heart',
  'ring',
  'bubble',
  'flame',
  'smoke',
  'cloud',
  'coin',
  'drop',
  'snowflake',
  'twinkle',
  'orb',
] as const;

export type DrawnTexture = (typeof DRAWN_TEXTURES)[number];

export interface TextSpec {
  /** Any text or emoji, on one line. */
  text: string;
  /** CSS font families, with a weight or style before them: `"italic bold Georgia, serif"`. */
  font?: string;
}

export interface PathSpec<Loose = unknown> {
  /** SVG path data. It is filled, and fitted into a square. */
  path: string;
  /** The side of that square in the data's own numbers, with 0, 0 in its middle. */
  box?: Constant<Loose>;
}

export interface ListedTextureSpec<Loose = unknown> {
  /** A `$property` that holds text or textures. Each particle draws one. */
  choice: string;
  /** For its text: CSS font families, with a weight or style before them. */
  font?: string;
  /** What is drawn while the property is empty, `dot` by default. */
  default?: TextureSpec<Loose>;
}

export interface ImageSpec<Loose = unknown> {
  /** The address of an image, relative to the effect's file. */
  url: Address<Loose>;
}

export interface FlipbookSpec<Loose = unknown> {
  /** Cells across the texture. */
  columns: Constant<Loose>;
  /** Cells down it, 1 by default. */
  rows?: Constant<Loose>;
  /** How many cells are used, if not all. */
  frames?: Constant<Loose>;
  /** Frames per second, in a loop. By default they play once over the life. */
  fps?: Random;
  /** The first frame, counted from 0. */
  start?: Random;
}

export interface OverLifeSpec<Loose = unknown> {
  /** Factors of `size`. Below 0 they mirror both axes. */
  size?: Curve<Scalar>;
  /** Factors of `alpha`. */
  alpha?: Curve<Scalar>;
  /** The colours that it passes through. `own` is the particle's `color`. */
  color?: Curve<Color<Loose>>;
  /** Factors of the speed. */
  speed?: Curve<Scalar>;
  /** Repeats the curves after this many seconds, or each after its own. With a life of `forever` it is 1 by default. */
  period?: Random | PerCurve<Random>;
  /** In place of `period`: how often they repeat in a second. */
  frequency?: Random | PerCurve<Random>;
  /** The share of a period at which a particle starts, 0 by default. `[0, 1]` puts particles out of step. */
  phase?: Random | PerCurve<Random>;
  /** Bends the time of all curves, or of each. */
  ease?: Ease<Loose> | PerCurve<Ease<Loose>>;
  /** Whether all curves, or each, hold every value until the next. */
  steps?: Flag<Loose> | PerCurve<Flag<Loose>>;
}

/** A name, or how far along its curve a particle is at even times from birth to death, as in `[0, 0.8, 1]`. */
export type Ease<Loose = unknown> = 'linear' | 'in' | 'out' | 'in-out' | Constant<Loose>[];

export interface PerCurve<Value> {
  /** For the curve of `size`. */
  size?: Value;
  /** For the curve of `alpha`. */
  alpha?: Value;
  /** For the curve of `color`. */
  color?: Value;
  /** For the curve of `speed`. */
  speed?: Value;
}
