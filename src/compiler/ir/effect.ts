import type { Expr } from './expr.js';

/** An effect as data: what every format compiles to, and what the kernels and the simulation are built from. */
export interface Effect {
  /** One that the file does not state is empty. */
  textures: string[];
  /** In a file path, "#", "?" and "%" are just letters. */
  texturesAre: 'paths' | 'urls';
  styles: RenderStyle[];
  /** In update and draw order. */
  emitters: Emitter[];
  /** Seconds per step. With 0, each update is one step. */
  step: number;
  presimulation: { length: number; step: number; skipsBursts?: boolean };
  /** The seed of the `own` random stream. */
  seed?: number;
  template: Quirks;
  /** For a file of another library, whose images are relative to the page. */
  imported?: Imported;
}

export interface Imported {
  /** For one that names no image: the same effect with these. */
  withTextures?: (names: string[]) => Promise<Effect>;
}

/** Where the engines of the editor's generations differ. Effects were tuned to theirs. */
export interface Quirks {
  /** No step of zero length comes at the start, and a step or a shot waits until its time has passed, not just come. */
  startsLate?: boolean;
  /** A restart does not presimulate. */
  presimulatesOnce?: boolean;
  /** Shots from before a restart still count towards the limit. */
  keepsShotCount?: boolean;
  /** Leaving a pause takes a step of zero length. */
  stepsOnResume?: boolean;
  /** A sub-emitter that starts on death takes a step of zero length there and then. */
  stepsOnDeath?: boolean;
}

/** Both in the order of their numbers in an export. */
export const BLEND_MODES = ['normal', 'additive', 'multiply'] as const;
export const ORDERS = ['newest-first', 'oldest-first', 'back-to-front'] as const;

export type BlendMode = (typeof BLEND_MODES)[number] | 'screen';

export interface RenderStyle {
  /** An index into the effect's textures. */
  texture: number;
  blend: BlendMode;
}

/** `host` follows the instance's seed, and `own` the effect's. */
export type RandomStream = 'host' | 'own';

export interface Emitter {
  name: string;
  capacity: number;
  generator: Generator;
  properties: Property[];
  /** The state of a particle. Its position comes first. */
  fields: Field[];
  /** Tested after every step but that of birth. */
  dies: Expr;
  /** The random numbers that a particle takes, in order: as the first of a shot, as a later one, per step, per test of `dies`. */
  draws: Record<'leader' | 'follower' | 'step' | 'death', RandomStream[]>;
  /** An emitter with none is invisible. */
  sprite?: Sprite;
  /** A second sprite of each particle. All of them are drawn before the first. */
  outline?: Sprite;
  children: SubEmitter[];
  /** The part of a step's move that is no travel, as when a particle wraps around the stage. */
  jump?: readonly Expr[];
  /** Emitters that share one of these objects link, or collide, with each other's particles too. */
  links?: Links;
  collision?: Readout;
  cohesion?: Readout;
  /** Its particles are the points of ribbons. */
  ribbon?: Lines;
  source?: SourceLayout;
  /** Whether each particle ends its life on the target. */
  arrives?: boolean;
  livesForever?: boolean;
  /** Whether time alone changes nothing about a particle that has stopped. */
  mayRest?: boolean;
}

/** What the simulation reads of each particle, besides its position, for work that takes more than one particle. */
export interface Readout {
  values: Expr[];
}

/** A readout that is drawn as segments. */
export interface Lines extends Readout {
  /** An index into the effect's styles. */
  style: number;
}

export interface Links extends Lines {
  /** The most that one particle starts. */
  most: number;
}

/** The words of a readout for links or a ribbon. Its `values` start at `Width`. */
export const enum LinePoint {
  X,
  Y,
  Z,
  Width,
  Rgb,
  Alpha,
  End,
}

export const enum LinkPoint {
  Distance = LinePoint.End,
  PointerDistance,
  PointerAlpha,
}

export const enum RibbonPoint {
  /** From 0 at the ribbon's head to 1 at its tail. Points beyond those are cut off. */
  Share = LinePoint.End,
  /** Which ribbon it is in, and how often that had been broken by a jump. */
  Ribbon,
  Breaks,
}

/** The words of a readout for collisions. Its `values` start at `VelocityX`. */
export const enum Body {
  X,
  Y,
  VelocityX = 3,
  VelocityY,
  Radius,
  /** Below 0 for one that turns straight back. */
  Bounce,
}

/** The words of a readout for cohesion. Its `values` start at `Distance`. */
export const enum Neighbour {
  X,
  Y,
  Distance = 3,
  /** The speed that it gains in a step, for each pixel to another. */
  PullX,
  PullY,
}

export const enum Contact {
  MoveX,
  MoveY,
  VelocityX,
  VelocityY,
  /** The speed that cohesion adds. */
  PullX,
  PullY,
}

/** How births are laid over the source. */
export interface SourceLayout {
  /** Whether a shot takes the cells of a grid in turn. Else each particle is born anywhere. */
  isGrid: boolean;
  /** The least side of a cell. With it, cells are whole pixels, and a shot has one particle for each. */
  cell?: Expr;
}

export const enum Pixel {
  /** From the source's middle. */
  X,
  Y,
  /** From 0 to 1, from its top left. */
  Across,
  Down,
  Rgb,
  Alpha,
  /** The side of the square that the particle stands for. */
  Cell,
  Count,
}

/** The age limit of a particle that lives for ever: 31 years. One that must go is given a greater age. */
export const FOREVER = 1e9;

export interface Generator {
  /**
   * - `periodic`, `distance`: shots come by `pace`
   * - `population`: keeps `burst` particles alive
   * - `steps`: one particle where each step ends
   * - `path`: one at each point of the host's path that is `pace` or more from the one before
   */
  kind: 'periodic' | 'distance' | 'population' | 'steps' | 'path';
  /** Shots per second, or distance between shots. Worked out at the start of each step. */
  pace: Expr;
  /** The random numbers that `pace` takes. */
  draws: RandomStream[];
  /** 1 fires at once. */
  phase: number;
  /** Particles per shot: a whole number, worked out with `pace`. */
  burst: Expr;
  /** The share of a shot's particles that are born, by lot. By default all. */
  chance?: number;
  shotLimit: number;
  /** On the emitter's clock. An export's generator stops only when a shot falls due after it. */
  timeLimit: number;
  /** Takes the place of `timeLimit` where that follows from a property. */
  end?: Expr;
  /** Makes it keep to the clock: it starts then, and stops at `timeLimit`. On a parent's death the clock starts afresh. */
  delay?: number;
}

export interface Property {
  /** Absent for one that only a parent particle or the host sets. */
  name?: string;
  hostInput?: HostInput;
  /** Set if it is the width and height of the texture with this index. */
  sizeOf?: number;
  /** The index of its first component among the `property` inputs. */
  index: number;
  /** One to four components; for a list, its length and then the numbers of each place in it. */
  initial: number[];
  list?: ListDefault;
  /** Whether it is a colour, whose alpha is the property after it. */
  hasAlpha?: boolean;
}

/** A texture as a JSON effect gives it: a name, or text, path data or an address. */
export type TextureItem = string | { text: string; font?: string } | { path: string; box?: number } | { url: string };

/**
 * A place in a list of colours holds the packed colour and its alpha. One for a texture holds its width over its height,
 * below 0 if it has colours of its own.
 */
export type ListDefault =
  | { type: 'colors'; default: string[] }
  | { type: 'text'; default: string }
  | { type: 'textures'; default: TextureItem[] };

/** A property whose items are a sprite's textures. */
export interface TextureList {
  property: string;
  font?: string;
}

/** What an effect can know of where it plays. */
export const enum HostInput {
  /** The stage's edges, in the effect's own space. */
  Left,
  Top,
  Right,
  Bottom,
  /** The stage's size, which scaling the effect does not change. */
  Width,
  Height,
  /** 1 in a one-shot copy. */
  IsBurst,
  /** The stage's edges as the step before found them. */
  OldLeft,
  OldTop,
  OldRight,
  OldBottom,
  /** Where the effect stands, and how often it has jumped. */
  X,
  Y,
  Jumps,
  /** While the pointer is away, its place is the last that it had. The flags are 0 or 1. */
  PointerX,
  PointerY,
  PointerIsOver,
  PointerIsDown,
  TargetX,
  TargetY,
  HasTarget,
  /** The last click, how many there have been, and the seconds from it to the start of this step. */
  ClickX,
  ClickY,
  Clicks,
  ClickAge,
  Count,
}

/** The age of a click that has not come, or that is over a minute old. */
export const LONG_AGO = 1e6;

export interface Field {
  /** Its value before the particle's first step. */
  birth: Expr;
  /** Its value after a step. */
  step: Expr;
}

/** What describes one quad. */
export const enum Channel {
  X,
  Y,
  Z,
  Width,
  Height,
  /** Where in the quad the position lies, from its bottom left. */
  OriginX,
  OriginY,
  /** Degrees for a quad that faces the camera, else a quaternion in four channels. */
  Rotation,
  /** Red + 256 green + 65,536 blue, each a byte: exact in a float32. */
  Rgb = Rotation + 4,
  Alpha,
  Cell,
  Count,
}

export interface Sprite {
  /** An index into the effect's styles. */
  style: number;
  /** In place of `style`: some styles, and the place among them of the one that a particle has. */
  choice?: { styles: number[]; index: Expr; list?: TextureList };
  /** Whether each particle may have a colour that no other has. */
  hasSourceColours?: boolean;
  facesCamera: boolean;
  columns: number;
  rows: number;
  order: (typeof ORDERS)[number];
  /** One expression per `Channel` after the position, over the fields as the last step left them. */
  look: Expr[];
}

/** An emitter that every particle of its parent carries. */
export interface SubEmitter {
  emitter: Emitter;
  startsOnDeath: boolean;
  /** A `hidden` one is simulated and never drawn. */
  layer: 'behind' | 'in-front' | 'hidden';
  /** Components of its properties that follow a field of the parent particle. */
  inherits: { property: number; field: number }[];
}

/** The `emitter` inputs. */
export const enum EmitterVariable {
  Position = 0,
  Rotation = 3,
  Velocity = 7,
  Clock = 10,
  EffectClock,
  Pace,
  /** A newborn's place in its shot, from 0 for the first to 1 for the last. */
  BurstPlace,
  /** Which emitter of its kind this is. */
  Row,
  /** Which sub-emitters are the newborn's. */
  Group,
  /** The length of the last step, and how far before its end to draw. */
  LastStep,
  Lag,
  /** How many were born before the newborn. It starts over at `SERIAL_ROUND`. */
  Serial,
  Count,
}

/** Exact in a float32, and a multiple of every number up to 18. */
export const SERIAL_ROUND = 12_252_240;

export function packRgb(red: Expr, green: Expr, blue: Expr): Expr {
  const byte = (part: Expr): Expr => part.clamp(0, 1).mul(255).round();
  return byte(red).add(byte(green).mul(256)).add(byte(blue).mul(65536));
}

export function unpackRgb(rgb: Expr): Expr[] {
  const [withoutRed, blue] = [rgb.div(256).floor(), rgb.div(65536).floor()];
  return [rgb.sub(withoutRed.mul(256)), withoutRed.sub(blue.mul(256)), blue].map((byte) => byte.mul(1 / 255));
}
