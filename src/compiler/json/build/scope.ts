import { HostInput, LONG_AGO, Pixel } from '../../../plan/layouts.js';
import type { Property } from '../../../plan/properties.js';
import { unpackRgb } from '../../ir/effect.js';
import type { Expr, Graph } from '../../ir/expr.js';
import { length, sub, type Vec } from '../../ir/geometry.js';
import { rewrite } from '../../ir/rewrite.js';
import { readFormula } from '../formula.js';
import type { EffectSpec, Scalar } from '../normal-types.js';
import { PROPERTY, RECOLOUR, SHADE } from '../tint-syntax.js';
import { channelsOf, DeclaredProperties } from './declared.js';
import { darker, lighter, recoloured } from './look/colour-mixing.js';
import { Styles } from './look/styles.js';

/** What formulas may use besides the effect's own properties. */
export const BUILT_INS = [
  'width',
  'height',
  'stageWidth',
  'stageHeight',
  'burst',
  'pointerX',
  'pointerY',
  'pointerOver',
  'pointerDown',
  'clicks',
  'clickAge',
];
/** What only the formulas for a living particle may use. */
export const PARTICLE_NAMES = ['pointerDistance', 'clickDistance', 'sourceX', 'sourceY', 'cell', 'z', 'depth'];

/** Seconds per step. */
export const STEP = 1 / 60;
/** The distance of a pointer that is away. */
const FAR = 1e6;

/** To an effect that is scaled down the stage looks larger, but at most by this, or weather would swamp the page. */
const MOST_SHRUNK = 4;

/** The options of a key that may also be `true`, for its defaults, or `false`. Undefined if the key is off. */
export const optionsOf = <Options extends object>(value?: Options | boolean): Partial<Options> | undefined =>
  value === true ? {} : value || undefined;

/** What a colour may ask of the particle that has it. */
export interface Coloured {
  /** The particle's colour before any curve. */
  readonly colour: Vec;
  /** The chance from 0 to 1 with which it picks from a list. */
  chanceIn(list: string): Expr;
}

/** The values that all emitters of an effect share. */
export class Scope {
  /** Every emitter has these, at the same indices. */
  readonly properties: Property[] = [];
  readonly declared: DeclaredProperties;
  readonly styles = new Styles();
  /** Pixels per unit of length. */
  readonly unit: Expr;
  readonly builtIns: Record<string, Expr> = {};
  /** What `finite` puts in place of a value. */
  readonly #safeForms = new Map<Expr, Expr>();

  constructor(
    { properties = {}, unit = 1 }: EffectSpec,
    readonly graph: Graph & { startEmitter?(): void },
  ) {
    this.declared = new DeclaredProperties(graph, this.properties);
    for (let index = 0; index < HostInput.Count; index++)
      this.properties.push({ hostInput: index, index, initial: [index === HostInput.ClickAge ? LONG_AGO : 0] });
    // A default that follows a list is given as the list's first item.
    const first: Coloured = { colour: [], chanceIn: () => this.graph.constant(0) };
    for (const [name, value] of Object.entries(properties))
      this.declared.declare(name, value, (text) => this.colour(text, first));
    const [width, height] = [this.hostInput(HostInput.Width), this.hostInput(HostInput.Height)];
    this.builtIns.burst = this.hostInput(HostInput.IsBurst);
    this.#nameSize(width, height);
    this.unit = this.graph.constant(1);
    this.#nameSurroundings();
    this.unit = this.scalar(unit);
    this.#nameSurroundings();
    const inUnits = (from: HostInput, to: HostInput, unscaled: Expr): Expr =>
      this.hostInput(to).sub(this.hostInput(from)).abs().min(unscaled.mul(MOST_SHRUNK)).div(this.unit);
    this.#nameSize(inUnits(HostInput.Left, HostInput.Right, width), inUnits(HostInput.Top, HostInput.Bottom, height));
  }

  hostInput(which: HostInput): Expr {
    return this.graph.input('property', which);
  }

  /** The x and y that start at this input. */
  hostPoint(first: HostInput): Vec {
    return [this.hostInput(first), this.hostInput(first + 1)];
  }

  /** A placeholder for a part of the pixel that a particle is born on, until `Particle.forLater` replaces it. */
  pixel(part: Pixel): Expr {
    return this.graph.input('pixel', part);
  }

  /** @param locals The names that only this formula has. */
  scalar(value: Scalar, locals?: ReadonlyMap<string, Expr>): Expr {
    if (typeof value === 'number') return this.graph.constant(value);
    const result = readFormula(value, this.graph, (name) => locals?.get(name) ?? this.#named(name), this.unit);
    if (!locals && result.args.length) this.#safeForms.set(result, result.abs().less(1e30).select(result, 0));
    return result;
  }

  /**
   * The same values, with 0 for each formula in them while that is infinite or NaN. A particle's motion builds on its
   * last step, so one such step would lose it for good.
   */
  finite(values: Vec): Expr[] {
    return rewrite(values, (expr) => this.#safeForms.get(expr));
  }

  /** A length in the effect's `unit`, as pixels. */
  length(value: Scalar): Expr {
    return this.scalar(value).mul(this.unit);
  }

  /** A length that follows from another, which its formula knows by this name. Both are in pixels. */
  lengthFrom(value: Scalar, name: string, other: Expr): Expr {
    return this.scalar(value, new Map([[name, other.div(this.unit)]])).mul(this.unit);
  }

  /** For a time, a reach or a limit, which stays infinite even in `finite`. NaN comes to `least`, which stands first. */
  atLeast(least: number, value: Expr): Expr {
    const result = this.graph.constant(least).max(value);
    this.#safeForms.set(result, result);
    return result;
  }

  /** Red, green, blue and alpha. */
  colour(value: string, particle?: Coloured): Vec {
    const { declared, graph } = this;
    if (value === 'own') return particle!.colour;
    if (value === 'source') return [...unpackRgb(this.pixel(Pixel.Rgb)), this.pixel(Pixel.Alpha)];
    if (value === 'random') return [...['#r', '#g', '#b'].map((part) => particle!.chanceIn(part)), graph.constant(1)];
    const [, shade, inner, share] = SHADE.exec(value) ?? [];
    if (shade) return (shade === 'lighter' ? lighter : darker)(this.colour(inner, particle), graph.constant(+share));
    const [, list] = RECOLOUR.exec(value) ?? [];
    if (list)
      return recoloured(this.colour('source'), this.colour(`$${list}`, particle), this.scalar(`$${list}`).toBoolean());
    const [, name, place] = PROPERTY.exec(value) ?? [];
    if (!name) return channelsOf(value).map((channel) => graph.constant(channel));
    if (place) return declared.colourAt(name, Number(place));
    if (declared.isList(name)) return declared.pickedColour(name, particle!.chanceIn(name));
    return declared.colour(name, (text) => this.colour(text, particle));
  }

  /** A property wins over a name of the surroundings, so that any effect may have a `width`. */
  #named(name: string): Expr {
    return this.declared.values.get(name)?.[0] ?? this.builtIns[name];
  }

  /** The longer names are for an effect that has a `width` or a `height` of its own. */
  #nameSize(width: Expr, height: Expr): void {
    Object.assign(this.builtIns, { width, height, stageWidth: width, stageHeight: height });
  }

  /** Lengths are in the effect's `unit`. */
  #nameSurroundings(): void {
    const pointer = this.hostPoint(HostInput.PointerX);
    const pointerOver = this.hostInput(HostInput.PointerIsOver);
    const [pointerX, pointerY] = sub(pointer, this.hostPoint(HostInput.X)).map((part) => part.div(this.unit));
    // In every emitter, the first fields are the position.
    const position = [0, 1].map((axis) => this.graph.input('field', axis));
    const distanceTo = (first: HostInput): Expr =>
      this.hostInput(first + 2)
        .toBoolean()
        .select(length(sub(position, this.hostPoint(first))).div(this.unit), FAR);
    Object.assign(this.builtIns, {
      pointerX,
      pointerY,
      pointerOver,
      pointerDown: this.hostInput(HostInput.PointerIsDown),
      pointerDistance: distanceTo(HostInput.PointerX),
      clicks: this.hostInput(HostInput.Clicks),
      clickAge: this.hostInput(HostInput.ClickAge),
      clickDistance: distanceTo(HostInput.ClickX),
      sourceX: this.pixel(Pixel.Across),
      sourceY: this.pixel(Pixel.Down),
      cell: this.pixel(Pixel.Cell).div(this.unit),
    });
  }
}
