import type { Summary } from '../../../plan/plan.js';
import { valueFrom, type Property, type PropertyValue } from '../../../plan/properties.js';
import { describe } from '../../../support/describe.js';
import { NeutrinoError } from '../../../support/errors.js';
import { PLACES, placesIn } from '../../../support/places.js';
import type { View } from '../../sim/batch.js';
import type { SharedByInstances } from '../../sim/extras.js';
import type { Pool } from '../../sim/pools/pool.js';
import { Row } from '../../sim/pools/row.js';
import { fits, type ListItem, type TextureShape } from '../../sim/properties.js';
import { Simulation } from '../../sim/simulation.js';
import { Duration } from '../../sim/stepping/duration.js';
import { parseObstacles, RECTANGLES, type GivenObstacles } from '../obstacles/parse.js';
import { QuadExpander, type Quads } from './quads.js';
import { asVector, checkVector, type Vector } from './vector.js';

export interface InstanceOptions {
  position?: Vector;
  /** A quaternion: x, y, z, w. */
  rotation?: Vector;
  /** Makes the effect repeatable. An effect with a seed of its own keeps that. */
  seed?: number;
  /** The effect starts, and presimulates, when it is first unpaused. */
  paused?: boolean;
  generatorsPaused?: boolean;
  /** Left, top, width and height, for a JSON effect that fits itself to its stage. By default 0, 0, 300, 150. */
  stage?: ArrayLike<number> | null;
}

/** A top-level emitter of an instance, as the host sees it. */
export interface RootEmitter {
  readonly name: string;
  readonly particleCount: number;
  paused: boolean;
  generatorsPaused: boolean;
}

const duration = new Duration();

const wrong = (reason: string): NeutrinoError => new NeutrinoError('bad-argument', reason);

/** A point with two or three parts. */
function checkedPoint(name: string, given: Vector | undefined): ArrayLike<number> | null {
  const point = asVector(given);
  if (point) checkVector(name, point, point.length === 2 ? 2 : 3);
  return point ?? null;
}

function isColour(item: ListItem): boolean {
  return Array.isArray(item) && item.length >= 3 && item.length <= 4 && item.every(Number.isFinite);
}

function isShape(item: ListItem): boolean {
  const { aspect } = Object(item) as TextureShape;
  return aspect > 0 && aspect < Infinity;
}

/** One playing copy of an effect, as users get it: a simulation that takes values in more forms, and checks them. */
export class EffectInstance extends Simulation {
  /** The top-level emitters, each of which can be paused by itself. */
  declare readonly emitters: readonly RootEmitter[];
  readonly #summary: Summary;
  #expander?: QuadExpander;

  constructor(shared: SharedByInstances, options: InstanceOptions) {
    const { position, rotation, seed, paused, generatorsPaused, stage } = options;
    if (seed != null && !Number.isFinite(seed)) throw wrong(`the seed must be a finite number, not ${describe(seed)}`);
    super(shared, seed ?? Math.random() * 2 ** 32);
    this.#summary = shared.plan.summary;
    this.emitters = this.roots.map((pool) => ({
      name: pool.kind.plan.name,
      get particleCount() {
        return pool.rows[Row.Population];
      },
      paused: false,
      generatorsPaused: false,
    }));
    if (stage) this.setStage(stage);
    this.rewind(position, rotation, true);
    this.generatorsPaused = Boolean(generatorsPaused);
    this.paused = Boolean(paused);
  }

  /** Whether the effect is empty, and only a move can give it particles. */
  get waitsForMove(): boolean {
    return !this.particleCount && this.isAtRest;
  }

  /** Plays `dt` seconds, during which the effect moves to the given pose. */
  update(dt: number, position?: Vector, rotation?: Vector): void {
    if (!Number.isFinite(dt)) throw wrong(`the time step must be a finite number, not ${describe(dt)}`);
    // Frame timestamps can run backwards by a hair.
    duration.seconds = Math.max(dt, 0);
    this.play(duration, checkedPoint('position', position), this.#checkedRotation(rotation));
  }

  /** Starts over, unpaused. Properties and the random streams carry on. */
  restart(position?: Vector, rotation?: Vector): void {
    this.rewind(position, rotation);
    this.generatorsPaused = false;
    this.paused = false;
  }

  override rewind(position?: Vector, rotation?: Vector, asNew?: boolean): void {
    super.rewind(checkedPoint('position', position), this.#checkedRotation(rotation), asNew);
  }

  override resetPosition(position?: Vector, rotation?: Vector): void {
    super.resetPosition(checkedPoint('position', position), this.#checkedRotation(rotation));
  }

  override addWaypoint(position: Vector): void {
    this.#checkAlive();
    const point = checkedPoint('position', position);
    if (point) super.addWaypoint(point);
  }

  override setStage(stage: ArrayLike<number>, size?: ArrayLike<number>): void {
    checkVector('stage', stage, 4);
    if (size) checkVector('size', size, 2);
    super.setStage(stage, size);
  }

  override setPointer(position: Vector, isDown?: boolean): void {
    super.setPointer(checkedPoint('pointer', position), isDown);
  }

  override setTarget(position: Vector): void {
    super.setTarget(checkedPoint('target', position));
  }

  /** Tells a JSON effect of the solid rectangles in its own space. What sticks to one goes by its index. */
  setObstacles(rectangles: GivenObstacles | null): void {
    const list = parseObstacles(rectangles ?? []);
    if (!list) throw wrong(`the obstacles must be ${RECTANGLES}, not ${describe(rectangles)}`);
    this.pools.obstacles?.follow(list);
  }

  override click(position: Vector): void {
    super.click(checkedPoint('click', position)!);
  }

  /** Tells a JSON effect the width and height of one of the model's `textures`, which its `scale` is a factor of. */
  setTextureSize(texture: number, size: ArrayLike<number>): void {
    checkVector('size', size, 2);
    this.properties.setTextureSize(texture, size);
  }

  getProperty(name: string, emitter?: string): PropertyValue {
    const [[pool, { index, initial }]] = this.#find(name, emitter, false);
    return valueFrom(initial.map((_, i) => pool.rows[Row.Properties + index + i]));
  }

  /** Sets an exposed property in one emitter, or in all that have it with a type that the value fits. */
  setProperty(name: string, value: number | Vector, emitter?: string): void {
    const components = typeof value === 'number' ? [value] : Array.from(asVector(value) ?? []);
    const found = this.#find(name, emitter, false);
    const { length } = found[0][1].initial;
    const wanted = length > 1 ? `${length} finite numbers` : 'a finite number';
    if (!found.some(([, property]) => fits(property, components)) || !components.every(Number.isFinite))
      throw wrong(`property "${name}" takes ${wanted}, not ${describe(value)}`);
    this.properties.set(name, components, emitter);
  }

  /** Sets a property that holds colours, text, textures or places. */
  setList(name: string, items: readonly ListItem[], emitter?: string): void {
    const [[, { list, initial }]] = this.#find(name, emitter, true);
    if (list!.type === 'places') {
      const degrees = placesIn(describe(items));
      if (!degrees) throw wrong(`property "${name}" takes ${PLACES}, not ${describe(items)}`);
      return this.properties.set(name, [degrees.length / 2, ...degrees], emitter);
    }
    const isColours = list!.type === 'colors';
    const most = (initial.length - 1) / (isColours ? 2 : 1);
    const what = isColours ? 'colours, each [red, green, blue] from 0 to 1' : 'textures, each { aspect, hasOwnColors }';
    if (!Array.isArray(items) || items.length > most || !items.every(isColours ? isColour : isShape))
      throw wrong(`property "${name}" takes up to ${most} ${what}, not ${describe(items)}`);
    this.properties.setList(name, items, emitter);
  }

  /** Gives a property or a list its default again. A colour that follows others by default does so again. */
  resetProperty(name: string, emitter?: string): void {
    this.#find(name, emitter);
    this.properties.reset(name, emitter);
  }

  /** The batches as four vertices per particle. */
  quads(view: View): Quads {
    return (this.#expander ??= new QuadExpander()).expand(this.batches(view), view);
  }

  override dispose(): void {
    this.#expander = undefined;
    super.dispose();
  }

  #checkAlive(): void {
    if (this.isDisposed) throw wrong('this instance has been disposed');
  }

  /** Every call that moves the effect comes through here, so this also refuses one after `dispose`. */
  #checkedRotation(given: Vector | undefined): ArrayLike<number> | null | undefined {
    this.#checkAlive();
    const rotation = asVector(given);
    if (rotation) checkVector('rotation', rotation, 4);
    return rotation;
  }

  #find(name: string, emitter?: string, isList?: boolean): [Pool, Property][] {
    const found = this.properties.find(name, emitter);
    if (found.length && isList === !found[0][1].list)
      throw wrong(`property "${name}" is set with ${isList ? 'setProperty' : 'setList'}()`);
    if (found.length) return found;
    const { properties, lists } = this.#summary;
    const known = [...properties, ...lists].map((info) => `"${info.name}" in "${info.emitter}"`);
    const where = emitter === undefined ? '' : ` in emitter "${describe(emitter)}"`;
    throw wrong(`there is no property "${describe(name)}"${where}; the effect has ${known.join(', ') || 'none'}`);
  }
}
