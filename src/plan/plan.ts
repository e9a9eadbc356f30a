// A plan is all that the runtime needs in order to play an effect. It is plain data, so the build can write the presets'
// plans out as modules. It is private to one build: users never store one.
import type { ListedOperation } from './operation.js';
import type { Program } from './program.js';
import type { ListInfo, Property, PropertyInfo, TextureList } from './properties.js';

export interface Plan extends EffectBasics {
  /** Programs and emitters name these by their places. */
  operations: ListedOperation[];
  tables: (readonly number[])[];
  /** All of them become one WebAssembly module. Emitters name them by their places. */
  programs: Program<number>[];
  /** In update and draw order. */
  emitters: EmitterPlan[];
  summary: Summary;
  /** The parts of the library, beyond the runtime's core, that it cannot play without. */
  extras: ExtraName[];
}

export type ExtraName =
  | 'subEmitters'
  | 'trails'
  | 'depthSort'
  | 'neighbours'
  | 'ribbons'
  | 'source'
  | 'view'
  | 'loops'
  | 'morph'
  | 'obstacles'
  | 'noise'
  | 'segments'
  | 'outlines';

/** What the planner hands on as the file gave it. */
export interface EffectBasics {
  /** One that the file does not state is empty. */
  textures: string[];
  /** In a file path, "#", "?" and "%" are just letters. */
  texturesAre: 'paths' | 'urls';
  styles: RenderStyle[];
  /** Seconds per step. With 0, each update is one step. */
  step: number;
  presimulation: { length: number; step: number; skipsBursts?: boolean };
  /** The seed of the `own` random stream. */
  seed?: number;
  template: Quirks;
}

/** What a model tells its users of the effect. */
export interface Summary {
  /** The names of all emitters, sub-emitters included. */
  readonly emitters: readonly string[];
  readonly properties: readonly PropertyInfo[];
  /** The properties that hold colours, text or textures. */
  readonly lists: readonly ListInfo[];
  /** Whether any top-level emitter has no limit of time or shots, or any particle lives for ever. */
  readonly isEndless: boolean;
  readonly needs: Readonly<Needs>;
}

/** What an effect can make use of, if its host supplies it. */
export interface Needs {
  pointer: boolean;
  target: boolean;
  source: boolean;
  obstacles: boolean;
  /** Places on the effect's way, for a ribbon behind it. */
  waypoints: boolean;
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

/** In the order of their numbers in an export. */
export const BLEND_MODES = ['normal', 'additive', 'multiply'] as const;

export type BlendMode = (typeof BLEND_MODES)[number] | 'screen';

export interface RenderStyle {
  /** An index into the effect's textures. */
  texture: number;
  blend: BlendMode;
}

/** `host` follows the instance's seed, and `own` the effect's. */
export type RandomStream = 'host' | 'own';

/** The random numbers that a particle takes, in order: as the first of a shot, as a later one, per step, per test of death. */
export type ParticleRandoms = Record<'leader' | 'follower' | 'step' | 'death', RandomStream[]>;

/** When an emitter fires. */
export interface GeneratorBasics {
  /** Whether its one shot replaces all its particles whenever `burst` changes. */
  isRenewed?: boolean;
  /**
   * - `periodic`, `distance`: shots come by `rateOrSpacing`
   * - `population`: keeps `burst` particles alive
   * - `steps`: one particle where each step ends
   * - `path`: one at each point of the host's path that is `rateOrSpacing` or more from the one before
   */
  kind: 'periodic' | 'distance' | 'population' | 'steps' | 'path';
  /** 1 fires at once. */
  phase: number;
  /** The share of a shot's particles that are born, by lot. By default all. */
  chance?: number;
  shotLimit: number;
  /** On the emitter's clock. An export's generator stops only when a shot falls due after it. */
  timeLimit: number;
  /** Makes it keep to the clock: it starts then, and stops at `timeLimit`. On a parent's death the clock starts afresh. */
  delay?: number;
}

export interface GeneratorPlan extends GeneratorBasics {
  /** The operations that are worked out at the start of each step. The last four are only for some emitters. */
  figures: [rateOrSpacing: number, burst: number, timeLimit?: number, cell?: number, morph?: number, spin?: number];
  /** The random numbers that those take. */
  randoms: RandomStream[];
}

/** How a sub-emitter hangs from its parent. */
export interface ParentLink {
  startsOnDeath: boolean;
  /** A `hidden` one is simulated and never drawn. */
  layer: 'behind' | 'in-front' | 'hidden';
  /** The components of its properties that follow the parent particle. */
  inherits: number[];
}

/** Both give the same kind of record: one as the last step left the particles, and one `Lag` seconds earlier. */
export type DrawPrograms<Each> = Record<'atStep' | 'interpolated', Each>;

/** How one of a particle's sprites is drawn. */
export interface SpritePlan extends DrawPrograms<number> {
  /** Indices into the effect's styles. With several, the first word of a record is the place of the particle's. */
  styles: number[];
  /** Set if all styles but the first show the items of a property. */
  list?: TextureList;
  sortsByDepth: boolean;
  /** Set for the outline of the next sprite. */
  isOutline?: boolean;
  look: SpriteLook;
}

export interface SpriteLook {
  /** Whether each particle may have a colour that no other has. */
  hasSourceColours?: boolean;
  /** Whether the rotation is an angle in the camera's plane, or a quaternion. */
  facesCamera: boolean;
  /** The texture's grid. */
  columns: number;
  rows: number;
  /** Floats per record. */
  recordSize: number;
  /** By `Channel`: its place in a record, or -1 if it is in `constants`. */
  words: readonly number[];
  /** By `Channel`; 0 for one that is in the records. */
  constants: ArrayLike<number>;
}

export type ReadoutName = 'links' | 'ribbon' | 'collision' | 'cohesion' | 'heap';

/** What the simulation reads of each particle, for work that takes more than one particle at a time. */
export interface ReadoutPlan extends DrawPrograms<number> {
  /** The particles of all emitters with one number meet each other. */
  group: number;
  /** Floats per record. */
  recordSize: number;
  /** For links and ribbons: an index into the effect's styles. */
  style?: number;
  /** For links: the most that one particle starts. */
  most?: number;
}

export interface EmitterPlan {
  name: string;
  capacity: number;
  generator: GeneratorPlan;
  /** None for a top-level emitter. */
  link?: ParentLink;
  /** Those that users or the host set. */
  properties: Property[];
  /** Of all components of all its properties. */
  initialValues: number[];
  randoms: ParticleRandoms;
  spawn: number;
  update: number;
  /** In draw order. */
  sprites: SpritePlan[];
  readouts: Partial<Record<ReadoutName, ReadoutPlan>>;
  /** The columns that hold each particle's `Row` and `Group`, or -1. */
  rowColumn: number;
  groupColumn: number;
  /** For each axis that may change: the columns of the position after and before the last step. */
  moveColumns: [now: number, before: number][];
  /** Set if it is born on the source. With `hasCell`, cells are whole pixels, and a shot has one particle for each. */
  source?: { isGrid: boolean; hasCell: boolean };
  /** Whether a step may move a particle without travel, as when it wraps around the stage. */
  mayJump?: boolean;
  /** Whether each particle ends its life on the target. */
  arrives?: boolean;
  livesForever?: boolean;
  /** Whether time alone changes nothing about a particle that has stopped. */
  mayRest?: boolean;
  children: EmitterPlan[];
}
