import { mat4 } from 'gl-matrix';
import { EFFECT_RULES, type EffectSettings } from '../playback/options/effect-settings.js';
import type { EffectHost } from '../playback/hosts.js';
import { warn, warnOfBadValue } from '../playback/options/options.js';
import { PlacedEffect } from '../playback/effect.js';
import {
  SceneSurroundings,
  SURROUNDINGS_RULES,
  type PointerStage,
  type SurroundingsSettings,
} from '../playback/scene/scene-surroundings.js';
import { Settings } from '../playback/options/settings.js';
import { checkSeconds, type Position } from '../playback/options/values.js';
import { Duration } from '../runtime/sim/stepping/duration.js';
import { measure, type Extent } from './bounds.js';
import { EffectModel, hasTextureLists, sourceFor, type EffectInput } from './effect-asset.js';
import { TEXTURE_SUPPORT, type HostTextures, type TextureOptions } from './host-textures.js';
import {
  PLAY_OPTIONS,
  TEXTURE_OPTIONS,
  toPosition,
  type Box,
  type PlaceOptions,
  type PlayOptions,
  type Point,
} from './options.js';
import { newMatrix, Pose, type Tree } from './node-transform.js';
import { Records } from '../render/gl/game/records.js';
import { checkArea, ViewArea, type ViewBox } from './view-area.js';

export type EventName = 'load' | 'error' | 'arrive' | 'ended' | 'drained';

/** What differs between Pixi, three.js and Phaser, other than drawing. */
export interface Host<Node> extends Tree<Node> {
  /** Options that only this host's effect takes. */
  readonly options: readonly string[];
  texturesOf(node: Node): HostTextures;
  /** What is in view. A 3D host has none, and a flat one may not know it yet. */
  viewOf?(node: Node): ViewBox | undefined;
  /** Sets a node's own transform. Each part is optional. */
  place(node: Node, position?: Position, rotation?: number, scale?: Position): void;
  /** Returns whether anyone listens. `detail` is the error, or how many particles have arrived. */
  emit(node: Node, name: EventName, detail?: unknown): boolean;
}

type Options<Node> = PlayOptions<Node> & PlaceOptions & TextureOptions<unknown, unknown>;

const RULES = { ...EFFECT_RULES, ...SURROUNDINGS_RULES };
const duration = new Duration();

/** An effect that a node of a host's scene graph plays. The node gives it its place, and draws its records. */
export class HostedEffect<Node = unknown> implements PointerStage {
  readonly placed: PlacedEffect;
  readonly pose = new Pose();
  readonly area = new ViewArea();
  readonly records = new Records();
  readonly options: PlayOptions<Node>;
  /** What is on the GPU for it is kept until all of these are aborted: its own, and that of its model. */
  readonly holders: AbortSignal[];
  readonly isStill = false;
  /** For a flat host: the horizontal angle of a perspective, in degrees. */
  fov?: number;
  pointer?: Position;
  readonly #given: Record<string, unknown> = {};
  readonly #parsed = new Settings<EffectSettings & SurroundingsSettings>(this.#given, RULES, warnOfBadValue);
  readonly #settings = { ...this.#parsed.values };
  readonly #effectHost: { -readonly [Key in keyof EffectHost]: EffectHost[Key] };
  readonly #life = new AbortController();
  readonly #toNode = newMatrix();
  readonly #extent = new Float64Array(6);
  #measured = -1;
  #base?: Node;
  #hasChanged = true;
  /** It starts with its first update or picture, so that a script can first put it in its place. */
  #hasBegun = false;
  #hasWarnedOfBase = false;
  #isAwaited = false;

  constructor(
    private readonly host: Host<Node>,
    private readonly node: Node,
    private readonly input: EffectInput,
    options: Options<Node>,
  ) {
    const known = [...PLAY_OPTIONS, ...TEXTURE_OPTIONS, 'position', 'rotation', 'scale', ...host.options];
    for (const name in options)
      if (!known.includes(name)) warn(`the option "${name}" is ignored; there are ${known.join(', ')}`);
    this.options = {};
    for (const name of PLAY_OPTIONS as (keyof PlayOptions<Node>)[]) this.set(name, options[name]);
    this.place(options);
    const source = sourceFor(input, options, host.texturesOf(node));
    this.holders = [this.#life.signal, ...(input instanceof EffectModel ? [input.signal] : [])];

    if (input instanceof EffectModel) input.holdUntil(this.#life.signal);

    const surroundings = new SceneSurroundings(this, this.#settings);
    const flush = (): void => this.flush();
    this.#effectHost = { events: this.#forwardEvents(), stage: this, surroundings, isAttached: true, flush, warn };
    this.placed = new PlacedEffect(this.#effectHost, this.#settings);
    this.flush();
    // With a model it plays at once. It loads all the same, since its options may name other textures.
    this.placed.loader.setSource(source);
    this.#playModel();
  }

  get isPointerDown(): boolean {
    return Boolean(this.options.pointerDown);
  }

  get isDestroyed(): boolean {
    return this.#life.signal.aborted;
  }

  /** From where its particles are to the node's space. */
  get toNode(): mat4 {
    const { fov, area } = this;
    if (!fov || !area.width) return this.pose.toNode;
    // As on a stage: the plane z = 0 looks as it does when flat, and what is far away nears the middle of the view.
    const matrix = mat4.identity(this.#toNode);
    matrix[11] = Math.tan((fov * Math.PI) / 360) / (area.width / 2);
    matrix[8] = matrix[11] * (area.x + area.width / 2);
    matrix[9] = matrix[11] * (area.y + area.height / 2);
    return mat4.multiply(matrix, this.pose.toNode, matrix);
  }

  /** A bad point or area throws here, and not in the middle of a frame. */
  set<Name extends keyof PlayOptions<Node>>(name: Name, value: PlayOptions<Node>[Name]): void {
    if (value && name === 'area') checkArea(value as unknown as Box);
    const isPoint = name === 'target' || name === 'pointer';
    if (value && isPoint) toPosition(name, value as number[]);
    this.options[name] = value;
    if (isPoint || name === 'pointerDown' || name === 'baseParent' || name === 'area') return;
    this.#given[name] = value;
    this.#hasChanged = true;
  }

  place({ position, rotation, scale }: PlaceOptions): void {
    const factors = typeof scale === 'number' ? [scale, scale, scale] : scale;
    const angle = rotation === undefined ? undefined : toPosition('rotation', [rotation, 0])[0];
    this.host.place(
      this.node,
      position && toPosition('position', position),
      angle,
      factors && toPosition('scale', factors),
    );
  }

  toPosition(name: string, point: Parameters<typeof toPosition>[1]): Position {
    return toPosition(name, point, this.host.isUpward);
  }

  /** Resolves once it plays. A failure rejects, so the console need not show it. */
  async whenLoaded(): Promise<void> {
    this.#isAwaited = true;
    await this.placed.ready.finally(() => (this.#isAwaited = false));
  }

  restart(): void {
    if (this.isDestroyed) return;
    this.placed.restart();
    this.#playModel();
  }

  update(seconds: unknown, method: string = 'update'): void {
    duration.seconds = checkSeconds(method, seconds);
    if (this.isDestroyed) return;
    this.begin();
    this.placed.playback?.checkStep(duration);
    this.placed.place();
    this.placed.step(duration);
    this.records.isStale = true;
  }

  /** Starts it if need be, and brings `pose` and `toNode` up to date. Returns whether it has a place to be drawn in. */
  begin(): boolean {
    if (this.isDestroyed) return false;
    this.#hasChanged ||= !this.#hasBegun;
    this.#hasBegun = true;
    this.flush();
    const isStray = !this.pose.isInBase && this.options.baseParent && this.host.parentOf(this.node);
    if (isStray && !this.#hasWarnedOfBase)
      warn('baseParent is not an ancestor of the effect, so its particles stay in the space of the whole scene');
    this.#hasWarnedOfBase ||= Boolean(isStray);
    return this.pose.canDraw;
  }

  /** Returns whether there are any. */
  writeRecords(): boolean {
    const { records, host, pose } = this;
    if (!host.isUpward) records.view.dir[2] = this.fov ? 1 : -1;
    // Text is drawn sharp for a screen of twice the density. In 3D, its size on the screen is not known.
    records.write(this.placed, host.isUpward ? 2 / Math.abs(pose.scale[1]) : 2);
    return records.plan.length > 0;
  }

  /** The box around its particles, in the node's space as of the last `flush`. None if it has none. */
  bounds(): Extent | undefined {
    const { records, host } = this;
    if (this.isDestroyed || !this.pose.canDraw || !this.writeRecords()) return undefined;
    if (this.#measured !== records.version) measure(this.#extent, records.plan, this.toNode, !host.isUpward);
    this.#measured = records.version;
    return this.#extent[0] <= this.#extent[3] ? this.#extent : undefined;
  }

  /** Stops it, with one `error` event. */
  fail(error: unknown): void {
    if (!this.placed.loader.error) this.placed.loader.fail(error);
  }

  destroy(): void {
    if (this.isDestroyed) return;
    this.#life.abort();
    this.#effectHost.isAttached = false;
    this.placed.release();
    this.placed.loader.ready.settle(new DOMException('The effect was destroyed', 'AbortError'));
    this.records.clear();
  }

  /** Takes in the options and the node's place as they are now. */
  flush(): void {
    if (this.isDestroyed) return;
    const { placed, pose, options } = this;
    const settings = this.#settings;
    const base = options.baseParent ?? this.host.parentOf(this.node) ?? undefined;
    const [hasChanged, hasJumped] = [this.#hasChanged, base !== this.#base];
    this.#hasChanged = false;
    this.#base = base;
    if (hasChanged) {
      this.#parsed.read();
      Object.assign(settings, this.#parsed.values).paused ||= !this.#hasBegun;
      this.#effectHost.properties = options.properties;
    }
    settings.target = this.#follow(options.target, settings.target);
    this.pointer = this.#follow(options.pointer, this.pointer);

    const hasMoved = pose.read(this.host, this.node, base);
    settings.position = pose.position;
    settings.rotation = pose.rotation;
    settings.scale = pose.scale;
    const hasNewArea = this.#findArea(base);
    if (hasNewArea) placed.playback?.shiftArea(this.area);
    // Properties come first, since the first settings start the presimulation.
    if (hasChanged) placed.readProperties();
    if (hasChanged || hasMoved || hasNewArea) placed.settingsChanged();
    if (hasJumped) placed.playback?.teleport();
  }

  // The rest of what a stage is to its effects.

  measure(): void {}

  whenRendererReady(): Promise<typeof TEXTURE_SUPPORT> {
    return Promise.resolve(TEXTURE_SUPPORT);
  }

  wake(): void {
    this.records.isStale = true;
  }

  effectsChanged(): void {
    this.wake();
  }

  /** An object that has been destroyed may have no place any more. Its last one then stays. */
  #follow(point: Point | null | undefined, last: Position | undefined): Position | undefined {
    try {
      return point ? this.toPosition('target', point) : undefined;
    } catch {
      return last;
    }
  }

  #playModel(): void {
    const { input, placed } = this;
    const loaded = input instanceof EffectModel && !placed.playback ? input.loaded : undefined;
    // Text and shapes are drawn for each effect's own properties, which has to wait for the loader.
    if (!loaded || hasTextureLists(loaded)) return;
    try {
      void this.#effectHost.surroundings.prepare(loaded.model.needs);
      void placed.prepare(loaded);
      placed.play(loaded);
    } catch (error) {
      this.fail(error);
    }
  }

  #findArea(base: Node | undefined): boolean {
    const { area, host, options } = this;
    if (!host.viewOf) return area.surround(this.pose, options.area ?? undefined);
    if (options.area) return area.use(options.area);
    const view = host.viewOf(this.node);
    return Boolean(view && area.cover(view, host, base));
  }

  #forwardEvents(): EventTarget {
    const events = new EventTarget();
    const forward = (event: Event): void => {
      const detail: unknown =
        (event as ErrorEvent).error ?? (event as CustomEvent<{ count: number } | undefined>).detail?.count;
      if (this.host.emit(this.node, event.type as EventName, detail) || this.#isAwaited) event.preventDefault();
    };
    for (const name of ['load', 'error', 'arrive', 'ended', 'drained'])
      events.addEventListener(name, forward, { signal: this.#life.signal });
    return events;
  }
}
