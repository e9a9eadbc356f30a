import { mat4 } from 'gl-matrix';
import { surroundingsIn, type Source } from '../assets/effects/effect-source.js';
import { loadWithHeadStart } from '../assets/effects/head-start.js';
import { Effect } from '../playback/effect.js';
import type { EffectHost } from '../playback/hosts.js';
import { warn, warnOfBadValue, warnOfUnknown } from '../playback/options/define-options.js';
import { optionNames, rulesOf, type EffectSettings } from '../playback/options/option-table.js';
import type { Rules } from '../playback/options/settings.js';
import { checkSeconds, type Position } from '../playback/options/values.js';
import { PropertyReader } from '../playback/properties/property-reader.js';
import {
  SceneSurroundings,
  SURROUNDINGS_RULES,
  type PointerStage,
  type SurroundingsSettings,
} from '../playback/scene/scene-surroundings.js';
import type { Draw } from '../render/sprites/draw-plan.js';
import { Duration } from '../runtime/sim/stepping/duration.js';
import { measure, type Extent } from './drawing/bounds.js';
import { emptyDraws } from './drawing/empty-draws.js';
import { Records } from './drawing/records.js';
import { EffectAsset, sourceFor, type EffectInput } from './effect-asset.js';
import { TEXTURE_SUPPORT, type HostTextures, type TextureOptions } from './host-textures.js';
import { newMatrix, NodeTransform, type Tree } from './node-transform.js';
import {
  LIVE_OPTIONS,
  NODE_PROPERTIES,
  toPosition,
  type Box,
  type PlaceOptions,
  type PlayOptions,
  type Point,
} from './options.js';
import { hasDefaultItems, type PreloadedLists } from './preloaded-lists.js';
import { checkArea, ViewArea, type ViewBox } from './view-area.js';

type EventName = 'load' | 'error' | 'arrive' | 'ended' | 'drained';

/** What differs between Pixi, three.js and Phaser, other than drawing. */
export interface Game<Node> extends Tree<Node> {
  /** Options that only this game library's effect takes. */
  readonly options: readonly string[];
  texturesOf(node: Node): HostTextures;
  /** What is in view. A 3D game has none, and a flat one may not know it yet. */
  viewOf?(node: Node): ViewBox | undefined;
  /** Sets a node's own transform. Each part is optional. */
  place(node: Node, position?: Position, rotation?: number, scale?: Position): void;
  /** Starts to compile the shaders of an effect that has loaded, if the renderer is known. */
  prepare?(node: Node, effect: NodeLink): void;
  /** Returns whether anyone listens. `detail` is the error, or how many particles have arrived. */
  emit(node: Node, name: EventName, detail?: unknown): boolean;
}

type Options<Node> = PlayOptions<Node> & PlaceOptions & TextureOptions<unknown, unknown>;
type NodeSettings = EffectSettings & SurroundingsSettings;

/** A node gives its effect its place, so no rule reads that from options. */
const RULES = {
  ...rulesOf('playing'),
  source: SURROUNDINGS_RULES.source,
  obstacles: SURROUNDINGS_RULES.obstacles,
} as Rules<NodeSettings>;
const duration = new Duration();

/** Links an effect to a node of a game's scene graph. It is the effect's host, and stands in for its stage. */
export class NodeLink<Node = unknown> implements EffectHost<NodeSettings>, PointerStage {
  readonly options: PlayOptions<Node> = {};
  readonly rules = RULES;
  readonly Reader = PropertyReader;
  readonly effect: Effect<NodeSettings> = new Effect<NodeSettings>(this);
  readonly stage = this;
  readonly surroundings = new SceneSurroundings(this, () => this.effect.settings);
  readonly transform = new NodeTransform();
  readonly area = new ViewArea();
  readonly records = new Records();
  /** What is on the GPU for the effect is kept until all of these are aborted: its own, and that of its asset. */
  readonly holders: AbortSignal[];
  readonly isStill = false;
  readonly load = loadWithHeadStart;
  readonly warn = warn;
  readonly warnOfBadValue = warnOfBadValue;
  /** For a flat game: the horizontal angle of a perspective, in degrees. */
  fov?: number;
  pointer?: Position;
  readonly #source: Source;
  readonly #life = new AbortController();
  readonly #toNode = newMatrix();
  readonly #extent = new Float64Array(6);
  #measured = -1;
  #base?: Node;
  /** The effect starts with its first update or picture, so that a script can first put it in its place. */
  #hasBegun = false;
  #hasWarnedOfBase = false;
  #isAwaited = false;

  constructor(
    private readonly game: Game<Node>,
    private readonly node: Node,
    private readonly input: EffectInput,
    options: Options<Node>,
  ) {
    const known = [...NODE_PROPERTIES, ...optionNames('textures'), 'position', 'rotation', 'scale', ...game.options];
    warnOfUnknown(options, known);
    for (const name of NODE_PROPERTIES as (keyof PlayOptions<Node>)[]) this.set(name, options[name]);
    this.place(options);
    this.#source = sourceFor(input, options, game.texturesOf(node));
    this.holders = [this.#life.signal, ...(input instanceof EffectAsset ? [input.signal] : [])];
    if (input instanceof EffectAsset) input.holdUntil(this.#life.signal);
    for (const name of ['load', 'error', 'arrive', 'ended', 'drained'])
      this.effect.addEventListener(name, (event) => this.#forward(event), { signal: this.#life.signal });
    // With an asset the effect plays at once. It loads all the same, since its options may name other textures.
    this.effect.flush();
    this.#playAsset();
  }

  get isPointerDown(): boolean {
    return Boolean(this.options.pointerDown);
  }

  get isUpward(): boolean {
    return Boolean(this.game.isUpward);
  }

  get preloadedLists(): PreloadedLists | undefined {
    return this.input instanceof EffectAsset && this.input.loaded ? this.input.lists : undefined;
  }

  /** See `emptyDraws`. */
  get emptyDraws(): Draw[] {
    const { effect } = this;
    return emptyDraws(effect.playback?.model.looks ?? [], (batch) => effect.frameFor(batch, this.transform.scale));
  }

  /** From where its particles are to the node's space. */
  get toNode(): mat4 {
    const { fov, area } = this;
    if (!fov || !area.width) return this.transform.toNode;
    // As on a stage: the plane z = 0 looks as it does when flat, and what is far away nears the middle of the view.
    const matrix = mat4.identity(this.#toNode);
    matrix[11] = Math.tan((fov * Math.PI) / 360) / (area.width / 2);
    matrix[8] = matrix[11] * (area.x + area.width / 2);
    matrix[9] = matrix[11] * (area.y + area.height / 2);
    return mat4.multiply(matrix, this.transform.toNode, matrix);
  }

  /** A bad point or area throws here, and not in the middle of a frame. */
  set<Name extends keyof PlayOptions<Node>>(name: Name, value: PlayOptions<Node>[Name]): void {
    if (value && name === 'area') checkArea(value as unknown as Box);
    if (value && (name === 'target' || name === 'pointer')) toPosition(name, value as number[]);
    this.options[name] = value;
    if (!LIVE_OPTIONS.includes(name)) this.effect.invalidate();
  }

  place({ position, rotation, scale }: PlaceOptions): void {
    const factors = typeof scale === 'number' ? [scale, scale, scale] : scale;
    const angle = rotation === undefined ? undefined : toPosition('rotation', [rotation, 0])[0];
    const point = position && toPosition('position', position);
    this.game.place(this.node, point, angle, factors && toPosition('scale', factors));
  }

  toPosition(name: string, point: Parameters<typeof toPosition>[1]): Position {
    return toPosition(name, point, this.game.isUpward);
  }

  /** Resolves once the effect plays. A failure rejects, so the console need not show it. */
  async whenLoaded(): Promise<void> {
    this.#isAwaited = true;
    await this.effect.ready.finally(() => (this.#isAwaited = false));
  }

  restart(): void {
    this.effect.restart();
    if (!this.effect.isRemoved) this.#playAsset();
  }

  update(seconds: unknown, method: string = 'update'): void {
    const { effect } = this;
    duration.seconds = checkSeconds(method, seconds);
    this.begin();
    effect.playback?.checkStep(duration.seconds);
    effect.place();
    effect.step(duration);
    this.records.isStale = true;
  }

  /** Starts the effect if need be, and updates `transform` and `toNode`. Returns whether it can be drawn there. */
  begin(): boolean {
    if (this.effect.isRemoved) return false;
    if (!this.#hasBegun) this.effect.invalidate();
    this.#hasBegun = true;
    this.effect.flush();
    const isStray = !this.transform.isInBase && this.options.baseParent && this.game.parentOf(this.node);
    if (isStray && !this.#hasWarnedOfBase)
      warn('baseParent is not an ancestor of the effect, so its particles stay in the space of the whole scene');
    this.#hasWarnedOfBase ||= Boolean(isStray);
    return this.transform.canDraw;
  }

  /** Returns whether there are any records. */
  writeRecords(): boolean {
    const { records, game, transform } = this;
    if (!game.isUpward) records.view.dir[2] = this.fov ? 1 : -1;
    // Text is drawn sharp for a screen of twice the density. In 3D, its size on the screen is not known.
    records.write(this.effect, game.isUpward ? 2 / Math.abs(transform.scale[1]) : 2);
    return records.plan.length > 0;
  }

  /** The box around its particles, in the node's space as of the last `flush`. None if it has none. */
  bounds(): Extent | undefined {
    const { records, game } = this;
    if (this.effect.isRemoved || !this.transform.canDraw || !this.writeRecords()) return undefined;
    if (this.#measured !== records.version) measure(this.#extent, records.plan, this.toNode, !game.isUpward);
    this.#measured = records.version;
    return this.#extent[0] <= this.#extent[3] ? this.#extent : undefined;
  }

  fail(error: unknown): void {
    this.effect.loader.fail(error);
  }

  // The rest is what a host and a stage are to their effect.

  chooseSource(): Source {
    return { ...this.#source, surroundings: surroundingsIn(this.options, !this.game.viewOf) };
  }

  /** Takes in the node's place, and the points that it follows, as they are now. */
  adjust(hasNewOptions: boolean): boolean {
    const { transform, options } = this;
    const { settings, playback } = this.effect;
    const base = options.baseParent ?? this.game.parentOf(this.node) ?? undefined;
    settings.paused ||= !this.#hasBegun;
    settings.target = this.#follow(options.target, settings.target);
    this.pointer = this.#follow(options.pointer, this.pointer);
    const hasMoved = transform.read(this.game, this.node, base);
    settings.position = transform.position;
    settings.rotation = transform.rotation;
    settings.scale = transform.scale;
    const hasNewArea = this.#findArea(base);
    if (hasNewArea) playback?.shiftArea(this.area);
    // Another base is another space, so the way there is no movement.
    if (base !== this.#base) playback?.teleport();
    this.#base = base;
    return hasNewOptions || hasMoved || hasNewArea;
  }

  removed(): void {
    this.#life.abort();
    this.records.clear();
  }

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

  #playAsset(): void {
    const { input, effect } = this;
    const loaded = input instanceof EffectAsset && !effect.playback ? input.loaded : undefined;
    try {
      // Text and shapes of its own have yet to be drawn, which has to wait for the loader.
      if (loaded && hasDefaultItems(loaded.model, this.options)) effect.playAtOnce(loaded);
    } catch (error) {
      this.fail(error);
    }
  }

  #findArea(base: Node | undefined): boolean {
    const { area, game, options } = this;
    if (!game.viewOf) return area.surround(this.transform, options.area ?? undefined);
    if (options.area) return area.use(options.area);
    const view = game.viewOf(this.node);
    return Boolean(view && area.cover(view, game, base));
  }

  #forward(event: Event): void {
    if (event.type === 'load') this.game.prepare?.(this.node, this);
    const detail: unknown =
      (event as ErrorEvent).error ?? (event as CustomEvent<{ count: number } | undefined>).detail?.count;
    if (this.game.emit(this.node, event.type as EventName, detail) || this.#isAwaited) event.preventDefault();
  }
}
