import { EmitterVariable, Pixel, type HostInput } from '../../../plan/layouts.js';
import { reachable } from '../../../plan/operation.js';
import type { RandomStream } from '../../../plan/plan.js';
import type { Property } from '../../../plan/properties.js';
import { DRAWN_SIDE } from '../../../plan/texture-name.js';
import type { Emitter, Field, SubEmitter } from '../../ir/effect.js';
import type { Expr, Graph } from '../../ir/expr.js';
import { lerp, select, type Vec } from '../../ir/geometry.js';
import { rewrite } from '../../ir/rewrite.js';
import type { EmitterSpec, Random, RandomColor, Scalar, ShapeSpec } from '../normal-types.js';
import { addProperty, componentsIn } from './declared.js';
import type { Scope } from './scope.js';
import type { Spot } from './shapes/spot.js';

type Drawn<Value> = Value | [Value, Value] | { choice: Drawn<Value>[] };

/** What the keys for depth do in place of the flat code. Where a method gives nothing, that code goes on. */
export interface Depth {
  readonly is3d: boolean;
  spotOn(shape: ShapeSpec, particle: Particle): Spot | undefined;
  /** Any direction within half of `degrees` of the axis. */
  inCone(axis: Vec, degrees: Scalar, particle: Particle): Vec;
  /** @param flatAt Gives the flat turbulence at a point. */
  eddies(flatAt: (point: Vec) => Vec, particle: Particle): Vec | undefined;
  /** Where the particle is from the pointer, or from a click. */
  fromHostPoint(first: HostInput, particle: Particle): Vec | undefined;
  /** How far a vector goes across and down the picture. */
  onScreen(vector: Vec, particle: Particle): Vec | undefined;
}

/**
 * A particle of one emitter, while its expressions are being written. It stores the random numbers that it drew, not
 * the values that they led to. That takes fewer columns, and a change of a property reaches the living too.
 */
export class Particle {
  readonly graph: Graph;
  /** Position, velocity, and then what it remembers. */
  readonly fields: Field[] = [];
  readonly position: Vec;
  readonly velocity: Vec;
  readonly properties: Property[];
  readonly inherits: SubEmitter['inherits'] = [];
  /** Red, green, blue and alpha, before any curve. */
  readonly colour: Vec;
  /** How many random numbers a birth takes. */
  randomCount = 0;
  /** The pixel that the particle was born on, indexed by `Pixel`. A shape with pixels sets this. */
  pixel: Vec = [];
  /** Gives its texture's own width and height. The builder sets this. */
  textureSize!: () => Vec;
  #size?: Expr;
  readonly #chancesInLists = new Map<string, Expr>();
  readonly #remembered = new Map<Expr, Expr>();

  constructor(
    readonly scope: Scope,
    readonly spec: EmitterSpec,
    readonly parent?: Particle,
    readonly depth?: Depth,
  ) {
    this.graph = scope.graph;
    this.properties = [...scope.properties];
    [this.position, this.velocity] = [0, 1].map(() => [0, 1, 2].map(() => this.#addField(this.graph.constant(0))));
    this.colour =
      parent && !spec.color
        ? parent.colour.map((channel) => this.remember(this.inherit(channel)))
        : this.randomColour(spec.color ?? '#ffffff');
  }

  /** The size in pixels before any curve. Drawn on first use, to keep the order of stored effects' random numbers. */
  get size(): Expr {
    const { size, scale, shape } = this.spec;
    if (scale !== undefined) return (this.#size ??= this.randomLength(scale).mul(this.textureSize()[1]));
    const fillsCell = size === undefined && shape?.type === 'source';
    return (this.#size ??= fillsCell ? this.scope.pixel(Pixel.Cell) : this.randomLength(size ?? 16));
  }

  /** The particle's part of an `Emitter`. Read it last, since writing an expression may add to it. */
  get description(): Pick<Emitter, 'fields' | 'properties' | 'randoms'> {
    const birth = new Array<RandomStream>(this.randomCount).fill('host');
    const { fields, properties } = this;
    return { fields, properties, randoms: { leader: birth, follower: birth, step: [], death: [] } };
  }

  /** Where the effect stands. A sub-emitter's particle keeps the place that it had at the birth. */
  anchor(axes: number = 2): Vec {
    if (this.parent) return this.parent.anchor(axes).map((part) => this.remember(this.inherit(part)));
    return this.emitter(EmitterVariable.Position, axes);
  }

  /** Its ancestor in a top-level emitter, or itself. */
  get root(): Particle {
    return this.parent?.root ?? this;
  }

  emitter(first: EmitterVariable, count: number): Vec {
    return Array.from({ length: count }, (_, part) => this.graph.input('emitter', first + part));
  }

  /** A new random number from 0 to 1, drawn at the particle's birth. */
  chance(): Expr {
    return this.graph.input('birthRandom', this.randomCount++);
  }

  /** One chance for each list, so that the particle picks the same item wherever its emitter names that list. */
  chanceIn(list: string): Expr {
    if (!this.#chancesInLists.has(list)) this.#chancesInLists.set(list, this.chance());
    return this.#chancesInLists.get(list)!;
  }

  random(value: Random): Expr {
    return this.#draw(value, (scalar) => [this.scope.scalar(scalar)])[0];
  }

  randomColour(value: RandomColor): Vec {
    return this.#draw(value, (colour) => this.scope.colour(colour, this));
  }

  /** A random length in the effect's `unit`, as pixels. */
  randomLength(value: Random): Expr {
    return this.random(value).mul(this.scope.unit);
  }

  /** A value as it was at the birth. */
  remember(value: Expr): Expr {
    if (value.op === 'field' || this.#isShared(value)) return value;
    if (!this.#remembered.has(value)) this.#remembered.set(value, this.#addField(value));
    return this.#remembered.get(value)!;
  }

  /** A stored value, which `next` works out anew in each step. The result is the value as the last step left it. */
  state(birth: Expr, next: (before: Expr) => Expr = (before) => before): Expr {
    const field = this.#addField(this.scope.finite([birth])[0]);
    this.fields[field.value].step = this.forLater(this.scope.finite([next(field)]))[0];
    return field;
  }

  /** Whether a condition holds in this step, or has in any before. */
  ever(condition: Expr): Expr {
    const now = (before: Expr): Expr => condition.or(before.toBoolean());
    return now(this.state(this.graph.constant(0), (before) => now(before).toNumber()));
  }

  /** A value of the parent particle, as it is now. */
  inherit(value: Expr): Expr {
    const parent = this.parent!;
    if (parent.#isShared(value)) return value;
    const field = value.op === 'field' ? value.value : parent.#handDown(value);
    const known = this.inherits.find((each) => each.field === field);
    if (known) return this.graph.input('property', known.property);
    const [input] = addProperty(this.graph, this.properties, { initial: [0] });
    this.inherits.push({ field, property: input.value });
    return input;
  }

  /** The width and height of one of the effect's textures. They are known only once it has loaded. */
  sizeOfTexture(sizeOf: number): Vec {
    const known = this.properties.find((each) => each.sizeOf === sizeOf);
    if (known) return [0, 1].map((part) => this.graph.input('property', known.index + part));
    return addProperty(this.graph, this.properties, { sizeOf, initial: [DRAWN_SIDE, DRAWN_SIDE] });
  }

  /** The same expressions, fit for use after the birth. */
  forLater(values: readonly Expr[]): Expr[] {
    return rewrite(values, (expr) => {
      if (expr.op === 'pixel') return this.remember(this.pixel[expr.value]);
      return expr.op === 'birthRandom' ? this.remember(expr) : undefined;
    });
  }

  #handDown(value: Expr): number {
    const [step] = this.forLater([value]);
    const known = this.fields.findIndex((field) => field.step === step);
    return known >= 0 ? known : this.fields.push({ birth: this.graph.constant(0), step }) - 1;
  }

  /** Whether every emitter of the effect can work the value out, so that no particle need store it. */
  #isShared(value: Expr): boolean {
    const isKnown = ({ op, value: index, args }: Expr): boolean =>
      args.length > 0 || op === 'constant' || (op === 'property' && index < componentsIn(this.scope.properties));
    return reachable([value]).every(isKnown);
  }

  #addField(birth: Expr): Expr {
    const field = this.graph.input('field', this.fields.length);
    this.fields.push({ birth, step: field });
    return field;
  }

  #draw<Value extends string | number>(value: Drawn<Value>, read: (one: Value) => Vec): Vec {
    if (typeof value !== 'object') return read(value);
    const chance = this.chance();
    if (Array.isArray(value)) return lerp(read(value[0]), read(value[1]), chance);
    const options = value.choice.map((option) => this.#draw(option, read));
    return options.reduceRight((later, option, i) => select(chance.less((i + 1) / options.length), option, later));
  }
}
