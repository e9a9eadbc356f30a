import type { EffectBasics, GeneratorBasics, ParentLink, ParticleRandoms, RandomStream } from '../../plan/plan.js';
import type { Property, TextureList } from '../../plan/properties.js';
import type { Expr } from './expr.js';

/** An effect as data: what every format is read into, and what the planner makes a plan of. */
export interface Effect extends EffectBasics {
  /** In update and draw order. */
  emitters: Emitter[];
}

/** In the order of their numbers in an export. */
export const ORDERS = ['newest-first', 'oldest-first', 'back-to-front'] as const;

export interface Emitter {
  name: string;
  capacity: number;
  generator: Generator;
  properties: Property[];
  /** The state of a particle. Its position comes first. */
  fields: Field[];
  /** Whether a particle dies. Tested after every step but that of birth. */
  dies: Expr;
  randoms: ParticleRandoms;
  /** An emitter with no sprite is invisible. */
  sprite?: Sprite;
  /** A second sprite of each particle. All of them are drawn before the first. */
  outline?: Sprite;
  /** Another, which is drawn before both. */
  glow?: Sprite;
  children: SubEmitter[];
  /** The part of a step's move that is no travel, as when a particle wraps around the stage. */
  jump?: readonly Expr[];
  /** Emitters that share one of these objects link, or collide, with each other's particles too. */
  links?: Links;
  collision?: Readout;
  cohesion?: Readout;
  /** Set if particles stick to obstacles. */
  heap?: Readout;
  /** Where a particle is drawn, if that is not where it flies. That may change between steps. */
  drawnAt?: (flying: readonly Expr[]) => readonly Expr[];
  /** Set if the emitter's particles are the points of ribbons. */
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
  /** The most links that one particle starts. */
  most: number;
}

/** How births are laid over the source. */
export interface SourceLayout {
  /** Whether a shot takes the cells of a grid in turn. Else each particle is born anywhere. */
  isGrid: boolean;
  /** The least side of a cell. With it, cells are whole pixels, and a shot has one particle for each. */
  cell?: Expr;
  /** The seconds in which particles travel to a new picture. */
  morph?: Expr;
}

export interface Generator extends GeneratorBasics {
  /** Shots per second, or distance between shots. Worked out at the start of each step. */
  rateOrSpacing: Expr;
  /** The random numbers that `rateOrSpacing` takes. */
  randoms: RandomStream[];

  /** Particles per shot: a whole number, worked out with `rateOrSpacing`. */
  burst: Expr;

  /** Takes the place of `timeLimit` where that follows from a property. */
  end?: Expr;
  /** Degrees a second at which its shape turns. */
  spin?: Expr;
}

export interface Field {
  /** Its value before the particle's first step. */
  birth: Expr;
  /** Its value after a step. */
  step: Expr;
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
export interface SubEmitter extends Pick<ParentLink, 'startsOnDeath' | 'layer'> {
  emitter: Emitter;

  /** Components of its properties that follow a field of the parent particle. */
  inherits: { property: number; field: number }[];
}

export function packRgb(red: Expr, green: Expr, blue: Expr): Expr {
  const byte = (part: Expr): Expr => part.clamp(0, 1).mul(255).round();
  return byte(red).add(byte(green).mul(256)).add(byte(blue).mul(65536));
}

export function unpackRgb(rgb: Expr): Expr[] {
  const [withoutRed, blue] = [rgb.div(256).floor(), rgb.div(65536).floor()];
  return [rgb.sub(withoutRed.mul(256)), withoutRed.sub(blue.mul(256)), blue].map((byte) => byte.mul(1 / 255));
}
